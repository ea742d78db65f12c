package step_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
)

func modelOf(t testing.TB, entities ...schema.Entity) *schema.Model {
	t.Helper()
	m := &schema.Model{}
	require.NoError(t, m.Add(entities...))
	return m
}

func holding(value ifc4.IfcValue) *ifc4.IfcPropertySingleValue {
	p := &ifc4.IfcPropertySingleValue{NominalValue: value}
	p.Name = "p"
	return p
}

func TestValuesAreWrittenInTheFormsOfTheStandard(t *testing.T) {
	for name, c := range map[string]struct {
		value ifc4.IfcValue
		want  string
	}{
		"a whole real has a point":        {ifc4.IfcReal(1500), "IFCREAL(1500.)"},
		"a real is as short as it can be": {ifc4.IfcReal(0.1), "IFCREAL(0.1)"},
		"an exponent follows a point":     {ifc4.IfcReal(1e-7), "IFCREAL(1.E-7)"},
		"an empty string is no dollar":    {ifc4.IfcText(""), "IFCTEXT('')"},
		"syntax stays text":               {ifc4.IfcText(`');#2=A('\X\`), `IFCTEXT(''');#2=A(''\\X\\')`},
		"control characters are escaped":  {ifc4.IfcText("a\r\n\x00\x7f"), `IFCTEXT('a\X2\000D000A0000007F\X0\')`},
		"runs change with the plane":      {ifc4.IfcText("é😀é!"), `IFCTEXT('\X2\00E9\X0\\X4\0001F600\X0\\X2\00E9\X0\!')`},
		"a binary is padded at its start": {ifc4.IfcBinary{Bytes: []byte{0xAB, 0x80}, ExtraBits: 7}, `IFCBINARY("3157")`},
		"false is a value":                {ifc4.IfcBoolean(false), "IFCBOOLEAN(.F.)"},
		"a list has both parentheses":     {ifc4.IfcComplexNumber{1, 2}, "IFCCOMPLEXNUMBER((1.,2.))"},
	} {
		t.Run(name, func(t *testing.T) {
			m := modelOf(t, holding(c.value))
			assert.Equal(t, property(c.want), written(t, m))
			modeltest.RequireSame(t, m, decode(t, marshal(t, m, step.Strict()), step.Strict()))
		})
	}
}

func TestAnyFiniteRealIsValidAndKeepsItsBits(t *testing.T) {
	valid := regexp.MustCompile(`IFCREAL\((-?\d+\.\d*(?:E-?\d+)?)\)`)
	rapid.Check(t, func(rt *rapid.T) {
		value := rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64).Draw(rt, "value")
		match := valid.FindStringSubmatch(written(t, modelOf(t, holding(ifc4.IfcReal(value)))))
		require.NotNil(rt, match)
		read, err := strconv.ParseFloat(match[1], 64)
		require.NoError(rt, err)
		require.Equal(rt, math.Float64bits(value), math.Float64bits(read))
	})
}

func TestIDsAreKeptWhereSTEPCanHoldThem(t *testing.T) {
	for name, c := range map[string]struct{ ids, want string }{
		"both formats' numbers are kept":       {"#7,i3", "#7,#3"},
		"other ids follow the highest":         {"wall,#7,,i0,i-2", "#8,#7,#9,#10,#11"},
		"the first keeps a repeated number":    {"i2,#2,i02", "#2,#3,#4"},
		"sparse numbers may repeat too":        {"#900,#5,#900", "#900,#5,#901"},
		"gaps are used below a huge number":    {"#2147483647,#1,,#1", "#2147483647,#1,#2,#3"},
		"a number past 31 bits is not kept":    {"#2147483648,#1", "#2,#1"},
		"a number past 63 bits is not kept":    {"#9223372036854775808", "#1"},
		"a model without ids is numbered anew": {",", "#1,#2"},
	} {
		t.Run(name, func(t *testing.T) {
			m := &schema.Model{}
			for id := range strings.SplitSeq(c.ids, ",") {
				vertex := &ifc4.IfcVertex{}
				vertex.Instance().SetID(id)
				require.NoError(t, m.Add(vertex))
			}
			assert.Equal(t, c.want+",", strings.ReplaceAll(written(t, m), "=IFCVERTEX();", ","))
		})
	}
}

func TestAnEntityThatIsOnlyAssignedIsWritten(t *testing.T) {
	m := decode(t, file("#4=IFCVERTEXPOINT($);"))
	first(m).Entity().(*ifc4.IfcVertexPoint).VertexGeometry = &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{1, 2}}
	assert.Equal(t, "#4=IFCVERTEXPOINT(#5);#5=IFCCARTESIANPOINT((1.,2.));", written(t, m))
}

func TestWhatBreaksTheStandardIsKeptWithAWarning(t *testing.T) {
	for name, c := range map[string]struct {
		entity schema.Entity
		code   string
	}{
		"an infinity":      {holding(ifc4.IfcComplexNumber{math.Inf(1), 0}), "not-finite"},
		"a NaN":            {holding(ifc4.IfcComplexNumber{0, math.NaN()}), "not-finite"},
		"a list too long":  {holding(ifc4.IfcComplexNumber{1, 2, 3}), "list-too-long"},
		"a list too short": {holding(ifc4.IfcComplexNumber{1}), "list-too-short"},
	} {
		t.Run(name, func(t *testing.T) {
			m := modelOf(t, c.entity)
			var report schema.Report
			modeltest.RequireSame(t, m, decode(t, marshal(t, m, step.Collect(&report)), step.AllowPartial()))
			require.Equal(t, c.code, codes(&report))
			assert.Contains(t, report.Findings[0].String(), "warning: IfcPropertySingleValue #1: NominalValue ")

			var out bytes.Buffer
			assert.EqualValues(t, c.code, firstError(t, step.Encode(&out, m, step.Strict())).Code)
			assert.Zero(t, out.Len())
		})
	}
}

func TestWhatHasNoFormIsRefused(t *testing.T) {
	badHeader := modelOf(t, &ifc4.IfcVertex{})
	badHeader.Header.Authors = []string{"\xff"}
	for name, c := range map[string]struct {
		model *schema.Model
		want  string
	}{
		"text that is not UTF-8": {modelOf(t, holding(ifc4.IfcText("a\xff"))), "NominalValue is not UTF-8"},
		"a header likewise":      {badHeader, "header: author is not UTF-8"},
		"a nil in a list":        {modelOf(t, &ifc4.IfcPolyline{Points: []*ifc4.IfcCartesianPoint{nil}}), "Points has an item without a value"},
		"an item out of range":   {modelOf(t, &ifc4.IfcActorRole{Role: 200}), "Role is 200"},
		"a logical out of range": {modelOf(t, holding(ifc4.IfcLogical(9))), "NominalValue is 9"},
		"too many extra bits":    {modelOf(t, holding(ifc4.IfcBinary{ExtraBits: 1})), "1 extra bits in 0 bytes"},
		"an abstract entity":     {modelOf(t, &ifc4.IfcVertexPoint{VertexGeometry: &ifc4.IfcPoint{}}), "IfcPoint #2: the entity is abstract"},
	} {
		t.Run(name, func(t *testing.T) {
			data, err := step.Marshal(c.model)
			assert.Nil(t, data)
			f := firstError(t, err)
			assert.Equal(t, schema.StageWrite, f.Stage)
			assert.Contains(t, f.Message, c.want)
		})
	}
	assert.ErrorContains(t, step.Encode(io.Discard, &schema.Model{}), "no release")
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestAWritersErrorReachesTheCaller(t *testing.T) {
	m, full := modeltest.Builder{Release: schema.IFC4, Seed: 1}.Every(), errors.New("the disk is full")
	for range 10_000 {
		require.NoError(t, m.Add(&ifc4.IfcVertex{}))
	}
	writes := 0
	require.NoError(t, step.Encode(writerFunc(func(p []byte) (int, error) { writes++; return len(p), nil }), m))
	require.Greater(t, writes, 1, "a large model is not held in memory as text")
	for failing := range writes {
		calls := 0
		assert.Equal(t, full, step.Encode(writerFunc(func(p []byte) (int, error) {
			calls++
			if calls > failing {
				return 0, full
			}
			return len(p), nil
		}), m))
		assert.Equal(t, failing+1, calls)
	}
	assert.Equal(t, io.ErrShortWrite, step.Encode(writerFunc(func([]byte) (int, error) { return 1, nil }), m))

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, step.Encode(io.Discard, m, step.WithContext(ctx)), context.Canceled)
}

func TestEncodeFile(t *testing.T) {
	m := decode(t, sample)
	t.Run("an ifcZIP holds a .ifc file", func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "house.ifcZIP")
		require.NoError(t, step.EncodeFile(path, m))
		archive, err := zip.OpenReader(path)
		require.NoError(t, err)
		assert.Equal(t, "house.ifc", archive.File[0].Name)
		require.NoError(t, archive.Close())
		again, err := step.DecodeFile(path)
		require.NoError(t, err)
		modeltest.RequireSame(t, m, again)
	})
	t.Run("a refusal leaves the old file and nothing else", func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "house.ifc")
		require.NoError(t, step.EncodeFile(path, m))
		require.Error(t, step.EncodeFile(path, modelOf(t, holding(ifc4.IfcText("\xff")))))
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, marshal(t, m), string(data))
		entries, err := os.ReadDir(filepath.Dir(path))
		require.NoError(t, err)
		assert.Len(t, entries, 1)
	})
}

func TestEveryEntitySurvivesInASCII(t *testing.T) {
	for _, release := range schema.Releases() {
		t.Run(string(release), func(t *testing.T) {
			m := modeltest.Builder{Release: release, Seed: 7, Gaps: true, Controls: true, NonFinite: true}.Every()
			text := marshal(t, m)
			assert.False(t, strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && (r < ' ' || r > '~') }))
			modeltest.UnsetNonFinite(t, m)
			modeltest.RequireSame(t, m, decode(t, text))
		})
	}
}

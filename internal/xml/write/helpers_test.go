package write_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

type entities = []schema.Entity

func modelOf(tb testing.TB, roots ...schema.Entity) *schema.Model {
	tb.Helper()
	m := &schema.Model{}
	require.NoError(tb, m.Add(roots...))
	return m
}

// without leaves mandatory attributes out, to keep a case to its subject.
func without[T schema.Entity](e T, attributes ...string) T {
	for _, name := range attributes {
		if err := e.Instance().Unset(name); err != nil {
			panic(err)
		}
	}
	return e
}

func anonymous[T schema.Entity](e T) T { return without(e, "GlobalId") }

func withID[T schema.Entity](id string, e T) T {
	e.Instance().SetID(id)
	return e
}

func point(coordinates ...ifc4.IfcLengthMeasure) *ifc4.IfcCartesianPoint {
	return &ifc4.IfcCartesianPoint{Coordinates: coordinates}
}

func property(v ifc4.IfcValue) *ifc4.IfcPropertySingleValue {
	return without(&ifc4.IfcPropertySingleValue{NominalValue: v}, "Name")
}

// output is what a model without a header is written as.
type output struct {
	roots   entities
	options []xmlifc.Option
	// want has a line for each entity, in which "^" stands for ` xsi:nil="true"/>`.
	want     string
	warnings []string
}

// check holds the writer to the exact text and warnings, has the text read back,
// and has Strict refuse it if there is a warning.
func (o output) check(t *testing.T) {
	t.Helper()
	m, report := modelOf(t, o.roots...), &schema.Report{}
	data, err := xmlifc.Marshal(m, append(o.options, xmlifc.WithIndent(""), xmlifc.Collect(report))...)
	require.NoError(t, err)
	var want, got []string
	for line := range strings.Lines(strings.TrimSpace(o.want)) {
		want = append(want, strings.ReplaceAll(strings.TrimSpace(line), "^", ` xsi:nil="true"/>`))
	}
	for line := range strings.Lines(string(data)) {
		if strings.HasPrefix(line, "<Ifc") {
			got = append(got, strings.TrimSpace(line))
		}
	}
	assert.Equal(t, want, got)

	var warnings []string
	for _, f := range report.Findings {
		warnings = append(warnings, strings.TrimPrefix(f.String(), "warning: "))
	}
	assert.Equal(t, o.warnings, warnings)

	var strict strings.Builder
	err = xmlifc.Encode(&strict, m, append(o.options, xmlifc.Strict())...)
	if len(o.warnings) == 0 {
		require.NoError(t, err)
	} else {
		require.ErrorContains(t, err, "error: "+o.warnings[0])
		assert.Empty(t, strict.String())
	}
	assertReadsBack(t, m, data)
	assertReadsBack(t, m, marshal(t, m, o.options...))
}

func checkAll(t *testing.T, tests map[string]output) {
	t.Helper()
	for name, test := range tests {
		t.Run(name, test.check)
	}
}

func marshal(tb testing.TB, m *schema.Model, opts ...xmlifc.Option) []byte {
	tb.Helper()
	data, err := xmlifc.Marshal(m, opts...)
	require.NoError(tb, err)
	return data
}

func assertReadsBack(t *testing.T, m *schema.Model, data []byte) *schema.Model {
	t.Helper()
	require.NoError(t, xml.Unmarshal(data, &struct{}{}), "encoding/xml must find it well-formed too")
	back, err := xmlifc.Unmarshal(data)
	require.NoError(t, err)
	modeltest.RequireSame(t, m, back)
	return back
}

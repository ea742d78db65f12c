package report_test

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/report"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/standard"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// check has the findings of the schema, of buildingSMART's rules and, if there is one, of an IDS.
func check(t *testing.T, m *schema.Model, d *ids.Document) []report.Result {
	ctx := schema.WithAllFindings(t.Context())
	found, err := schema.Check(ctx, m)
	require.NoError(t, err)
	more, err := schema.CheckRules(ctx, m, standard.Rules()...)
	require.NoError(t, err)
	found.Merge(more)
	results := []report.Result{{Model: m, Report: found, Rules: standard.Rules()}}
	if d != nil {
		outcome, err := ids.Check(ctx, m, d)
		require.NoError(t, err)
		results = append(results, report.Result{Model: m, Report: outcome.Report, Requirements: d, Outcome: outcome})
	}
	return results
}

func textOf(t *testing.T, results []report.Result) string {
	var b report.Baseline
	for _, r := range results {
		require.NoError(t, b.Add(r))
	}
	var text strings.Builder
	require.NoError(t, b.Write(&text))
	return text.String()
}

func against(t *testing.T, baseline string, results []report.Result) (fresh []schema.Finding, known, fixed int) {
	b, err := report.ReadBaseline(strings.NewReader(baseline))
	require.NoError(t, err)
	for _, r := range results {
		rest, count, err := b.Compare(r)
		require.NoError(t, err)
		fresh, known = append(fresh, rest.Report.Findings...), known+count
	}
	return fresh, known, b.Fixed()
}

// reexported returns a model in another order, with other ids, after a way through a format.
func reexported(t *testing.T, m *schema.Model, asSTEP bool) *schema.Model {
	instances := slices.Collect(m.Clone().Instances())
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(instances), func(i, j int) { instances[i], instances[j] = instances[j], instances[i] })
	other := &schema.Model{Header: m.Header}
	model.StoreOf(other).Source = model.StoreOf(m).Source
	for _, i := range instances {
		i.SetID("")
		require.NoError(t, other.Add(i))
	}
	data, err := xmlifc.Marshal(other)
	if asSTEP {
		data, err = step.Marshal(other)
	}
	require.NoError(t, err)
	again, err := xmlifc.Decode(bytes.NewReader(data), xmlifc.AcceptSTEP())
	require.NoError(t, err)
	return again
}

func TestABaselineOfARealModelOutlastsANewExport(t *testing.T) {
	d, err := ids.DecodeFile(reftest.Path(t, "cases", "every-facet.ids"))
	require.NoError(t, err)
	for _, path := range slices.Concat(reftest.Glob(t, "corpus/upgrade/*.ifc"), reftest.Glob(t, "corpus/project/root-*"), reftest.Glob(t, "corpus/bench/*.ifcxml")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			m, err := xmlifc.DecodeFile(path, xmlifc.AcceptSTEP())
			require.NoError(t, err)
			baseline, again := textOf(t, check(t, m, d)), reexported(t, m, filepath.Ext(path) == ".ifcxml")
			fresh, known, _ := against(t, baseline, check(t, again, d))
			assert.Empty(t, fresh)
			assert.NotZero(t, known)

			wrong, err := again.Release().New("IfcCartesianPoint")
			require.NoError(t, err)
			require.NoError(t, wrong.Set("Coordinates", schema.List(schema.Real(7))))
			require.NoError(t, again.Add(wrong))
			fresh, _, _ = against(t, baseline, check(t, again, d))
			fresh = slices.DeleteFunc(fresh, func(f schema.Finding) bool { return f.Stage == schema.StageStandard }) // which finds it unused too
			require.Len(t, fresh, 1)
			assert.Contains(t, fresh[0].Message, "Coordinates = (7)")
		})
	}
}

const faultyWalls = `
project = IfcProject GlobalId='0project00000000000000' Name='P'
north = IfcWall GlobalId='0wall00000000000000001' Name='North' PredefinedType=.USERDEFINED.
south = IfcWall GlobalId='0wall00000000000000002' Name='South'
a = IfcQuantityLength Name='A' LengthValue=-1.
b = IfcQuantityLength Name='B' LengthValue=1.
set = IfcElementQuantity GlobalId='0set000000000000000001' Name='Qto_WallBaseQuantities' Quantities=(a,b)
IfcRelDefinesByProperties GlobalId='0rel000000000000000001' RelatingPropertyDefinition=set RelatedObjects=(north)
p1 = IfcCartesianPoint Coordinates=(1.)
`

func tagged(names ...string) *ids.Document {
	d := &ids.Document{}
	for _, name := range names {
		d.Specifications = append(d.Specifications, ids.Specification{
			Name: name, Releases: []schema.Release{schema.IFC4}, Applicability: []ids.Facet{ids.Entity{Name: ids.OneOf("IFCWALL")}},
			Requirements: []ids.Requirement{{Facet: ids.Attribute{Name: ids.OneOf("Tag")}}, {Facet: ids.Attribute{Name: ids.OneOf("Name")}}},
		})
	}
	return d
}

func TestOnlyWhatABaselineLacksIsNew(t *testing.T) {
	stored, err := os.ReadFile("../testdata/stored/baseline.txt")
	require.NoError(t, err)
	require.Equal(t, string(stored), textOf(t, check(t, modeltest.Sketch(t, schema.IFC4, faultyWalls), tagged("Tags"))))
	for name, c := range map[string]struct {
		change string
		fresh  []string
		fixed  int
	}{
		"nothing has changed":               {},
		"an element is renamed":             {change: "north = IfcWall GlobalId='0wall00000000000000001' Name='N' PredefinedType=.USERDEFINED."},
		"a wrong value is another":          {change: "a = IfcQuantityLength Name='A' LengthValue=-2."},
		"a set has a new GlobalId":          {change: "set = IfcElementQuantity GlobalId='0set000000000000000009' Name='Qto_WallBaseQuantities' Quantities=(b,a)"},
		"one fault is added":                {change: "b = IfcQuantityLength Name='B' LengthValue=-1.", fresh: []string{`IfcQuantityLength b ("Qto_WallBaseQuantities.B") breaks WR22`}},
		"one is mended and another is made": {change: "a = IfcQuantityLength Name='A' LengthValue=1.\nb = IfcQuantityLength Name='B' LengthValue=-1.", fresh: []string{"IfcQuantityLength b"}, fixed: 1},
		"another requirement fails":         {change: "south = IfcWall GlobalId='0wall00000000000000002' Tag='1'", fresh: []string{`"Name"`}, fixed: 1},
		"the new one of two alike":          {change: "p1 = IfcCartesianPoint Coordinates=(2.)\np2 = IfcCartesianPoint Coordinates=(1.)", fresh: []string{"IfcCartesianPoint p1", "IfcCartesianPoint p1"}},
	} {
		t.Run(name, func(t *testing.T) {
			fresh, _, fixed := against(t, strings.ReplaceAll(string(stored), "\n", "\r\n"), check(t, modeltest.Sketch(t, schema.IFC4, faultyWalls+c.change), tagged("Tags")))
			require.Len(t, fresh, len(c.fresh), fresh)
			for n, f := range fresh {
				assert.Contains(t, f.Message, c.fresh[n])
			}
			assert.Equal(t, c.fixed, fixed)
		})
	}

	m := modeltest.Sketch(t, schema.IFC4, faultyWalls)
	fresh, _, fixed := against(t, string(stored), check(t, m, tagged("First", "Tags"))[1:])
	assert.Len(t, fresh, 2, "a specification goes by its name")
	assert.Zero(t, fixed, "what was not checked is not fixed")
}

func TestABaselineHasAllFindingsOrIsRefused(t *testing.T) {
	m := modeltest.Sketch(t, schema.IFC4, strings.Repeat("IfcCartesianPoint Coordinates=(1.)\n", 1500))
	assert.Equal(t, 1500, strings.Count(textOf(t, check(t, m, nil)), "CP2Dor3D"))

	capped, err := schema.Check(t.Context(), m)
	require.NoError(t, err)
	assert.ErrorContains(t, new(report.Baseline).Add(report.Result{Model: m, Report: capped}), "schema.WithAllFindings")
	assert.ErrorContains(t, new(report.Baseline).Add(report.Result{Report: capped}), "refused")
}

func TestWhatIsNoBaselineIsRefusedWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"": "line 1: this is no baseline", "# ifcxml baseline 2\n": `the version "2"`, "# ifcxml baseline 1\n\n# known\n<<<<<<< HEAD\n": "line 4: found 1 fields",
	} {
		_, err := report.ReadBaseline(strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
}

package schema_test

import (
	"context"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func ruleThat(id string, run func(*schema.Pass)) schema.Rule {
	return schema.Rule{ID: id, Severity: schema.SeverityError, Run: run}
}

func reportsEach(entity string) func(*schema.Pass) {
	return func(p *schema.Pass) {
		for i := range p.All(entity) {
			p.Reportf(i, "is there")
		}
	}
}

func sampleHouse(t *testing.T) *schema.Model {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	require.NoError(t, err)
	return m
}

func TestAFindingOfARuleNamesTheNearestObject(t *testing.T) {
	report, err := schema.CheckRules(t.Context(), sampleHouse(t), ruleThat("A", reportsEach("IfcQuantityVolume")), ruleThat("B", reportsEach("IfcDoor")))
	require.NoError(t, err)
	require.Len(t, report.Findings, 2)
	volume, door := report.Findings[0], report.Findings[1]
	assert.Equal(t, `IfcQuantityVolume ("Qto_WallBaseQuantities.GrossVolume" in IfcWall "South wall" 1b7PXXPIj4GQ1f86N8Abkm) is there`, volume.Message)
	assert.Equal(t, []string{"A", "1b7PXXPIj4GQ1f86N8Abkm", "South wall"}, []string{volume.Rule, volume.GlobalID, volume.Name})
	assert.Equal(t, schema.StageStandard, door.Stage)
	assert.Equal(t, "door", door.ID)
	assert.Positive(t, door.Line)
}

func TestARuleRunsOnlyForItsReleases(t *testing.T) {
	rule := ruleThat("A", reportsEach("IfcDoor"))
	rule.Releases = []schema.Release{schema.IFC2X3}
	report, err := schema.CheckRules(t.Context(), sampleHouse(t), rule)
	require.NoError(t, err)
	assert.Empty(t, report.Findings)
}

func TestRulesThatCannotRunAreAnError(t *testing.T) {
	fine := ruleThat("A", func(*schema.Pass) {})
	for want, rules := range map[string][]schema.Rule{
		"has no ID":             {ruleThat("", fine.Run)},
		"has no Run":            {ruleThat("A", nil)},
		"has the severity":      {{ID: "A", Run: fine.Run}},
		`is for "IFC5"`:         {{ID: "A", Severity: schema.SeverityError, Run: fine.Run, Releases: []schema.Release{"IFC5"}}},
		"two rules have the ID": {fine, fine},
		"B panicked: oops":      {fine, ruleThat("B", func(*schema.Pass) { panic("oops") })},
	} {
		_, err := schema.CheckRules(t.Context(), sampleHouse(t), rules...)
		assert.ErrorContains(t, err, want)
	}
}

func TestRulesEndWithTheirContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := schema.CheckRules(ctx, sampleHouse(t), ruleThat("A", func(*schema.Pass) { cancel() }))
	assert.ErrorIs(t, err, context.Canceled)
}

func TestSharedWorkIsDoneOnceForEachCheck(t *testing.T) {
	var calls atomic.Int32
	shared := schema.Share(func(*schema.Pass) int32 { return calls.Add(1) })
	use := func(p *schema.Pass) { p.Reportf(nil, "%d", shared(p)) }
	for _, want := range []string{"1", "2"} {
		report, err := schema.CheckRules(t.Context(), &schema.Model{}, ruleThat("A", use), ruleThat("B", use))
		require.NoError(t, err)
		assert.Equal(t, []string{want, want}, []string{report.Findings[0].Message, report.Findings[1].Message})
	}
}

func TestFindingsOfARulePastThoseKeptAreCounted(t *testing.T) {
	m := &schema.Model{}
	for range 1200 {
		require.NoError(t, m.Add(&ifc4.IfcWall{}))
	}
	report, err := schema.CheckRules(t.Context(), m, ruleThat("A", reportsEach("IfcElement")))
	require.NoError(t, err)
	assert.Len(t, report.Findings, 1000)
	assert.Equal(t, map[string]int{"A": 1200}, report.Totals())
	assert.Equal(t, 1200, report.Errors())
}

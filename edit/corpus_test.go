package edit_test

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

// unused counts by entity what nothing refers to, less the kinds that nothing ever does.
func unused(m *schema.Model) map[string]int {
	selfStanding := []string{
		"IfcObjectDefinition", "IfcRelationship", "IfcStyledItem", "IfcPresentationLayerAssignment", "IfcMaterialDefinitionRepresentation",
		"IfcShapeAspect", "IfcGeometricRepresentationSubContext",
	}
	index, counts := schema.NewIndex(m), map[string]int{}
	for i := range index.Instances() {
		if len(index.Referrers(i)) == 0 && !slices.ContainsFunc(selfStanding, i.Type().Is) {
			counts[i.Type().Name()]++
		}
	}
	return counts
}

func errorCounts(t *testing.T, m *schema.Model) map[string]int {
	report, err := schema.Check(context.Background(), m)
	require.NoError(t, err)
	counts := map[string]int{}
	for _, f := range report.Findings {
		if f.Severity == schema.SeverityError {
			counts[cmp.Or(f.Rule, string(f.Code))]++
		}
	}
	return counts
}

// ownReasons are the refusals that a random selection can rightly meet.
const ownReasons = "is a part of|there is no entity to relate to|from its type|it is a copy of"

func TestRandomEditsOfOfficialAndRealModelsHarmNothingElse(t *testing.T) {
	made, refused := 0, 0
	for path, data := range edittest.Models(t, "corpus/step/*/*.ifc", "corpus/upgrade/*.ifc", "corpus/ifcxml/*.ifcxml") {
		for _, kind := range edittest.Kinds {
			t.Run(filepath.Base(path)+"/"+kind, func(t *testing.T) {
				trial := edittest.Try(t, data, kind, 1)
				if trial.Err != nil {
					refused++
					require.Regexp(t, ownReasons, trial.Err.Error())
					require.Empty(t, schema.Compare(trial.Before, trial.After))
					return
				}
				made++
				checkTrial(t, trial, kind)
			})
		}
	}
	t.Logf("%d edits were made, and %d refused", made, refused)
	assert.Greater(t, made, 10*refused)
}

func checkTrial(t *testing.T, trial edittest.Trial, kind string) {
	errorsBefore, unusedBefore := errorCounts(t, trial.Before), unused(trial.Before)
	for topic, count := range errorCounts(t, trial.After) {
		assert.LessOrEqual(t, count, errorsBefore[topic], topic)
	}
	for entity, count := range unused(trial.After) {
		assert.LessOrEqual(t, count, unusedBefore[entity], "unused %s", entity)
	}
	takesAway := kind == "delete" || kind == "extract" || kind == "merge"
	for _, c := range query.Changes(trial.Before, trial.After, 1e-7) {
		isSelected := trial.Affected[c.Before.Get("GlobalId").Text()]
		assert.True(t, !c.Before.IsZero() || kind == "copy", "%s is new", c.After)
		assert.True(t, !c.After.IsZero() || takesAway && (kind == "delete" || !isSelected), "%s is gone", c.Before)
		for _, d := range c.Details {
			isMeant := isSelected && !takesAway && kind != "copy"
			isCut := takesAway && d.Kind == query.DetailConnection && d.To == ""
			assert.True(t, isMeant || isCut || d.Kind == query.DetailContainer && (takesAway || kind == "move"), "%s: %+v", c.Before, d)
		}
	}
}

func sampleHouse(t *testing.T) *schema.Model {
	m, err := step.DecodeFile(reftest.Path(t, "corpus/step/ifc4/revit-sample-house.ifc"))
	require.NoError(t, err)
	return m
}

func TestOnePropertyOfTheRealHouseChangesAlone(t *testing.T) {
	const wall = "3cUkl32yn9qRSPvBJVyWx4"
	m := sampleHouse(t)
	changed, err := edit.Apply(m, selected(t, m, wall), edit.SetText("Pset_WallCommon", "LoadBearing", "true"))
	require.NoError(t, err)
	assert.Equal(t, 1, changed)
	changes := query.Changes(sampleHouse(t), m, 0)
	require.Len(t, changes, 1)
	assert.Equal(t, wall, changes[0].After.Get("GlobalId").Text())
	assert.Equal(t, []string{"property Pset_WallCommon.LoadBearing false true"}, detailsOf(changes))
}

func TestTheFurnitureOfTheRealHouseGoesAlone(t *testing.T) {
	m := sampleHouse(t)
	deleted, err := edit.Delete(m, selected(t, m, "IfcFurniture"))
	require.NoError(t, err)
	assert.Equal(t, 14, deleted)
	changes := query.Changes(sampleHouse(t), m, 0)
	require.Len(t, changes, 14)
	for _, c := range changes {
		assert.True(t, c.After.IsZero() && c.Before.Type().Is("IfcFurniture"), c.Before)
	}
}

func TestTheRoofAndTheWallsOfTheRealHouseMerge(t *testing.T) {
	m := sampleHouse(t)
	roof, err := edit.Extract(m, selected(t, m, `IfcProduct, location="Roof"`))
	require.NoError(t, err)
	assert.NotEmpty(t, selected(t, roof, "IfcStyledItem"))
	walls, err := edit.Extract(m, selected(t, m, "IfcWall"))
	require.NoError(t, err)
	both, notes, err := edit.Merge(roof, walls)
	require.NoError(t, err)
	assert.Empty(t, notes)
	assert.Len(t, selected(t, both, "IfcProject"), 1)
	const all = `IfcProduct, location="Roof" + IfcWall`
	assert.Len(t, selected(t, both, all), len(selected(t, m, all)))
	for _, part := range []*schema.Model{roof, walls, both} {
		assert.Empty(t, detailsOf(query.Changes(m, part, 0)))
	}
}

func TestEachClassOfRealAlignmentsMergesBackIntoItsModel(t *testing.T) {
	for path, data := range edittest.Models(t, "corpus/drafts/ifc4x3-stn01-sierrasoft.ifc", "corpus/drafts/*acca-sleepers*.ifc") {
		m, err := step.Unmarshal(data)
		require.NoError(t, err)
		done := map[string]bool{}
		for _, i := range selected(t, m, "IfcProduct") {
			if class := i.Type().Name(); !done[class] {
				done[class] = true
				part, err := edit.Extract(m, selected(t, m, class))
				require.NoError(t, err)
				whole, _, err := edit.Merge(part, m)
				require.NoError(t, err, "%s of %s", class, path)
				assert.Empty(t, query.Changes(m, whole, 1e-7))
			}
		}
	}
}

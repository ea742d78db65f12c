package edit_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

func TestARefusalHasEveryReasonAndPreferringTheFirstSettlesThem(t *testing.T) {
	first := edittest.Shed(t, schema.IFC4)
	first.Report.File = "architect.ifc"
	require.NoError(t, selected(t, first, "IfcSite")[0].Set("RefElevation", schema.Real(20)))
	second := first.Clone()
	second.Report.File = "joiner.ifc"
	require.NoError(t, selected(t, second, "IfcSite")[0].Set("RefElevation", schema.Real(0)))
	require.NoError(t, selected(t, second, "IfcDoor")[0].Set("Name", schema.Text("Gate")))

	_, _, err := edit.Merge(first, second)
	for _, want := range []string{"architect.ifc", "joiner.ifc", "attribute Name", "RefElevation is 0, and there 20", "--prefer first"} {
		assert.ErrorContains(t, err, want)
	}
	merged, _, err := edit.MergeWith(t.Context(), edit.MergeOptions{PreferFirst: true}, first, second)
	require.NoError(t, err)
	assert.Empty(t, query.Changes(first, merged, 0))
	assert.GreaterOrEqual(t, merged.Report.Warnings(), 2)
}

func TestAMapThatOnlyOneModelHasIsSaidToPlaceBoth(t *testing.T) {
	mapped := modeltest.Sketch(t, schema.IFC4, inMillimetresAndDegrees)
	withoutMap, _, _ := strings.Cut(inMillimetresAndDegrees, "crs =")
	unmapped := modeltest.Sketch(t, schema.IFC4, withoutMap)
	for _, models := range [][]*schema.Model{{mapped, unmapped}, {unmapped, mapped}} {
		_, _, err := edit.Merge(models...)
		require.ErrorContains(t, err, "--prefer first lets that one place both on the map")
		merged, _, err := edit.MergeWith(t.Context(), edit.MergeOptions{PreferFirst: true}, models...)
		require.NoError(t, err)
		assert.Len(t, selected(t, merged, "IfcMapConversion"), 1)
		assert.Contains(t, merged.Report.String(), "that one now places both on the map")
	}
}

func TestJoiningByNameLeavesEachElementInItsPlace(t *testing.T) {
	first, second := edittest.Shed(t, schema.IFC2X3), edittest.Shed(t, schema.IFC2X3)
	require.NoError(t, edit.Batch(t.Context(), second, func(tx *edit.Tx) error {
		tx.Place(selected(t, second, "IfcBuilding")[0], edit.Position{X: 30, Z: 1, Turn: 30})
		return tx.ConvertUnits(edit.Millimetres)
	}))
	const structure = "IfcSpatialStructureElement, !IfcSpace"

	doubled, notes, err := edit.Merge(first, second)
	require.NoError(t, err)
	assert.Len(t, selected(t, doubled, structure), 2*len(selected(t, first, structure)))
	assert.Contains(t, notes[0], "LENGTHUNIT from mm to m")
	assert.Contains(t, notes[len(notes)-1], "1 site, 1 building, 2 storeys; --join name")

	joined, _, err := edit.MergeWith(t.Context(), edit.MergeOptions{JoinByName: true}, first, second)
	require.NoError(t, err)
	assert.Len(t, selected(t, joined, structure), len(selected(t, first, structure)))
	for _, element := range selected(t, second, "IfcElement") {
		want, err := query.New(second).InSI().Placement(element)
		require.NoError(t, err)
		got, err := query.New(joined).InSI().Placement(selected(t, joined, idOf(element))[0])
		require.NoError(t, err)
		assert.InDeltaSlice(t, append(want.Origin[:], want.XAxis[:]...), append(got.Origin[:], got.XAxis[:]...), 1e-9)
	}
}

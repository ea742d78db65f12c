package upgrade_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/upgrade"
)

func TestWhatHasNoCounterpartIsRefusedUnlessAllowed(t *testing.T) {
	m := modeltest.Sketch(t, schema.IFC2X3, `
		line = IfcPolyline
		callout = IfcDraughtingCallout
		kept = IfcShapeRepresentation Items=(line,callout)
		lost = IfcShapeRepresentation Items=(callout)
		shape = IfcProductDefinitionShape Representations=(lost)
		note = IfcAnnotation GlobalId='0000000000000000000001' Name='Width' Representation=shape`)
	_, err := upgrade.To(t.Context(), m, schema.IFC4)
	var refusal *schema.Error
	require.ErrorAs(t, err, &refusal)
	f := refusal.Report.Findings[0]
	assert.Equal(t, schema.Finding{
		Stage: schema.StageUpgrade, Severity: schema.SeverityError, Code: schema.CodeNoCounterpart, Entity: "IfcDraughtingCallout", ID: "callout",
		GlobalID: "0000000000000000000001", Name: "Width", Line: f.Line, Column: f.Column, Message: f.Message,
	}, f)
	assert.Positive(t, f.Line)

	partial, err := upgrade.To(t.Context(), m, schema.IFC4, upgrade.AllowPartial())
	require.NoError(t, err)
	assert.Equal(t, 3, partial.Report.Errors())
	assert.Equal(t, 3, partial.Len())
	assert.Equal(t, "(IfcPolyline line)", read(partial, "kept.Items"))
	assert.Equal(t, "unset", read(partial, "note.Representation"))
}

func TestReleasesThatCannotBeReached(t *testing.T) {
	m := modeltest.Sketch(t, schema.IFC4, "IfcWall")
	_, err := upgrade.To(t.Context(), m, schema.IFC2X3)
	require.ErrorIs(t, err, upgrade.ErrEarlierRelease)
	require.ErrorContains(t, err, "IFC2X3 is before its own, IFC4")
	_, err = upgrade.To(t.Context(), m, "IFC5")
	require.ErrorContains(t, err, "IFC5")
	_, err = upgrade.To(t.Context(), &schema.Model{}, schema.IFC4)
	require.ErrorContains(t, err, "no release")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = upgrade.To(ended, m, schema.IFC4X3)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestTheResultSharesNothingAndHasWhatWasOnlyAssigned(t *testing.T) {
	point, line := &ifc2x3.IfcCartesianPoint{Coordinates: []ifc2x3.IfcLengthMeasure{1, 2}}, &ifc2x3.IfcPolyline{}
	m := &schema.Model{Header: schema.Header{Authors: []string{"A"}}}
	require.NoError(t, m.Add(line))
	line.Points = append(line.Points, point, point)
	result, err := upgrade.To(t.Context(), m, schema.IFC4)
	require.NoError(t, err)
	require.Equal(t, 2, result.Len())
	for copied := range schema.All[*ifc4.IfcCartesianPoint](result) {
		copied.Coordinates[0] = 9
	}
	result.Header.Authors[0] = "B"
	assert.Equal(t, ifc2x3.IfcLengthMeasure(1), point.Coordinates[0])
	assert.Equal(t, []string{"A"}, m.Header.Authors)
}

func TestLikeChangesAreCountedAfterTheFirstFew(t *testing.T) {
	result, err := upgrade.To(t.Context(), modeltest.Sketch(t, schema.IFC4, strings.Repeat("IfcBeamStandardCase\n", 12)), schema.IFC4X3)
	require.NoError(t, err)
	require.Len(t, result.Report.Findings, 6)
	assert.Equal(t, "7 more of IfcBeamStandardCase, each: it is now an IfcBeam", result.Report.Findings[5].Message)
}

// A model that was upgraded by a released version must still compare equal to one that is upgraded now.
func TestAnAddedElementIsAsInAStoredFileAndNotInTheTree(t *testing.T) {
	stored, err := step.DecodeFile("../testdata/stored/upgraded/boundary.ifc")
	require.NoError(t, err)
	result, err := upgrade.To(t.Context(), modeltest.Sketch(t, schema.IFC2X3, `
		hall = IfcSpace GlobalId='0000000000000000000001' Name='Hall' CompositionType=.ELEMENT. InteriorOrExteriorSpace=.INTERNAL.
		IfcRelSpaceBoundary GlobalId='0000000000000000000002' RelatingSpace=hall PhysicalOrVirtualBoundary=.VIRTUAL. InternalOrExternalBoundary=.INTERNAL.`), schema.IFC4)
	require.NoError(t, err)
	assert.Empty(t, schema.Compare(stored, result))
	assert.Equal(t, 3, stored.Len())
	assert.Len(t, slices.Collect(query.New(stored).Tree()), 1)
}

func TestOnlyANewBreachIsAnnounced(t *testing.T) {
	const sets = `wall = IfcWall
		a = IfcPropertySet Name='A'
		b = IfcPropertySet Name='A'
		IfcRelDefinesByProperties RelatedObjects=(wall) RelatingPropertyDefinition=a
		IfcRelDefinesByProperties RelatedObjects=(wall) RelatingPropertyDefinition=b`
	for release, want := range map[schema.Release]int{schema.IFC2X3: 1, schema.IFC4: 0} {
		result, err := upgrade.To(t.Context(), modeltest.Sketch(t, release, sets), schema.IFC4X3)
		require.NoError(t, err)
		assert.Equal(t, want, result.Report.Totals()["IfcObject.UniquePropertySetNames"])
		assert.Equal(t, want, result.Report.Warnings())
	}
}

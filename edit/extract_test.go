package edit_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
)

func TestASegmentBringsTheCurveThatItMustBeIn(t *testing.T) {
	m := modeltest.Sketch(t, schema.IFC4X3, `
		project = IfcProject GlobalId='0000000000000000000001' Name='P' RepresentationContexts=(context)
		origin = IfcCartesianPoint Coordinates=(0.,0.)
		axes = IfcAxis2Placement2D Location=origin
		context = IfcGeometricRepresentationContext ContextType='Plan' CoordinateSpaceDimension=2 WorldCoordinateSystem=axes
		circle = IfcCircle Position=axes Radius=500.
		segment = IfcCurveSegment Transition=.DISCONTINUOUS. Placement=axes SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(90.) ParentCurve=circle
		curve = IfcCompositeCurve Segments=(segment) SelfIntersect=.F.
		axis = IfcShapeRepresentation ContextOfItems=context RepresentationIdentifier='Axis' RepresentationType='Segment' Items=(segment)
		shape = IfcProductDefinitionShape Representations=(axis)
		placement = IfcLocalPlacement RelativePlacement=axes
		bend = IfcAnnotation GlobalId='0000000000000000000002' ObjectPlacement=placement Representation=shape`)
	part, err := edit.Extract(m, selected(t, m, "IfcAnnotation"))
	require.NoError(t, err)
	assert.Len(t, selected(t, part, "IfcCompositeCurve"), 1)
}

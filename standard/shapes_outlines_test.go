package standard_test

import (
	"testing"

	"github.com/go-ifcxml/ifcxml/schema"
)

const sketchedMillimetres = `
	length = IfcSIUnit UnitType=.LENGTHUNIT. Prefix=.MILLI. Name=.METRE.
	units = IfcUnitAssignment Units=(length)
	IfcProject UnitsInContext=units
`

func TestFacesThatMeetThemselves(t *testing.T) {
	const square, bowTie = "0,0,0 9,0,0 9,9,0 0,9,0", "1,1,0 3,1,0 1,3,0 3,3,0"
	notched := func(depth string) string { return "0,0,0 9,0,0 9,0,9 5,0," + depth + " 0,0,9" }
	set := sketchPointList("points", square+" "+bowTie) + "set = IfcPolygonalFaceSet Coordinates=points Faces=(a)\n"
	runScenarios(t, []scenario{
		{"BRP001", "passes a square with a point on its side", schema.IFC2X3, sketchFace("a", "0,0,0 4,0,0 9,0,0 9,9,0 0,9,0"), nil},
		{"BRP001", "fails a bow tie", schema.IFC2X3, sketchFace("a", bowTie), says("crosses or touches itself at (2, 2)")},
		{"BRP001", "fails a hole that is a bow tie", schema.IFC4, sketchFace("a", square, bowTie), says("IfcPolyLoop al1 crosses")},
		{"BRP001", "fails a notch within the Precision of the far side", schema.IFC4, sketchFace("a", notched("0.000001")), says("crosses or touches")},
		{"BRP001", "passes a notch that stays clear", schema.IFC4, sketchFace("a", notched("0.0001")), nil},
		{"BRP001", "takes the default Precision in metres", schema.IFC4, sketchFace("a", notched("0.001")) + sketchedMillimetres, says("stays 0.01 clear")},
		{"BRP001", "takes a given Precision in the project's unit", schema.IFC4, sketchFace("a", notched("0.001")) + sketchedMillimetres + sketchPrecision("a", "1.E-5"), nil},
		{"BRP001", "fails a crossing under a Precision of 0", schema.IFC4, sketchFace("a", "0.1,0.1,0 3.3,1,0 1,3.7,0 3,3.1,0") + sketchPrecision("a", "0."), says("crosses")},
		{"BRP001", "fails a triangle without area", schema.IFC4, sketchFace("a", "0,0,0 1,0,0 2,0,0"), says("runs back along itself")},
		{"BRP001", "takes a point that comes twice in a row as one", schema.IFC4, sketchFace("a", "0,0,0 9,0,0 9,0,0.0 9,9,0 0,9,0 0,0,0.0"), nil},
		{"BRP001", "passes edges that cross only as seen from above", schema.IFC4, sketchFace("a", "1,1,0 3,1,1 1,3,1 3,3,0"), nil},
		{"BRP001", "leaves alone a loop of no face", schema.IFC4, sketchPolyLoop("a", bowTie), nil},
		{"BRP001", "cannot check a loop of one point", schema.IFC4, sketchFace("a", "1,1,1 1,1,1.0 1,1.0,1"), says("it has no length")},

		{"TAS001", "passes a square", schema.IFC4, set + "a = IfcIndexedPolygonalFace CoordIndex=(1,2,3,4)", nil},
		{"TAS001", "fails a bow tie", schema.IFC4, set + "a = IfcIndexedPolygonalFace CoordIndex=(5,6,7,8)", says("an outer loop that crosses or touches itself at (2, 2)")},
		{"TAS001", "fails an index that comes twice in a row", schema.IFC4, set + "a = IfcIndexedPolygonalFace CoordIndex=(1,2,2,3,4)", says("touches itself at (9, 0)")},
		{"TAS001", "passes voids of different sizes", schema.IFC4X3, set + "a = IfcIndexedPolygonalFaceWithVoids CoordIndex=(1,2,3,4) InnerCoordIndices=((5,6,7),(5,6,8,7))", nil},
		{"TAS001", "fails a void that is a bow tie", schema.IFC4X3, set + "a = IfcIndexedPolygonalFaceWithVoids CoordIndex=(1,2,3,4) InnerCoordIndices=((5,6,7),(5,6,7,8))", says("an inner loop, number 2, that crosses")},
		{"TAS001", "follows PnIndex", schema.IFC4, set + "a = IfcIndexedPolygonalFace CoordIndex=(1,2,3,4)\nset = IfcPolygonalFaceSet Coordinates=points Faces=(a) PnIndex=(5,6,7,8)", says("crosses")},
		{"TAS001", "cannot check an index out of range", schema.IFC4, set + "a = IfcIndexedPolygonalFace CoordIndex=(1,2,9)", says("the index 9")},
	})
}

func TestMirroredProfiles(t *testing.T) {
	const profiles = `
		east = IfcDirection DirectionRatios=(1.,0.)
		west = IfcDirection DirectionRatios=(-2.,0.)
		north = IfcDirection DirectionRatios=(0.,1.)
		south = IfcDirection DirectionRatios=(0.,-1.)
		plain = IfcRectangleProfileDef
		mirrored = IfcMirroredProfileDef ParentProfile=plain
		derived = IfcDerivedProfileDef ParentProfile=plain Operator=operator
		operator = IfcCartesianTransformationOperator2D`
	const mirrors = profiles + " Axis1=west Axis2=north\n"
	scenarios := []scenario{
		{"SWE002", "passes a half turn", schema.IFC4, profiles + " Axis1=west Axis2=south Scale=2.", nil},
		{"SWE002", "passes one axis alone", schema.IFC4, profiles + " Axis2=south", nil},
		{"SWE002", "fails axes that mirror", schema.IFC4X3, mirrors, says("the determinant -1,")},
		{"SWE002", "fails parallel axes", schema.IFC4, profiles + " Axis1=east Axis2=west", says("expected one above 0")},
		{"SWE002", "fails a negative second scale", schema.IFC4, profiles + "nonUniform Scale=2. Scale2=-3.", says("the determinant -6,")},
		{"SWE002", "leaves mirroring to a release that has no other way", schema.IFC2X3, mirrors + "mirrored = IfcCircleProfileDef", nil},
		{"SWE002", "cannot check a profile without an operator", schema.IFC4, "IfcDerivedProfileDef", says("has no Operator")},
	}
	for _, solid := range []string{"IfcExtrudedAreaSolidTapered", "IfcRevolvedAreaSolidTapered"} {
		for _, attribute := range []string{"SweptArea", "EndSweptArea"} {
			name, use := solid+" whose "+attribute, "\n"+solid+" "+attribute
			scenarios = append(scenarios,
				scenario{"SWE002", "passes an " + name + " is scaled", schema.IFC4, profiles + " Scale=0.5" + use + "=derived", nil},
				scenario{"SWE002", "fails an " + name + " is a mirrored profile", schema.IFC4, profiles + use + "=mirrored", says("has the " + attribute + " IfcMirroredProfileDef")},
				scenario{"SWE002", "fails an " + name + " has an operator that mirrors", schema.IFC4X1, mirrors + use + "=derived", says("has the " + attribute + " IfcDerivedProfileDef")},
			)
		}
	}
	runScenarios(t, scenarios)
}

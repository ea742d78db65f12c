package standard_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func TestRepeatedPoints(t *testing.T) {
	const arc = "0,0 1,1 2,0"
	runScenarios(t, []scenario{
		{"GEM111", "passes a loop of distinct points", schema.IFC2X3, sketchPolyLoop("a", "0,0,0 1,0,0 1,1,0"), nil},
		{"GEM111", "fails a loop that ends on its first point", schema.IFC2X3, sketchPolyLoop("a", "0,0,0 1,0,0 1,1,0 0,0,0.0"), says("as point 1 and (0, 0) as point 4")},
		{"GEM111", "passes an open polyline", schema.IFC4, sketchPolyline("a", "0,0 1,0 1,1"), nil},
		{"GEM111", "fails an open polyline that comes back to a point", schema.IFC4, sketchPolyline("a", "0,0 1,0 2,0 2,1 1,0.000001"), says("as point 2 and (1, 1e-06) as point 5")},
		{"GEM111", "passes a polyline that ends on its first point", schema.IFC4, sketchPolyline("a", "0,0 1,0 1,1 0,0"), nil},
		{"GEM111", "fails a closed polyline with another repeat", schema.IFC4, sketchPolyline("a", "0,0 1,0 1,0 1,1 0,0"), says("as point 2 and (1, 0) as point 3")},
		{"GEM111", "fails a polyline that ends on a copy", schema.IFC4, sketchPolyline("a", "0,0 1,0 1,1 0,0.000001"), says("expected its first point, IfcCartesianPoint ap0")},
		{"GEM111", "cannot check a polyline without points", schema.IFC4, "IfcPolyline", says("could not be checked")},
		{"GEM111", "cannot check a point without coordinates", schema.IFC4, sketchPolyline("a", "0,0 1,0") + "ap1 = IfcCartesianPoint", says("ap1 has no Cartesian coordinates")},

		{"GEM112", "passes a curve that closes", schema.IFC4, sketchIndexedCurve("a", arc, "A(1,2,3),L(3,1)"), nil},
		{"GEM112", "passes a repeat that is not in a row", schema.IFC4, sketchIndexedCurve("a", "0,0 1,0 1,1 0,0", ""), nil},
		{"GEM112", "passes a repeat that no segment uses", schema.IFC4, sketchIndexedCurve("a", "0,0 1,0 1,0", "L(1,2)"), nil},
		{"GEM112", "fails a repeat without segments", schema.IFC4, sketchIndexedCurve("a", "0,0 1,0 1,0.000001", ""), says("goes from (1, 0) to (1, 1e-06)")},
		{"GEM112", "fails a repeat in an arc", schema.IFC4X3, sketchIndexedCurve("a", arc, "L(3,1),A(1,2,2)"), says("in segment 2")},
		{"GEM112", "cannot check an index out of range", schema.IFC4, sketchIndexedCurve("a", arc, "L(1,4)"), says("the index 4 is not among the 3 points")},
		{"GEM112", "cannot check a curve without points", schema.IFC4, "IfcIndexedPolyCurve", says("could not be checked")},

		{"GEM113", "passes an arc", schema.IFC4, sketchIndexedCurve("a", arc, "A(1,2,3)"), nil},
		{"GEM113", "passes an arc whose middle is in line with the origin", schema.IFC4, sketchIndexedCurve("a", "1,0 1,1 0,2", "A(1,2,3)"), nil},
		{"GEM113", "passes lines in a row", schema.IFC4, sketchIndexedCurve("a", "0,0 1,0 2,0", "L(1,2,3)"), nil},
		{"GEM113", "fails a straight arc away from the origin", schema.IFC4, sketchIndexedCurve("a", "5,7,1 6,7,1.000001 7,7,1", "A(1,2,3)"), says("off one line")},
		{"GEM113", "fails an arc that ends where it starts", schema.IFC4, sketchIndexedCurve("a", arc, "A(1,2,1)"), says("off one line")},
		{"GEM113", "passes a shallow arc in a fine context", schema.IFC4, sketchIndexedCurve("a", "0,0 1,0.000001 2,0", "A(1,2,3)") + sketchPrecision("a", "1.E-7"), nil},
	})
}

func TestThePrecisionOfAnItem(t *testing.T) {
	short := sketchPolyline("a", "0,0 0.001,0 1,1")
	const coarse = "\ncoarse = IfcGeometricRepresentationContext Precision=0.1\n"
	runScenarios(t, []scenario{
		{"GEM111", "is the default outside a representation", schema.IFC4, short + coarse, nil},
		{"GEM111", "is the default in a context without one", schema.IFC4, sketchPolyline("a", "0,0 0.000001,0 1,1") + sketchPrecision("a", "$"), says("at least 1e-05 apart")},
		{"GEM111", "reaches through other items", schema.IFC4, short + "set = IfcGeometricSet Elements=(a)" + sketchPrecision("set", "0.01"), says("at least 0.01 apart")},
		{"GEM111", "is the largest of several", schema.IFC4, short + sketchPrecision("a", "0.01") + coarse + "IfcShapeRepresentation ContextOfItems=coarse Items=(a)", says("at least 0.1 apart")},
		{"GEM111", "comes from the parent of a subcontext", schema.IFC2X3, short + coarse + `
			sub = IfcGeometricRepresentationSubContext ParentContext=coarse
			IfcShapeRepresentation ContextOfItems=sub Items=(a)`, says("at least 0.1 apart")},
		{"GEM111", "is the default in a subcontext that is its own parent", schema.IFC4, short + `
			sub = IfcGeometricRepresentationSubContext ParentContext=sub
			IfcShapeRepresentation ContextOfItems=sub Items=(a)`, nil},
		{"GEM111", "is that of a mapped representation and not of its user", schema.IFC4, short + sketchPrecision("a", "1.E-6") + coarse + `
			source = IfcRepresentationMap MappedRepresentation=shape
			mapped = IfcMappedItem MappingSource=source
			IfcShapeRepresentation ContextOfItems=coarse Items=(mapped)`, nil},
	})
}

func TestACoordinateThatIsNoNumberDoesNotPass(t *testing.T) {
	m := modeltest.Sketch(t, schema.IFC4, sketchFace("a", "0,0,0 1,0,0 1,1,0 0,1,0")+`
		shell = IfcClosedShell CfsFaces=(a)
		IfcFacetedBrep Outer=shell`)
	point, isPoint := schema.NewIndex(m).ByID("al0p1").Entity().(*ifc4.IfcCartesianPoint)
	require.True(t, isPoint)
	point.Coordinates[0] = ifc4.IfcLengthMeasure(math.NaN())
	for _, rule := range []string{"BRP001", "BRP002", "BRP003", "GEM001", "GEM111"} {
		requireFindings(t, m, rule, "al0p1 has no Cartesian coordinates to compute with")
	}
}

package standard_test

import (
	"testing"

	"github.com/go-ifcxml/ifcxml/schema"
)

// sketchedTetrahedron has faces that share no point entity.
var sketchedTetrahedron = sketchFace("a", "0,0,0 0,1,0 1,0,0") + sketchFace("b", "0,0,0 1,0,0 0,0,1") +
	sketchFace("c", "-0,0,0 0,0,1 0,1,0") + sketchFace("d", "1,0,0 0,1,0 0,0,1") + `
	shell = IfcClosedShell CfsFaces=(a,b,c,d)
	brep = IfcFacetedBrep Outer=shell
`

// sketchedEdgeLoop gives face a of the tetrahedron a loop of edges, one of which it uses backwards.
const sketchedEdgeLoop = `
	v0 = IfcVertexPoint VertexGeometry=al0p0
	v1 = IfcVertexPoint VertexGeometry=al0p1
	v2 = IfcVertexPoint VertexGeometry=al0p2
	e0 = IfcEdge EdgeStart=v0 EdgeEnd=v1
	e1 = IfcEdge EdgeStart=v1 EdgeEnd=v2
	e2 = IfcEdge EdgeStart=v0 EdgeEnd=v2
	u0 = IfcOrientedEdge EdgeElement=e0 Orientation=.T.
	u1 = IfcOrientedEdge EdgeElement=e1 Orientation=.T.
	u2 = IfcOrientedEdge EdgeElement=e2 Orientation=.F.
	al0 = IfcEdgeLoop EdgeList=(u0,u1,u2)
`

func TestClosedShells(t *testing.T) {
	const turned, open = "ab0 = IfcFaceOuterBound Bound=al0 Orientation=.F.\n", "shell = IfcClosedShell CfsFaces=(a,b,c)\n"
	solid := sketchedTetrahedron
	points := sketchPointList("points", "0,0,0 1,0,0 0,1,0 0,0,1 0,0,1")
	triangles := func(attributes string) string {
		return points + "IfcTriangulatedFaceSet Coordinates=points " + attributes
	}
	polygons := points + `
		a = IfcIndexedPolygonalFace CoordIndex=(1,3,2)
		b = IfcIndexedPolygonalFace CoordIndex=(1,2,4)
		c = IfcIndexedPolygonalFace CoordIndex=(1,4,3)
		d = IfcIndexedPolygonalFace CoordIndex=(2,3,4)
		set = IfcPolygonalFaceSet Coordinates=points Closed=.T. Faces=(a,b,c,d)
	`
	holed := polygons + sketchPointList("points", "0,0,0 9,0,0 0,9,0 0,0,9 1,1,0 2,1,0 1,2,0") + `
		a = IfcIndexedPolygonalFaceWithVoids CoordIndex=(1,3,2) InnerCoordIndices=((5,6,7))
		lid = IfcIndexedPolygonalFace CoordIndex=(7,6,5)
	`
	runScenarios(t, []scenario{
		{"GEM001", "passes a solid whose faces meet by coordinates", schema.IFC2X3, solid, nil},
		{"GEM001", "fails a solid that lacks a face", schema.IFC2X3, solid + open, says("once, expected twice (one of 3 such edges)")},
		{"GEM001", "fails a face that is turned over", schema.IFC4, solid + turned, says("twice in that direction")},
		{"GEM001", "passes a loop that Orientation turns back", schema.IFC4, solid + sketchPolyLoop("al0", "1,0,0 0,1,0 0,0,0") + turned, nil},
		{"GEM001", "leaves alone a shell of no faceted solid", schema.IFC4, solid + open + "brep = IfcAdvancedBrep Outer=shell", nil},
		{"GEM001", "passes a loop of edges", schema.IFC4, solid + sketchedEdgeLoop, nil},
		{"GEM001", "fails a loop of edges that is turned over", schema.IFC4, solid + sketchedEdgeLoop + turned, says("twice in that direction")},
		{"GEM001", "cannot check a bound without a loop", schema.IFC4, solid + "ab0 = IfcFaceOuterBound Orientation=.T.", says("ab0 has no Bound")},
		{"GEM001", "cannot check a bound without a direction", schema.IFC4, solid + "ab0 = IfcFaceOuterBound Bound=al0", says("ab0 has no Orientation")},

		{"GEM001", "passes triangles that meet by coordinates", schema.IFC4, triangles("Closed=.T. CoordIndex=((1,3,2),(1,2,4),(1,4,3),(2,3,5))"), nil},
		{"GEM001", "fails triangles with a hole", schema.IFC4, triangles("Closed=.T. CoordIndex=((1,3,2),(1,2,4),(1,4,3))"), says("once, expected twice")},
		{"GEM001", "fails a triangle that is turned over", schema.IFC4X3, triangles("Closed=.T. CoordIndex=((1,2,3),(1,2,4),(1,4,3),(2,3,4))"), says("the edge from (0, 0) to (1, 0) twice in that direction")},
		{"GEM001", "leaves alone triangles that are not closed", schema.IFC4, triangles("Closed=.F. CoordIndex=((1,2,3))") + triangles("CoordIndex=((1,2,3))"), nil},
		{"GEM001", "follows PnIndex", schema.IFC4, triangles("Closed=.T. PnIndex=(1,2,3,4,2) CoordIndex=((1,3,5),(1,2,4),(1,4,3),(2,3,4))"), nil},
		{"GEM001", "knows a renamed NormalIndex", schema.IFC4, triangles("Closed=.T. PnIndex=(1,3,2,1,2,4,1,4,3,2,3,4) CoordIndex=((1,3,2),(1,2,4),(1,4,3),(2,3,4))"), nil},
		{"GEM001", "cannot check an index out of range", schema.IFC4, triangles("Closed=.T. CoordIndex=((1,2,0))"), says("the index 0 is not among the 5 points")},

		{"GEM001", "passes polygons", schema.IFC4, polygons, nil},
		{"GEM001", "fails a polygon that is turned over", schema.IFC4, polygons + "d = IfcIndexedPolygonalFace CoordIndex=(4,3,2)", says("twice in that direction")},
		{"GEM001", "fails polygons with an open void", schema.IFC4, holed, says("once, expected twice")},
		{"GEM001", "passes polygons with a lid on their void", schema.IFC4, holed + "set = IfcPolygonalFaceSet Coordinates=points Closed=.T. Faces=(a,b,c,d,lid)", nil},
	})
}

func TestConnectedFaces(t *testing.T) {
	const two = "IfcOpenShell CfsFaces=(a,b)"
	first := sketchFace("a", "0,0,0 9,0,0 0,9,0")
	runScenarios(t, []scenario{
		{"BRP002", "passes a solid", schema.IFC2X3, sketchedTetrahedron, nil},
		{"BRP002", "passes faces that share only a corner", schema.IFC4, first + sketchFace("b", "0,0,0 0,0,1 -1,0,0") + two, nil},
		{"BRP002", "fails faces that are apart", schema.IFC4, first + sketchFace("b", "0,0,1 9,0,1 0,9,1") + two, says("falls into 2 pieces, expected one: no faces lead from (0, 0) to (0, 0, 1)")},
		{"BRP002", "joins a hole to its rim", schema.IFC4, sketchFace("a", "0,0,0 9,0,0 0,9,0", "1,1,0 1,2,0 2,1,0") + sketchFace("b", "1,1,0 2,1,0 1,1,5") + two, nil},
		{"BRP002", "passes a loop of edges that meets a polygon", schema.IFC4, first + sketchedEdgeLoop + sketchFace("b", "9,0,0 9,0,1 9,1,1") + two, nil},
		{"BRP002", "fails a loop of edges that is apart", schema.IFC4, first + sketchedEdgeLoop + sketchFace("b", "8,0,0 9,0,1 9,1,1") + two, says("2 pieces")},
		{"BRP002", "passes a face with only a vertex", schema.IFC4, first + sketchedEdgeLoop + "al0 = IfcVertexLoop LoopVertex=v0\nIfcOpenShell CfsFaces=(a)", nil},
		{"BRP002", "cannot check a set without faces", schema.IFC4, "IfcConnectedFaceSet", says("could not be checked")},
	})
}

func TestFlatFaces(t *testing.T) {
	const square = "0,0,0 9,0,0 9,9,0 0,9,0"
	warped := sketchFace("a", "0,0,0 9,0,0 9,9,0.004 0,9,0")
	runScenarios(t, []scenario{
		{"BRP003", "passes a slanting face", schema.IFC2X3, sketchFace("a", "0,0,0 1,0,0.1 1,1,0.4 0,1,0.3"), nil},
		{"BRP003", "fails a warped face", schema.IFC2X3, warped, says("at a distance of 0.001 from the plane")},
		{"BRP003", "passes a warp within the Precision", schema.IFC4, warped + sketchPrecision("a", "0.002"), nil},
		{"BRP003", "passes a hole in the plane", schema.IFC4, sketchFace("a", square, "1,1,0 1,2,0 2,1,0"), nil},
		{"BRP003", "fails a triangle with a hole off its plane", schema.IFC4, sketchFace("a", "0,0,0 9,0,0 0,9,0", "1,1,0 1,2,0.5 2,1,0"), says("the point (1, 2, 0.5)")},
		{"BRP003", "passes a face far from the origin", schema.IFC4, sketchFace("a", "1.E12,0,1.E12 1000000000003,0,1000000000001 1000000000003,7,1000000000004 1.E12,7,1000000000003"), nil},
		{"BRP003", "fails a slight warp far from the origin", schema.IFC4, sketchFace("a", "1.E12,0,0 1000000000003,0,1 1000000000003,7,1.0001 1.E12,7,0"), says("from the plane")},
		{"BRP003", "passes points in a line", schema.IFC4, sketchFace("a", "0,0,0 0.1,0.2,0.3 0.7,1.4,2.1 0.3,0.6,0.9"), nil},
		{"BRP003", "leaves alone a face on a surface", schema.IFC4, warped + "a = IfcFaceSurface Bounds=(ab0)", nil},
		{"BRP003", "leaves alone a face without an outer bound", schema.IFC4, warped + "ab0 = IfcFaceBound Bound=al0", nil},
		{"BRP003", "cannot check a face without bounds", schema.IFC4, "IfcFace", says("could not be checked")},
	})
}

package shapetest

import (
	"fmt"
	"math"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// box returns the faces of a cube. Its bottom faces the wrong way, as exporters have it.
func box(low, high string) string {
	var faces []string
	for _, corners := range []string{"000 100 110 010", "001 101 111 011", "000 100 101 001", "100 110 111 101", "110 010 011 111", "010 000 001 011"} {
		var points []string
		for corner := range strings.FieldsSeq(corners) {
			at := func(axis int) string { return []string{low, high}[corner[axis]-'0'] }
			points = append(points, fmt.Sprintf("P(%s,%s,%s)", at(0), at(1), at(2)))
		}
		faces = append(faces, "Face([FaceOuterBound(PolyLoop(["+strings.Join(points, ",")+"]),.T.)])")
	}
	return "([" + strings.Join(faces, ",") + "])"
}

func faces() []Case {
	edge := func(from, to, curve, way string) string {
		return "OrientedEdge(*,*,EdgeCurve(VertexPoint(P(" + from + ")),VertexPoint(P(" + to + "))," + curve + ",.T.)," + way + ")"
	}
	rim := func(z, way string) string {
		return edge("1.,0.,"+z, "1.,0.,"+z, "Circle(Axis2Placement3D(P(0.,0.,"+z+"),$,$),1.)", way)
	}
	face := func(on string, loops ...string) string {
		return "AdvancedFace([FaceBound(EdgeLoop([" + strings.Join(loops, "]),.T.),FaceBound(EdgeLoop([") + "]),.T.)]," + on + ",.T.)"
	}
	brep := func(faces ...string) string { return "AdvancedBrep(ClosedShell([" + strings.Join(faces, ",") + "]))" }
	const plane, cylinder, sphere = "Plane(O())", "CylindricalSurface(O(),1.)", "SphericalSurface(O(),1.)"
	bottom, top := face(plane, rim("0.", ".F.")), face(plane, rim("2.", ".T."))
	seam := func(way string) string { return edge("1.,0.,0.", "1.,0.,2.", polyline("1.,0.,0.", "1.,0.,2."), way) }
	const upright = "Circle(Axis2Placement3D(P(0.,0.,0.),D(0.,1.,0.),D(1.,0.,0.)),1.)"
	meridian := func(way string) string { return edge("0.,0.,1.", "1.,0.,0.", upright, way) }
	tube := func(at, normal, start, way string) string {
		return edge(start, start, "Circle(Axis2Placement3D(P("+at+"),D("+normal+"),D(0.,0.,1.)),1.)", way)
	}
	first := func(way string) string { return tube("3.,0.,0.", "0.,1.,0.", "3.,0.,1.", way) }
	last := func(way string) string { return tube("0.,3.,0.", "-1.,0.,0.", "0.,3.,1.", way) }
	var rows []string
	for _, xy := range []string{"1.,0.", "1.,1.", "0.,1.", "-1.,1.", "-1.,0.", "-1.,-1.", "0.,-1.", "1.,-1.", "1.,0."} {
		rows = append(rows, "[P("+xy+",0.),P("+xy+",2.)]")
	}
	const weights = "[1.,1.],[0.7071067811865476,0.7071067811865476],"
	spline := "RationalBSplineSurfaceWithKnots(2,1,[" + strings.Join(rows, ",") + "],.UNSPECIFIED.,.T.,.F.,.F.,[3,2,2,2,3],[2,2],[0.,1.,2.,3.,4.],[0.,1.],.UNSPECIFIED.,[" +
		strings.Repeat(weights, 4) + "[1.,1.]])"
	const corners = "CartesianPointList3D([[9.,9.,9.],[0.,0.,0.],[1.,0.,0.],[0.,1.,0.],[0.,0.,1.]])"
	cases := []Case{
		{Name: "brep with a void", Item: "FacetedBrepWithVoids(ClosedShell" + box("0.", "3.") + ",[ClosedShell" + box("1.", "2.") + "])", Volume: 26, Area: 60},
		{Name: "a cavity in the outer shell", Item: "FacetedBrep(ClosedShell" + strings.Replace(box("0.", "3.")+box("2.", "1."), "])([", ",", 1) + ")", Volume: 26, Area: 60},
		{Name: "shells", Item: "ShellBasedSurfaceModel([ClosedShell" + box("0.", "1.") + "])", Volume: 1, Area: 6},
		{Name: "triangles", Item: "TriangulatedFaceSet(" + corners + ",$,$,[[1,2,3],[1,4,2],[2,4,3],[3,4,1]],[2,3,4,5])", Volume: 1.0 / 6, Area: 1.5 + math.Sqrt(0.75)},
		{Name: "a concave polygon with a hole", Area: 10, Item: "PolygonalFaceSet(CartesianPointList3D([[0.,0.,0.],[4.,0.,0.],[4.,0.,2.],[2.,0.,2.],[2.,0.,4.],[0.,0.,4.]," +
			"[1.,0.,0.5],[3.,0.,0.5],[3.,0.,1.5],[1.,0.,1.5]]),$,[IndexedPolygonalFaceWithVoids([1,2,3,4,5,6],[[7,8,9,10]])],$)"},
		{Name: "cylinder between rims", Item: brep(bottom, top, face(cylinder, rim("0.", ".T."), rim("2.", ".F."))), Volume: 2 * pi, Area: 6 * pi},
		{Name: "cylinder with a seam", Item: brep(bottom, top, face(cylinder, rim("0.", ".T.")+","+seam(".T.")+","+rim("2.", ".F.")+","+seam(".F."))), Volume: 2 * pi, Area: 6 * pi},
		{Name: "dome on a rim", Item: brep(bottom, face(sphere, rim("0.", ".T."))), Volume: 2 * pi / 3, Area: 3 * pi},
		{Name: "dome with a seam", Item: brep(bottom, face(sphere, rim("0.", ".T.")+","+meridian(".F.")+","+meridian(".T."))), Volume: 2 * pi / 3, Area: 3 * pi},
		{Name: "elbow", Item: brep(face(plane, first(".F.")), face(plane, last(".T.")), face("ToroidalSurface(O(),3.,1.)", first(".T."), last(".F."))), Volume: 1.5 * pi * pi, Area: 3*pi*pi + 2*pi},
		{Name: "face on a revolution", Volume: pi / 3, Area: pi * (1 + math.Sqrt2), Item: brep(bottom,
			face("SurfaceOfRevolution("+open(polyline("1.,0.,0.", "0.,0.,1."))+",$,Axis1Placement(P(0.,0.,0.),$))", rim("0.", ".T.")))},
		{Name: "face on an extrusion", Volume: 2 * pi, Area: 6 * pi, Item: brep(bottom, top,
			face("SurfaceOfLinearExtrusion("+within(circleAt("0.", "0.", "1."))+",$,D(0.,0.,1.),1.)", rim("0.", ".T."), rim("2.", ".F.")))},
		{Name: "face on a B-spline", Item: brep(bottom, top, face(spline, rim("0.", ".T."), rim("2.", ".F."))), Volume: 2 * pi, Area: 6 * pi},
		{Name: "B-spline surface", Item: spline, Area: 4 * pi},
	}
	for i := range cases {
		cases[i].Release = schema.IFC4
	}
	return cases
}

func surfaces() []Case {
	square := polyline("0.,0.", "4.,0.", "4.,4.", "0.,4.", "0.,0.")
	window := "BoundaryCurve([CompositeCurveSegment(.CONTINUOUS.,.T.,Pcurve(CylindricalSurface(O(),2.)," + polyline("0.,0.", "90.,0.", "90.,1.", "0.,1.", "0.,0.") + "))],.F.)"
	return []Case{
		{"bounded plane", schema.IFC4, "GeometricSet([P(0.,0.,0.),CurveBoundedPlane(Plane(O())," + square + ",[" + circleAt("2.", "2.", "1.") + "])])", 0, 16 - pi},
		{"bounded surface", schema.IFC4, "CurveBoundedSurface(CylindricalSurface(O(),2.),[" + window + "],.F.)", 0, pi},
		{"trimmed surface", schema.IFC4, "RectangularTrimmedSurface(CylindricalSurface(O(),2.),270.,0.,90.,3.,.T.,.T.)", 0, 6 * pi},
		{"extruded surface", schema.IFC4, "SurfaceOfLinearExtrusion(" + open(square) + ",$,D(0.,0.,1.),2.)", 0, 32},
		{"revolved surface", schema.IFC4, "SurfaceOfRevolution(" + open(polyline("1.,0.", "1.,2.")) + ",$,Axis1Placement(P(0.,0.,0.),D(0.,1.,0.)))", 0, 4 * pi},
	}
}

package geometry_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/geometry"
	. "github.com/go-ifcxml/ifcxml/internal/devtools/shapetest" //nolint:revive // its words are those of the tests
	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

// The wall has the volume 12 and the area 38. The window is flush with it, and takes 1 from the one and adds 2 to the other.
var wallBody, window = Block(0, 0, 0, 4, 1, 3), Block(1, 0, 1, 2, 1, 2)

func named(t *testing.T, shapes []*geometry.Shape, name string) *geometry.Shape {
	for _, s := range shapes {
		if s.Product.Get("Name").Text() == name {
			return s
		}
	}
	require.Fail(t, "no shape", name)
	return nil
}

func aggregate(number int, whole, part string) string {
	return fmt.Sprintf("RelAggregates('2%021d',$,$,$,%s,[%s])", number, whole, part)
}

// faceSet is the wall with some of its points and faces.
func faceSet(closed, morePoints, faces string) string {
	return "PolygonalFaceSet(CartesianPointList3D([[0.,0.,0.],[4.,0.,0.],[4.,1.,0.],[0.,1.,0.],[0.,0.,3.],[4.,0.,3.],[4.,1.,3.],[0.,1.,3.]" + morePoints + "])," +
		closed + ",[IndexedPolygonalFace([" + strings.ReplaceAll(faces, " ", "]),IndexedPolygonalFace([") + "])],$)"
}

const wallSides = "1,2,6,5 2,3,7,6 3,4,8,7 4,1,5,8"

func TestOpeningsAndProjections(t *testing.T) {
	const turned = "LocalPlacement($,Axis2Placement3D(P(5000000.,4000000.,0.),D(1.,2.,3.),D(3.,0.,-1.)))"
	const doubled = "CartesianTransformationOperator3D(D(-1.,0.,0.),D(0.,1.,0.),P(4.,0.,0.),2.,$)"
	wall := Product(1, AtOrigin, Body(wallBody))
	whole := func(number int) string {
		return fmt.Sprintf("ElementAssembly('%022d',$,$,$,$,%s,$,$,$,$)", number, AtOrigin)
	}
	withWindow := func(items string) []string {
		return []string{Opening(2, Product(1, AtOrigin, Body(items)), AtOrigin, Body(window))}
	}
	projection := func(item string) string {
		return "RelProjectsElement('3000000000000000000000',$,$,$," + wall + ",ProjectionElement('0000000000000000000009',$,$,$,$," + AtOrigin + ",ProductDefinitionShape($,$,[" + Body(item) + "]),$,$))"
	}
	for _, c := range []struct {
		name         string
		entities     []string
		volume, area float64
		finding      string
	}{
		{"a window is cut", withWindow(wallBody), 11, 40, ""},
		{"a door leaves no sill", []string{Opening(2, wall, AtOrigin, Body(Block(1, -1, 0.000003, 2, 2, 2)))}, 10, 38, ""},
		{"windows side by side leave no mullion", append(withWindow(wallBody), Opening(3, wall, AtOrigin, Body(Block(2.000003, 0, 1, 3, 1, 2)))), 10, 40, ""},
		{"a recess stops short", []string{Opening(2, wall, AtOrigin, Body(Block(1, 0, 1, 2, 0.5, 2)))}, 11.5, 40, ""},
		{"an opening that only touches takes nothing", []string{Opening(2, wall, AtOrigin, Body(Block(1, 0.999997, 1, 2, 2, 2)))}, 12, 38, ""},
		{"each layer is cut", withWindow(Block(0, 0, 0, 4, 0.5, 3) + "," + Block(0, 0.5, 0, 4, 1, 3)), 11, 62, ""},
		{"a mapped shape is cut", withWindow(Mapped(Block(0, 0, 0, 2, 0.5, 1.5), doubled)), 11, 40, ""},
		{"a boolean in a map is flush by the world's lengths", withWindow(Mapped(Boolean("DIFFERENCE", Block(0, 0, 0, 4000, 1000, 4000), Block(0, 0, 3000, 4000, 999.997, 4000)),
			"CartesianTransformationOperator3D($,$,P(0.,0.,0.),0.001,$)")), 11, 40, ""},
		{"a mapped opening cuts", []string{Opening(2, wall, AtOrigin, Body(Mapped(Block(0.5, 0, 0.5, 1, 0.5, 1), doubled)))}, 11, 40, ""},
		{"far from the origin and turned", []string{Opening(2, Product(1, turned, Body(wallBody)), "LocalPlacement("+turned+","+At(1, 0, 1)+")", Body(Cube))}, 11, 40, ""},
		{"a part of a part is cut", []string{aggregate(1, whole(8), whole(9)), aggregate(2, whole(9), wall), Opening(2, whole(8), AtOrigin, Body(window))}, 11, 40, ""},
		{"a part is cut by its own and its whole's", append(withWindow(wallBody), aggregate(1, whole(8), wall), Opening(3, whole(8), AtOrigin, Body(Block(3, 0, 2, 4, 1, 3)))), 10, 38, ""},
		{"parts in a cycle are cut once", append(withWindow(wallBody), aggregate(1, whole(8), wall), aggregate(2, wall, whole(8)), Opening(3, whole(8), AtOrigin, Body(window))), 11, 40, ""},
		{"an opening for reference is in the body already", []string{Opening(2, wall, AtOrigin, "ShapeRepresentation(#1,'Reference',$,["+window+"])")}, 12, 38, ""},
		{"a projection is joined, and cut too", append(withWindow(wallBody), projection(Block(0, 0, 0.5, 3, 2, 2.5)), Opening(3, wall, AtOrigin, Body(Block(1, 1, 1, 2, 2, 2)))), 16, 54, ""},
		{"a projection apart is a body of its own", []string{projection(Block(9, 9, 9, 10, 10, 10))}, 13, 44, ""},
		{"a corner within an edge is mended", withWindow(faceSet("$", ",[2.,0.,3.]", wallSides+" 4,3,2,1 5,9,6,7,8")), 11, 40, ""},
		{"corners that nearly meet are mended", withWindow(faceSet("$", ",[0.000003,0.,3.]", wallSides+" 4,3,2,1 9,6,7,8")), 11, 40, ""},
		{"a face that is turned over is mended", withWindow(faceSet("$", "", wallSides+" 1,2,3,4 5,6,7,8")), 11, 40, ""},
		{"faces that are given both ways are mended", withWindow(faceSet("$", "", wallSides+" 4,3,2,1 5,6,7,8 5,6,2,1 6,7,3,2 7,8,4,3 8,5,1,4 1,2,3,4 8,7,6,5")), 11, 40, ""},
		{"a solid that overlaps itself is cut through", withWindow(faceSet("$", "", wallSides+" 4,3,2,1 5,6,7,8 "+wallSides+" 4,3,2,1 5,6,7,8")), 11, 40, ""},
		{"a lump that is inside out is turned", withWindow(faceSet("$", ",[9.,0.,0.],[12.,0.,0.],[9.,4.,0.],[9.,0.,1.]", wallSides+" 4,3,2,1 5,6,7,8 9,10,11 9,12,10 10,12,11 11,12,9")), 13, 56, ""},
		{"a cavity stays one", withWindow(faceSet("$", ",[2.5,0.1,0.5],[3.7,0.1,0.5],[2.5,0.5,0.5],[2.5,0.1,2.1]", wallSides+" 4,3,2,1 5,6,7,8 9,10,11 9,12,10 10,12,11 11,12,9")), 10.872, 42.56, ""},
		{"a solid's large missing face is filled", withWindow(faceSet(".T.", "", "1,2,6,5 2,3,7,6 4,1,5,8 4,3,2,1 5,6,7,8")), 11, 40, "its faces do not close"},
		{"an opening without a body is named", []string{Opening(2, wall, AtOrigin, Body("Polyline([P(0.,0.),P(1.,1.)])"))}, 12, 38, "it has no body"},
		{"an opening that is only a face is named", []string{Opening(2, wall, AtOrigin, Body(faceSet("$", "", "1,2,7,8")))}, 12, 38, "it encloses nothing"},
		{"a missing face is filled", withWindow(faceSet("$", "", wallSides+" 5,6,7,8")), 11, 40, "with its gaps filled"},
		{"a surface is trimmed", withWindow(faceSet("$", "", "1,2,6,5")), 0, 11, "cut as a surface"},
		{"an opening that cannot be meshed is named", append(withWindow(wallBody), Opening(3, wall, AtOrigin, Body("Sphere(O(),0.)"))), 11, 40, "in its opening IfcOpeningElement"},
		{"an operand that cannot be meshed is named", withWindow(Boolean("DIFFERENCE", wallBody, "Sphere(O(),0.)")), 11, 40, "this operand is left out"},
		{"a result without an end is named", withWindow(Boolean("UNION", wallBody, "HalfSpaceSolid(Plane(O()),.T.)")), 11, 40, "no end, so it is left uncut"},
	} {
		t.Run(c.name, func(t *testing.T) {
			shapes, report := meshed(t, modelOf(t, schema.IFC4, c.entities...))
			s := named(t, shapes, "1")
			volume, _ := s.Volume()
			assert.InDeltaSlice(t, []float64{c.volume, c.area}, []float64{volume, s.Area()}, 1e-4)
			if c.finding == "" {
				assert.Empty(t, report.Findings)
				return
			}
			require.NotEmpty(t, report.Findings)
			assert.Contains(t, report.Findings[0].Message, c.finding)
			assert.Equal(t, "1", report.Findings[0].Name)
		})
	}
}

func TestFlushRoundFacesLeaveNoSkin(t *testing.T) {
	ring := func(towardsX, z, height string) string {
		return "ExtrudedAreaSolid(CircleHollowProfileDef(.AREA.,$,$,5.2,0.2),Axis2Placement3D(P(0.,0.," + z + "),D(0.,0.,1.),D(" + towardsX + ")),D(0.,0.,1.)," + height + ")"
	}
	core := "RightCircularCylinder(Axis2Placement3D(P(0.,0.,-1.),D(0.,0.,1.),D(7.,1.,0.)),9.,5.)"
	wall := Product(1, AtOrigin, Body(ring("1.,0.,0.", "0.", "3.")))
	shapes, report := meshed(t, modelOf(t, schema.IFC4, Opening(2, wall, AtOrigin, Body(ring("7.,1.,0.", "1.", "2."))), Opening(3, wall, AtOrigin, Body(core))))
	require.Empty(t, report.Findings)
	s := named(t, shapes, "1")
	assert.InDelta(t, 1, s.Box().Max[2], 1e-9)
	assertClosedAndOutwards(t, s, 2.04*math.Pi)
	assert.InEpsilon(t, 24.48*math.Pi, s.Area(), 0.001)
}

func TestASweepThatLeavesItsPlaneDoesNotTurnOver(t *testing.T) {
	const rod = "SurfaceCurveSweptAreaSolid(RectangleProfileDef(.AREA.,$,$,1.,1.),$,Polyline([P(0.,0.,0.),P(0.,0.,10.),P(10.,0.,10.),P(10.,0.,0.)]),$,$," +
		"Plane(Axis2Placement3D(P(0.,0.,0.),D(1.,0.,0.),$)))"
	shapes, report := meshed(t, modelOf(t, schema.IFC4, Product(1, AtOrigin, Body(rod))))
	assert.Contains(t, report.String(), "leaves its reference plane")
	assertClosedAndOutwards(t, shapes[0], 30)
}

func TestASolidTooSlenderToCutStaysWhole(t *testing.T) {
	shapes, report := meshed(t, modelOf(t, schema.IFC4, Opening(2, Product(1, AtOrigin, Body("Block(O(),1.E9,1.,3.)")), AtOrigin, Body(window))))
	assert.Contains(t, report.String(), "too long for its thickness")
	assertClosedAndOutwards(t, named(t, shapes, "1"), 3e9)
}

func TestWhatFillsAnOpeningIsNotCutByIt(t *testing.T) {
	wall, pane := Product(1, AtOrigin, Body(wallBody)), Product(3, AtOrigin, Body(window))
	link := Opening(2, wall, AtOrigin, Body(window))
	opening := link[strings.Index(link, "OpeningElement(") : len(link)-1]
	shapes, _ := meshed(t, modelOf(t, schema.IFC4, link, aggregate(1, wall, pane), "RelFillsElement('3000000000000000000000',$,$,$,"+opening+","+pane+")"))
	assert.InDelta(t, 6, named(t, shapes, "3").Area(), 1e-9)

	_, report := meshed(t, modelOf(t, schema.IFC4, link, aggregate(1, wall, pane)))
	assert.Contains(t, report.String(), "its openings leave nothing of it")
}

func TestTheShapeWithoutOpenings(t *testing.T) {
	m := modelOf(t, schema.IFC4, Opening(2, Product(1, AtOrigin, Body(wallBody)), AtOrigin, Body(window)))
	shapes, report, err := geometry.New(m, geometry.Options{WithoutOpenings: true}).All(t.Context())
	require.NoError(t, err)
	assert.Empty(t, report.Findings)
	assert.InDelta(t, 38, named(t, shapes, "1").Area(), 1e-9)
}

func TestTheModelsPrecisionSaysWhatIsFlush(t *testing.T) {
	text := STEP(schema.IFC4, Opening(2, Product(1, AtOrigin, Body(wallBody)), AtOrigin, Body(Block(1, 0, 1, 2, 0.9996, 2))))
	for precision, area := range map[string]float64{"1.E-5": 42, "1.E-3": 40} {
		m, err := step.Unmarshal([]byte(strings.Replace(text, "1.E-5", precision, 1)))
		require.NoError(t, err)
		shapes, _ := meshed(t, m)
		assert.InDelta(t, area, named(t, shapes, "1").Area(), 0.01, precision)
	}
}

func areasByRed(s *geometry.Shape) map[float64]float64 {
	areas := map[float64]float64{}
	for _, part := range s.Parts {
		for _, c := range part.Mesh.Triangles {
			areas[part.Colour.Red] += (*mesh.Mesh)(part.Mesh).AreaVector(c).Length()
		}
	}
	return areas
}

func TestColoursSurvive(t *testing.T) {
	styled := func(item, red string) string {
		return "StyledItem(" + item + ",[SurfaceStyle($,.BOTH.,[SurfaceStyleShading(ColourRgb($," + red + ",0.,0.),$)])],$)"
	}
	tower, clipped := Block(0, 0, 3, 1, 1, 5), Boolean("DIFFERENCE", wallBody, "HalfSpaceSolid(Plane("+At(0, 0, 2.5)+"),.F.)")
	halves := faceSet(".T.", ",[2.,0.,0.],[2.,0.,3.]", "1,9,10,5 9,2,6,10 2,3,7,6 3,4,8,7 4,1,5,8 4,3,2,9,1 5,10,6,7,8")
	for name, c := range map[string]struct {
		item, colours string
		want          map[float64]float64
	}{
		"the first operand's reaches the cut":   {clipped, styled(wallBody, "0.1"), map[float64]float64{0.1: 35}},
		"the result's goes before an operand's": {clipped, styled(clipped, "0.2"), map[float64]float64{0.2: 35}},
		"each in a union keeps its own":         {Boolean("UNION", wallBody, tower), styled(wallBody, "0.1") + styled(tower, "0.2"), map[float64]float64{0.1: 39, 0.2: 9}},
		"two within one plane stay apart":       {halves, "IndexedColourMap(" + halves + ",$,ColourRgbList([[0.1,0.,0.],[0.2,0.,0.]]),[1,2,1,1,1,1,1])", map[float64]float64{0.1: 34, 0.2: 6}},
	} {
		t.Run(name, func(t *testing.T) {
			shapes, report := meshed(t, modelOf(t, schema.IFC4, Opening(2, Product(1, AtOrigin, Body(c.item)), AtOrigin, Body(window)), styled(window, "0.9"), c.colours))
			require.Empty(t, report.Findings)
			assert.InDeltaMapValues(t, c.want, areasByRed(named(t, shapes, "1")), 1e-9)
		})
	}
}

// chain has the item #10000, and in each further line the next link. It ends with the wall.
func chain(length int, link func(next string) string) []string {
	lines := []string{Product(1, AtOrigin, Body("#10000"))}
	for n := range length {
		lines = append(lines, fmt.Sprintf("#%d=IFCBOOLEANRESULT[%s];", 10000+n, link(fmt.Sprint("#", 10001+n))))
	}
	return append(lines, fmt.Sprintf("#%d=IFCCSGSOLID[%s];", 10000+length, wallBody))
}

func TestBooleansNestToAnyDepth(t *testing.T) {
	for name, c := range map[string]struct {
		entities []string
		volume   float64
	}{
		"5,000 clippings": {chain(5000, func(next string) string {
			return ".DIFFERENCE.," + next + ",HalfSpaceSolid(Plane(" + At(0, 0, 1) + "),.F.)"
		}), 4},
		"5,000 in the second operand": {chain(5000, func(next string) string { return ".DIFFERENCE.," + Block(0, 0, 0, 4, 1, 2) + "," + next }), 8},
		"100 that each use one twice": {chain(100, func(next string) string { return ".UNION.," + next + "," + next }), 12},
	} {
		t.Run(name, func(t *testing.T) {
			shapes, report := meshed(t, modelOf(t, schema.IFC4, c.entities...))
			require.Empty(t, report.Findings)
			volume, _ := shapes[0].Volume()
			assert.InDelta(t, c.volume, volume, 1e-9)
		})
	}
}

func TestABooleanWithinItselfIsAFinding(t *testing.T) {
	shapes, report := meshed(t, modelOf(t, schema.IFC4, chain(3, func(next string) string { return ".UNION.," + next + ",#10000" })...))
	assert.Empty(t, shapes)
	assert.Contains(t, report.String(), "is a part of itself")
}

func TestAnElementPastTheBoundIsLeftUncutAndTheNextIsCut(t *testing.T) {
	m := modelOf(t, schema.IFC4, Opening(2, Product(1, AtOrigin, Body(wallBody)), AtOrigin, Body("Sphere(O(),1.)")),
		Opening(4, Product(3, AtOrigin, Body(wallBody)), AtOrigin, Body(window)))
	mesher := geometry.New(m, geometry.Options{})
	mesher.LimitStepsTo(20_000)
	shapes, report, err := mesher.All(t.Context())
	require.NoError(t, err)
	assert.Equal(t, map[string]int{"shape-too-large": 1}, report.Totals())
	assert.Contains(t, report.String(), "more than 20000 steps, so it is left uncut")
	assert.InDeltaSlice(t, []float64{38, 40}, []float64{named(t, shapes, "1").Area(), named(t, shapes, "3").Area()}, 1e-9)
}

// repeated returns a model with the product #900, and some lines for each number from 0 on. Those may use ten ids from the one that they are given.
func repeated(b *testing.B, count int, host string, lines func(n, id int) string) *schema.Model {
	var more strings.Builder
	for n := range count {
		more.WriteString(lines(n, 1000+10*n))
	}
	text := STEP(schema.IFC4, "#900=IFCBUILDINGELEMENTPROXY['0000000000000000000001',$,$,$,$,"+AtOrigin+",ProductDefinitionShape($,$,["+Body(host)+"]),$,$];",
		"#901=IFCPRODUCTDEFINITIONSHAPE[$,$,["+Body(Cube)+"]];", fmt.Sprintf("#%d=IFCCSGSOLID[%s];", 1000+10*count, Block(-200, -200, 0, 200, 200, 100)))
	m, err := step.Unmarshal([]byte(strings.Replace(text, "\nENDSEC;", more.String()+"\nENDSEC;", 1)))
	require.NoError(b, err)
	return m
}

func BenchmarkTenTimesTheCuts(b *testing.B) {
	opening := func(z float64) func(n, id int) string {
		return func(n, id int) string {
			return fmt.Sprintf("#%d=IFCCARTESIANPOINT((%d.,%d.,%.1f));#%d=IFCAXIS2PLACEMENT3D(#%[1]d,$,$);#%[6]d=IFCLOCALPLACEMENT($,#%[5]d);"+
				"#%[7]d=IFCOPENINGELEMENT('%022[7]d',$,$,$,$,#%[6]d,#901,$,$);#%[8]d=IFCRELVOIDSELEMENT('%022[8]d',$,$,$,#900,#%[7]d);\n",
				id, 1+2*(n%100), 1+2*(n/100), z, id+1, id+2, id+3, id+4)
		}
	}
	tangent := func(n, id int) string { // each of which takes something
		sin, cos := math.Sincos(float64(n) * 2 * math.Pi * math.Phi)
		return fmt.Sprintf("#%d=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#%d,#%d);#%[3]d=IFCHALFSPACESOLID(#%d,.F.);#%[4]d=IFCPLANE(#%d);#%[5]d=IFCAXIS2PLACEMENT3D(#%d,#%d,$);"+
			"#%[6]d=IFCCARTESIANPOINT((%.9[8]f,%.9f,0.));#%[7]d=IFCDIRECTION((%.9[8]f,%.9f,0.));\n", id, id+10, id+1, id+2, id+3, id+4, id+5, 100*cos, 100*sin)
	}
	slab := Block(0, 0, 0, 201, 201, 1)
	for _, c := range []struct {
		name, host string
		count      int
		lines      func(n, id int) string
	}{{"holes", slab, 1000, opening(0)}, {"recesses", slab, 1000, opening(0.5)}, {"clippings", "#1000", 500, tangent}} {
		for _, count := range []int{c.count, 10 * c.count} {
			b.Run(fmt.Sprint(c.name, "/", count), func(b *testing.B) {
				m := repeated(b, count, c.host, c.lines)
				for b.Loop() {
					shapes, report, err := geometry.New(m, geometry.Options{}).All(b.Context())
					require.NoError(b, err)
					require.Empty(b, report.Findings)
					require.Greater(b, len(shapes[0].Parts[0].Mesh.Triangles), 3*count)
				}
			})
		}
	}
}

package geometry_test

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	. "github.com/go-ifcxml/ifcxml/internal/devtools/shapetest" //nolint:revive // its words are those of the tests
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func modelOf(t *testing.T, release schema.Release, entities ...string) *schema.Model {
	m, err := step.Unmarshal([]byte(STEP(release, entities...)))
	require.NoError(t, err)
	return m
}

func meshed(t *testing.T, m *schema.Model) ([]*geometry.Shape, *schema.Report) {
	shapes, report, err := geometry.New(m, geometry.Options{}).All(t.Context())
	require.NoError(t, err)
	return shapes, report
}

func assertClosedAndOutwards(t *testing.T, s *geometry.Shape, volume float64) {
	assert.InEpsilon(t, volume, signedVolume(s), 0.01)
	for _, part := range s.Parts {
		balance := map[[2]uint32]int{}
		for _, c := range part.Mesh.Triangles {
			for i := range c {
				balance[[2]uint32{c[i], c[(i+1)%3]}]++
				balance[[2]uint32{c[(i+1)%3], c[i]}]--
			}
		}
		for edge, count := range balance {
			require.Zero(t, count, "the edge %v", edge)
		}
		shaded, normals := part.Mesh.Shade()
		for _, c := range shaded.Triangles {
			facing := space.AreaVector([]space.Vector{shaded.Points[c[0]], shaded.Points[c[1]], shaded.Points[c[2]]})
			require.GreaterOrEqual(t, facing.Dot(normals[c[0]]), 0.0)
		}
	}
}

func TestEachKindOfItemHasItsExactMeasures(t *testing.T) {
	const mirror = "CartesianTransformationOperator3D(D(-1.,0.,0.),D(0.,1.,0.),P(0.,0.,0.),$,$)"
	const farAway = "LocalPlacement($,Axis2Placement3D(P(5000000.,4000000.,0.),D(1.,2.,3.),D(3.,0.,-1.)))"
	for _, c := range Cases() {
		t.Run(c.Name, func(t *testing.T) {
			shapes, report := meshed(t, modelOf(t, c.Release, Product(1, AtOrigin, Body(c.Item)), Product(2, farAway, Body(Mapped(c.Item, mirror)))))
			require.Empty(t, report.Findings)
			require.Len(t, shapes, 2)
			for _, s := range shapes {
				assert.InEpsilon(t, c.Area, s.Area(), 0.01, "area")
				volume, isClosed := s.Volume()
				if require.Equal(t, c.Volume > 0, isClosed); isClosed {
					assert.InEpsilon(t, c.Volume, volume, 0.01, "volume")
					assertClosedAndOutwards(t, s, c.Volume)
				}
			}
		})
	}
}

func TestPointsFarFromTheOriginKeepTheirVolume(t *testing.T) {
	const far = "CartesianPointList3D([[5000000.,5000000.,0.],[5000000.1,5000000.,0.],[5000000.,5000000.1,0.],[5000000.,5000000.,0.1]])"
	shapes, _ := meshed(t, modelOf(t, schema.IFC4, Product(1, AtOrigin, Body("TriangulatedFaceSet("+far+",$,$,[[1,2,3],[1,4,2],[2,4,3],[3,4,1]],$)"))))
	volume, _ := shapes[0].Volume()
	assert.InEpsilon(t, 0.001/6, volume, 1e-6)
}

func TestPlacementsOnGridsAndAlongCurves(t *testing.T) {
	for _, c := range Placements() {
		t.Run(c.Name, func(t *testing.T) {
			m := modelOf(t, c.Release, Product(1, c.Placement, Body(Cube)), c.Besides)
			shapes, report := meshed(t, m)
			require.Empty(t, report.Findings)
			assert.InDeltaSlice(t, c.Origin[:], shapes[0].Transform.Origin[:], 1e-9)
			assert.InDeltaSlice(t, c.XAxis[:], shapes[0].Transform.XAxis[:], 1e-9)
			placement, err := query.New(m).Placement(shapes[0].Product)
			require.NoError(t, err)
			assert.Equal(t, shapes[0].Transform, geometry.Transform(placement))
		})
	}
}

func TestAColourIsTheItemsOrElseTheMaterialsOrTheTypes(t *testing.T) {
	style := func(red string) string {
		return ",[SurfaceStyle($,.BOTH.,[SurfaceStyleShading(ColourRgb($," + red + ",0.,0.),0.25)])],$)"
	}
	material := func(id int, of, red string) string {
		m := "Material('" + red + "',$,$)"
		return fmt.Sprintf("RelAssociatesMaterial('%022d',$,$,$,[%s],%s) MaterialDefinitionRepresentation($,$,[StyledRepresentation(#1,$,$,[StyledItem($%s])],%[3]s)", id, of, m, style(red))
	}
	const other, kind = "Block(O(),2.,2.,2.)", "BuildingElementProxyType('0000000000000000000020',$,'T',$,$,$,$,$,$,.NOTDEFINED.)"
	const faces = "TriangulatedFaceSet(CartesianPointList3D([[0.,0.,0.],[1.,0.,0.],[0.,1.,0.],[0.,0.,1.]]),$,$,[[1,2,3],[1,4,2],[2,4,3],[3,4,1]],$)"
	first, second := Product(1, AtOrigin, Body(Cube+","+other)), Product(2, AtOrigin, Body(other))
	shapes, _ := meshed(t, modelOf(t, schema.IFC4, first, second, Product(3, AtOrigin, Body(faces)),
		"StyledItem("+Cube+style("0.1"), material(10, first, "0.2"), material(11, kind, "0.3"),
		"RelDefinesByType('0000000000000000000012',$,$,$,["+first+","+second+"],"+kind+")",
		"IndexedColourMap("+faces+",0.75,ColourRgbList([[0.4,0.,0.],[0.5,0.,0.]]),[1,2,1,1])"))
	var reds []float64
	for _, s := range shapes {
		for _, part := range s.Parts {
			reds = append(reds, part.Colour.Red)
			assert.InDelta(t, 0.25, part.Colour.Transparency, 0)
		}
	}
	assert.ElementsMatch(t, []float64{0.1, 0.2, 0.3, 0.4, 0.5}, reds)
	for _, s := range shapes {
		_, isClosed := s.Volume()
		assert.True(t, isClosed)
	}
}

func TestWithoutABodyTheBestOtherRepresentationServes(t *testing.T) {
	named := func(name, item string) string { return "ShapeRepresentation(#1,'" + name + "',$,[" + item + "])" }
	clearance, box := named("Clearance", "Block(O(),3.,3.,3.)"), named("Box", "BoundingBox(P(0.,0.,0.),2.,2.,2.)")
	shapes, report := meshed(t, modelOf(t, schema.IFC4, Product(1, AtOrigin, clearance+","+box+","+named("Facetation", Cube)),
		Product(2, AtOrigin, box+","+Body("Polyline([P(0.,0.),P(1.,1.)])")), Product(3, AtOrigin, clearance)))
	require.Len(t, shapes, 2)
	assert.InDeltaSlice(t, []float64{6, 24}, []float64{shapes[0].Area(), shapes[1].Area()}, 1e-9)
	assert.Contains(t, report.String(), "only a box")
}

// nestedMaps returns the lines of maps #1000 on, each of which uses the next twice.
func nestedMaps(depth int, last string) (lines []string) {
	use := func(n int, x string) string {
		return fmt.Sprintf("MappedItem(#%d,CartesianTransformationOperator3D($,$,P(%s,0.,0.),$,$))", 1000+n, x)
	}
	for n := range depth {
		lines = append(lines, fmt.Sprintf("#%d=IFCREPRESENTATIONMAP[O(),%s];", 1000+n, Body(use(n+1, "0.")+","+use(n+1, "1."))))
	}
	return append(lines, fmt.Sprintf("#%d=IFCREPRESENTATIONMAP[O(),%s];", 1000+depth, Body(last)))
}

func TestWhatCannotBeMeshedIsAFindingAndTheRestStillComes(t *testing.T) {
	extruded := func(curve string) string {
		return "ExtrudedAreaSolid(ArbitraryClosedProfileDef(.AREA.,$," + curve + "),$,D(0.,0.,1.),1.)"
	}
	const mapped = "MappedItem(#1000,CartesianTransformationOperator3D($,$,P(0.,0.,0.),$,$))"
	for want, entities := range map[string][]string{
		"the Radius of IfcSphere":        {"Sphere(O(),0.)"},
		"has no area":                    {extruded("Polyline([P(0.,0.),P(1.,0.),P(2.,0.)])")},
		"cross each other":               {extruded("Polyline([P(0.,0.),P(4.,0.),P(0.,2.),P(1.,2.)])")},
		"within the plane":               {"ExtrudedAreaSolid(CircleProfileDef(.AREA.,$,$,1.),$,D(1.,0.,0.),1.)"},
		"no number to compute with":      {"Block(O(),1.E300,1.,1.)"},
		"the index 4 is not among the 3": {"TriangulatedFaceSet(CartesianPointList3D([[0.,0.,0.],[1.,0.,0.],[0.,1.,0.]]),$,$,[[1,2,4]],$)"},
		"it has no end":                  {"HalfSpaceSolid(Plane(O()),.T.)"},
		"the scale 0":                    {Mapped(Cube, "CartesianTransformationOperator3D($,$,P(0.,0.,0.),0.,$)")},
		"is a part of itself":            {extruded("#1000"), "#1000=IFCCOMPOSITECURVE[[CompositeCurveSegment(.CONTINUOUS.,.T.,#1000)],.F.];"},
		"it maps itself":                 append([]string{mapped}, nestedMaps(2, mapped)...),
		"more than 10000000 triangles":   append([]string{mapped}, nestedMaps(40, Cube)...),
	} {
		t.Run(want, func(t *testing.T) {
			shapes, report := meshed(t, modelOf(t, schema.IFC4, append(entities[1:], Product(1, AtOrigin, Body(entities[0])), Product(2, AtOrigin, Body(Cube)))...))
			require.Len(t, report.Findings, 1)
			f := report.Findings[0]
			assert.Contains(t, f.Message, want)
			assert.Regexp(t, `^IfcBuildingElementProxy #\d+: Ifc\w+ #\d+: `, f.Message)
			assert.Equal(t, []string{"geometry", "1"}, []string{string(f.Stage), f.Name})
			assert.Positive(t, f.Line)
			assert.Equal(t, "2", shapes[len(shapes)-1].Product.Get("Name").Text())
		})
	}
}

func TestProductsPastTheModelsLimitAreNamed(t *testing.T) {
	var products []string
	for n := range 10 {
		products = append(products, Product(n+1, AtOrigin, Body("Sphere(O(),0.1)")))
	}
	mesher := geometry.New(modelOf(t, schema.IFC4, products...), geometry.Options{})
	mesher.LimitTo(5000)
	shapes, report, err := mesher.All(t.Context())
	require.NoError(t, err)
	assert.Len(t, shapes, 2)
	assert.Equal(t, map[string]int{"shape-too-large": 8}, report.Totals())
}

func TestAModelMayHaveOnlyAMillionMorePartsThanEntities(t *testing.T) {
	entities := nestedMaps(16, Cube)
	for n := range 17 {
		entities = append(entities, Product(n+1, AtOrigin, Body("MappedItem(#1000,CartesianTransformationOperator3D($,$,P(0.,0.,0.),$,$))")))
	}
	shapes, report := meshed(t, modelOf(t, schema.IFC4, entities...))
	assert.Len(t, shapes, 1_000_000>>16)
	assert.Equal(t, map[string]int{"shape-too-large": 2}, report.Totals())
}

func TestTheDeflectionBoundsTheMiss(t *testing.T) {
	m := modelOf(t, schema.IFC4, Product(1, AtOrigin, Body("RightCircularCylinder(O(),1.,10.)")))
	for _, deflection := range []float64{0.1, 1e-4} {
		shapes, _, err := geometry.New(m, geometry.Options{Deflection: deflection}).All(t.Context())
		require.NoError(t, err)
		sides := float64(len(shapes[0].Parts[0].Mesh.Points) / 2)
		assert.InDelta(t, 0.75*deflection, 10*(1-math.Cos(math.Pi/sides)), 0.25*deflection)
	}
	_, _, err := geometry.New(m, geometry.Options{Deflection: math.NaN()}).All(t.Context())
	require.ErrorContains(t, err, "deflection")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err = geometry.New(m, geometry.Options{}).All(ctx)
	assert.ErrorIs(t, err, context.Canceled)
}

// spelled has all of some shapes, and which parts share a mesh.
func spelled(shapes []*geometry.Shape) map[string]string {
	all := map[string]string{}
	uses := map[*geometry.Mesh]int{}
	for _, s := range shapes {
		for _, part := range s.Parts {
			uses[part.Mesh]++
		}
	}
	for _, s := range shapes {
		var text strings.Builder
		fmt.Fprint(&text, s.Transform, s.Area(), s.Box())
		for _, part := range s.Parts {
			fmt.Fprint(&text, part.Transform, part.Colour, uses[part.Mesh], part.Mesh.Triangles[len(part.Mesh.Triangles)/2])
		}
		all[s.Product.Get("GlobalId").Text()] = text.String()
	}
	return all
}

func TestNeitherTheFormatNorTheCoresChangeAShape(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, path := range append(reftest.Glob(t, "corpus/step/ifc*/*.ifc"), reftest.Glob(t, "corpus/upgrade/*.ifc")...) {
		m := open(t, path)
		runtime.GOMAXPROCS(1)
		want, wantReport := meshed(t, m)
		runtime.GOMAXPROCS(8)
		got, report := meshed(t, m)
		require.Equal(t, spelled(want), spelled(got), path)
		require.Equal(t, wantReport, report, path)

		data, err := xmlifc.Marshal(m, xmlifc.AllowPartial())
		require.NoError(t, err)
		m, err = xmlifc.Unmarshal(data)
		require.NoError(t, err)
		got, _ = meshed(t, m)
		require.Equal(t, spelled(want), spelled(got), path)
	}
}

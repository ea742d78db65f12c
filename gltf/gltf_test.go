package gltf_test

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"slices"
	"testing"

	khronos "github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/modeler"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/gltf"
	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/shapetest"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// scene is a file as it is read back: by GlobalId, each box with Z up, and the names on the way to each node.
type scene struct {
	*khronos.Document
	boxes map[string]*space.Box
	paths map[string]string
}

func (s scene) visit(t *testing.T, index int, outer space.Frame, id, path string) {
	node := s.Nodes[index]
	matrix := node.MatrixOrDefault()
	column := func(n int) space.Vector { return space.Vector(matrix[4*n : 4*n+3]) }
	frame := outer.Place(space.Frame{X: column(0), Y: column(1), Z: column(2), Origin: column(3)})
	if extras, ok := node.Extras.(map[string]any); ok {
		id, path = extras["globalId"].(string), path+"/"+extras["entity"].(string)
		s.boxes[id], s.paths[id] = new(space.NoBox), path
	}
	if node.Mesh != nil {
		points, err := modeler.ReadPosition(s.Document, s.Accessors[s.Meshes[*node.Mesh].Primitives[0].Attributes[khronos.POSITION]], nil)
		require.NoError(t, err)
		for _, p := range points {
			inFile := frame.Point(space.Vector{float64(p[0]), float64(p[1]), float64(p[2])})
			s.boxes[id].Include(space.Vector{inFile[0], -inFile[2], inFile[1]})
		}
	}
	for _, child := range node.Children {
		s.visit(t, child, frame, id, path)
	}
}

func writtenAndRead(t *testing.T, m *schema.Model, options gltf.Options) (scene, []*geometry.Shape) {
	shapes, _, err := geometry.New(m, geometry.Options{}).All(t.Context())
	require.NoError(t, err)
	var glb bytes.Buffer
	require.NoError(t, gltf.Encode(&glb, m, shapes, options))
	s := scene{&khronos.Document{}, map[string]*space.Box{}, map[string]string{}}
	require.NoError(t, khronos.NewDecoder(&glb).Decode(s.Document))
	for _, root := range s.Scenes[0].Nodes {
		s.visit(t, root, space.Identity, "", "")
	}
	return s, shapes
}

func assertInPlace(t *testing.T, s scene, shapes []*geometry.Shape, offset space.Vector) {
	for _, shape := range shapes {
		got, want := s.boxes[shape.Product.Get("GlobalId").Text()], shape.Box()
		assert.Less(t, got.Min.Plus(1, offset).Distance(want.Min)+got.Max.Plus(1, offset).Distance(want.Max), 1e-6, shape.Product)
	}
}

func TestEachShapeIsInItsPlaceBeneathTheSpatialTree(t *testing.T) {
	s, shapes := writtenAndRead(t, edittest.Shed(t, schema.IFC4), gltf.Options{})
	assertInPlace(t, s, shapes, space.Vector{})
	assert.Contains(t, slices.Collect(maps.Values(s.paths)), "/IfcProject/IfcSite/IfcBuilding/IfcBuildingStorey/IfcDoor")
}

func TestMapCoordinatesKeepTheirDigitsAndSharedMeshesAreWrittenOnce(t *testing.T) {
	const far = "TriangulatedFaceSet(CartesianPointList3D([[5000000.,400000.,0.],[5000000.1,400000.,0.],[5000000.,400000.1,2.]]),$,$,[[1,2,3]],$)"
	at := func(x string) string {
		return shapetest.Body(shapetest.Mapped(far, "CartesianTransformationOperator3D($,$,P("+x+",0.,0.),$,$)"))
	}
	m, err := step.Unmarshal([]byte(shapetest.STEP(schema.IFC4, shapetest.Product(1, shapetest.AtOrigin, at("0.")), shapetest.Product(2, shapetest.AtOrigin, at("3.9")))))
	require.NoError(t, err)
	s, shapes := writtenAndRead(t, m, gltf.Options{Center: true})
	assert.Len(t, s.Meshes, 1)
	assert.InDeltaSlice(t, []float64{5000002, 400000.05, 1}, s.Scenes[0].Extras.(map[string]any)["offset"], 1e-6)
	assertInPlace(t, s, shapes, space.Vector{5000002, 400000.05, 1})
}

func TestAFailedWriteIsAnError(t *testing.T) {
	failure := errors.New("the disk is full")
	r, w := io.Pipe()
	require.NoError(t, r.CloseWithError(failure))
	assert.ErrorIs(t, gltf.Encode(w, &schema.Model{}, nil, gltf.Options{}), failure)
}

func TestAStoredFileHasWhatIsWrittenToday(t *testing.T) {
	stored, err := khronos.Open("../testdata/stored/shapes.glb")
	require.NoError(t, err)
	s := scene{stored, map[string]*space.Box{}, map[string]string{}}
	s.visit(t, s.Scenes[0].Nodes[0], space.Identity, "", "")
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	require.NoError(t, err)
	today, shapes := writtenAndRead(t, m, gltf.Options{})
	assert.Equal(t, today.paths, s.paths)
	assertInPlace(t, s, shapes, space.Vector{})
}

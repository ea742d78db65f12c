package gltf

import (
	"github.com/qmuntal/gltf"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

type nodeExtras struct {
	GlobalID string `json:"globalId"`
	Entity   string `json:"entity"`
}

// tree makes the nodes of a document.
type tree struct {
	doc    *gltf.Document
	graph  *semantics.Graph
	shapes []*geometry.Shape
	// world has the model's coordinates within the file's.
	world   space.Frame
	shapeOf map[schema.Instance]*geometry.Shape
	nodes   map[schema.Instance]*gltf.Node
	frames  map[schema.Instance]space.Frame
}

func newTree(doc *gltf.Document, g *semantics.Graph, shapes []*geometry.Shape, offset space.Vector) *tree {
	world := space.Frame{X: space.Vector{1, 0, 0}, Y: space.Vector{0, 0, -1}, Z: space.Vector{0, 1, 0}}
	world.Origin = world.Turn(offset.Times(-1))
	t := &tree{doc, g, shapes, world, map[schema.Instance]*geometry.Shape{}, map[schema.Instance]*gltf.Node{}, map[schema.Instance]space.Frame{}}
	for _, s := range shapes {
		t.shapeOf[s.Product] = s
	}
	return t
}

func frameOf(t geometry.Transform) space.Frame {
	return space.Frame{Origin: t.Origin, X: t.XAxis, Y: t.YAxis, Z: t.ZAxis}
}

func matrixOf(f space.Frame) (matrix [16]float64) {
	for column, v := range []space.Vector{f.X, f.Y, f.Z, f.Origin} {
		copy(matrix[4*column:], v[:])
	}
	matrix[15] = 1
	return matrix
}

func (t *tree) add(parent, node *gltf.Node) {
	if parent == nil {
		t.doc.Scenes[0].Nodes = append(t.doc.Scenes[0].Nodes, len(t.doc.Nodes))
	} else {
		parent.Children = append(parent.Children, len(t.doc.Nodes))
	}
	t.doc.Nodes = append(t.doc.Nodes, node)
}

// parentOf passes over openings, and over spaces that are not written. A door is beside its wall.
func (t *tree) parentOf(object schema.Instance) schema.Instance {
	parent := t.graph.AncestryOf(object).Parent
	if parent.Type().Is("IfcFeatureElementSubtraction") {
		parent = t.graph.AncestryOf(object).Container
	}
	for parent.Type().Is("IfcSpace") && t.shapeOf[parent] == nil {
		parent = t.graph.AncestryOf(parent).Parent
	}
	return parent
}

// nodeOf returns that of an object, and its frame in the file. One without a shape moves nothing.
func (t *tree) nodeOf(object schema.Instance) (*gltf.Node, space.Frame) {
	if object.IsZero() {
		return nil, space.Identity
	}
	if node := t.nodes[object]; node != nil {
		return node, t.frames[object]
	}
	parent, outer := t.nodeOf(t.parentOf(object))
	node := &gltf.Node{Name: object.Get("Name").Text(), Extras: nodeExtras{object.Get("GlobalId").Text(), object.Type().Name()}}
	frame := outer
	if s := t.shapeOf[object]; s != nil {
		frame = t.world.Place(frameOf(s.Transform))
		node.Matrix = matrixOf(outer.Within(frame))
	}
	t.add(parent, node)
	t.nodes[object], t.frames[object] = node, frame
	return node, frame
}

func (t *tree) addShapes(meshes *meshes) {
	for _, s := range t.shapes {
		node, _ := t.nodeOf(s.Product)
		for _, part := range s.Parts {
			mesh, origin := meshes.of(part)
			frame := frameOf(part.Transform)
			if frame.Origin = frame.Point(origin); frame == space.Identity && node.Mesh == nil {
				node.Mesh = &mesh
			} else {
				t.add(node, &gltf.Node{Mesh: &mesh, Matrix: matrixOf(frame)})
			}
		}
	}
}

package geometry

import (
	"cmp"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/shape"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Shape is that of one product, with its openings cut. Its lengths are in metres.
type Shape struct {
	Product schema.Instance
	// Transform leads from the product's own coordinates to the world's, before any conversion to a map.
	Transform Transform
	// Parts has one for each item and colour. There is one at least.
	Parts []Part

	bodies []shape.Placed
}

// Part is a mesh in a place, with a colour.
type Part struct {
	// Mesh is the same for all products that map one shape at one size. Do not change it.
	Mesh *Mesh
	// Transform leads from the mesh's coordinates to the product's.
	Transform Transform
	// Colour is nil if the model gives none.
	Colour *Colour
}

// Colour has each value from 0 to 1.
type Colour struct{ Red, Green, Blue, Transparency float64 }

// Mesh is triangles that share their corners.
type Mesh struct {
	Points [][3]float64
	// Triangles have indices into Points, anticlockwise as seen from outside. Those of a mere
	// surface, as opposed to a solid, face as the model says.
	Triangles [][3]uint32
}

// Shade returns the mesh with an outward normal for each point. A point on a crease of more
// than 30° is there once for each side.
func (m *Mesh) Shade() (shaded *Mesh, normals [][3]float64) {
	result, normals := (*mesh.Mesh)(m).Shade()
	return (*Mesh)(&result), normals
}

// Transform turns and moves. It neither stretches nor mirrors: that is done to the mesh.
type Transform struct {
	Origin [3]float64
	// The axes have the length 1.
	XAxis, YAxis, ZAxis [3]float64
}

func transformOf(f space.Frame) Transform { return Transform{f.Origin, f.X, f.Y, f.Z} }

func (t Transform) frame() space.Frame {
	return space.Frame{Origin: t.Origin, X: t.XAxis, Y: t.YAxis, Z: t.ZAxis}
}

// Apply returns where a point goes.
func (t Transform) Apply(point [3]float64) [3]float64 { return t.frame().Point(point) }

// Box has its sides along the axes.
type Box struct{ Min, Max [3]float64 }

// Box returns the least one around the shape, in the world.
func (s *Shape) Box() Box {
	box := space.NoBox
	for _, part := range s.Parts {
		frame := s.Transform.frame().Place(part.Transform.frame())
		for _, p := range part.Mesh.Points {
			box.Include(frame.Point(p))
		}
	}
	return Box{box.Min, box.Max}
}

// Area is that of all its triangles, also of those where two items touch.
func (s *Shape) Area() (area float64) {
	for _, body := range s.bodies {
		area += body.Mesh.Area()
	}
	return area
}

// Volume is the sum over its items, so a space that two share counts twice. It is 0 unless all are closed.
func (s *Shape) Volume() (volume float64, isClosed bool) {
	return (&shape.Shape{Bodies: s.bodies}).Volume()
}

func newShape(product schema.Instance, from shape.Shape) *Shape {
	s := &Shape{Product: product, Transform: transformOf(from.Frame), Parts: make([]Part, 0, len(from.Bodies)), bodies: from.Bodies}
	for _, body := range from.Bodies {
		for _, part := range body.Parts {
			s.Parts = append(s.Parts, Part{(*Mesh)(part.Mesh), transformOf(body.Frame), (*Colour)(cmp.Or(part.Colour, body.Colour))})
		}
	}
	return s
}

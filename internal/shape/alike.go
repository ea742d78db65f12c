package shape

import (
	"cmp"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/boolean"
	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// placedMesh is a part of a shape.
type placedMesh struct {
	*mesh.Mesh
	frame space.Frame
}

// meshesByColour returns the parts of a shape, within a frame of the world.
func (s *Shape) meshesByColour(within space.Frame) map[Colour][]placedMesh {
	meshes := map[Colour][]placedMesh{}
	for _, body := range s.Bodies {
		for _, part := range body.Parts {
			colour := *cmp.Or(part.Colour, body.Colour, &noColour)
			meshes[colour] = append(meshes[colour], placedMesh{part.Mesh, within.Within(s.Frame.Place(body.Frame))})
		}
	}
	return meshes
}

// Mismatch tells how much two shapes differ in the world, colour by colour. It is 0 if they are the same within a
// tolerance in metres, however they are divided into items and triangles, and infinite if it cannot be told.
//
// Of solids it is the volume that only one of them has. Of surfaces it is the sum of their triangles' areas times their distances from the other.
func (r *Reader) Mismatch(a, b *Shape, tolerance float64) (sum float64) {
	within := a.Frame.Place(a.Bodies[0].Frame)
	ours, theirs := a.meshesByColour(within), b.meshesByColour(within)
	r.steps = new(int)
	fault := attempt(func() {
		for colour, one := range ours {
			switch other := theirs[colour]; {
			case other == nil || len(ours) != len(theirs):
				sum = math.Inf(1)
			case areClosed(one) && areClosed(other):
				sum += r.volumeOutside(one, other, tolerance) + r.volumeOutside(other, one, tolerance)
			default:
				sum += r.gapTo(joined(one), joined(other), tolerance) + r.gapTo(joined(other), joined(one), tolerance)
			}
		}
	})
	if fault != nil {
		return math.Inf(1)
	}
	return sum
}

func areClosed(meshes []placedMesh) bool {
	for _, m := range meshes {
		if !m.IsClosed() {
			return false
		}
	}
	return true
}

// volumeOutside returns that of some solids which others do not have, or 0 if that is only a skin.
func (r *Reader) volumeOutside(solids, others []placedMesh, tolerance float64) float64 {
	e := &r.evaluator
	e.Reset()
	add := func(m placedMesh) boolean.Term { return e.Solid(boolean.Solid{Mesh: *m.Mesh}, m.frame) }
	root := add(solids[0])
	for _, m := range solids[1:] {
		root = e.Combine(boolean.Union, root, add(m))
	}
	for _, m := range others {
		root = e.Combine(boolean.Difference, root, add(m))
	}
	left := must(e.Evaluate(root, tolerance))
	if left.IsUnchanged {
		left.Mesh = *solids[0].Mesh
	}
	if volume := math.Abs(left.Volume()); volume > tolerance*left.Area()/2 {
		return volume
	}
	return 0
}

func joined(meshes []placedMesh) *mesh.Mesh {
	var all mesh.Builder
	for _, m := range meshes {
		all.AddApart(m.Transformed(space.Affine(m.frame)))
	}
	return &all.Mesh
}

// gapTo looks at the corners and the middle of each triangle.
func (r *Reader) gapTo(from, to *mesh.Mesh, tolerance float64) (sum float64) {
	tree, reach := to.Tree(), tolerance+r.deflection
	var near []int32
	for _, t := range from.Triangles {
		corners, widest := from.Corners(t), 0.0
		for _, p := range append(corners[:], corners[0].Towards(0.5, corners[1]).Towards(1.0/3, corners[2])) {
			near = tree.AppendMeeting(near[:0], space.Box{Min: p, Max: p}.Grown(reach))
			r.spendSteps(1 + len(near))
			least := math.Inf(1)
			for _, number := range near {
				least = min(least, to.DistanceFrom(to.Triangles[number], p))
			}
			widest = max(widest, least)
		}
		if math.IsInf(widest, 0) {
			return widest
		}
		if widest > tolerance {
			sum += widest * from.AreaVector(t).Length()
		}
	}
	return sum
}

package shape

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

// IsWhole reports whether it has surfaces, and lacks nothing that could not be meshed.
func (s *Shape) IsWhole() bool {
	return len(s.Bodies) > 0 && !slices.ContainsFunc(s.Faults, func(f Fault) bool { return f.Code != schema.CodeShapeInexact })
}

// WeightInModel is what the shape counts towards [MostTrianglesOfModel], in a model of that many entities. A part takes
// memory of its own even if its mesh is shared, so there may be only a million more of those than of entities.
func (s *Shape) WeightInModel(entities int) int64 {
	parts := 0
	for _, body := range s.Bodies {
		parts += len(body.Parts)
	}
	return max(int64(s.Weight), int64(parts)*MostTrianglesOfModel/int64(1_000_000+entities))
}

// Triangles counts them.
func (s *Shape) Triangles() (count int) {
	for _, body := range s.Bodies {
		count += len(body.Mesh.Triangles)
	}
	return count
}

// Box returns the least one around it, in the world.
func (s *Shape) Box() space.Box {
	box := space.NoBox
	for _, body := range s.Bodies {
		frame := s.Frame.Place(body.Frame)
		for _, part := range body.Parts {
			for _, p := range part.Mesh.Points {
				box.Include(frame.Point(p))
			}
		}
	}
	return box
}

// Volume is the sum over its bodies. It is 0 unless all are closed.
func (s *Shape) Volume() (volume float64, isClosed bool) {
	for _, body := range s.Bodies {
		enclosed, isClosed := body.enclosed()
		if !isClosed {
			return 0, false
		}
		volume += enclosed
	}
	return volume, true
}

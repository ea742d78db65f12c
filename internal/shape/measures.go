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
		enclosed, isClosed := body.Mesh.Enclosed()
		if !isClosed {
			return 0, false
		}
		volume += enclosed
	}
	return volume, true
}

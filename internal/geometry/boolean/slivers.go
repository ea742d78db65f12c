package boolean

import (
	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// flipSlivers takes out the triangles that have a corner within their longest edge, as a face has
// where a hole touches its outline. The triangle beyond that edge is split at that corner.
func (e *Evaluator) flipSlivers(s *Solid) {
	var slivers []int
	for n, t := range s.Triangles {
		if _, isSliver := e.fromLongestEdge(&s.Mesh, t); isSliver {
			slivers = append(slivers, n)
		}
	}
	if slivers == nil {
		return
	}
	const costOfEdges, mostRounds = 20, 32
	e.Spend(costOfEdges*len(s.Triangles) + mostRounds*len(slivers))
	owners := make(map[[2]uint32]int, 3*len(s.Triangles))
	put := func(n int, t mesh.Triangle) {
		s.Triangles[n] = t
		owners[[2]uint32{t[0], t[1]}], owners[[2]uint32{t[1], t[2]}], owners[[2]uint32{t[2], t[0]}] = n, n, n
	}
	for n, t := range s.Triangles {
		put(n, t)
	}
	for range mostRounds {
		for _, n := range slivers {
			t, isSliver := e.fromLongestEdge(&s.Mesh, s.Triangles[n])
			beyond := owners[[2]uint32{t[1], t[0]}]
			apex, hasEdge := apexOver(s.Triangles[beyond], t[1], t[0])
			if _, isSliverToo := e.fromLongestEdge(&s.Mesh, s.Triangles[beyond]); !isSliver || !hasEdge || isSliverToo {
				continue
			}
			put(n, mesh.Triangle{t[0], apex, t[2]})
			put(beyond, mesh.Triangle{apex, t[1], t[2]})
			if s.Paints != nil {
				s.Paints[n] = s.Paints[beyond]
			}
		}
	}
}

// fromLongestEdge reports whether a triangle is far narrower than the precision, and then starts it with its longest edge.
func (e *Evaluator) fromLongestEdge(m *mesh.Mesh, t mesh.Triangle) (turned mesh.Triangle, isSliver bool) {
	var longest float64 // squared
	for range 3 {
		a, b := &m.Points[t[0]], &m.Points[t[1]]
		if x, y, z := b[0]-a[0], b[1]-a[1], b[2]-a[2]; x*x+y*y+z*z > longest {
			turned, longest = t, x*x+y*y+z*z
		}
		t = mesh.Triangle{t[1], t[2], t[0]}
	}
	x, y, z := space.Span(&m.Points[t[0]], &m.Points[t[1]], &m.Points[t[2]])
	width := e.precision / 4
	return turned, x*x+y*y+z*z < width*width*longest
}

func apexOver(t mesh.Triangle, from, to uint32) (apex uint32, hasEdge bool) {
	for i := range t {
		if t[i] == from && t[(i+1)%3] == to {
			return t[(i+2)%3], true
		}
	}
	return 0, false
}

package mesh

import (
	"cmp"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
)

// Crossing is 1 if the ray from a point along an axis leaves through a triangle, -1 if it enters, and 0 if it misses.
// A ray through an edge or a corner counts as moved aside a little, alike for all triangles.
func (m *Mesh) Crossing(t Triangle, from *Vector, axis int) int {
	right, up := (axis+1)%3, (axis+2)%3
	a, b, c := &m.Points[t[0]], &m.Points[t[1]], &m.Points[t[2]]
	isBeside := func(axis int) bool {
		x := from[axis]
		return x < a[axis] && x < b[axis] && x < c[axis] || x > a[axis] && x > b[axis] && x > c[axis]
	}
	if isBeside(right) || isBeside(up) {
		return 0
	}
	seen := [3]planar.Point{{a[right], a[up]}, {b[right], b[up]}, {c[right], c[up]}}
	var sides int
	var ahead float64
	for i, opposite := range [3]*[3]float64{c, a, b} {
		p, q := seen[i], seen[(i+1)%3]
		share := planar.Side(p, q, planar.Point{from[right], from[up]})
		sides += cmp.Compare(cmp.Or(share, p[1]-q[1], q[0]-p[0]), 0)
		ahead += math.Abs(share) * (opposite[axis] - from[axis])
	}
	if ahead > 0 {
		return sides / 3
	}
	return 0
}

package boolean

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// clipper keeps what is behind a plane. It decides once for each point, so the faces still fit together.
type clipper struct {
	*Evaluator
	// heights has that of each point, which is 0 within the precision.
	heights []float64
	// crossings has the point at which each edge meets the plane.
	crossings map[[2]uint32]int32
	corners   []int32
}

// clip returns the part of a solid behind a plane. It fails if that does not close.
func (e *Evaluator) clip(s Solid, plane space.Plane) (result Solid, isDone bool) {
	c := clipper{Evaluator: e, heights: make([]float64, len(s.Points)), crossings: map[[2]uint32]int32{}}
	var lowest, highest float64
	for i := range s.Points {
		if height := plane.Height((*vector)(&s.Points[i])); math.Abs(height) > e.precision {
			c.heights[i], lowest, highest = height, min(lowest, height), max(highest, height)
		}
	}
	switch {
	case highest == 0:
		return s, true
	case lowest == 0:
		return Solid{Paint: s.Paint}, true
	}
	e.rims.resetTo(&s.Mesh, e.Spend)
	e.planes.reset(e.precision)
	const capPlane = 0
	e.planes.planes, e.planes.earlier = append(e.planes.planes, plane), append(e.planes.earlier, -1)
	for number, t := range s.Triangles {
		if min(c.heights[t[0]], c.heights[t[1]], c.heights[t[2]]) == 0 || !c.keepBehind(t) {
			continue
		}
		corners := s.Corners(t)
		normal, _, hasArea := normalOf(corners[:], e.precision)
		if !hasArea {
			return Solid{}, false
		}
		face := faceKey{paint: s.paintOf(number)}
		face.plane, face.isReversed = e.planes.find(corners[:], normal)
		e.rims.addLoop(face, c.corners)
		c.addToCap(faceKey{plane: capPlane, paint: s.Paint})
	}
	result, err := e.assemble(s.Paint, func(number int32) vector { return e.planes.planes[number].Normal })
	return result, err == nil
}

// keepBehind leaves in corners those of a triangle's part behind the plane, and reports whether it has one.
func (c *clipper) keepBehind(t mesh.Triangle) bool {
	c.corners = c.corners[:0]
	for i, from := range t {
		if c.heights[from] <= 0 {
			c.corners = append(c.corners, int32(from))
		}
		if to := t[(i+1)%3]; c.heights[from]*c.heights[to] < 0 {
			c.corners = append(c.corners, c.crossing(min(from, to), max(from, to)))
		}
	}
	return len(c.corners) > 0
}

func (c *clipper) crossing(a, b uint32) int32 {
	point, isKnown := c.crossings[[2]uint32{a, b}]
	if !isKnown {
		r := &c.rims
		point = int32(len(r.points))
		r.points = append(r.points, r.points[a].Towards(c.heights[a]/(c.heights[a]-c.heights[b]), r.points[b]))
		c.heights, c.crossings[[2]uint32{a, b}] = append(c.heights, 0), point
	}
	return point
}

// addToCap gives it the reverse of each edge of corners that is on the plane.
func (c *clipper) addToCap(face faceKey) {
	for i, from := range c.corners {
		if to := c.corners[(i+1)%len(c.corners)]; c.heights[from] == 0 && c.heights[to] == 0 {
			c.rims.add(face, to, from)
		}
	}
}

package boolean

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// slice has the sections of solids that do not change between two heights in a frame.
type slice struct {
	*Evaluator
	frame       space.Frame
	bottom, top float64
	// The loops follow each other in points, each up to its end.
	points []planar.Point
	ends   []int
}

// subtractPrisms works on polygons. It fails unless the solid is a prism that all cutters run straight through.
//
// Any mesh may be one, and along any of its faces' normals: a wall that rises from its footprint is also a prism from side to side.
func (e *Evaluator) subtractPrisms(s Solid, cutters []*operand) (result Solid, isDone bool) {
	if s.Paints != nil {
		return Solid{}, false
	}
	largest, most := s.Triangles[0], 0.0
	for _, t := range s.Triangles {
		if area := s.AreaVector(t); area.Dot(area) > most {
			largest, most = t, area.Dot(area)
		}
	}
	for _, t := range slices.Compact([]mesh.Triangle{largest, s.Triangles[0]}) {
		if sections, ok := e.sliceAcross(&s.Mesh, t); ok && sections.addAll(&s.Mesh, cutters) {
			result.Mesh, isDone = sections.extrude()
			result.Paint = s.Paint
			return result, isDone
		}
	}
	return Solid{}, false
}

// sliceAcross returns the one that has all of a mesh, and is parallel to one of its triangles.
func (e *Evaluator) sliceAcross(m *mesh.Mesh, t mesh.Triangle) (s slice, ok bool) {
	corners := m.Corners(t)
	normal, _, hasArea := normalOf(corners[:], e.precision)
	if !hasArea {
		return s, false
	}
	s = slice{Evaluator: e, frame: space.FrameAround(vector{}, normal), bottom: math.Inf(1), top: math.Inf(-1)}
	for _, p := range m.Points {
		s.bottom, s.top = min(s.bottom, normal.Dot(p)), max(s.top, normal.Dot(p))
	}
	return s, s.top-s.bottom > 4*e.precision
}

func (s *slice) addAll(host *mesh.Mesh, cutters []*operand) bool {
	if !s.addSection(host) {
		return false
	}
	ofHost := len(s.points)
	for _, cutter := range cutters {
		firstLoop, first := len(s.ends), len(s.points)
		if !s.addSection(&cutter.Mesh) {
			return false
		}
		for _, end := range s.ends[firstLoop:] {
			slices.Reverse(s.points[first:end])
			first = end
		}
	}
	s.snap(s.points[:ofHost], s.points[ofHost:])
	return true
}

// addSection adds the outline of what a mesh has above the slice. It fails for a face within the slice that does not stand upright,
// and for a mesh that overlaps itself.
func (s *slice) addSection(m *mesh.Mesh) bool {
	r := &s.rims
	r.reset(s.Spend)
	for _, p := range m.Points {
		r.points = append(r.points, s.frame.Local(p))
	}
	s.Spend(len(m.Triangles))
	for _, t := range m.Triangles {
		a, b, c := &r.points[t[0]], &r.points[t[1]], &r.points[t[2]]
		switch {
		case min(a[2], b[2], c[2]) >= s.top-s.precision:
			r.addTriangle(t)
		case max(a[2], b[2], c[2]) <= s.bottom+s.precision:
		case !isNarrow(planar.Point(a[:2]), planar.Point(b[:2]), planar.Point(c[:2]), s.precision/16):
			return false
		}
	}
	r.trace()
	first := len(s.points)
	for _, l := range r.loops {
		for _, corner := range r.cornersOf(l) {
			s.points = append(s.points, planar.Point(r.points[corner][:2]))
		}
		s.ends = append(s.ends, len(s.points))
	}
	return len(r.loops) == 0 || s.windsOnce(s.points[first:])
}

// windsOnce is for the loops that have just been traced. Subtracting counts on that.
func (s *slice) windsOnce(points []planar.Point) bool {
	ends, end := s.faceEnds[:0], 0
	for _, l := range s.rims.loops {
		end += int(l.end - l.first)
		ends = append(ends, end)
	}
	s.faceEnds = ends
	region, err := s.builder.Fill(points, ends)
	return err == nil && region.Overlap <= s.precision*s.precision
}

// isNarrow reports whether a triangle's least height is at most a width.
func isNarrow(a, b, c planar.Point, width float64) bool {
	square := func(p, q planar.Point) float64 { return (p[0]-q[0])*(p[0]-q[0]) + (p[1]-q[1])*(p[1]-q[1]) }
	twiceArea := (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0])
	return twiceArea*twiceArea <= width*width*max(square(a, b), square(b, c), square(c, a))
}

// snap makes the coordinates that are flush equal, on each axis. The host's stay.
func (s *slice) snap(host, cutters []planar.Point) {
	stops := make([]float64, len(host))
	for axis := range 2 {
		for i, p := range host {
			stops[i] = p[axis]
		}
		slices.Sort(stops)
		for _, points := range [][]planar.Point{host, cutters} {
			for i, p := range points {
				if at, _ := slices.BinarySearch(stops, p[axis]-s.precision); at < len(stops) && stops[at] <= p[axis]+s.precision {
					points[i][axis] = stops[at]
				}
			}
		}
	}
}

// extrude returns the prism of what is left. It fails if that has a sliver, as edges leave that are flush but not along an axis.
func (s *slice) extrude() (prism mesh.Mesh, ok bool) {
	const costOfCorner = 20
	s.Spend(costOfCorner * len(s.points))
	if len(s.points) == 0 {
		return prism, false
	}
	region, err := s.builder.FillEvenly(s.points, s.ends)
	if err != nil {
		return prism, false
	}
	for _, t := range region.Triangles {
		if isNarrow(region.Points[t[0]], region.Points[t[1]], region.Points[t[2]], s.precision) {
			return prism, false
		}
	}
	prism = mesh.Prism(region.WithoutUnusedPoints(), vector{2: s.top - s.bottom})
	s.frame.Origin = s.frame.Z.Times(s.bottom)
	for i, p := range prism.Points {
		prism.Points[i] = s.frame.Point(p)
	}
	return prism, true
}

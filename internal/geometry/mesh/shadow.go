package mesh

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// Shadow is what some meshes cover, as seen from above. The zero Shadow is empty.
type Shadow struct{ edges []shadowEdge }

// A shadowEdge runs from left to right. Going up across it, the number of layers grows by its weight.
type shadowEdge struct {
	x0, y0, x1, y1 float64
	weight         int
}

func (e *shadowEdge) at(x float64) float64 { return e.y0 + (e.y1-e.y0)*((x-e.x0)/(e.x1-e.x0)) }

// Add takes in a mesh in a place. Only the edges of its outline are kept, since the others cancel.
func (s *Shadow) Add(m *Mesh, frame space.Frame) {
	points := make([]Vector, len(m.Points))
	for n, p := range m.Points {
		points[n] = frame.Point(p)
	}
	weights := map[[2]uint32]int{}
	for _, t := range m.Triangles {
		upwards := points[t[1]].Minus(points[t[0]]).Cross(points[t[2]].Minus(points[t[0]]))[2]
		for corner, from := range t {
			to, weight := t[(corner+1)%3], cmp.Compare(upwards, 0)
			if points[from][0] > points[to][0] {
				from, to, weight = to, from, -weight
			}
			weights[[2]uint32{from, to}] += weight
		}
	}
	for ends, weight := range weights {
		if from, to := points[ends[0]], points[ends[1]]; weight != 0 && from[0] < to[0] {
			s.edges = append(s.edges, shadowEdge{from[0], from[1], to[0], to[1], weight})
		}
	}
}

// Area counts what several meshes cover once. It fails if it takes more than some steps.
//
// It sweeps from left to right, in strips within which no edge starts, ends or crosses another.
func (s *Shadow) Area(mostSteps int) (area float64, ok bool) {
	slices.SortFunc(s.edges, func(a, b shadowEdge) int {
		return cmp.Or(cmp.Compare(a.x0, b.x0), cmp.Compare(a.y0, b.y0), cmp.Compare(a.x1, b.x1), cmp.Compare(a.y1, b.y1), a.weight-b.weight)
	})
	var stops []float64
	for _, e := range s.edges {
		stops = append(stops, e.x0, e.x1)
	}
	slices.Sort(stops)
	stops = slices.Compact(stops)
	sweep, waiting := shadowSweep{stepsLeft: mostSteps}, s.edges
	for n := 1; n < len(stops); n++ {
		left, right := stops[n-1], stops[n]
		for ; len(waiting) > 0 && waiting[0].x0 <= left; waiting = waiting[1:] {
			sweep.spans = append(sweep.spans, span{shadowEdge: &waiting[0]})
		}
		if right-left < shadowNoise {
			continue
		}
		sweep.spans = slices.DeleteFunc(sweep.spans, func(e span) bool { return e.x1 <= left })
		for left < right {
			end := sweep.orderUpToCrossing(left, right)
			if sweep.stepsLeft < 0 {
				return 0, false
			}
			area += (end - left) * sweep.coveredAt((left+end)/2)
			left = end
		}
	}
	return area, true
}

// shadowNoise is the distance, in metres, below which two edges are one.
const shadowNoise = 1e-9

// A span is an edge with its heights at both sides of a strip.
type span struct {
	*shadowEdge
	left, right float64
}

func (e span) isBelow(other span) bool {
	if gap := other.left - e.left; gap > shadowNoise || gap < -shadowNoise {
		return gap > 0
	}
	return other.right-e.right > shadowNoise
}

type shadowSweep struct {
	// spans are the edges in the strip, from the bottom up.
	spans     []span
	stepsLeft int
}

// orderUpToCrossing sorts the spans, and returns how far their order holds.
func (s *shadowSweep) orderUpToCrossing(left, right float64) (end float64) {
	s.stepsLeft -= len(s.spans)
	for n := 0; n < len(s.spans) && s.stepsLeft >= 0; n++ { // by insertion, since few are out of place
		s.spans[n].left, s.spans[n].right = s.spans[n].at(left), s.spans[n].at(right)
		for k := n; k > 0 && s.spans[k].isBelow(s.spans[k-1]); k-- {
			s.spans[k], s.spans[k-1] = s.spans[k-1], s.spans[k]
			s.stepsLeft--
		}
	}
	end = right
	for n := 1; n < len(s.spans); n++ {
		below, above := s.spans[n-1], s.spans[n]
		if gap, overlap := above.left-below.left, below.right-above.right; gap > 0 && overlap > shadowNoise {
			end = min(end, left+(right-left)*gap/(gap+overlap))
		}
	}
	s.stepsLeft-- // far from the origin a step may be too small to show
	return min(max(end, left+shadowNoise), right)
}

// coveredAt returns how much of an upright line has a layer on it.
func (s *shadowSweep) coveredAt(x float64) (length float64) {
	layers, start := 0, 0.0
	for _, e := range s.spans {
		before := layers
		layers += e.weight
		if before <= 0 && layers > 0 {
			start = e.at(x)
		} else if before > 0 && layers <= 0 {
			length += e.at(x) - start
		}
	}
	return length
}

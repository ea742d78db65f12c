package surface

import (
	"math"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
)

// Patch returns any surface, which is smooth between the breaks of each parameter.
func Patch(at func(u, v float64) Vector, uBreaks, vBreaks []float64, f path.Fineness, precision float64) *Surface {
	f = f.ForBothWays()
	const mostTwistSteps = 16
	twistSteps := int(min(math.Ceil(math.Sqrt(twist(at, uBreaks, vBreaks)/f.Deflection)), mostTwistSteps))
	result := &Surface{At: at, Axes: [2]Axis{
		divide(at, uBreaks, vBreaks, twistSteps, f, precision),
		divide(func(v, u float64) Vector { return at(u, v) }, vBreaks, uBreaks, twistSteps, f, precision),
	}}
	searcher := sync.OnceValue(func() *search { return newSearch(result) })
	result.Locate = func(p Vector) (u, v float64) { return searcher().locate(p) }
	return result
}

// twist is the most by which two triangles miss the middle of a patch whose edges are straight.
func twist(at func(u, v float64) Vector, us, vs []float64) (worst float64) {
	for i := 1; i < len(us); i++ {
		for j := 1; j < len(vs); j++ {
			a, b, c, d := at(us[i-1], vs[j-1]), at(us[i], vs[j-1]), at(us[i], vs[j]), at(us[i-1], vs[j])
			if normal, ok := c.Minus(a).Cross(d.Minus(b)).Unit(); ok {
				worst = max(worst, math.Abs(b.Minus(a).Dot(normal))/2)
			}
		}
	}
	return worst
}

// divide gives each span of the first parameter the steps that the most bent of some curves across it needs.
func divide(at func(own, other float64) Vector, breaks, otherBreaks []float64, leastSteps int, f path.Fineness, precision float64) Axis {
	const mostProbes, mostSteps = 16, 256
	probes := Even(otherBreaks[0], otherBreaks[len(otherBreaks)-1], min(2*len(otherBreaks), mostProbes)).Lines
	axis := Axis{Lines: breaks[:1:1], IsClosed: true}
	for i := 1; i < len(breaks); i++ {
		steps := max(leastSteps, 1)
		for _, other := range probes {
			piece := path.Part(path.Func(func(own float64) Vector { return at(own, other) }), breaks[i-1], breaks[i])
			steps = max(steps, piece.Steps(f))
		}
		axis.Lines = append(axis.Lines, Even(breaks[i-1], breaks[i], min(steps, mostSteps)).Lines[1:]...)
	}
	for _, other := range probes {
		axis.IsClosed = axis.IsClosed && len(axis.Lines) > 3 && at(breaks[0], other).Distance(at(breaks[len(breaks)-1], other)) <= precision
	}
	return axis
}

// Rim returns the points of its edge, anticlockwise.
func (s *Surface) Rim() (points []Vector) {
	at, us, vs := planar.Point{}, int(s.Axes[0].cells()), int(s.Axes[1].cells())
	for side, step := range []planar.Point{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
		for range []int{us, vs}[side%2] {
			points, at = append(points, s.atCell(at)), plus(at, step)
		}
	}
	return points
}

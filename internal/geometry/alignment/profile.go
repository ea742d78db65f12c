package alignment

import (
	"math"

	"github.com/go-ifcxml/ifcxml/schema"
)

// gradient is an IfcGradientCurve. In plan it is its base curve, along which its distances
// are measured too.
type gradient struct {
	basisCurve
	segments  []Segment // in the plane of distance and height
	stretches stretches
	err       error // why the segments could not be read
}

func (c *Curves) readGradient(curve schema.Instance) (gradient, error) {
	base, err := c.underlying(curve, "BaseCurve")
	g := gradient{basisCurve: base}
	g.segments, g.err = c.segmentsOf(curve)
	g.stretches = c.stretchesOf(g.segments)
	return g, err
}

// stretchesOf is for segments that are placed at their distance along a base curve.
func (c *Curves) stretchesOf(segments []Segment) stretches {
	s := stretches{tolerance: c.Tolerance}
	for _, segment := range segments {
		s.starts = append(s.starts, real(segment.Start.Point))
	}
	return s
}

func (g gradient) leanAt(along float64) (lean, error) {
	if g.err != nil {
		return lean{}, g.err
	}
	i, wanted := g.stretches.find(along)
	segment := g.segments[i]
	base := imag(segment.Start.Point)
	segment.Start.Point = 0 // so that the run does not lose digits to a great distance
	run := func(length float64) (float64, float64) {
		pose := segment.at(length)
		return real(pose.Point), math.Cos(pose.Heading)
	}
	pose := segment.at(solve(run, wanted, wanted))
	return lean{pitch: pose.Heading, height: base + imag(pose.Point)}, nil
}

// canted is an IfcSegmentedReferenceCurve. It lies straight above its base curve, and
// rolls from the Axis of each segment's placement to that of the next.
type canted struct {
	basisCurve
	ramps     []ramp
	stretches stretches
	err       error // why the segments could not be read
}

// ramp is a segment of a canted curve. Its length is measured along the base curve.
type ramp struct {
	Segment
	// end is the placement at its end.
	end schema.Instance
}

func (c *Curves) readCanted(curve schema.Instance) (canted, error) {
	base, err := c.underlying(curve, "BaseCurve")
	segments, segmentsErr := c.segmentsOf(curve)
	result := canted{basisCurve: base, stretches: c.stretchesOf(segments), err: segmentsErr}
	for i, segment := range segments {
		r := ramp{segment, finalPlacement(curve, segment)}
		if i+1 < len(segments) {
			r.end = segments[i+1].placement
		}
		result.ramps = append(result.ramps, r)
	}
	return result, err
}

// finalPlacement returns that at the end of the last segment with a length, or else at its start.
func finalPlacement(curve schema.Instance, last Segment) schema.Instance {
	segments := curve.Get("Segments")
	closing := segments.Index(segments.Len() - 1)
	switch {
	case closing.Get("SegmentLength").Real() == 0:
		return closing.Get("Placement").Instance()
	case curve.Get("EndPoint").IsSet():
		return curve.Get("EndPoint").Instance()
	}
	return last.placement
}

func rollOf(placement schema.Instance) float64 {
	axis := vectorOf(placement.Get("Axis").Get("DirectionRatios"))
	return math.Atan2(-axis[1], axis[2])
}

// riseOf is the height above the base curve.
func riseOf(placement schema.Instance) float64 {
	return vectorOf(placement.Get("Location").Get("Coordinates"))[1]
}

func (c canted) leanAt(along float64) (lean, error) {
	if c.err != nil {
		return lean{}, c.err
	}
	i, into := c.stretches.find(along)
	l, err := c.basisCurve.leanAt(along)
	r := c.ramps[i]
	between := func(of func(schema.Instance) float64) float64 {
		return of(r.placement) + r.shareAt(into)*(of(r.end)-of(r.placement))
	}
	l.roll, l.height = between(rollOf), l.height+between(riseOf)
	return l, err
}

// shareAt follows the curvature of a spiral, which stands for the cant. Along any other
// curve the roll changes evenly.
func (r ramp) shareAt(along float64) float64 {
	if r.Length == 0 {
		return 0
	}
	along = min(max(along, 0), r.Length)
	share := along / r.Length
	if s, isSpiral := r.parent.(spiral); isSpiral {
		first, last := s.curvatureAt(r.from), s.curvatureAt(r.onParent(r.Length))
		if first != last {
			share = (s.curvatureAt(r.onParent(along)) - first) / (last - first)
		}
	}
	return share
}

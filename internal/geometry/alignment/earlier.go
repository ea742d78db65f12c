package alignment

import (
	"fmt"
	"math"

	"github.com/go-ifcxml/ifcxml/schema"
)

// readAlignmentCurve reads an IfcAlignmentCurve of IFC4X1 or IFC4X2.
func (c *Curves) readAlignmentCurve(curve schema.Instance) (basisCurve, error) {
	plan := composite{stretches: stretches{tolerance: c.Tolerance}}
	along := curve.Get("Horizontal").Get("StartDistAlong").Real()
	for item := range curve.Get("Horizontal").Get("Segments").Items() {
		segment, err := c.Segment2D(item.Get("CurveGeometry").Instance())
		if err != nil {
			return nil, err
		}
		plan.segments, plan.stretches.starts = append(plan.segments, segment), append(plan.stretches.starts, along)
		along += segment.Length
	}
	if plan.segments == nil {
		return nil, fmt.Errorf("%s has no horizontal segments", curve)
	}
	h := heights{basisCurve: plan, stretches: stretches{tolerance: c.Tolerance}}
	for item := range curve.Get("Vertical").Get("Segments").Items() {
		h.segments, h.stretches.starts = append(h.segments, item.Instance()), append(h.stretches.starts, item.Get("StartDistAlong").Real())
	}
	if h.segments == nil {
		return plan, nil
	}
	return h, nil
}

// Segment2D evaluates an IfcCurveSegment2D.
func (c *Curves) Segment2D(segment schema.Instance) (Segment, error) {
	start, length := segment.Get("StartPoint").Get("Coordinates"), segment.Get("SegmentLength").Real()
	if !start.IsSet() || !(length > 0) {
		return Segment{}, fmt.Errorf("%s lacks its start or its length", segment)
	}
	s := Segment{Start: Pose{inPlan(vectorOf(start)), segment.Get("StartDirection").Real() * c.Radians}, Length: length}
	s.parent = arc{curvatureOf(segment, "Radius", "IsCCW")}
	if segment.Type().Is("IfcTransitionCurveSegment2D") {
		first := curvatureOf(segment, "StartRadius", "IsStartRadiusCCW")
		change := curvatureOf(segment, "EndRadius", "IsEndRadiusCCW") - first
		switch kind := segment.Get("TransitionCurveType").Text(); kind {
		case "CLOTHOIDCURVE":
			s.parent = spiral{heading: polynomial{0, first, change / (2 * length)}, length: length}
		case "BLOSSCURVE":
			s.parent = spiral{heading: polynomial{0, first, 0, change / (length * length), -change / (2 * length * length * length)}, length: length}
		case "COSINECURVE":
			s.parent = spiral{heading: polynomial{0, first + change/2}, cosine: -change / 2, length: length}
		case "SINECURVE":
			s.parent = spiral{heading: polynomial{0, first, change / (2 * length)}, sine: -change / (2 * math.Pi), length: length}
		default:
			return Segment{}, fmt.Errorf("%s is a %s, which its radii and its length do not define", segment, kind)
		}
	}
	if s.End = s.at(length); !s.End.isFinite() {
		return Segment{}, fmt.Errorf("the numbers of %s lead to no end point", segment)
	}
	return s, nil
}

// curvatureOf is positive to the left, and 0 without a radius.
func curvatureOf(segment schema.Instance, radius, isLeft string) float64 {
	switch r := segment.Get(radius).Real(); {
	case r == 0:
		return 0
	case segment.Get(isLeft).Logical() == schema.True:
		return 1 / r
	default:
		return -1 / r
	}
}

// heights is a curve in plan with an IfcAlignment2DVertical.
type heights struct {
	basisCurve
	segments  []schema.Instance
	stretches stretches
}

func (h heights) leanAt(along float64) (lean, error) {
	i, run := h.stretches.find(along)
	segment := h.segments[i]
	height, slope := segment.Get("StartHeight").Real(), segment.Get("StartGradient").Real()
	if bend := -curvatureOf(segment, "Radius", "IsConvex"); bend != 0 {
		start := math.Atan(slope)
		pitch := math.Asin(math.Sin(start) + bend*run)
		return lean{pitch: pitch, height: height + (math.Cos(start)-math.Cos(pitch))/bend}, nil
	}
	bend := -curvatureOf(segment, "ParabolaConstant", "IsConvex")
	return lean{pitch: math.Atan(slope + bend*run), height: height + run*(slope+bend*run/2)}, nil
}

package alignment

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Pose is a point of a curve in the plane, and the way that the curve goes there. For the
// segments of a gradient curve, the plane is that of distance and height.
type Pose struct {
	Point   complex128
	Heading float64 // anticlockwise from the X axis
}

// Gap is the distance between the two points.
func (p Pose) Gap(q Pose) float64 { return cmplx.Abs(p.Point - q.Point) }

// Kink is the angle between the two headings, from 0 to π.
func (p Pose) Kink(q Pose) float64 { return math.Abs(math.Remainder(p.Heading-q.Heading, 2*math.Pi)) }

// Gradient is the rise for each unit of run.
func (p Pose) Gradient() float64 { return math.Tan(p.Heading) }

func (p Pose) isFinite() bool {
	return isFinite(real(p.Point)) && isFinite(imag(p.Point)) && isFinite(p.Heading)
}

// Segment is an IfcCurveSegment: a piece of its parent curve, moved so that it sets out
// from the segment's Placement along the RefDirection.
type Segment struct {
	Start, End Pose
	Length     float64 // never negative

	placement  schema.Instance
	parent     parentCurve
	from       float64 // along the parent
	isReversed bool    // it runs against its parent
	isMirrored bool    // its parent is seen from below
}

// Start returns where an IfcCurveSegment starts, which does not depend on its parent curve.
func Start(segment schema.Instance) (Pose, error) {
	frame, err := placementOf(segment)
	return poseOf(frame), err
}

func poseOf(frame geometry.Frame) Pose {
	return Pose{inPlan(frame.Origin), cmplx.Phase(inPlan(frame.X))}
}

func placementOf(segment schema.Instance) (geometry.Frame, error) {
	placement := segment.Get("Placement").Instance()
	if placement.Type().Is("IfcAxis1Placement") || !placement.Get("Location").Get("Coordinates").IsSet() {
		return geometry.Frame{}, fmt.Errorf("%s has no Placement with Cartesian coordinates and a direction", segment)
	}
	frame, err := geometry.Axes(placement)
	if err == nil && !poseOf(frame).isFinite() {
		err = fmt.Errorf("the coordinates of %s are not finite", placement)
	}
	return frame, err
}

// Segment evaluates an IfcCurveSegment.
func (c *Curves) Segment(segment schema.Instance) (Segment, error) {
	frame, err := placementOf(segment)
	if err != nil {
		return Segment{}, err
	}
	from, length, err := c.trimOf(segment)
	if err != nil {
		return Segment{}, err
	}
	s := Segment{Start: poseOf(frame), Length: math.Abs(length), parent: arc{}, from: from, isReversed: length < 0}
	s.placement = segment.Get("Placement").Instance()
	if length != 0 {
		parent := segment.Get("ParentCurve").Instance()
		s.parent, err = c.readParent(parent, length)
		if err != nil {
			return Segment{}, err
		}
		isParentTurnedOver := vectorOf(parent.Get("Position").Get("Axis").Get("DirectionRatios"))[2] < 0
		s.isMirrored = isParentTurnedOver != (frame.Z[2] < 0)
	}
	s.End = s.at(s.Length)
	if !s.End.isFinite() {
		return Segment{}, fmt.Errorf("the numbers of %s and its ParentCurve lead to no end point", segment)
	}
	return s, nil
}

// trimOf returns SegmentStart and SegmentLength as lengths along the parent curve.
func (c *Curves) trimOf(segment schema.Instance) (from, length float64, err error) {
	if err := requireMandatory(segment); err != nil {
		return 0, 0, err
	}
	parent := segment.Get("ParentCurve").Instance()
	start, extent := measureOf(segment.Get("SegmentStart")), measureOf(segment.Get("SegmentLength"))
	from, err = c.lengthOn(parent, start)
	switch isEven := parent.Type().Name() != "IfcPolynomialCurve" && parent.Type().Name() != "IfcPolyline"; {
	case err != nil || !extent.isParameter || extent.value == 0:
		return from, extent.value, err
	case isEven: // each step of the parameter has the same length
		length, err = c.lengthOn(parent, extent)
		return from, length, err
	case !start.isParameter && start.value != 0:
		return 0, 0, fmt.Errorf("%s has a length as its SegmentStart and a parameter as its SegmentLength", segment)
	}
	to, err := c.lengthOn(parent, measure{value: start.value + extent.value, isParameter: true})
	return from, to - from, err
}

// onParent turns a length along the segment into one along its parent.
func (s Segment) onParent(along float64) float64 {
	if s.isReversed {
		return s.from - along
	}
	return s.from + along
}

// at returns the pose at a length from the segment's start.
func (s Segment) at(along float64) Pose {
	chord, fromHeading, toHeading := s.parent.between(s.from, s.onParent(along))
	ahead, turn := chord*cmplx.Rect(1, -fromHeading), toHeading-fromHeading
	if s.isReversed {
		ahead = -ahead
	}
	if s.isMirrored {
		ahead, turn = cmplx.Conj(ahead), -turn
	}
	return Pose{s.Start.Point + ahead*cmplx.Rect(1, s.Start.Heading), s.Start.Heading + turn}
}

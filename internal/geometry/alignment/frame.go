package alignment

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Track is a curve in space, by the distance along it.
type Track struct {
	curve schema.Instance
	basis basisCurve
}

// Track reads one.
func (c *Curves) Track(curve schema.Instance) (Track, error) {
	basis, err := c.basisOf(curve)
	return Track{curve, basis}, err
}

// Distance returns that of a point along its curve: an IfcPointByDistanceExpression, or an IfcDistanceExpression.
func (c *Curves) Distance(point schema.Instance) (float64, error) { return c.distanceOf(point) }

// Offsets returns those of such a point in the coordinates of [Track.FrameAt].
func Offsets(point schema.Instance) geometry.Vector { return offsetsOf(point).vector() }

func (o offsets) vector() geometry.Vector {
	return geometry.Vector{o.longitudinal, o.lateral, o.vertical}
}

// FrameAt returns the frame at a distance along: X is ahead, Y to the left and Z upwards, tilted by the cant.
func (t Track) FrameAt(along float64) (geometry.Frame, error) {
	frame, err := frameOn(t.basis, along)
	if err == nil && !frame.Origin.Plus(1, frame.Y).Plus(1, frame.Z).IsInRange() {
		err = fmt.Errorf("the numbers of %s lead to no point at the distance %.10g", t.curve, along)
	}
	return frame, err
}

func frameOn(basis basisCurve, along float64) (geometry.Frame, error) {
	if o, isOffset := basis.(offsetCurve); isOffset {
		frame, err := frameOn(o.basis, along)
		at, _ := o.offsetsAt(along)
		frame.Origin = frame.Point(at.vector())
		return frame, err
	}
	if p, isPath := basis.(pathBasis); isPath {
		if point, tangent := p.at(along); inPlan(tangent) == 0 { // it has no left, so that is taken to be Y
			return geometry.Frame{Origin: point, X: tangent, Y: space.Identity.Y, Z: tangent.Cross(space.Identity.Y)}, nil
		}
	}
	pose, err := basis.planAt(along)
	if err != nil {
		return geometry.Frame{}, err
	}
	l, err := basis.leanAt(along)
	level := cmplx.Rect(1, pose.Heading)
	ahead := geometry.Vector{real(level), imag(level)}.Times(math.Cos(l.pitch)).Plus(math.Sin(l.pitch), space.Identity.Z)
	left := geometry.Vector{-imag(level), real(level)}
	left = left.Times(math.Cos(l.roll)).Plus(math.Sin(l.roll), ahead.Cross(left))
	return geometry.Frame{Origin: geometry.Vector{real(pose.Point), imag(pose.Point), l.height}, X: ahead, Y: left, Z: ahead.Cross(left)}, err
}

// Joints returns the distances between which it is smooth, from its start to its end.
func (t Track) Joints() []float64 { return jointsOf(t.basis) }

func jointsOf(basis basisCurve) (joints []float64) {
	switch b := basis.(type) {
	case composite:
		last := len(b.segments) - 1
		return append(slices.Clone(b.stretches.starts), b.stretches.starts[last]+b.segments[last].Length)
	case pathBasis:
		for _, l := range b.legs {
			joints = append(joints, l.from)
		}
		return append(joints, b.legs.length())
	case gradient:
		joints = withJoints(jointsOf(b.basisCurve), b.stretches.starts)
		if b.err == nil { // it ends where its heights do
			start, end := b.stretches.starts[0], real(b.segments[len(b.segments)-1].End.Point)
			joints = slices.DeleteFunc(withJoints(joints, []float64{end}), func(along float64) bool { return along < start-sameDistance || along > end+sameDistance })
		}
	case heights:
		return withJoints(jointsOf(b.basisCurve), b.stretches.starts)
	case canted:
		return withJoints(jointsOf(b.basisCurve), b.stretches.starts)
	case offsetCurve:
		return withJoints(jointsOf(b.basis), b.stretches.starts)
	}
	return joints
}

// sameDistance keeps apart joints that rounding alone separates.
const sameDistance = 1e-4

// withJoints adds those that lie between the first and the last.
func withJoints(joints, more []float64) []float64 {
	if len(joints) == 0 {
		return nil
	}
	first, last := joints[0], joints[len(joints)-1]
	for _, along := range more {
		if first+sameDistance < along && along < last-sameDistance {
			joints = append(joints, along)
		}
	}
	slices.Sort(joints)
	return slices.CompactFunc(joints, func(a, b float64) bool { return math.Abs(a-b) <= sameDistance })
}

// At returns the pose at a length from the segment's start.
func (s Segment) At(along float64) Pose { return s.at(along) }

// OnSpiral returns the point at a parameter, in the spiral's own coordinates. A sine or a cosine takes its period from a length.
func (c *Curves) OnSpiral(curve schema.Instance, parameter, length float64) (complex128, error) {
	parent, err := c.readParent(curve, length)
	if err != nil {
		return 0, err
	}
	along, err := c.lengthOn(curve, measure{parameter, curve.Type().Is("IfcClothoid")})
	point, _, _ := parent.between(0, along)
	return point, err
}

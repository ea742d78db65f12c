package shape

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/alignment"
	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

// costOfTrackPoint is that of a point of an alignment curve, which takes integrals.
const costOfTrackPoint = 20

// isTrack is true for the curves that are defined by distances along another.
func isTrack(c instance) bool {
	switch c.Type().Name() {
	case "IfcGradientCurve", "IfcSegmentedReferenceCurve", "IfcOffsetCurveByDistances", "IfcAlignmentCurve":
		return true
	}
	return false
}

func (r *Reader) trackPath(c instance) path.Path {
	track := must(r.tracks.Track(c))
	joints := track.Joints()
	if len(joints) < 2 {
		fail("%s has no length", c)
	}
	return r.costly(path.Along(path.Func(func(along float64) vector { return must(track.FrameAt(along)).Origin }), joints), costOfTrackPoint)
}

func (r *Reader) segmentPath(segment alignment.Segment) path.Path {
	return r.costly(path.Path{path.Part(path.Func(func(along float64) vector {
		point := segment.At(along).Point
		return vector{real(point), imag(point)}
	}), 0, segment.Length)}, costOfTrackPoint)
}

// placedSegment reads an IfcCurveSegment.
func (r *Reader) placedSegment(s instance) path.Path {
	segment := must(r.tracks.Segment(s))
	p := r.segmentPath(segment)
	frame := r.frame(s, "Placement")
	if math.Abs(frame.Z[2]) == 1 && frame.Origin[2] == 0 {
		return p
	}
	// The segment was evaluated in plan, and its placement lifts or tilts it.
	inPlan, _ := space.NewFrame(p.Start(), vector{0, 0, math.Copysign(1, frame.Z[2])}, vector{math.Cos(segment.Start.Heading), math.Sin(segment.Start.Heading)})
	return p.Transformed(space.Affine(frame.Place(inPlan.Within(space.Identity))))
}

// partOfEndless returns that of a spiral or a polynomial between two parameters.
func (r *Reader) partOfEndless(c instance, start, end trim) path.Path {
	if start.isPoint || end.isPoint {
		fail("%s is trimmed by a point, and only parameters can be followed there", c)
	}
	var at path.Func
	if c.Type().Is("IfcPolynomialCurve") {
		at = func(t float64) (p vector) {
			for axis, name := range []string{"CoefficientsX", "CoefficientsY", "CoefficientsZ"} {
				coefficients := c.Get(name)
				r.spend(coefficients.Len())
				for n := coefficients.Len() - 1; n >= 0; n-- {
					p[axis] = p[axis]*t + coefficients.Index(n).Real()
				}
			}
			return p
		}
	} else {
		at = func(t float64) vector {
			point := must(r.tracks.OnSpiral(c, t, end.parameter-start.parameter))
			return vector{real(point), imag(point)}
		}
	}
	return r.costly(path.Path{path.Part(at, start.parameter, end.parameter)}, costOfTrackPoint).Transformed(space.Affine(r.frame(c, "Position")))
}

// frameFunc returns the frame at a distance along a curve: X is ahead, Y to the left and Z upwards.
type frameFunc func(along float64) space.Frame

// framesOn also returns the distances between which the curve is smooth.
func (r *Reader) framesOn(c instance) (at frameFunc, joints []float64) {
	track, err := r.tracks.Track(c)
	if err == nil || isTrack(c) {
		return func(along float64) space.Frame {
			r.spend(costOfTrackPoint)
			return must(track.FrameAt(along))
		}, must(track, err).Joints()
	}
	p := r.afford(r.curve(c))
	lengths := p.Lengths(r.fineness)
	return func(along float64) space.Frame {
		piece, share := p.Split(lengths.PositionAfter(along))
		ahead := piece.Velocity(share)
		left, hasLeft := space.Identity.Z.Cross(ahead).Unit()
		if !hasLeft {
			left = space.Identity.Y
		}
		frame, _ := space.NewFrame(piece.At(share), ahead.Cross(left), ahead)
		return frame
	}, lengths.Joints()
}

// distanceOf reads that of an IfcPointByDistanceExpression or an IfcDistanceExpression.
func (r *Reader) distanceOf(point instance) float64 {
	number(point, "DistanceAlong")
	return must(r.tracks.Distance(point))
}

// frameAlong returns the frame of a curve at such a point, with its offsets.
func (r *Reader) frameAlong(c, point instance) space.Frame {
	at, _ := r.framesOn(c)
	frame := at(r.distanceOf(point))
	if point.Type().Is("IfcDistanceExpression") { // whose offsets are level and plumb
		frame = upright(frame)
	}
	frame.Origin = frame.Point(alignment.Offsets(point))
	return frame
}

func upright(f space.Frame) space.Frame {
	if level, ok := space.NewFrame(f.Origin, space.Identity.Z, f.X); ok {
		return level
	}
	return f
}

// linearFrame reads an IfcAxis2PlacementLinear, whose axes are relative to those of its curve.
func (r *Reader) linearFrame(placement, c instance) space.Frame {
	point := target(placement, "Location")
	if c.IsZero() {
		c = target(point, "BasisCurve")
	}
	return r.frameAlong(c, point).Place(axesOf(placement, "Axis", "RefDirection"))
}

func axesOf(i instance, up, ahead string) space.Frame {
	z := directionOr(i, up, space.Identity.Z)
	frame, ok := space.NewFrame(vector{}, z, directionOr(i, ahead, space.FrameAround(vector{}, z).X))
	if !ok {
		fail("the axes of %s are parallel", i)
	}
	return frame
}

// positionFor returns that of a sweep's StartParam or EndParam, which IFC4X3 may give as a length.
func (r *Reader) positionFor(measure schema.Value, c instance, p path.Path) float64 {
	if measure.TypeName() == "IfcParameterValue" || isTrack(c) {
		return r.positionOn(c, p, trim{parameter: measure.Real()})
	}
	return p.Lengths(r.fineness).PositionAfter(measure.Real())
}

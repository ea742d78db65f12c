package alignment

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"sort"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/schema"
)

// basisCurve is a curve that points are measured along. Before its start and beyond its
// end, its first and last segments go on, as they do for the Validation Service.
type basisCurve interface {
	// planAt returns the point at a distance along, as seen from above.
	planAt(along float64) (Pose, error)
	// leanAt returns how the curve is inclined there. Only offsets depend on it, so a
	// point on the curve itself is found even where the heights are not given.
	leanAt(along float64) (lean, error)
}

// lean has the angles by which a curve rises, and by which its left side is raised, and its height.
type lean struct{ pitch, roll, height float64 }

// offsets lead from a curve to the left, upwards and ahead.
type offsets struct{ lateral, vertical, longitudinal float64 }

func offsetsOf(point schema.Instance) offsets {
	return offsets{point.Get("OffsetLateral").Real(), point.Get("OffsetVertical").Real(), point.Get("OffsetLongitudinal").Real()}
}

// Locate returns where an IfcPointByDistanceExpression lies in plan, in the coordinates
// of its BasisCurve. It takes time logarithmic in the curve's segments.
func (c *Curves) Locate(point schema.Instance) (complex128, error) {
	if !point.Type().Is("IfcPointByDistanceExpression") {
		return 0, errors.New("its Location is no IfcPointByDistanceExpression")
	}
	along, err := c.distanceOf(point)
	if err != nil {
		return 0, err
	}
	basis, err := c.basisOf(point.Get("BasisCurve").Instance())
	if err != nil {
		return 0, err
	}
	pose, err := offsetPose(basis, along, offsetsOf(point))
	if err == nil && !pose.isFinite() {
		err = fmt.Errorf("the numbers of %s and its BasisCurve lead to no point", point)
	}
	return pose.Point, err
}

func (c *Curves) distanceOf(point schema.Instance) (float64, error) {
	if err := requireMandatory(point); err != nil {
		return 0, err
	}
	return c.lengthOn(point.Get("BasisCurve").Instance(), measureOf(point.Get("DistanceAlong")))
}

func offsetPose(basis basisCurve, along float64, o offsets) (Pose, error) {
	pose, err := basis.planAt(along)
	if err != nil || o == (offsets{}) {
		return pose, err
	}
	l, err := basis.leanAt(along)
	left := o.lateral*math.Cos(l.roll) - o.vertical*math.Sin(l.roll)
	up := o.lateral*math.Sin(l.roll) + o.vertical*math.Cos(l.roll)
	ahead := o.longitudinal*math.Cos(l.pitch) - up*math.Sin(l.pitch)
	pose.Point += complex(ahead, left) * cmplx.Rect(1, pose.Heading)
	return pose, err
}

func (c *Curves) basisOf(curve schema.Instance) (basisCurve, error) {
	return c.bases.get(curve, c.readBasis)
}

func (c *Curves) readBasis(curve schema.Instance) (basisCurve, error) {
	switch curve.Type().Name() {
	case "IfcCompositeCurve":
		return c.readComposite(curve)
	case "IfcGradientCurve":
		return c.readGradient(curve)
	case "IfcSegmentedReferenceCurve":
		return c.readCanted(curve)
	case "IfcOffsetCurveByDistances":
		return c.readOffsetCurve(curve)
	case "IfcPolyline", "IfcIndexedPolyCurve":
		legs, err := c.pathOf(curve)
		return pathBasis{curve, legs, c.Tolerance}, err
	case "IfcAlignmentCurve":
		return c.readAlignmentCurve(curve)
	case "IfcLine":
		return readLine(curve)
	}
	return nil, fmt.Errorf("%s is no curve that distances can be measured along", curve)
}

// underlying reads the curve that an attribute of another one refers to.
func (c *Curves) underlying(curve schema.Instance, attribute string) (basisCurve, error) {
	if !curve.Get(attribute).IsSet() {
		return nil, fmt.Errorf("%s has no %s", curve, attribute)
	}
	return c.basisOf(curve.Get(attribute).Instance())
}

// stretches are the distances at which the parts of a curve start.
type stretches struct {
	starts    []float64
	tolerance float64
}

// find returns the part at a distance along, and how far into it that is. At a joint it
// is the part that ends there, whose tangent governs the offsets.
func (s stretches) find(along float64) (part int, into float64) {
	part = sort.Search(len(s.starts)-1, func(i int) bool { return s.starts[i+1] >= along-s.tolerance })
	return part, along - s.starts[part]
}

// segmentsOf returns those of a curve that have a length.
func (c *Curves) segmentsOf(curve schema.Instance) ([]Segment, error) {
	segments, err := c.readSegments(curve)
	if !c.IsLenient || err == nil && gapsOf(segments) <= c.Tolerance {
		return segments, err
	}
	c.parametersAreLengths = true
	others, otherErr := c.readSegments(curve)
	c.parametersAreLengths = false
	if otherErr == nil && (err != nil || gapsOf(others) < gapsOf(segments)/100) {
		return others, nil
	}
	return segments, err
}

func gapsOf(segments []Segment) (sum float64) {
	for i := 1; i < len(segments); i++ {
		sum += segments[i-1].End.Gap(segments[i].Start)
	}
	return sum
}

func (c *Curves) readSegments(curve schema.Instance) ([]Segment, error) {
	var segments []Segment
	for item := range curve.Get("Segments").Items() {
		if !item.Instance().Type().Is("IfcCurveSegment") {
			return nil, fmt.Errorf("%s has a segment that is no IfcCurveSegment", curve)
		}
		segment, err := c.Segment(item.Instance())
		if err != nil {
			return nil, err
		}
		// A curve that has no length yet still has a start.
		if segment.Length > 0 || curve.Get("Segments").Len() == 1 {
			segments = append(segments, segment)
		}
	}
	if segments == nil {
		return nil, fmt.Errorf("%s has no segment with a length", curve)
	}
	return segments, nil
}

// composite is a horizontal alignment curve.
type composite struct {
	segments  []Segment
	stretches stretches
}

func (c *Curves) readComposite(curve schema.Instance) (composite, error) {
	segments, err := c.segmentsOf(curve)
	s, length := stretches{tolerance: c.Tolerance}, 0.0
	for _, segment := range segments {
		s.starts = append(s.starts, length)
		length += segment.Length
	}
	return composite{segments, s}, err
}

func (c composite) planAt(along float64) (Pose, error) {
	i, into := c.stretches.find(along)
	return c.segments[i].at(into), nil
}

func (composite) leanAt(float64) (lean, error) { return lean{}, nil }

// pathBasis measures along straight and circular legs, in space.
type pathBasis struct {
	curve     schema.Instance
	legs      path
	tolerance float64
}

func (p pathBasis) at(along float64) (point, tangent geometry.Vector) {
	return p.legs.legTo(along - p.tolerance).at(along)
}

func (p pathBasis) planAt(along float64) (Pose, error) {
	point, tangent := p.at(along)
	return Pose{inPlan(point), cmplx.Phase(inPlan(tangent))}, nil
}

func (p pathBasis) leanAt(along float64) (lean, error) {
	point, tangent := p.at(along)
	if inPlan(tangent) == 0 {
		return lean{}, fmt.Errorf("%s is vertical at the distance %.10g, and has no left or right", p.curve, along)
	}
	return lean{pitch: math.Atan2(tangent[2], cmplx.Abs(inPlan(tangent))), height: point[2]}, nil
}

func readLine(curve schema.Instance) (pathBasis, error) {
	start, direction := curve.Get("Pnt").Get("Coordinates"), curve.Get("Dir").Get("Orientation").Get("DirectionRatios")
	if !start.IsSet() || !direction.IsSet() {
		return pathBasis{}, fmt.Errorf("%s lacks its point or direction", curve)
	}
	line := leg{start: vectorOf(start), ahead: unit(vectorOf(direction))}
	return pathBasis{curve: curve, legs: path{line}}, nil
}

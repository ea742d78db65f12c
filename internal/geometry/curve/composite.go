package curve

import (
	"fmt"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"

	"github.com/go-ifcxml/ifcxml/schema"
)

func (t *Tracer) traceComposite(curve schema.Instance) error {
	segments := curve.Get("Segments")
	if segments.Len() == 0 {
		return fmt.Errorf("%s has no segments", curve)
	}
	t.isAlone = t.isAlone && segments.Len() == 1
	chain := t.Outline.Len()
	for i := range segments.Len() {
		piece := t.Outline.Len()
		if err := t.traceSegment(t.Index.Whole(segments.Index(i).Instance())); err != nil {
			return err
		}
		t.Outline.TurnToFit(chain, piece, i == 1)
	}
	return nil
}

func (t *Tracer) traceSegment(segment schema.Instance) error {
	parent := t.target(segment, "ParentCurve")
	if segment.Type().Is("IfcCurveSegment") {
		return t.tracePlacedSegment(segment, parent)
	}
	if parent.Type().Is("IfcCompositeCurve") {
		if err := t.enter(parent); err != nil {
			return err
		}
	}
	first := t.Outline.Len()
	if err := t.trace(parent); err != nil {
		return err
	}
	switch segment.Get("SameSense").Logical() {
	case schema.True:
	case schema.False:
		t.Outline.ReverseFrom(first)
	default:
		return fmt.Errorf("%s has no SameSense", segment)
	}
	return nil
}

// enter notes a composite curve within another, and fails for one that was met before.
func (t *Tracer) enter(composite schema.Instance) error {
	const most = 10_000 // which keeps the depth of the calls in bounds
	switch {
	case t.composites[composite]:
		return fmt.Errorf("%s is a part of itself, or a part twice", composite)
	case len(t.composites) == most:
		return fmt.Errorf("more than %d composite curves are within one", most)
	case t.composites == nil:
		t.composites = map[schema.Instance]bool{}
	}
	t.composites[composite] = true
	return nil
}

// tracePlacedSegment adds an IfcCurveSegment, which starts at its placement and along the X axis of that.
func (t *Tracer) tracePlacedSegment(segment, parent schema.Instance) error {
	frame, err := frameOf(t.target(segment, "Placement"))
	if err != nil {
		return fmt.Errorf("%s has no position: %w", segment, err)
	}
	measure := segment.Get("SegmentLength")
	if !measure.IsSet() || !(vector{measure.Real()}).IsInRange() {
		return fmt.Errorf("%s has no SegmentLength to compute with", segment)
	}
	length, isParameter := measure.Real(), measure.TypeName() == "IfcParameterValue"
	if parent.Type().Is("IfcLine") {
		if isParameter {
			length *= parent.Get("Dir").Get("Magnitude").Real()
		}
		t.Outline.AddLines(frame.Origin, frame.Origin.Plus(math.Abs(length), frame.X))
		return nil
	}
	radius := parent.Get("Radius").Real()
	if isCircle := parent.Type().Is("IfcCircle") && radius > 0; !isCircle {
		return fmt.Errorf("%s is a part of %s, and only lines and circles can be traced there", segment, parent)
	}
	sweep := length / radius
	if isParameter {
		sweep, err = t.inRadians(length)
		if err != nil {
			return err
		}
	}
	toCentre := vector{}.Plus(math.Copysign(radius, sweep), frame.Y) // a negative length turns right
	c := path.Conic{Centre: frame.Origin.Plus(1, toCentre), X: vector{}.Minus(toCentre), Y: vector{}.Plus(radius, frame.X)}
	t.addArc(c, 0, min(math.Abs(sweep), 2*path.FullTurn)) // a second turn is enough to show the overlap
	return nil
}

package curve

import (
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"

	"github.com/go-ifcxml/ifcxml/schema"
)

func (t *Tracer) traceSpline(curve schema.Instance) error {
	s, err := splineOf(curve)
	if err != nil {
		return err
	}
	for span := s.Degree; span < len(s.Points); span++ {
		start, end := s.Knots[span], s.Knots[span+1]
		switch {
		case start == end:
		case s.Degree == 1:
			t.Outline.AddLines(s.Points[span-1], s.Points[span])
		default:
			const stepsPerDegree = 2
			t.Outline.AddCurve(s.At, start, end, stepsPerDegree*s.Degree)
		}
	}
	return nil
}

func splineOf(curve schema.Instance) (*path.Spline, error) {
	points, err := appendPoints(nil, curve.Get("ControlPointsList"))
	if err != nil {
		return nil, err
	}
	degree := curve.Get("Degree").Int()
	if degree < 1 || degree > path.HighestDegree || degree >= int64(len(points)) {
		return nil, fmt.Errorf("%s has the Degree %d with %d points", curve, degree, len(points))
	}
	s := &path.Spline{Basis: path.Basis{Degree: int(degree)}, Points: points, Weights: slices.Repeat([]float64{1}, len(points))}
	if weights := curve.Get("WeightsData"); weights.IsSet() {
		s.Weights = s.Weights[:0]
		for weight := range weights.Items() {
			s.Weights = append(s.Weights, weight.Real())
		}
	}
	isUnusable := func(weight float64) bool { return weight <= 0 || !(vector{weight}).IsInRange() }
	if len(s.Weights) != len(points) || slices.ContainsFunc(s.Weights, isUnusable) {
		return nil, fmt.Errorf("%s lacks a positive weight for each point", curve)
	}
	wanted := len(points) + s.Degree + 1
	if curve.Type().Is("IfcBezierCurve") {
		s.Knots = path.BezierKnots(s.Degree, len(points))
	} else {
		s.Knots = knotsOf(curve, wanted)
	}
	if len(s.Knots) != wanted || !slices.IsSorted(s.Knots) {
		return nil, fmt.Errorf("%s lacks %d knots in rising order", curve, wanted)
	}
	return s, nil
}

// knotsOf repeats each knot by its multiplicity. It returns nil if that makes more than are wanted.
func knotsOf(curve schema.Instance, wanted int) []float64 {
	var knots []float64
	values, multiplicities := curve.Get("Knots"), curve.Get("KnotMultiplicities")
	for i := range values.Len() {
		knot, times := values.Index(i).Real(), multiplicities.Index(i).Int()
		if times < 1 || times > int64(wanted-len(knots)) || !(vector{knot}).IsInRange() {
			return nil
		}
		for range times {
			knots = append(knots, knot)
		}
	}
	return knots
}

package curve

import (
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/schema"
)

// highestDegree is that of the common geometry kernels. A point costs its square.
const highestDegree = 25

// spline is a B-spline, which is rational unless all its weights are the same.
type spline struct {
	degree  int
	points  []vector
	weights []float64
	knots   []float64 // each as often as its multiplicity
}

func (t *Tracer) traceSpline(curve schema.Instance) error {
	s, err := splineOf(curve)
	if err != nil {
		return err
	}
	for span := s.degree; span < len(s.points); span++ {
		start, end := s.knots[span], s.knots[span+1]
		switch {
		case start == end:
		case s.degree == 1:
			t.Outline.AddLines(s.points[span-1], s.points[span])
		default:
			const stepsPerDegree = 2
			t.Outline.AddCurve(func(parameter float64) vector { return s.at(span, parameter) }, start, end, stepsPerDegree*s.degree)
		}
	}
	return nil
}

func splineOf(curve schema.Instance) (*spline, error) {
	points, err := appendPoints(nil, curve.Get("ControlPointsList"))
	if err != nil {
		return nil, err
	}
	degree := curve.Get("Degree").Int()
	if degree < 1 || degree > highestDegree || degree >= int64(len(points)) {
		return nil, fmt.Errorf("%s has the Degree %d with %d points", curve, degree, len(points))
	}
	s := &spline{degree: int(degree), points: points, weights: slices.Repeat([]float64{1}, len(points))}
	if weights := curve.Get("WeightsData"); weights.IsSet() {
		s.weights = s.weights[:0]
		for weight := range weights.Items() {
			s.weights = append(s.weights, weight.Real())
		}
	}
	isUnusable := func(weight float64) bool { return weight <= 0 || !(vector{weight}).IsInRange() }
	if len(s.weights) != len(points) || slices.ContainsFunc(s.weights, isUnusable) {
		return nil, fmt.Errorf("%s lacks a positive weight for each point", curve)
	}
	wanted := len(points) + s.degree + 1
	if curve.Type().Is("IfcBezierCurve") {
		s.knots = bezierKnots(s.degree, len(points))
	} else {
		s.knots = knotsOf(curve, wanted)
	}
	if len(s.knots) != wanted || !slices.IsSorted(s.knots) {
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

// bezierKnots returns the knots that IFC2X3 implies: those of Bézier curves end to end.
func bezierKnots(degree, points int) []float64 {
	pieces := (points - 1) / degree
	knots := []float64{0}
	for joint := range pieces + 1 {
		for range degree {
			knots = append(knots, float64(joint))
		}
	}
	return append(knots, float64(pieces))
}

// at returns the point for a parameter within the span that starts at that knot, by de Boor's algorithm.
func (s *spline) at(span int, parameter float64) vector {
	var points [highestDegree + 1]vector
	var weights [highestDegree + 1]float64
	first := span - s.degree
	for i := range s.degree + 1 {
		weights[i] = s.weights[first+i]
		points[i] = vector{}.Plus(weights[i], s.points[first+i])
	}
	for round := 1; round <= s.degree; round++ {
		for i := s.degree; i >= round; i-- {
			low, high := s.knots[first+i], s.knots[span+1+i-round]
			share := (parameter - low) / (high - low)
			points[i] = points[i-1].Plus(share, points[i].Minus(points[i-1]))
			weights[i] = weights[i-1] + share*(weights[i]-weights[i-1])
		}
	}
	return vector{}.Plus(1/weights[s.degree], points[s.degree])
}

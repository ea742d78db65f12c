package shape

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/surface"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (r *Reader) spline(c instance) *path.Spline {
	points := r.appendPoints(nil, list(c, "ControlPointsList", 2))
	return &path.Spline{
		Basis:  basisOf(c, "Degree", "Knots", "KnotMultiplicities", len(points)),
		Points: points, Weights: weightsIn(c.Get("WeightsData"), c, len(points)),
	}
}

func (r *Reader) splineSurface(s instance) *surface.Spline {
	rows, spline := list(s, "ControlPointsList", 2), &surface.Spline{}
	weights := s.Get("WeightsData")
	if weights.IsSet() && weights.Len() != rows.Len() {
		fail("%s lacks a weight for each point", s)
	}
	for n := range rows.Len() {
		row := r.appendPoints(nil, rows.Index(n))
		if len(row) != rows.Index(0).Len() {
			fail("the rows of points of %s differ in length", s)
		}
		spline.Points, spline.Weights = append(spline.Points, row), append(spline.Weights, weightsIn(weights.Index(n), s, len(row)))
	}
	spline.U = basisOf(s, "UDegree", "UKnots", "UMultiplicities", rows.Len())
	spline.V = basisOf(s, "VDegree", "VKnots", "VMultiplicities", rows.Index(0).Len())
	return spline
}

func weightsIn(given schema.Value, spline instance, count int) []float64 {
	weights := slices.Repeat([]float64{1}, count)
	if !given.IsSet() {
		return weights
	}
	for n := range weights {
		if weights[n] = numberIn(given.Index(n), spline, "WeightsData"); weights[n] <= 0 {
			fail("%s lacks a positive weight for each point", spline)
		}
	}
	return weights
}

func basisOf(spline instance, degreeName, knotsName, timesName string, points int) path.Basis {
	degree := required(spline, degreeName).Int()
	if degree < 1 || degree > path.HighestDegree || degree >= int64(points) {
		fail("%s has the %s %d with %d points", spline, degreeName, degree, points)
	}
	b := path.Basis{Degree: int(degree)}
	wanted := points + b.Degree + 1
	if spline.Type().Is("IfcBezierCurve") {
		b.Knots = path.BezierKnots(b.Degree, points)
	}
	knots, multiplicities := spline.Get(knotsName), spline.Get(timesName)
	for n := range knots.Len() {
		for range min(multiplicities.Index(n).Int(), int64(wanted+1-len(b.Knots))) {
			b.Knots = append(b.Knots, numberIn(knots.Index(n), spline, knotsName))
		}
	}
	if len(b.Knots) != wanted || !slices.IsSorted(b.Knots) || len(b.Breaks()) < 2 {
		fail("%s lacks %d %s in rising order", spline, wanted, knotsName)
	}
	return b
}

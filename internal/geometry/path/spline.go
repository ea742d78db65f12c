package path

import (
	"slices"
	"sort"
)

// HighestDegree is that of the common geometry kernels. A point costs its square.
const HighestDegree = 25

// Basis has the functions that weigh the points of a B-spline.
type Basis struct {
	Degree int
	// Knots rise, and each is there as often as its multiplicity.
	Knots []float64
}

// Breaks returns the distinct knots from the start of the spline to its end.
func (b Basis) Breaks() (breaks []float64) {
	for _, knot := range b.Knots[b.Degree : len(b.Knots)-b.Degree] {
		if len(breaks) == 0 || knot > breaks[len(breaks)-1] {
			breaks = append(breaks, knot)
		}
	}
	return breaks
}

// Shares returns those of the points from a first one on, by Cox and de Boor. The spline must have a length.
func (b Basis) Shares(parameter float64) (first int, shares [HighestDegree + 1]float64) {
	end := b.Knots[len(b.Knots)-b.Degree-1]
	parameter = min(max(parameter, b.Knots[b.Degree]), end)
	first = sort.Search(len(b.Knots)-2*b.Degree-2, func(i int) bool {
		following := b.Knots[b.Degree+i+1]
		return following > parameter || following == end
	})
	span := first + b.Degree
	shares[0] = 1
	for degree := 1; degree <= b.Degree; degree++ {
		carried := 0.0
		for i := range degree {
			low, high := b.Knots[span+1+i-degree], b.Knots[span+1+i]
			part := shares[i] / (high - low)
			shares[i], carried = carried+(high-parameter)*part, (parameter-low)*part
		}
		shares[degree] = carried
	}
	return first, shares
}

// Spline is a B-spline, which is rational unless all its weights are the same.
type Spline struct {
	Basis
	Points  []Vector
	Weights []float64
}

// At returns the point for a parameter.
func (s *Spline) At(parameter float64) Vector {
	first, shares := s.Shares(parameter)
	var sum Vector
	var total float64
	for i, share := range shares[:s.Degree+1] {
		weight := share * s.Weights[first+i]
		sum, total = sum.Plus(weight, s.Points[first+i].Minus(s.Points[first])), total+weight
	}
	return s.Points[first].Plus(1/total, sum)
}

// Along returns a curve as a piece between each two breaks.
func Along(c Curve, breaks []float64) (p Path) {
	for i := 1; i < len(breaks); i++ {
		p = append(p, Part(c, breaks[i-1], breaks[i]))
	}
	return p
}

// BezierKnots returns those of Bézier curves end to end.
func BezierKnots(degree, points int) []float64 {
	pieces := (points - 1) / degree
	knots := []float64{0}
	for joint := range pieces + 1 {
		knots = append(knots, slices.Repeat([]float64{float64(joint)}, degree)...)
	}
	return append(knots, float64(pieces))
}

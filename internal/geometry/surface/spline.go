package surface

import (
	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
)

// Spline is a B-spline surface. Its points and weights are in rows, one for each step of U.
type Spline struct {
	U, V    path.Basis
	Points  [][]Vector
	Weights [][]float64
}

// At returns the point for two parameters.
func (s *Spline) At(u, v float64) Vector {
	firstRow, rowShares := s.U.Shares(u)
	firstColumn, columnShares := s.V.Shares(v)
	origin := s.Points[firstRow][firstColumn]
	var sum Vector
	var total float64
	for i, rowShare := range rowShares[:s.U.Degree+1] {
		points, weights := s.Points[firstRow+i][firstColumn:], s.Weights[firstRow+i][firstColumn:]
		for j, columnShare := range columnShares[:s.V.Degree+1] {
			weight := rowShare * columnShare * weights[j]
			sum, total = sum.Plus(weight, points[j].Minus(origin)), total+weight
		}
	}
	return origin.Plus(1/total, sum)
}

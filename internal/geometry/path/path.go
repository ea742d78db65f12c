package path

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// Path is pieces end to end, of which there is one at least. A gap between two counts as a straight line.
//
// A position on it is the number of a piece plus a share.
type Path []Piece

// Through returns straight pieces from each point to the next.
func Through(points ...Vector) Path {
	p := make(Path, len(points)-1)
	for i := range p {
		p[i] = Line(points[i], points[i+1])
	}
	return p
}

// Start is its first point.
func (p Path) Start() Vector { return p[0].Start }

// End is its last point.
func (p Path) End() Vector { return p[len(p)-1].End }

// Reversed returns it the other way round.
func (p Path) Reversed() Path {
	reversed := make(Path, len(p))
	for i := range p {
		reversed[len(p)-1-i] = p[i].Between(1, 0)
	}
	return reversed
}

// Transformed returns its image.
func (p Path) Transformed(a space.Affine) Path {
	image := slices.Clone(p)
	for i := range image {
		image[i].transform(a)
	}
	return image
}

// Split returns the piece and the share at a position.
func (p Path) Split(position float64) (piece *Piece, share float64) {
	i := 0
	if position > 0 {
		i = int(min(position, float64(len(p)-1)))
	}
	return &p[i], min(max(position-float64(i), 0), 1)
}

// At returns the point at a position.
func (p Path) At(position float64) Vector {
	piece, share := p.Split(position)
	return piece.At(share)
}

// Span is the range of its parameter.
func (p Path) Span() (span float64) {
	for i := range p {
		span += p[i].Span
	}
	return span
}

// PositionOf returns that of a parameter, which is 0 at the start. One beyond an end is at that end.
func (p Path) PositionOf(parameter float64) float64 {
	for i := range p {
		if parameter < p[i].Span && p[i].Span > 0 {
			return float64(i) + max(parameter, 0)/p[i].Span
		}
		parameter -= p[i].Span
	}
	return float64(len(p))
}

// Between returns the part from one position to another, in either order.
func (p Path) Between(from, to float64) Path {
	if from > to {
		return p.Between(to, from).Reversed()
	}
	const negligible = 1e-9
	var part Path
	for i := range p {
		if start, end := max(from-float64(i), 0), min(to-float64(i), 1); end-start > negligible {
			part = append(part, p[i].Between(start, end))
		}
	}
	if part == nil {
		return Through(p.At(from), p.At(to))
	}
	return part
}

// Positions returns those at which it is divided into lines, with both ends.
func (p Path) Positions(f Fineness) []float64 {
	positions := []float64{0}
	for i := range p {
		steps := p[i].Steps(f)
		for step := 1; step <= steps; step++ {
			positions = append(positions, float64(i)+float64(step)/float64(steps))
		}
	}
	return positions
}

// Nearest returns the position of the point that is nearest to a target. It starts from the lines between some positions.
func (p Path) Nearest(target Vector, positions []float64) float64 {
	best, least := 1, math.Inf(1)
	start := p.At(positions[0])
	for i := 1; i < len(positions); i++ {
		line := Line(start, p.At(positions[i]))
		if distance := line.At(line.nearest(target, 0)).Distance(target); distance < least {
			best, least = i, distance
		}
		start = line.End
	}
	middle := (positions[best-1] + positions[best]) / 2
	piece, share := p.Split(middle)
	return middle - share + piece.nearest(target, share)
}

// AppendPoints adds the ends of its lines to a slice, but none within a distance of the one before.
func (p Path) AppendPoints(points []Vector, f Fineness, distance float64) []Vector {
	first := len(points)
	add := func(point Vector) {
		if len(points) == first || points[len(points)-1].Distance(point) > distance {
			points = append(points, point)
		}
	}
	for i := range p {
		add(p[i].Start)
		steps := p[i].Steps(f)
		for step := 1; step <= steps; step++ {
			add(p[i].At(float64(step) / float64(steps)))
		}
	}
	return points
}

// AppendLoop is AppendPoints without a last point that repeats the first.
func (p Path) AppendLoop(points []Vector, f Fineness, distance float64) []Vector {
	first := len(points)
	points = p.AppendPoints(points, f, distance)
	if last := len(points) - 1; last > first && points[last].Distance(points[first]) <= distance {
		return points[:last]
	}
	return points
}

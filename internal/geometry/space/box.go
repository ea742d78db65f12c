package space

import "math"

// Box has its sides along the axes.
type Box struct{ Min, Max Vector }

// NoBox contains nothing.
var NoBox = Box{Vector{math.Inf(1), math.Inf(1), math.Inf(1)}, Vector{math.Inf(-1), math.Inf(-1), math.Inf(-1)}}

// BoxOf returns the least one around some points.
func BoxOf[Point ~[3]float64](points []Point) Box {
	box := NoBox
	for _, p := range points {
		box.Include(Vector(p))
	}
	return box
}

// Include grows the box to a point.
func (b *Box) Include(p Vector) {
	for axis, x := range p {
		if x < b.Min[axis] {
			b.Min[axis] = x
		}
		if x > b.Max[axis] {
			b.Max[axis] = x
		}
	}
}

// Contains reports whether another box lies within it.
func (b Box) Contains(other Box) bool {
	grown := b
	grown.Include(other.Min)
	grown.Include(other.Max)
	return grown == b
}

// Middle is the centre.
func (b Box) Middle() Vector { return b.Min.Towards(0.5, b.Max) }

// Diagonal is the distance between opposite corners.
func (b Box) Diagonal() float64 { return b.Min.Distance(b.Max) }

// AreaVector is normal to a loop, on the side from which it runs anticlockwise, and as long as its area.
func AreaVector(loop []Vector) (sum Vector) {
	for i := 2; i < len(loop); i++ {
		sum = sum.Plus(0.5, loop[i-1].Minus(loop[0]).Cross(loop[i].Minus(loop[0])))
	}
	return sum
}

package space

import "math"

// Box has its sides along the axes.
type Box struct{ Min, Max Vector }

// NoBox contains nothing.
var NoBox = Box{Vector{math.Inf(1), math.Inf(1), math.Inf(1)}, Vector{math.Inf(-1), math.Inf(-1), math.Inf(-1)}}

// Everywhere contains all of space.
var Everywhere = Box{NoBox.Max, NoBox.Min}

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

// Meets reports whether two boxes have a point in common.
func (b *Box) Meets(other *Box) bool {
	return b.Min[0] <= other.Max[0] && other.Min[0] <= b.Max[0] &&
		b.Min[1] <= other.Max[1] && other.Min[1] <= b.Max[1] &&
		b.Min[2] <= other.Max[2] && other.Min[2] <= b.Max[2]
}

// IsEmpty reports whether it contains nothing.
func (b Box) IsEmpty() bool { return !b.Meets(&b) }

// Joined returns the least box around both.
func (b Box) Joined(other Box) Box {
	if !other.IsEmpty() {
		b.Include(other.Min)
		b.Include(other.Max)
	}
	return b
}

// Common returns what is in both.
func (b Box) Common(other Box) Box {
	if !b.Meets(&other) {
		return NoBox
	}
	for axis := range 3 {
		b.Min[axis], b.Max[axis] = max(b.Min[axis], other.Min[axis]), min(b.Max[axis], other.Max[axis])
	}
	return b
}

// Grown returns it with a margin on each side, which may be negative.
func (b Box) Grown(margin float64) Box {
	return Box{b.Min.Plus(-margin, Vector{1, 1, 1}), b.Max.Plus(margin, Vector{1, 1, 1})}
}

// Corner returns one of the eight. The bits of its number choose the greater X, Y and Z.
func (b Box) Corner(number int) Vector {
	corner := b.Min
	for axis := range corner {
		if number>>axis&1 == 1 {
			corner[axis] = b.Max[axis]
		}
	}
	return corner
}

// In returns the least box around one that is given within a frame.
func (b Box) In(f Frame) Box {
	image := NoBox
	for number := range 8 {
		image.Include(f.Point(b.Corner(number)))
	}
	return image
}

// Size has the lengths of its sides.
func (b Box) Size() Vector { return b.Max.Minus(b.Min) }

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

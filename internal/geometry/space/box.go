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
	for i := range points {
		box.widen(0, points[i][0])
		box.widen(1, points[i][1])
		box.widen(2, points[i][2])
	}
	return box
}

func (b *Box) widen(axis int, x float64) {
	if x < b.Min[axis] {
		b.Min[axis] = x
	}
	if x > b.Max[axis] {
		b.Max[axis] = x
	}
}

// Include grows the box to a point.
func (b *Box) Include(p Vector) {
	b.widen(0, p[0])
	b.widen(1, p[1])
	b.widen(2, p[2])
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

// In returns the least box around one that is given within a frame.
func (b Box) In(f Frame) Box {
	middle, size := f.Point(b.Middle()), b.Size()
	var image Box
	for axis := range middle {
		reach := (size[0]*math.Abs(f.X[axis]) + size[1]*math.Abs(f.Y[axis]) + size[2]*math.Abs(f.Z[axis])) / 2
		image.Min[axis], image.Max[axis] = middle[axis]-reach, middle[axis]+reach
	}
	return image
}

// Walls returns the planes of its sides, which face outwards.
func (b Box) Walls() (walls [6]Plane) {
	for axis := range 3 {
		walls[axis].Normal[axis], walls[axis].Offset = 1, b.Max[axis]
		walls[3+axis].Normal[axis], walls[3+axis].Offset = -1, -b.Min[axis]
	}
	return walls
}

// Size has the lengths of its sides.
func (b Box) Size() Vector { return b.Max.Minus(b.Min) }

// Middle is the centre.
func (b Box) Middle() Vector { return b.Min.Towards(0.5, b.Max) }

// Diagonal is the distance between opposite corners.
func (b Box) Diagonal() float64 { return b.Min.Distance(b.Max) }

// AreaVector is normal to a loop, on the side from which it runs anticlockwise, and as long as its area.
func AreaVector(loop []Vector) Vector {
	var x, y, z float64
	for i := 2; i < len(loop); i++ {
		dx, dy, dz := Span((*[3]float64)(&loop[0]), (*[3]float64)(&loop[i-1]), (*[3]float64)(&loop[i]))
		x, y, z = x+dx, y+dy, z+dz
	}
	return Vector{x / 2, y / 2, z / 2}
}

// Span is twice the area vector of a triangle. It has no Vector for its hot callers, since Go keeps no array in registers.
func Span(a, b, c *[3]float64) (x, y, z float64) {
	ux, uy, uz := b[0]-a[0], b[1]-a[1], b[2]-a[2]
	vx, vy, vz := c[0]-a[0], c[1]-a[1], c[2]-a[2]
	return uy*vz - uz*vy, uz*vx - ux*vz, ux*vy - uy*vx
}

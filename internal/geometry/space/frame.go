// Package space has the arithmetic of vectors, frames and boxes.
package space

import (
	"fmt"
	"math"
)

// Vector is a point or a direction.
type Vector [3]float64

// Plus returns v + w times the factor.
func (v Vector) Plus(factor float64, w Vector) Vector {
	return Vector{v[0] + factor*w[0], v[1] + factor*w[1], v[2] + factor*w[2]}
}

// Times returns v scaled by a factor.
func (v Vector) Times(factor float64) Vector {
	return Vector{factor * v[0], factor * v[1], factor * v[2]}
}

// Towards returns the point at a share of the way to w.
func (v Vector) Towards(share float64, w Vector) Vector { return v.Plus(share, w.Minus(v)) }

// Minus returns v - w.
func (v Vector) Minus(w Vector) Vector { return Vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }

// Dot is the scalar product.
func (v Vector) Dot(w Vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// Cross is the vector product.
func (v Vector) Cross(w Vector) Vector {
	return Vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// Distance is that between two points.
func (v Vector) Distance(w Vector) float64 {
	x, y, z := v[0]-w[0], v[1]-w[1], v[2]-w[2]
	return math.Sqrt(x*x + y*y + z*z)
}

// Length is the distance from the origin.
func (v Vector) Length() float64 { return math.Sqrt(v.Dot(v)) }

// DistanceFromLine is that of v from the endless line through a and b, or from a if b is the same.
func (v Vector) DistanceFromLine(a, b Vector) float64 {
	along := b.Minus(a)
	length := along.Length()
	if length == 0 {
		return v.Distance(a)
	}
	return v.Minus(a).Cross(along).Length() / length
}

// DistanceFromSegment is that of v from the line that ends at a and b.
func (v Vector) DistanceFromSegment(a, b Vector) float64 {
	along := b.Minus(a)
	share := v.Minus(a).Dot(along) / along.Dot(along)
	if !(share > 0) {
		return v.Distance(a)
	}
	return v.Distance(a.Plus(min(share, 1), along))
}

// LongestAxis returns the first on which it reaches farthest, either way.
func (v Vector) LongestAxis() int {
	x, y, z := math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2])
	switch {
	case z > x && z > y:
		return 2
	case y > x:
		return 1
	}
	return 0
}

// IsInRange reports whether the coordinates are numbers, and so small that products of
// several do not overflow.
func (v Vector) IsInRange() bool {
	const largest = 1e50
	return math.Abs(v[0])+math.Abs(v[1])+math.Abs(v[2]) < largest
}

// String words a point for a message. It leaves out a Z of 0.
func (v Vector) String() string {
	v = v.Plus(1, Vector{}) // which makes 0 of -0
	if v[2] == 0 {
		return fmt.Sprintf("(%.10g, %.10g)", v[0], v[1])
	}
	return fmt.Sprintf("(%.10g, %.10g, %.10g)", v[0], v[1], v[2])
}

// Unit returns v with the length 1, and fails if it has no direction.
func (v Vector) Unit() (Vector, bool) {
	const shortest = 1e-12
	length := v.Length()
	return Vector{v[0] / length, v[1] / length, v[2] / length}, length > shortest && !math.IsInf(length, 0)
}

// Frame is a right-handed system of coordinates within another.
type Frame struct{ Origin, X, Y, Z Vector }

// Identity changes nothing.
var Identity = Frame{X: Vector{1, 0, 0}, Y: Vector{0, 1, 0}, Z: Vector{0, 0, 1}}

// NewFrame returns the frame with that Z axis whose X axis is nearest to towardsX. It
// fails if the two do not span a plane.
func NewFrame(origin, z, towardsX Vector) (Frame, bool) {
	z, hasZ := z.Unit()
	x, hasX := towardsX.Plus(-towardsX.Dot(z), z).Unit()
	return Frame{origin, x, z.Cross(x), z}, hasZ && hasX
}

// FrameAround returns some frame with that Z axis, which has the length 1.
func FrameAround(origin, z Vector) Frame {
	towardsX := Identity.X
	if math.Abs(z[0]) > 0.9 {
		towardsX = Identity.Y
	}
	f, _ := NewFrame(origin, z, towardsX)
	return f
}

// Point returns one that is given within f, in the coordinates that f is given in.
func (f Frame) Point(p Vector) Vector {
	x, y, z := f.turn(&p)
	return Vector{f.Origin[0] + x, f.Origin[1] + y, f.Origin[2] + z}
}

func (f *Frame) turn(v *Vector) (x, y, z float64) {
	a, b, c := v[0], v[1], v[2]
	return a*f.X[0] + b*f.Y[0] + c*f.Z[0], a*f.X[1] + b*f.Y[1] + c*f.Z[1], a*f.X[2] + b*f.Y[2] + c*f.Z[2]
}

// Local is the reverse of Point.
func (f Frame) Local(p Vector) Vector {
	p = p.Minus(f.Origin)
	return Vector{p.Dot(f.X), p.Dot(f.Y), p.Dot(f.Z)}
}

// Turn is Point for a direction.
func (f Frame) Turn(v Vector) Vector {
	x, y, z := f.turn(&v)
	return Vector{x + 0, y + 0, z + 0} // the sums have no negative zero
}

// Place returns inner, which is given within f, in the coordinates that f is given in.
func (f Frame) Place(inner Frame) Frame {
	return Frame{f.Origin.Plus(1, f.Turn(inner.Origin)), f.Turn(inner.X), f.Turn(inner.Y), f.Turn(inner.Z)}
}

// Within is the reverse of Place: it returns a frame of the outer coordinates as one within f.
func (f Frame) Within(outer Frame) Frame {
	turnBack := func(v Vector) Vector { return Vector{v.Dot(f.X), v.Dot(f.Y), v.Dot(f.Z)} }
	return Frame{turnBack(outer.Origin.Minus(f.Origin)), turnBack(outer.X), turnBack(outer.Y), turnBack(outer.Z)}
}

// IsNear reports whether the origins of two frames are at most that far apart, and their axes the same.
func (f Frame) IsNear(other Frame, distance float64) bool {
	const sameAngle = 1e-12
	return f.Origin.Distance(other.Origin) <= distance && f.X.Distance(other.X)+f.Z.Distance(other.Z) <= sameAngle
}

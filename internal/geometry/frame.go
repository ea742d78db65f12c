// Package geometry has the arithmetic of placements.
package geometry

import "math"

// Vector is a point or a direction.
type Vector [3]float64

// Plus returns v + w times the factor.
func (v Vector) Plus(factor float64, w Vector) Vector {
	return Vector{v[0] + factor*w[0], v[1] + factor*w[1], v[2] + factor*w[2]}
}

// Dot is the scalar product.
func (v Vector) Dot(w Vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// Cross is the vector product.
func (v Vector) Cross(w Vector) Vector {
	return Vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// Distance is that between two points.
func (v Vector) Distance(w Vector) float64 {
	d := v.Plus(-1, w)
	return math.Sqrt(d.Dot(d))
}

// unit returns v with the length 1, and fails if it has no direction.
func (v Vector) unit() (Vector, bool) {
	const shortest = 1e-12
	length := v.Distance(Vector{})
	return Vector{v[0] / length, v[1] / length, v[2] / length}, length > shortest && !math.IsInf(length, 0)
}

// Frame is a right-handed system of coordinates within another.
type Frame struct{ Origin, X, Y, Z Vector }

// Identity changes nothing.
var Identity = Frame{X: Vector{1, 0, 0}, Y: Vector{0, 1, 0}, Z: Vector{0, 0, 1}}

// NewFrame returns the frame with that Z axis whose X axis is nearest to towardsX. It
// fails if the two do not span a plane.
func NewFrame(origin, z, towardsX Vector) (Frame, bool) {
	z, hasZ := z.unit()
	x, hasX := towardsX.Plus(-towardsX.Dot(z), z).unit()
	return Frame{origin, x, z.Cross(x), z}, hasZ && hasX
}

func (f Frame) turn(v Vector) Vector { return Vector{}.Plus(v[0], f.X).Plus(v[1], f.Y).Plus(v[2], f.Z) }

// Place returns inner, which is given within f, in the coordinates that f is given in.
func (f Frame) Place(inner Frame) Frame {
	return Frame{f.Origin.Plus(1, f.turn(inner.Origin)), f.turn(inner.X), f.turn(inner.Y), f.turn(inner.Z)}
}

// Package path has curves in space, and divides them into straight lines.
package path

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// Vector is a point or a direction.
type Vector = space.Vector

// FullTurn is in radians.
const FullTurn = 2 * math.Pi

// Curve is smooth.
type Curve interface {
	At(parameter float64) Vector
}

// Func is a curve that is given by a function.
type Func func(parameter float64) Vector

// At calls it.
func (f Func) At(parameter float64) Vector { return f(parameter) }

// Conic is a circle or an ellipse: its centre, and where it is from there at the angles of 0° and 90°.
type Conic struct{ Centre, X, Y Vector }

// At takes an angle.
func (c Conic) At(angle float64) Vector {
	sin, cos := math.Sincos(angle)
	return c.Centre.Plus(cos, c.X).Plus(sin, c.Y)
}

// AngleOf is the reverse of At, if X and Y are at right angles.
func (c Conic) AngleOf(point Vector) float64 {
	offset := point.Minus(c.Centre)
	return math.Atan2(offset.Dot(c.Y)/c.Y.Dot(c.Y), offset.Dot(c.X)/c.X.Dot(c.X))
}

// WithinTurn returns the same angle, from 0 up to a full turn.
func WithinTurn(angle float64) float64 {
	angle = math.Mod(angle, FullTurn)
	if angle < 0 {
		return angle + FullTurn
	}
	return angle
}

// CircleThrough returns the one that starts at the first of three points, and passes the others in
// their order. It fails if the middle one is within a distance of the line through the others.
func CircleThrough(start, middle, end Vector, distance float64) (Conic, bool) {
	u, v := middle.Minus(start), end.Minus(start)
	normal := u.Cross(v)
	// With a larger radius, rounding moves the arc by more than it bulges.
	const flattest = 1e-7
	if normal.Length() <= flattest*u.Length()*v.Length() || middle.DistanceFromLine(start, end) < distance {
		return Conic{}, false
	}
	x := v.Times(u.Dot(u)).Plus(-v.Dot(v), u).Cross(normal).Times(-0.5 / normal.Dot(normal))
	return Conic{start.Minus(x), x, normal.Cross(x).Times(1 / normal.Length())}, true
}

// Fineness says how closely straight lines follow a curve.
type Fineness struct {
	// Deflection is the greatest distance between the two.
	Deflection float64
	// Angle is the most that the curve turns along one line.
	Angle float64
}

// mostSteps bounds the lines for one piece of a curve. A circle needs it from a radius of about 3 million deflections on.
const mostSteps = 4096

// Steps returns the number of lines for an arc. A full circle gets a multiple of four, so that it keeps its box.
func (f Fineness) Steps(radius, sweep float64) int {
	step := min(f.Angle, math.Sqrt(8*f.Deflection/radius))
	step = math.Pi / 2 / math.Ceil(math.Pi/2/step-1e-9)
	steps := math.Ceil(math.Abs(sweep)/step - 1e-6)
	if !(steps < mostSteps) {
		return mostSteps
	}
	// A shallow arc may be all that a thin profile has, and two lines miss a quarter of the area under it.
	const leastSteps, negligible = 4, 0.05
	if bulge := radius * sweep * sweep / 8; bulge > negligible*f.Deflection {
		return max(int(steps), leastSteps)
	}
	return max(int(steps), 1)
}

// ForBothWays is for surfaces that bend in two directions, where the errors add up.
func (f Fineness) ForBothWays() Fineness { return Fineness{f.Deflection / 2, f.Angle * 2 / 3} }

package path

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// Piece is a smooth part of a path. A place on it is a share, from 0 at its start to 1 at its end.
type Piece struct {
	// Start and End are exact, so that neighbours can share them.
	Start, End Vector
	// Curve is nil for a straight piece. Otherwise the piece runs on it From one parameter To another.
	Curve    Curve
	From, To float64
	// Span is what it adds to the parameter of its path.
	Span float64
	// LeastSteps lets an arc be divided as finely as a larger one.
	LeastSteps int
}

// Line returns a straight piece with the span 1.
func Line(start, end Vector) Piece { return Piece{Start: start, End: end, Span: 1} }

// Part returns the piece of a curve between two parameters, in either order.
func Part(c Curve, from, to float64) Piece {
	return Piece{Start: c.At(from), End: c.At(to), Curve: c, From: from, To: to, Span: math.Abs(to - from)}
}

// At returns the point at a share.
func (p *Piece) At(share float64) Vector {
	switch {
	case share == 0:
		return p.Start
	case share == 1:
		return p.End
	case p.Curve == nil:
		return p.Start.Towards(share, p.End)
	}
	return p.Curve.At(p.Parameter(share))
}

// Parameter returns that of its curve at a share.
func (p *Piece) Parameter(share float64) float64 { return p.From + share*(p.To-p.From) }

// Velocity is the way ahead for each share.
func (p *Piece) Velocity(share float64) Vector {
	switch c := p.Curve.(type) {
	case nil:
		return p.End.Minus(p.Start)
	case Conic:
		return Conic{X: c.X, Y: c.Y}.At(p.Parameter(share) + math.Pi/2).Times(p.To - p.From)
	}
	const step = 1e-5
	before, after := max(share-step, 0), min(share+step, 1)
	return p.Curve.At(p.Parameter(after)).Minus(p.Curve.At(p.Parameter(before))).Times(1 / (after - before))
}

// Between returns the part from one share to another.
func (p *Piece) Between(from, to float64) Piece {
	return Piece{p.At(from), p.At(to), p.Curve, p.Parameter(from), p.Parameter(to), p.Span * math.Abs(to-from), p.LeastSteps}
}

func (p *Piece) transform(a space.Affine) {
	p.Start, p.End = a.Point(p.Start), a.Point(p.End)
	switch c := p.Curve.(type) {
	case nil:
	case Conic:
		p.Curve = Conic{a.Point(c.Centre), a.Turn(c.X), a.Turn(c.Y)}
	default:
		p.Curve = Func(func(parameter float64) Vector { return a.Point(c.At(parameter)) })
	}
}

// Steps returns into how many equal shares it must be divided.
func (p *Piece) Steps(f Fineness) int {
	switch c := p.Curve.(type) {
	case nil:
		return 1
	case Conic:
		return max(f.Steps(max(c.X.Length(), c.Y.Length()), p.To-p.From), p.LeastSteps)
	}
	// A line that is half as long misses by a quarter, and turns by half.
	steps := 1
	for steps < mostSteps {
		excess := p.excess(steps, f)
		if !(excess > 1) {
			break
		}
		const mostGrowth = 4 // since a sharp bend gives no measure of what it needs
		steps = max(int(math.Ceil(float64(steps)*min(excess, mostGrowth))), steps+1+steps/8)
	}
	return min(steps, mostSteps)
}

// excess is how many times too long the worst of some steps is.
func (p *Piece) excess(steps int, f Fineness) (worst float64) {
	for step := range steps {
		at := func(share float64) Vector { return p.At((float64(step) + share) / float64(steps)) }
		start, end := at(0), at(1)
		// At a quarter, an arc is three quarters as far from its line. Those show a curve in the form of an S.
		miss := max(at(0.5).DistanceFromLine(start, end), at(0.25).DistanceFromLine(start, end)/0.75, at(0.75).DistanceFromLine(start, end)/0.75)
		worst = max(worst, math.Sqrt(miss/f.Deflection))
		if negligible := f.Deflection / 1000; miss > negligible {
			worst = max(worst, 8*miss/start.Distance(end)/f.Angle)
		}
	}
	return worst
}

// nearest refines a share until its point is the nearest to a target, by Gauss and Newton.
func (p *Piece) nearest(target Vector, share float64) float64 {
	const mostRounds, settled = 20, 1e-11
	for range mostRounds {
		velocity := p.Velocity(share)
		better := min(max(share+target.Minus(p.At(share)).Dot(velocity)/velocity.Dot(velocity), 0), 1)
		if !(math.Abs(better-share) > settled) {
			break
		}
		share = better
	}
	return share
}

// Package outline finds where a chain of lines and curves meets itself, and where a list
// of points repeats itself, in about n log n steps.
package outline

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
)

// Limits say how fine an outline is looked at. Lengths are in the unit of its coordinates.
type Limits struct {
	// Precision is the distance below which two points are the same.
	Precision float64
	// Parallel is the sine of the angle below which two edges are parallel.
	Parallel float64
	// Deflection is how far a chord at a joint may be from its curve.
	Deflection float64
	// Gap is the widest distance from one piece to the next that is only a poor joint.
	// A wider one is crossed by a straight edge.
	Gap float64
	// KeepsShortEdges makes a point that is given twice in a row a contact, and not one point.
	KeepsShortEdges bool
}

// Curve gives the point for each value of a parameter.
type Curve func(parameter float64) vector

// edge is a straight line, or the chord of a stretch of a curve.
type edge struct {
	segment
	curve      Curve   // nil for a straight line
	start, end float64 // the curve's parameters
	bulge      float64 // how far the curve may be from the chord
	spansGap   bool
	halvings   int8 // that have made it
}

// Outline is a chain of edges. It keeps its memory from one use to the next.
type Outline struct {
	limits Limits
	edges  []edge
	spare  []edge
	search search
}

// Reset starts an empty outline.
func (o *Outline) Reset(limits Limits) {
	limits.Precision = max(limits.Precision, math.SmallestNonzeroFloat64)
	limits.Parallel = max(limits.Parallel, rounding)
	limits.Gap = max(limits.Gap, limits.Precision)
	o.limits, o.edges = limits, o.edges[:0]
}

// Limits returns those in force.
func (o *Outline) Limits() Limits { return o.limits }

// AddLines adds an edge from each point to the next.
func (o *Outline) AddLines(points ...vector) {
	o.edges = slices.Grow(o.edges, len(points))
	for i := 1; i < len(points); i++ {
		o.edges = append(o.edges, edge{})
		added := &o.edges[len(o.edges)-1]
		added.from, added.to = points[i-1], points[i]
	}
}

// AddLoop is AddLines with an edge from the last point to the first. There must be a point.
func (o *Outline) AddLoop(points []vector) {
	o.AddLines(points...)
	o.AddLines(points[len(points)-1], points[0])
}

// AddPath adds the pieces of one.
func (o *Outline) AddPath(p path.Path) {
	for _, piece := range p {
		switch curve := piece.Curve.(type) {
		case nil:
			o.AddLines(piece.Start, piece.End)
		case path.Conic:
			// Two chords at least keep a shallow arc apart from the line that closes it.
			const widestStep, fewestSteps = 0.5, 2
			o.AddCurve(curve.At, piece.From, piece.To, max(int(math.Ceil(math.Abs(piece.To-piece.From)/widestStep)), fewestSteps))
		default:
			const widestTurn, fewestSteps = 0.5, 6
			o.AddCurve(curve.At, piece.From, piece.To, max(piece.Steps(path.Fineness{Deflection: 64 * o.limits.Deflection, Angle: widestTurn}), fewestSteps))
		}
	}
}

// AddCurve adds a curve between two parameters. It must turn little, and one way, in each of
// that many equal steps.
func (o *Outline) AddCurve(curve Curve, start, end float64, steps int) {
	const mostHalvings, fineAtEnd = 7, nearJoint + 1
	first := len(o.edges)
	from, previous := curve(start), start
	for step := 1; step <= steps; step++ {
		next := start + (end-start)*float64(step)/float64(steps)
		to := curve(next)
		o.edges = append(o.edges, chordOf(curve, segment{from, to}, previous, next))
		from, previous = to, next
	}
	// Only the chords at the joints must be fine from the start. The others are halved where something comes near.
	o.refineLast(first, fineAtEnd, mostHalvings, false)
	slices.Reverse(o.edges[first:])
	o.refineLast(first, fineAtEnd, mostHalvings, true)
	slices.Reverse(o.edges[first:])
}

// refineLast halves the chords at the end of the list, from first on, until that many are fine.
func (o *Outline) refineLast(first, count int, mostHalvings int8, isReversed bool) {
	for i := len(o.edges) - 1; i >= first && i >= len(o.edges)-count; {
		chord := o.edges[i]
		if chord.halvings >= mostHalvings || chord.bulge <= bulgeReserve*o.limits.Deflection {
			i--
			continue
		}
		before, after := chord.halves()
		if isReversed {
			before, after = after, before
		}
		o.edges = slices.Replace(o.edges, i, i+1, before, after)
		i++
	}
}

// bulgeReserve allows for a curve that is farthest from its chord elsewhere than in the middle.
const bulgeReserve = 1.5

func chordOf(curve Curve, ends segment, start, end float64) edge {
	bulge := bulgeReserve * ends.distanceFrom(curve((start+end)/2))
	return edge{segment: ends, curve: curve, start: start, end: end, bulge: bulge}
}

func (e *edge) halves() (first, second edge) {
	middle := (e.start + e.end) / 2
	point := e.curve(middle)
	first, second = chordOf(e.curve, segment{e.from, point}, e.start, middle), chordOf(e.curve, segment{point, e.to}, middle, e.end)
	first.halvings, second.halvings = e.halvings+1, e.halvings+1
	return first, second
}

// isChain reports whether join has nothing to do, as for most outlines.
func (o *Outline) isChain() bool {
	for i := range o.edges {
		e := &o.edges[i]
		if e.length() < o.limits.Precision || i > 0 && e.from != o.edges[i-1].to {
			return false
		}
	}
	return true
}

// join takes out the edges that have no length, and adds those across wide gaps.
func (o *Outline) join() {
	joined, reached := o.spare[:0], o.edges[0].from
	for _, e := range o.edges {
		switch gap := reached.Distance(e.from); {
		case gap < o.limits.Precision:
			e.from = reached
		case gap > o.limits.Gap:
			joined = append(joined, edge{segment: segment{reached, e.from}, spansGap: true})
		}
		reached = e.from
		if e.length() >= o.limits.Precision {
			joined = append(joined, e)
			reached = e.to
		}
	}
	o.edges, o.spare = joined, o.edges
}

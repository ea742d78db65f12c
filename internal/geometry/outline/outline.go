// Package outline finds where a chain of lines and curves meets itself, and where a list
// of points repeats itself, in about n log n steps.
package outline

import (
	"math"
	"slices"
)

// Limits say how fine an outline is looked at. Lengths are in the unit of its coordinates.
type Limits struct {
	// Precision is the distance below which two points are the same.
	Precision float64
	// Parallel is the sine of the angle below which two edges are parallel.
	Parallel float64
	// Deflection is how far a chord may be from its curve.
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

// Len counts the edges so far.
func (o *Outline) Len() int { return len(o.edges) }

// AddLines adds an edge from each point to the next.
func (o *Outline) AddLines(points ...vector) {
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

// AddCurve adds a curve between two parameters. It must turn little, and one way, in each of
// that many equal steps.
func (o *Outline) AddCurve(curve Curve, start, end float64, steps int) {
	const mostHalvings = 7
	from, previous := curve(start), start
	for step := 1; step <= steps; step++ {
		next := start + (end-start)*float64(step)/float64(steps)
		to := curve(next)
		o.addChords(chordOf(curve, segment{from, to}, previous, next), mostHalvings)
		from, previous = to, next
	}
}

func (o *Outline) addChords(chord edge, halvings int) {
	if halvings > 0 && chord.bulge > bulgeReserve*o.limits.Deflection {
		first, second := chord.halves()
		o.addChords(first, halvings-1)
		o.addChords(second, halvings-1)
		return
	}
	o.edges = append(o.edges, chord)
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
	return chordOf(e.curve, segment{e.from, point}, e.start, middle), chordOf(e.curve, segment{point, e.to}, middle, e.end)
}

// ReverseFrom turns round all that was added since [Outline.Len] had that value.
func (o *Outline) ReverseFrom(first int) { reverse(o.edges[first:]) }

func reverse(edges []edge) {
	slices.Reverse(edges)
	for i := range edges {
		e := &edges[i]
		e.from, e.to = e.to, e.from
		e.start, e.end = e.end, e.start
	}
}

// TurnToFit reverses the last piece of a chain, which starts at that edge, if it joins the
// chain only that way round. If isSecond, it may reverse the piece before it too.
//
// A piece that runs the wrong way makes an outline discontinuous, but does not make it cross itself.
func (o *Outline) TurnToFit(chain, piece int, isSecond bool) {
	if chain == piece || piece == len(o.edges) {
		return
	}
	fits := func(a, b vector) bool { return a.Distance(b) <= o.limits.Gap }
	chainStart, chainEnd := o.edges[chain].from, o.edges[piece-1].to
	pieceStart, pieceEnd := o.edges[piece].from, o.edges[len(o.edges)-1].to
	switch {
	case fits(chainEnd, pieceStart):
	case fits(chainEnd, pieceEnd):
		o.ReverseFrom(piece)
	case isSecond && fits(chainStart, pieceStart):
		reverse(o.edges[chain:piece])
	case isSecond && fits(chainStart, pieceEnd):
		reverse(o.edges[chain:piece])
		o.ReverseFrom(piece)
	}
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

package boolean

import (
	"cmp"
	"slices"
)

// tidyRims takes out all that is narrower than the precision. Each step keeps the surface closed.
func (e *Evaluator) tidyRims() {
	e.dropCornersInLine() // first, so that none of those can pull a true corner to itself
	if e.weldCorners() {
		e.dropCornersInLine()
	}
	const mostRounds = 16
	for round := 0; round < mostRounds && e.dropSpikes(); round++ {
		e.dropCornersInLine()
	}
}

// dropCornersInLine takes out those that lie within a straight edge.
func (e *Evaluator) dropCornersInLine() {
	r := &e.rims
	for point := range int32(len(r.leaving)) {
		if r.leaving[point] < 0 {
			continue
		}
		if onto := e.neighbourInLine(point); onto >= 0 {
			r.collapse(point, onto)
		}
	}
	e.Spend(len(r.leaving))
}

// weldCorners makes one of those within the precision, and reports whether there were any.
func (e *Evaluator) weldCorners() (hasWelded bool) {
	e.eachNearPair(func(kept, other int32) {
		e.rims.collapse(other, kept)
		hasWelded = true
	})
	return hasWelded
}

// swept is a point with its place along the sweep.
type swept struct {
	along float64
	point int32
}

// eachNearPair calls visit for each corner of the rims that is within the precision of one that is kept.
func (e *Evaluator) eachNearPair(visit func(kept, other int32)) {
	r := &e.rims
	e.sweep = e.sweep[:0]
	for point, first := range r.leaving {
		if first >= 0 {
			e.sweep = append(e.sweep, swept{r.points[point].Dot(oddDirection), int32(point)})
		}
	}
	slices.SortFunc(e.sweep, func(a, b swept) int { return cmp.Compare(a.along, b.along) })
	const isTaken = -1
	for i, kept := range e.sweep {
		for j := i + 1; kept.point != isTaken && j < len(e.sweep) && e.sweep[j].along-kept.along <= e.precision; j++ {
			e.Spend(1)
			if other := e.sweep[j].point; other != isTaken && r.points[other].Distance(r.points[kept.point]) <= e.precision {
				visit(kept.point, other)
				e.sweep[j].point = isTaken
			}
		}
	}
}

// neighbourInLine returns one of a point that has just two, and lies between them. Otherwise it is -1.
func (e *Evaluator) neighbourInLine(point int32) int32 {
	r := &e.rims
	one, other := r.sides[r.leaving[point]].to, int32(-1)
	for at := r.leaving[point]; at >= 0; at = r.sides[at].next {
		switch to := r.sides[at].to; {
		case to == one || to == other:
		case other >= 0:
			return -1
		default:
			other = to
		}
	}
	if other < 0 || r.points[point].DistanceFromLine(r.points[one], r.points[other]) > e.precision {
		return -1
	}
	return one
}

// dropSpikes finds where an outline turns back on itself, as that of any sliver does, and reports whether one did.
func (e *Evaluator) dropSpikes() (hasDropped bool) {
	r := &e.rims
	for in := 0; in < len(r.sides); in++ {
		e.Spend(1)
		for out := r.leaving[r.sides[in].to]; out >= 0 && !r.sides[in].isGone; out = r.sides[out].next {
			if r.sides[in].face == r.sides[out].face && e.dropIfSpike(r.sides[in], r.sides[out]) {
				hasDropped = true
			}
		}
	}
	return hasDropped
}

// dropIfSpike gives the triangle between two sides to the face beyond the longer, if the shorter lies within that. So the rims get shorter.
func (e *Evaluator) dropIfSpike(in, out side) bool {
	r := &e.rims
	a, tip, b := &r.points[in.from], &r.points[in.to], &r.points[out.to]
	if turnsBack := a.Minus(*tip).Dot(b.Minus(*tip)) > 0; !turnsBack || a.Distance(*b) > max(a.Distance(*tip), b.Distance(*tip))-e.precision/8 {
		return false
	}
	longer, within := in, b
	if a.Distance(*tip) < b.Distance(*tip) {
		longer, within = out, a
	}
	beyond := r.between(longer.to, longer.from)
	if beyond == nil || within.DistanceFromLine(r.points[longer.from], r.points[longer.to]) > e.precision {
		return false
	}
	r.addLoop(beyond.face, []int32{in.from, in.to, out.to})
	r.addLoop(in.face, []int32{out.to, in.to, in.from})
	return true
}

// hasFold reports whether two faces lie back to back at an edge.
func (r *rims) hasFold(normalOf func(plane int32) vector) bool {
	for i := range r.sides {
		s := &r.sides[i]
		if s.isGone || s.from > s.to {
			continue
		}
		if beyond := r.between(s.to, s.from); beyond != nil && beyond.face.plane != s.face.plane && s.face.facing(normalOf).Dot(beyond.face.facing(normalOf)) < -parallel {
			return true
		}
	}
	return false
}

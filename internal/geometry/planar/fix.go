package planar

// fix makes the line between two corners a row of fixed edges.
func (n *net) fix(a, b, winding int32) {
	for a != b && n.spend(1) {
		e := n.edgeTowards(a, b)
		if reached := n.to(e); n.side(a, reached, b) == 0 {
			n.mark(e, winding)
			a = reached
			continue
		}
		reached, obstacle := n.cross(a, b, next(e))
		if obstacle >= 0 {
			reached = n.splitAtCrossing(a, b, obstacle)
			n.fix(a, reached, winding)
		} else {
			n.clearWay(a, reached, winding)
		}
		a = reached
	}
}

func (n *net) spend(steps int) bool {
	n.work -= steps
	return n.work >= 0
}

// turn returns the next edge anticlockwise that starts at the same corner.
func (n *net) turn(e int32) int32 { return n.edges[previous(e)].twin }

// edgeTowards returns the edge from a that leads straight towards b, or else the last one to the right of it.
func (n *net) edgeTowards(a, b int32) int32 {
	e := n.leaving[a]
	for n.side(a, n.to(e), b) < 0 || n.side(a, n.apex(e), b) >= 0 {
		e = n.turn(e)
		n.work--
	}
	return e
}

// between returns the edge from one corner to another. It goes round both, since either may have
// very many edges, but not round an outer corner, which has no full turn.
func (n *net) between(a, b int32) int32 {
	there, back := n.leaving[a], n.leaving[b]
	for ; n.to(there) != b; n.work-- {
		if n.to(back) == a {
			return n.edges[back].twin
		}
		if a >= outerCorners {
			there = n.turn(there)
		}
		if b >= outerCorners {
			back = n.turn(back)
		}
	}
	return there
}

// cross follows the line from a towards b, from an edge on, and lists the edges that it crosses. It
// stops at the first corner on the line, or at a fixed edge.
func (n *net) cross(a, b, e int32) (reached, obstacle int32) {
	n.crossed = n.crossed[:0]
	for !n.edges[e].isFixed {
		n.crossed = append(n.crossed, [2]int32{n.from(e), n.to(e)})
		e = n.edges[e].twin
		switch side := n.side(a, b, n.apex(e)); {
		case side == 0:
			return n.apex(e), -1
		case side > 0:
			e = next(e)
		default:
			e = previous(e)
		}
	}
	return -1, e
}

// clearWay flips the crossed edges until none is left, as Sloan does, and fixes the edge that results.
func (n *net) clearWay(a, b, winding int32) {
	areApart := func(a, b, c, d int32) bool {
		first, second := n.side(a, b, c), n.side(a, b, d)
		return first > 0 && second < 0 || first < 0 && second > 0
	}
	n.pending = n.pending[:0]
	for first := 0; first < len(n.crossed); first++ {
		if !n.spend(1) {
			return
		}
		ends := n.crossed[first]
		e := n.between(ends[0], ends[1])
		c, d := n.apex(e), n.apex(n.edges[e].twin)
		if isConvex := areApart(c, d, ends[0], ends[1]); isConvex {
			ends = [2]int32{c, d}
			n.flip(e)
			n.pending = append(n.pending, e, next(e), previous(e), next(n.edges[e].twin), previous(n.edges[e].twin))
		}
		if areApart(a, b, ends[0], ends[1]) {
			n.crossed = append(n.crossed, ends)
		}
	}
	n.mark(n.between(a, b), winding)
	n.improve(true)
}

// splitAtCrossing leads a fixed edge through the place where the line from a to b crosses it, and
// returns the corner there. Rounding moves that off both lines, so an end that is very near serves instead.
func (n *net) splitAtCrossing(a, b, obstacle int32) int32 {
	const costOfCrossing = 100
	n.work -= costOfCrossing
	c, d, winding := n.from(obstacle), n.to(obstacle), n.edges[obstacle].winding
	n.mark(obstacle, -winding)
	n.edges[obstacle].isFixed, n.edges[n.edges[obstacle].twin].isFixed = false, false

	right, left := n.side(a, b, c), n.side(a, b, d)
	share, p, q := right/(right-left), n.points[c], n.points[d]
	place, corner := Point{p[0] + share*(q[0]-p[0]), p[1] + share*(q[1]-p[1])}, int32(-1)
	for _, end := range []int32{a, b, c, d} {
		const sameShare = 1e-11
		if x, y := n.points[end][0]-place[0], n.points[end][1]-place[1]; max(x, -x, y, -y) <= sameShare*n.size {
			corner = end
		}
	}
	if corner < 0 {
		corner = int32(len(n.points))
		n.points, n.standIn, n.leaving = append(n.points, place), append(n.standIn, corner), append(n.leaving, 0)
		n.recent = obstacle
		n.insert(corner)
		corner = n.standIn[corner]
	}
	n.fix(c, corner, winding)
	n.fix(corner, d, winding)
	return corner
}

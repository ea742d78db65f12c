package shell

import "slices"

// Edge is the use of an edge by a face, in one direction.
type Edge struct{ From, To Corner }

// Edges has the uses of a shell's edges. It keeps its memory from one shell to the next.
type Edges struct {
	uses []Edge
	// The uses whose lower corner is c are others[starts[c]:starts[c+1]]. Each is the
	// higher corner times two, plus one if it is used from there.
	starts, others []uint32
}

// Reset forgets all uses, and makes room for about that many.
func (e *Edges) Reset(expected int) { e.uses = slices.Grow(e.uses[:0], expected) }

// Add notes a use.
func (e *Edges) Add(from, to Corner) { e.uses = append(e.uses, Edge{from, to}) }

// AddLoop notes a use from each corner to the next, and from the last to the first.
func (e *Edges) AddLoop(corners []Corner) {
	if len(corners) == 0 {
		return
	}
	previous := corners[len(corners)-1]
	for _, corner := range corners {
		e.Add(previous, corner)
		previous = corner
	}
}

// Fault is a way in which edges keep a shell from being closed.
type Fault struct {
	Edges   int // how many have it
	Example Edge
	Uses    int // of the example
}

func (f *Fault) add(edge Edge, uses int) {
	if f.Edges == 0 {
		f.Example, f.Uses = edge, uses
	}
	f.Edges++
}

// Faults finds the edges that are not used twice, and those that are used twice in the same direction.
func (e *Edges) Faults(corners int) (notTwice, sameWay Fault) {
	e.groupByLowerCorner(corners)
	for corner := range corners {
		others := e.others[e.starts[corner]:e.starts[corner+1]]
		slices.Sort(others)
		for len(others) > 0 {
			uses := 1
			for uses < len(others) && others[uses]/2 == others[0]/2 {
				uses++
			}
			edge := Edge{Corner(corner), Corner(others[0] / 2)}
			if others[0]%2 == 1 {
				edge = Edge{edge.To, edge.From}
			}
			if uses != 2 {
				notTwice.add(edge, uses)
			} else if others[0] == others[1] {
				sameWay.add(edge, uses)
			}
			others = others[uses:]
		}
	}
	return notTwice, sameWay
}

// groupByLowerCorner is a counting sort.
func (e *Edges) groupByLowerCorner(corners int) {
	e.starts = slices.Grow(e.starts[:0], corners+2)[:corners+2]
	clear(e.starts)
	for _, use := range e.uses {
		e.starts[min(use.From, use.To)+2]++
	}
	for i := 2; i < len(e.starts); i++ {
		e.starts[i] += e.starts[i-1]
	}
	// While others is filled in, starts[c+1] moves from the start of corner c to its end.
	e.others = slices.Grow(e.others[:0], len(e.uses))[:len(e.uses)]
	for _, use := range e.uses {
		lower, other := use.From, 2*uint32(use.To)
		if use.To < use.From {
			lower, other = use.To, 2*uint32(use.From)+1
		}
		e.others[e.starts[lower+1]] = other
		e.starts[lower+1]++
	}
}

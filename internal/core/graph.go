package core

import (
	"maps"
	"slices"
)

// Graph is a model's instances followed by all else that they lead to: what
// writers, rules and comparison work on. Making one changes nothing in the
// model, so any number of goroutines may do so at once.
type Graph struct{ Store }

// NewGraph returns the closure of s.
func NewGraph(s *Store) *Graph { return closure(s, nil) }

// GraphOf returns the closure of one instance, which comes first in it.
func GraphOf(root Ref) *Graph {
	s := Store{release: root.e.release}
	s.borrow(root)
	return closure(&s, nil)
}

// closure calls edge, unless it is nil, for each reference, and more than once for
// those of an instance that it first meets as a supertype's part.
func closure(s *Store, edge func(from int, a *Attr, to int)) *Graph {
	g := &Graph{Store{release: s.release, refs: slices.Clip(s.refs), others: maps.Clone(s.others)}}
	from := 0
	var widened []int
	visit := func(a *Attr, target Ref) {
		to := g.Ordinal(target)
		if to < 0 {
			to = len(g.refs)
			g.borrow(target)
		} else if g.refs[to].isPartOf(target) {
			if &g.refs[0] == &s.refs[0] {
				g.refs = slices.Clone(g.refs)
			}
			g.refs[to], widened = target, append(widened, to)
		}
		if edge != nil {
			edge(from, a, to)
		}
	}
	for next := 0; next < len(g.refs) || len(widened) > 0; {
		if len(widened) > 0 {
			from, widened = widened[0], widened[1:]
		} else {
			from, next = next, next+1
		}
		g.refs[from].References(visit)
	}
	return g
}

// Whole returns the instance that r is, or is a supertype's part of: a program
// may store the result of an As method in a field.
func (g *Graph) Whole(r Ref) Ref {
	if i := g.Ordinal(r); i >= 0 {
		return g.refs[i]
	}
	return r
}

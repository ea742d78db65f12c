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

// closure calls edge, unless it is nil, for each reference in order.
func closure(s *Store, edge func(from int, a *Attr, to int)) *Graph {
	g := &Graph{Store{release: s.release, refs: slices.Clip(s.refs), others: maps.Clone(s.others)}}
	from := 0
	visit := func(a *Attr, target Ref) {
		to := g.Ordinal(target)
		if to < 0 {
			to = len(g.refs)
			g.borrow(target)
		}
		if edge != nil {
			edge(from, a, to)
		}
	}
	for ; from < len(g.refs); from++ {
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

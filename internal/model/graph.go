package model

import "slices"

// Graph is a model's instances followed by all else that they lead to: what
// writers, rules and comparison work on. It has its own list of them, which
// adding to the model or removing from it leaves alone. Making one changes
// nothing, so any number of goroutines may do so at once.
type Graph struct {
	release  *Release
	refs     []Ref
	ordinals ordinals
	// isFollowed tells, by the ID of an entity, whether its references count. If it is nil, all do.
	isFollowed []bool
}

// NewGraph returns the closure of s.
func NewGraph(s *Store) *Graph { return GraphOf(s.release, s.Refs()...) }

// GraphOf returns the closure of distinct instances, which come first in it.
func GraphOf(release *Release, roots ...Ref) *Graph {
	g := openGraph(release, roots)
	g.close(func(int, *Attr, int) {})
	return g
}

func openGraph(release *Release, roots []Ref) *Graph {
	return &Graph{release: release, refs: slices.Clone(roots), ordinals: ordinalsOf(roots)}
}

func (g *Graph) follows(r Ref) bool { return g.isFollowed == nil || g.isFollowed[r.e.ID] }

// close adds all that the instances lead to, and calls edge for each reference.
// It reports whether those calls were once for each and in order, as they are
// unless an instance is first met as a supertype's part.
func (g *Graph) close(edge func(from int, a *Attr, to int)) (inOrder bool) {
	from := 0
	var widened []int
	visit := func(a *Attr, target Ref) {
		to := g.ordinals.get(target)
		switch {
		case to < 0:
			to = len(g.refs)
			g.refs = append(g.refs, target)
			g.ordinals.put(target, to)
		case target.e.Super != nil && g.refs[to].isPartOf(target):
			g.refs[to] = target
			widened = append(widened, to)
		}
		edge(from, a, to)
	}
	inOrder = true
	for next := 0; next < len(g.refs) || len(widened) > 0; {
		if len(widened) > 0 {
			from, widened = widened[0], widened[1:]
			inOrder = false
		} else {
			from = next
			next++
		}
		if g.follows(g.refs[from]) {
			g.refs[from].References(visit)
		}
	}
	return inOrder
}

// Release returns the release, which is nil only for a zero model's graph.
func (g *Graph) Release() *Release { return g.release }

// Refs returns the instances. The caller must not change the slice.
func (g *Graph) Refs() []Ref { return g.refs }

// Ordinal returns the index of r in Refs, or -1.
func (g *Graph) Ordinal(r Ref) int { return g.ordinals.get(r) }

// Whole returns the instance that r is, or is a supertype's part of: a program
// may store the result of an As method in a field.
func (g *Graph) Whole(r Ref) Ref {
	if i := g.Ordinal(r); i >= 0 {
		return g.refs[i]
	}
	return r
}

// Shared reports, by ordinal, which instances would be met again in writing the
// first with all that it leads to inside it.
func (g *Graph) Shared() []bool {
	met, shared := make([]bool, len(g.refs)), make([]bool, len(g.refs))
	met[0] = true
	for _, r := range g.refs {
		r.References(func(_ *Attr, target Ref) {
			i := g.Ordinal(target)
			shared[i], met[i] = met[i], true
		})
	}
	return shared
}

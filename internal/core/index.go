package core

import (
	"cmp"
	"slices"
	"sort"
)

// Index is a Graph with, for each instance, the references to it. It is a
// snapshot, and safe for concurrent use.
type Index struct {
	*Graph
	start []uint32 // the references to ordinal i are edges[start[i]:start[i+1]]
	edges []Edge
}

// Edge is the use of an instance in one attribute of another, however often it
// occurs there.
type Edge struct {
	From   uint32 // an ordinal
	Serial uint32 // the attribute's
}

// NewIndex indexes the closure of s, in time linear in its references.
func NewIndex(s *Store) *Index {
	type found struct {
		Edge
		to uint32
	}
	const blockSize = 1 << 14
	var blocks [][]found
	block := make([]found, 0, min(blockSize, 4*len(s.refs)+1))
	x := &Index{}
	x.Graph = closure(s, func(from int, a *Attr, to int) {
		if len(block) == cap(block) {
			blocks, block = append(blocks, block), make([]found, 0, blockSize)
		}
		block = append(block, found{Edge{uint32(from), uint32(a.Serial)}, uint32(to)})
	})
	blocks = append(blocks, block)

	// A counting sort by target, after which next[i] is where target i ends.
	next := make([]uint32, len(x.refs)+2)
	for _, block := range blocks {
		for _, f := range block {
			next[f.to+2]++
		}
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	x.edges = make([]Edge, next[len(next)-1])
	for _, block := range blocks {
		for _, f := range block {
			x.edges[next[f.to+1]] = f.Edge
			next[f.to+1]++
		}
	}
	x.start = next[:len(x.refs)+1]
	x.arrange()
	return x
}

// arrange orders each target's edges by attribute and drops the repeats.
func (x *Index) arrange() {
	order := func(a, b Edge) int {
		return cmp.Compare(uint64(a.Serial)<<32|uint64(a.From), uint64(b.Serial)<<32|uint64(b.From))
	}
	kept := 0
	for i := range x.refs {
		edges := x.edges[x.start[i]:x.start[i+1]]
		if len(edges) > 1 {
			slices.SortFunc(edges, order)
			edges = slices.Compact(edges)
		}
		x.start[i] = uint32(kept)
		kept += copy(x.edges[kept:], edges)
	}
	x.start[len(x.refs)] = uint32(kept)
}

// Edges returns the references to the instance at ordinal, by attribute and then
// in model order. An ordinal of -1 has none.
func (x *Index) Edges(ordinal int) []Edge {
	if ordinal < 0 {
		return nil
	}
	return x.edges[x.start[ordinal]:x.start[ordinal+1]]
}

// Through returns those of Edges(ordinal) that are in a, in logarithmic time.
// For an INVERSE, keep the ones that come from its Entity.
func (x *Index) Through(ordinal int, a *Attr) []Edge {
	edges, serial := x.Edges(ordinal), uint32(a.Serial)
	edges = edges[sort.Search(len(edges), func(i int) bool { return edges[i].Serial >= serial }):]
	return edges[:sort.Search(len(edges), func(i int) bool { return edges[i].Serial > serial })]
}

// Inverse returns the value of v for target, in model order.
func (x *Index) Inverse(target Ref, v *Inverse) []Ref {
	var refs []Ref
	for _, edge := range x.Through(x.Ordinal(target), v.For) {
		if from := x.refs[edge.From]; from.e.IsA(v.Entity) {
			refs = append(refs, from)
		}
	}
	return refs
}

package model

import (
	"cmp"
	"slices"
	"sort"
	"sync"
)

// Index is a Graph with, for each instance, the references to it and from it as
// they were when it was made. It is safe for concurrent use.
type Index struct {
	*Graph
	start []uint32 // the references to ordinal i are edges[start[i]:start[i+1]]
	edges []Edge
	// The references from ordinal i are uses[firstUse[i]:firstUse[i+1]].
	firstUse []uint32
	uses     []Use

	findObjects sync.Once
	objects     []uint32 // see NearestObject

	findByEntity sync.Once
	byEntity     [][]uint32 // the ordinals of exactly that entity, by its ID
}

// IndexHolder lets a public type embed an Index without exporting its methods.
type IndexHolder struct{ index *Index }

// HoldIndex returns the holder of x.
func HoldIndex(x *Index) IndexHolder { return IndexHolder{x} }

func (h *IndexHolder) held() *Index { return h.index }

// IndexOf returns the contents of a *schema.Index.
func IndexOf(index interface{ held() *Index }) *Index { return index.held() }

// Edge is the use of an instance in one attribute of another, however often it
// occurs there.
type Edge struct {
	From   uint32 // an ordinal
	Serial uint32 // the attribute's
}

// Use is one reference of an instance.
type Use struct {
	To     uint32 // an ordinal
	Serial uint32 // the attribute's
}

// NewIndex indexes the closure of s, in time linear in its references.
func NewIndex(s *Store) *Index {
	if s.frozen != nil {
		return s.frozen
	}
	return IndexFrom(s.release, s.Refs())
}

// IndexFrom indexes the closure of distinct instances.
func IndexFrom(release *Release, roots []Ref) *Index { return indexOf(openGraph(release, roots)) }

// NewPartialIndex has only the instances of some entities and of their subtypes, and what those refer to
// directly. It knows only the references from them, and so costs a fraction of a whole one.
func NewPartialIndex(s *Store, entities ...string) *Index {
	if s.frozen != nil || s.release == nil {
		return NewIndex(s)
	}
	isFollowed := make([]bool, len(s.release.Entities))
	for _, name := range entities {
		markWithSubtypes(isFollowed, s.release.Entity(name))
	}
	var roots []Ref
	for _, r := range s.Refs() {
		if isFollowed[r.e.ID] {
			roots = append(roots, r)
		}
	}
	return indexOf(&Graph{s.release, roots, ordinalsOf(roots), isFollowed})
}

func markWithSubtypes(marks []bool, e *Entity) {
	if e == nil {
		return
	}
	marks[e.ID] = true
	for _, subtype := range e.Subtypes {
		markWithSubtypes(marks, subtype)
	}
}

func indexOf(open *Graph) *Index {
	x := &Index{Graph: open}
	// Exports have between one and two references for each entity.
	x.firstUse = make([]uint32, 0, len(x.refs)+1)
	x.uses = make([]Use, 0, 2*len(x.refs))
	if !x.close(x.addUse) {
		x.firstUse, x.uses = x.firstUse[:0], x.uses[:0]
		x.close(x.addUse) // now every instance is whole from the start
	}
	x.startUses(len(x.refs))
	x.invert()
	x.arrange()
	return x
}

func (x *Index) addUse(from int, a *Attr, to int) {
	x.startUses(from)
	x.uses = append(x.uses, Use{uint32(to), uint32(a.Serial)})
}

// startUses ends the references of every instance before that ordinal.
func (x *Index) startUses(ordinal int) {
	for len(x.firstUse) <= ordinal {
		x.firstUse = append(x.firstUse, uint32(len(x.uses)))
	}
}

// invert makes the edges from the uses, by a counting sort on their targets.
func (x *Index) invert() {
	next := make([]uint32, len(x.refs)+2)
	for _, u := range x.uses {
		next[u.To+2]++
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	// While the edges are filled in, next[i+1] moves from the start of target i to its end.
	x.edges = make([]Edge, len(x.uses))
	for from := range x.refs {
		for _, u := range x.Uses(from) {
			x.edges[next[u.To+1]] = Edge{uint32(from), u.Serial}
			next[u.To+1]++
		}
	}
	x.start = next[:len(x.refs)+1]
}

// Uses returns the references of the instance at ordinal, in the order of its
// attributes and of their items. An ordinal of -1 has none.
func (x *Index) Uses(ordinal int) []Use {
	if ordinal < 0 {
		return nil
	}
	return x.uses[x.firstUse[ordinal]:x.firstUse[ordinal+1]]
}

// UsesIn returns those of Uses(ordinal) that are in a, in logarithmic time.
func (x *Index) UsesIn(ordinal int, a *Attr) []Use {
	uses, serial := x.Uses(ordinal), uint32(a.Serial)
	uses = uses[sort.Search(len(uses), func(i int) bool { return uses[i].Serial >= serial }):]
	return uses[:sort.Search(len(uses), func(i int) bool { return uses[i].Serial > serial })]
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

// OrdinalsOf returns, in order, those of the instances whose own entity is wanted. After the
// first call it does not look at the others. The caller must not change the result.
func (x *Index) OrdinalsOf(isWanted func(*Entity) bool) []uint32 {
	if x.release == nil {
		return nil
	}
	x.findByEntity.Do(func() {
		x.byEntity = make([][]uint32, len(x.release.Entities))
		for ordinal, r := range x.refs {
			x.byEntity[r.e.ID] = append(x.byEntity[r.e.ID], uint32(ordinal))
		}
	})
	var lists [][]uint32
	for id, ordinals := range x.byEntity {
		if ordinals != nil && isWanted(x.release.Entities[id]) {
			lists = append(lists, ordinals)
		}
	}
	if len(lists) == 1 {
		return lists[0]
	}
	all := slices.Concat(lists...)
	slices.Sort(all)
	return all
}

// All returns the instances of the named entities and of their subtypes, in order. A name
// that the release lacks matches nothing.
func (x *Index) All(entities ...string) []Ref {
	var found []Ref
	for _, ordinal := range x.OrdinalsOf(x.IsAnyOf(entities...)) {
		found = append(found, x.refs[ordinal])
	}
	return found
}

// IsAnyOf returns the test for the named entities and their subtypes.
func (x *Index) IsAnyOf(entities ...string) func(*Entity) bool {
	var wanted []*Entity
	for i := 0; x.release != nil && i < len(entities); i++ {
		if e := x.release.Entity(entities[i]); e != nil {
			wanted = append(wanted, e)
		}
	}
	return func(e *Entity) bool { return slices.ContainsFunc(wanted, e.IsA) }
}

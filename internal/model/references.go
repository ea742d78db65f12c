package model

import "iter"

// References tells who refers to whom. An [Index] answers for one moment, and the index of a
// [Batch] for a model as it changes. Instances are given and returned whole.
type References interface {
	Release() *Release
	// Ordinal gives the order of the instances, and -1 for one that is not in the model.
	Ordinal(Ref) int
	// Whole is as [Graph.Whole].
	Whole(Ref) Ref
	// All is as [Index.All].
	All(entities ...string) []Ref
	// Targets returns the entities in an attribute of an instance, in order.
	Targets(from Ref, a *Attr) []Ref
	// Referrers yields the instances that have an entity in an attribute, once each.
	Referrers(to Ref, a *Attr) iter.Seq[Ref]
	// ListReferrers is Referrers for those that are few, and all wanted. It allocates less.
	ListReferrers(to Ref, a *Attr) []Ref
	// Changed lists the instances that were added, changed or removed, once for each time.
	// The list only grows.
	Changed() []Ref
}

// Batch is an open batch of edits, as its model sees it.
type Batch interface {
	References() References
	// Settle does the work that the edits have put off, and returns the instances.
	Settle() []Ref
	// Add and Remove are those of [Store], as parts of the batch.
	Add(Ref)
	Remove([]Ref)
}

// ListReferrers implements [References].
func (x *Index) ListReferrers(to Ref, a *Attr) (referrers []Ref) {
	for _, edge := range x.Through(x.Ordinal(to), a) {
		referrers = append(referrers, x.refs[edge.From])
	}
	return referrers
}

// Targets implements [References].
func (x *Index) Targets(from Ref, a *Attr) (targets []Ref) {
	if !from.IsNil() && !x.follows(from) {
		return x.unindexedTargets(from, a)
	}
	uses := x.UsesIn(x.Ordinal(from), a)
	if len(uses) == 0 {
		return nil
	}
	targets = make([]Ref, len(uses))
	for i, use := range uses {
		targets[i] = x.refs[use.To]
	}
	return targets
}

func (x *Index) unindexedTargets(from Ref, a *Attr) (targets []Ref) {
	from.Get(a).EachRef(func(target Ref) { targets = append(targets, x.Whole(target)) })
	return targets
}

// Referrers implements [References], in the model's order.
func (x *Index) Referrers(to Ref, a *Attr) iter.Seq[Ref] {
	edges := x.Through(x.Ordinal(to), a)
	if len(edges) == 0 {
		return noRefs
	}
	return func(yield func(Ref) bool) {
		for _, edge := range edges {
			if !yield(x.refs[edge.From]) {
				return
			}
		}
	}
}

func noRefs(func(Ref) bool) {}

// Changed implements [References].
func (x *Index) Changed() []Ref { return nil }

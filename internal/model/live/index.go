// Package live indexes a model while it changes, and can undo the changes.
//
// Each change costs what it touches. So an instance that leaves a list is only noted, and
// stays in the struct until [Index.Flush]. The index answers as if it had gone.
package live

import (
	"cmp"
	"iter"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Index is a [model.Index] with the changes since it was made. It is for one goroutine.
type Index struct {
	base          *model.Index
	added         []model.Ref
	addedOrdinals map[*model.Base]int
	addedByEntity map[*model.Entity][]model.Ref
	removed       map[model.Ref]bool
	withdrawn     map[model.Place]map[model.Ref]bool
	// incoming takes the place of the base for each instance whose referrers have changed.
	incoming map[model.Ref][]*referrers
	hasLost  bool

	// These outlast Rebase.
	changed []model.Ref
	saved   map[model.Ref]model.Ref
}

// New starts from the model that an index shows.
func New(base *model.Index) *Index {
	x := &Index{saved: map[model.Ref]model.Ref{}}
	x.Rebase(base)
	return x
}

// Rebase goes on from a new index of the model as it is.
func (x *Index) Rebase(base *model.Index) {
	*x = Index{
		base: base, addedOrdinals: map[*model.Base]int{}, addedByEntity: map[*model.Entity][]model.Ref{},
		removed: map[model.Ref]bool{}, withdrawn: map[model.Place]map[model.Ref]bool{}, incoming: map[model.Ref][]*referrers{},
		changed: x.changed, saved: x.saved,
	}
}

// Base returns the index that the changes are on top of.
func (x *Index) Base() *model.Index { return x.base }

// HasLost reports whether a reference of any instance has gone since the base.
func (x *Index) HasLost() bool { return x.hasLost }

// Release implements [model.References].
func (x *Index) Release() *model.Release { return x.base.Release() }

// Changed implements [model.References].
func (x *Index) Changed() []model.Ref { return x.changed }

// Ordinal implements [model.References].
func (x *Index) Ordinal(r model.Ref) int {
	if len(x.removed) > 0 && x.removed[x.Whole(r)] {
		return -1
	}
	return x.ordinalEvenIfRemoved(r)
}

func (x *Index) ordinalEvenIfRemoved(r model.Ref) int {
	if ordinal := x.base.Ordinal(r); ordinal >= 0 {
		return ordinal
	}
	if ordinal, isAdded := x.addedOrdinals[r.Base()]; isAdded {
		return ordinal
	}
	return -1
}

// Whole implements [model.References].
func (x *Index) Whole(r model.Ref) model.Ref {
	switch ordinal, inBase := x.ordinalEvenIfRemoved(r), x.base.Refs(); {
	case ordinal < 0:
		return r
	case ordinal < len(inBase):
		return inBase[ordinal]
	default:
		return x.added[ordinal-len(inBase)]
	}
}

// All implements [model.References].
func (x *Index) All(entities ...string) []model.Ref {
	var added []model.Ref
	isWanted := x.base.IsAnyOf(entities...)
	for entity, refs := range x.addedByEntity {
		if isWanted(entity) {
			added = append(added, refs...)
		}
	}
	slices.SortFunc(added, func(a, b model.Ref) int { return cmp.Compare(x.addedOrdinals[a.Base()], x.addedOrdinals[b.Base()]) })
	return slices.DeleteFunc(append(x.base.All(entities...), added...), x.isRemoved)
}

func (x *Index) isRemoved(r model.Ref) bool { return x.removed[r] }

// Targets implements [model.References].
func (x *Index) Targets(from model.Ref, a *model.Attr) (targets []model.Ref) {
	if x.Ordinal(from) < 0 || from.Entity().IsDerived(a) {
		return nil
	}
	withdrawn := x.withdrawn[model.Place{Owner: from, Attr: a}]
	v := from.Get(a)
	if v.Kind() == model.KindAggregate && a.Type.HasRefs {
		targets = make([]model.Ref, 0, v.Len())
	}
	v.EachRef(func(target model.Ref) {
		if whole := x.Whole(target); !withdrawn[whole] {
			targets = append(targets, whole)
		}
	})
	return targets
}

// CountTargets is the length of Targets, in constant time, for a flat list or a single entity.
// It can count too many for a list that has a withdrawn instance twice.
func (x *Index) CountTargets(from model.Ref, a *model.Attr) int {
	count := 0
	if v := from.Get(a); v.Kind() == model.KindAggregate {
		count = v.Len()
	} else if v.IsSet() {
		count = 1
	}
	return count - len(x.withdrawn[model.Place{Owner: from, Attr: a}])
}

// ListReferrers implements [model.References].
func (x *Index) ListReferrers(to model.Ref, a *model.Attr) []model.Ref {
	lists, hasChanged := x.incoming[to]
	if !hasChanged {
		return x.base.ListReferrers(to, a)
	}
	return slices.Collect(listFor(lists, a).all())
}

// Referrers implements [model.References]. The index must not change meanwhile.
func (x *Index) Referrers(to model.Ref, a *model.Attr) iter.Seq[model.Ref] {
	lists, hasChanged := x.incoming[to]
	if !hasChanged {
		return x.base.Referrers(to, a)
	}
	return listFor(lists, a).all()
}

// CountReferrers counts what Referrers yields, without looking at each.
func (x *Index) CountReferrers(to model.Ref, a *model.Attr) int {
	lists, hasChanged := x.incoming[to]
	if !hasChanged {
		return len(x.base.Through(x.base.Ordinal(to), a))
	}
	return listFor(lists, a).len()
}

// UsedIn lists the attributes in which any instance has an entity.
func (x *Index) UsedIn(to model.Ref) (attrs []*model.Attr) {
	if lists, hasChanged := x.incoming[to]; hasChanged {
		for _, list := range lists {
			if list.len() > 0 {
				attrs = append(attrs, list.attr)
			}
		}
		return attrs
	}
	ordinal := x.base.Ordinal(to)
	for edges := x.base.Edges(ordinal); len(edges) > 0; {
		a := x.Release().Attrs[edges[0].Serial]
		attrs = append(attrs, a)
		edges = edges[len(x.base.Through(ordinal, a)):]
	}
	return attrs
}

// referrersOf returns a list that may be changed.
func (x *Index) referrersOf(to model.Ref, a *model.Attr) *referrers {
	if _, hasChanged := x.incoming[to]; !hasChanged {
		var lists []*referrers
		for _, attr := range x.UsedIn(to) {
			lists = append(lists, newReferrers(attr, slices.Collect(x.base.Referrers(to, attr))))
		}
		x.incoming[to] = lists
	}
	list := listFor(x.incoming[to], a)
	if list == nil {
		list = newReferrers(a, nil)
		x.incoming[to] = append(x.incoming[to], list)
	}
	return list
}

package resolve

import (
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// fillEnds gives each relationship that was found in an INVERSE attribute the
// end that the file omits. It runs last, when what the file does say is bound.
func (l *Linker) fillEnds() {
	var arena model.Arena
	var order []place
	members := map[place][]model.Ref{}
	for e := range l.ends.all() {
		relationship, ok := l.relationship(e)
		isOwner := func(r model.Ref) bool { return r == e.Owner }
		if !ok || !l.notes.Admits(e.End, relationship, isOwner) {
			continue
		}
		switch p := (place{relationship, e.Inverse.For}); {
		case p.attr.Type.Kind == model.KindAggregate:
			// A list gets all its ends at once, or each would copy and search it.
			if members[p] == nil {
				order = append(order, p)
			}
			members[p] = append(members[p], e.Owner)
		case !relationship.Get(p.attr).IsSet():
			Attach(relationship, p.attr, []model.Ref{e.Owner}, &arena)
		}
	}
	for _, p := range order {
		Attach(p.owner, p.attr, without(p.owner.Get(p.attr), members[p]), &arena)
	}
}

// Admits reports whether a relationship can have the owner of the INVERSE that it
// was found in at that end. If it cannot, Admits records why.
func (n *Notes) Admits(e End, relationship model.Ref, isOwner func(model.Ref) bool) bool {
	attr := e.Inverse.For
	leaf, _ := attr.Type.Leaf()
	switch present := relationship.Get(attr); {
	case !leaf.Holds(&e.Owner.Entity().Type):
		n.Errorf(finding.WrongType, e.At, e.Owner, "%s has %s, whose %s must be %s", e.Inverse.Name, relationship, attr.Name, leaf)
	case attr.Type.Kind != model.KindAggregate && present.IsSet() && !Mentions(present, isOwner):
		n.Errorf(finding.InverseContradiction, e.At, e.Owner, "%s has %s, whose %s is %s", e.Inverse.Name, relationship, attr.Name, present)
	default:
		return true
	}
	return false
}

// Mentions reports whether v is, or has as an item, an entity that passes the test.
func Mentions(v model.Value, test func(model.Ref) bool) bool {
	if v.Kind() != model.KindAggregate {
		return v.Kind() == model.KindEntity && test(v.Ref())
	}
	for i := range v.Len() {
		if Mentions(v.Index(i), test) {
			return true
		}
	}
	return false
}

// Attach appends owners to an end that is a list, or gives one that is not its owner.
func Attach(relationship model.Ref, end *model.Attr, owners []model.Ref, arena *model.Arena) {
	if len(owners) == 0 {
		return
	}
	slot := relationship.Slot(end, arena)
	if end.Type.Kind != model.KindAggregate {
		slot.SetRef(owners[0])
		return
	}
	first := slot.Grow(len(owners), arena)
	for i, owner := range owners {
		slot.Index(first + i).SetRef(owner)
	}
}

func (l *Linker) relationship(e *end) (model.Ref, bool) {
	if !e.relationship.IsNil() {
		return e.relationship, true
	}
	r := l.lookUpString(e.id)
	if r.IsNil() {
		r = l.missing(e.At, e.Owner, e.Inverse.Name, e.id)
	}
	switch {
	case r.IsNil():
	case !r.Entity().IsA(e.Inverse.Entity):
		l.notes.Errorf(finding.WrongType, e.At, e.Owner, "%s refers to %s, expected %s", e.Inverse.Name, r, e.Inverse.Entity.Name)
	default:
		return r, true
	}
	return r, false
}

// without filters refs, in place, to those that list lacks, once each.
func without(list model.Value, refs []model.Ref) []model.Ref {
	if !list.IsSet() && len(refs) == 1 {
		return refs
	}
	seen := map[model.Ref]bool{}
	if list.Kind() == model.KindAggregate {
		for i := range list.Len() {
			seen[list.Index(i).Ref()] = true
		}
	}
	kept := refs[:0]
	for _, r := range refs {
		if !seen[r] {
			seen[r] = true
			kept = append(kept, r)
		}
	}
	return kept
}

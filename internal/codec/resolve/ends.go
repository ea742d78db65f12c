package resolve

import (
	"hash/maphash"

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
		if !ok {
			continue
		}
		attr := e.Inverse.For
		if leaf, _ := attr.Type.Leaf(); !leaf.Holds(&e.Owner.Entity().Type) {
			l.notes.Errorf(finding.WrongType, e.At, e.Owner, "%s has %s, whose %s must be %s", e.Inverse.Name, relationship, attr.Name, leaf)
			continue
		}
		p, present := place{relationship, attr}, relationship.Get(attr)
		switch {
		case attr.Type.Kind == model.KindAggregate:
			if members[p] == nil {
				order = append(order, p)
			}
			members[p] = append(members[p], e.Owner)
		case !present.IsSet():
			relationship.Slot(attr, &arena).SetRef(e.Owner)
		case present.Ref() != e.Owner && len(without(present, []model.Ref{e.Owner})) > 0:
			l.notes.Errorf(finding.InverseContradiction, e.At, e.Owner, "%s has %s, whose %s is %s", e.Inverse.Name, relationship, attr.Name, present)
		}
	}
	for _, p := range order {
		added := without(p.owner.Get(p.attr), members[p])
		if len(added) == 0 {
			continue
		}
		list := p.owner.Slot(p.attr, &arena)
		first := list.Grow(len(added), &arena)
		for i, r := range added {
			list.Index(first + i).SetRef(r)
		}
	}
}

func (l *Linker) relationship(e *end) (model.Ref, bool) {
	if !e.relationship.IsNil() {
		return e.relationship, true
	}
	r, _ := find(&l.table, l.store.Refs(), uint32(maphash.String(seed, e.id)), e.id)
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
			seen[r], kept = true, append(kept, r)
		}
	}
	return kept
}

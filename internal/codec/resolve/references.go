package resolve

import (
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// bindKnown binds the references whose targets are defined, and keeps the others.
func (l *Linker) bindKnown(uses *blockList[use], ids []byte) {
	for group := range uses.groups() {
		if len(ids) > 0 {
			l.warm(group)
		}
		for i := range group {
			u := &group[i]
			id := ids[:u.id.textLength()]
			ids = ids[len(id):]
			if target := l.lookUp(u.id, id); !target.IsNil() && u.fits(target) {
				u.slot.SetRef(target)
			} else {
				*l.waiting.add() = *u
				l.waitingIDs = append(l.waitingIDs, id...)
			}
		}
	}
}

func (l *Linker) warm(uses []use) {
	for i := range uses {
		l.table.warmSlot(uses[i].id.value)
	}
	refs := l.store.Refs()
	for i := 0; len(refs) > 0 && i < len(uses); i++ {
		l.table.warmEntity(uses[i].id.value, refs)
	}
}

func (u *use) fits(target model.Ref) bool {
	e := target.Entity()
	return u.slot.Type().Holds(&e.Type) && (u.claimed == nil || u.claimed == e || e.IsA(u.claimed))
}

type place struct {
	owner model.Ref
	attr  *model.Attr
}

func (l *Linker) bindWaiting() {
	holes := map[place]bool{}
	ids := l.waitingIDs
	for u := range l.waiting.all() {
		if !l.bind(u, ids[:u.id.textLength()]) {
			holes[place{u.owner, u.attr}] = true
		}
		ids = ids[u.id.textLength():]
	}
	for p := range holes {
		l.notes.Blame(p.owner, p.attr)
		p.owner.Prune(p.attr, func(model.Ref) bool { return false })
	}
}

// bind is the last try for a reference, which explains a failure.
func (l *Linker) bind(u *use, id []byte) bool {
	target := l.lookUp(u.id, id)
	if target.IsNil() {
		target = l.missing(u.at(), u.owner, u.attr.Name, u.id.spell(id))
	}
	switch {
	case target.IsNil():
		return false
	case !u.slot.Type().Holds(&target.Entity().Type):
		l.notes.Errorf(finding.WrongType, u.at(), u.owner, "%s refers to %s, expected %s", u.attr.Name, target, u.slot.Type())
		return false
	case !u.fits(target):
		l.notes.Warnf(finding.ReferenceType, u.at(), u.owner, "%s refers to %s, but calls it %s", u.attr.Name, target, u.claimed.Name)
	}
	u.slot.SetRef(target)
	return true
}

// missing handles an id that no entity has. Readers take the "#" off a
// reference, so it may yet mean an id that starts with one.
func (l *Linker) missing(at finding.Pos, owner model.Ref, attribute, id string) model.Ref {
	target := l.lookUpString("#" + id)
	switch {
	case !target.IsNil():
	case l.lost[id]:
		l.notes.Errorf(finding.DanglingReference, at, owner, "%s refers to %q, which could not be read", attribute, finding.Shorten(id))
	default:
		l.notes.Errorf(finding.DanglingReference, at, owner, "%s refers to %q, which the file does not define", attribute, finding.Shorten(id))
	}
	return target
}

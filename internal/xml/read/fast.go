package read

import (
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

// These read an element by its shortcut, with the result of the general methods that they are named for.

// readMember pushes the value of an element that is named for its type. It stands
// where want is declared, which is nil outside any entity.
func (d *decoder) readMember(want *model.Type) {
	form := d.scan.Form
	if form == nil {
		d.readAnyMember(want)
		return
	}
	place := want
	if place == nil {
		place = topLevel
	}
	s := d.memberShortcuts[shortcutSlot(form, place)]
	if !s.isFor(form, place) {
		s = d.memberShortcuts.inSecondPlace(form, place, d.planMember)
	}
	switch s.action {
	case isReference:
		d.pushReference(s.named.Entity, d.target(s.controls.ref), d.position(s.controls))
		d.scan.PassEmpty()
	case isDefinition:
		pos := d.position(s.controls)
		r := d.readPlannedEntity(s, d.id(s.controls))
		*d.newItem() = item{value: r.Value(), pos: pos}
	case isSelectMember:
		d.readPlannedBox(d.arena.Slot(s.named), d.position(s.controls))
	case isListItem:
		d.readPlannedBox(d.scratch.Slot(want), d.position(s.controls))
	default:
		d.readAnyMember(want)
	}
}

func (d *decoder) readPlannedBox(box model.Slot, pos position) {
	if d.readSimple(box, controls{}) {
		*d.newItem() = item{value: model.Value(box), pos: pos}
	}
}

func (d *decoder) readPlannedEntity(s *shortcut, id string) model.Ref {
	return d.readEntity(s.named.Entity, start{id: id, at: d.pos(), shortcut: s})
}

// plannedValues is xmlAttributes.
func (d *decoder) plannedValues(values []xmlValue) {
	for _, v := range values {
		text := d.scan.Attrs[v.index].Value
		d.subject.attr = v.attr
		if v.attr.Type.Kind == model.KindString {
			d.subject.owner.Slot(v.attr, &d.arena).SetText(d.arena.Text(text))
		} else {
			d.textValue(text, d.pos())
		}
	}
}

// attributeElement reads a child of an entity's element.
func (d *decoder) attributeElement(seen *attributeSet) {
	form, owner := d.scan.Form, d.subject.owner
	if form == nil || d.draft != nil {
		d.anyAttributeElement(seen)
		return
	}
	place := &owner.Entity().Type
	s := d.attributeShortcuts[shortcutSlot(form, place)]
	if !s.isFor(form, place) {
		s = d.attributeShortcuts.inSecondPlace(form, place, d.planAttribute)
	}
	if s.action == noShortcut || *seen&(1<<s.attr.Index) != 0 {
		d.anyAttributeElement(seen)
		return
	}
	a := s.attr
	*seen |= 1 << a.Index
	d.subject.attr, d.subject.inverse, d.subject.former = a, nil, nil
	switch s.action {
	case isReference:
		d.out.refer(resolve.Use{Owner: owner, Attr: a, Slot: owner.Slot(a, &d.arena), Claimed: s.named.Entity, At: d.pos()}, d.target(s.controls.ref))
		d.scan.PassEmpty()
	case holdsText:
		if !d.readSimple(owner.Slot(a, &d.arena), controls{}) {
			owner.Unset(a)
		}
	case holdsMembers:
		d.readPlannedList(owner.Slot(a, &d.arena))
	default:
		at, m := d.pos(), d.mark()
		d.readPlannedValue(s)
		d.placeSole(owner.Slot(a, &d.arena), m, at)
	}
}

// readPlannedValue is readEntityValue for an attribute that is no list.
func (d *decoder) readPlannedValue(s *shortcut) {
	t, begun := s.attr.Type, start{id: d.id(s.controls), at: d.pos(), shortcut: s}
	if s.action == isDefinition && (s.controls.hasData || d.isFollowedByAttribute()) {
		r := d.readEntity(s.named.Entity, begun)
		*d.newItem() = item{value: r.Value()}
		return
	}
	if s.action == isDefinition || !d.movesToMember() {
		begun.shortcut = nil
		d.readValueOrMembers(t, s.named, s.controls, begun, position{})
		return
	}
	for d.readMember(t); d.moveToChild(); {
		d.readMember(t)
	}
}

// isFollowedByAttribute looks at the next token, and leaves it unread.
func (d *decoder) isFollowedByAttribute() bool {
	kind := d.next()
	d.scan.Unread(kind)
	return kind == xmlscan.Start && !d.meaningOf(d.scan.Name).isType
}

// movesToMember moves to the next token only if that starts an element that is named for a type.
func (d *decoder) movesToMember() bool {
	kind := d.next()
	if kind == xmlscan.Start && d.meaningOf(d.scan.Name).isType {
		return true
	}
	d.scan.Unread(kind)
	return false
}

// readPlannedList is readList.
func (d *decoder) readPlannedList(slot model.Slot) {
	t, name, at, m, errors := slot.Type(), d.scan.Name.Local, d.pos(), d.mark(), d.errors
	if d.movesToMember() {
		d.reportBlanks(t, m.items, d.readMembersFrom(t, at, true))
	} else if d.readValueOrMembers(t, t.Elem, controls{}, start{at: at}, position{}) && d.moveToSibling(name) {
		d.readEntityItems(t, d.controls())
	}
	d.keepList(slot, d.arrange(slot, d.items[m.items:], extent{}, d.errors == errors, at))
	d.popTo(m)
}

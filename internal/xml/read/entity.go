package read

import (
	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

// attributeSet has a bit for each attribute that an entity's element has had so far.
type attributeSet uint32

// markGiven reports whether the subject has not been given before.
func (d *decoder) markGiven(seen *attributeSet) bool {
	bit := attributeSet(1) << d.subject.attr.Index
	if *seen&bit != 0 {
		d.errorf(finding.RepeatedAttribute, d.pos(), "is given twice, expected once")
		return false
	}
	*seen |= bit
	return true
}

// start is what is known of an entity before its attributes are read.
type start struct {
	id string
	at finding.Pos
	// hasData says that the scanner is still at the start tag, and that the tag
	// has XML attributes to be read.
	hasData bool
	// former is set if the element names an entity that only earlier editions have.
	former *editions.Former
	// shortcut, if it is set, has the values in the start tag, in place of hasData.
	shortcut *shortcut
}

// readEntity reads the current element as an instance of e, which is abstract only if it stands in for an earlier entity.
func (d *decoder) readEntity(e *model.Entity, s start) model.Ref {
	d.room--
	if d.room < 0 {
		d.scan.Abort(resolve.TooManyEntities(d.notes.Options, s.at))
	}
	r := d.arena.New(e)
	r.SetID(s.id)
	r.SetPosition(s.at.Line, s.at.Column)
	d.out.begin(r)

	outer, outerDraft := d.subject, d.draft
	postponed, exact := len(d.postponed), len(d.exactTexts)
	d.subject, d.draft = subject{owner: r}, nil
	if s.former != nil {
		d.draft = &editions.Draft{Ref: r, Was: s.former.Name, Origin: s.former.In.Narrow(d.label).String()}
	}
	var seen attributeSet
	if s.shortcut != nil {
		seen = s.shortcut.given
		d.plannedValues(s.shortcut.values)
	} else if s.hasData {
		d.xmlAttributes(&seen)
	}
	d.readChildren(&seen, postponed)
	if len(d.postponed) > postponed {
		d.readPostponed(postponed, s.at)
	}
	if len(d.exactTexts) > exact {
		d.restoreTexts(exact)
	}
	for _, a := range e.MayBeEmpty {
		// An XML attribute cannot hold an empty list, so writers leave it out.
		if seen&(1<<a.Index) == 0 {
			r.Slot(a, &d.arena).MakeList(0, &d.arena)
		}
	}
	if d.draft != nil {
		r = d.out.convert(*d.draft)
	}
	d.subject, d.draft = outer, outerDraft
	return d.out.end(r, outer)
}

// xmlAttributes reads the values in the start tag.
func (d *decoder) xmlAttributes(seen *attributeSet) {
	owner := d.subject.owner
	for i := range d.scan.Attrs {
		x := &d.scan.Attrs[i]
		if !d.holdsData(x.Name) {
			continue
		}
		if !d.selectAttribute(x.Name, d.meaningOf(x.Name)) {
			continue
		}
		switch a := d.subject.attr; {
		case d.subject.former != nil:
			d.leaveText(d.subject.former, x.Value, d.pos())
		case a != nil && owner.Entity().IsDerived(a):
		case a == nil || needsElements(a.Type):
			d.textForElement(xmlscan.TrimSpace(x.Value), seen)
		case !d.markGiven(seen):
		case mayHaveInstruction(a.Type):
			d.postponed = append(d.postponed, postponed{a, string(x.Value)})
		default:
			d.textValue(x.Value, d.pos())
		}
	}
}

// textForElement reads an XML attribute whose value should be an element. Only a
// number says enough of what it is.
func (d *decoder) textForElement(text []byte, seen *attributeSet) {
	a := d.subject.attr
	if len(text) == 0 || d.leaveFormerValue(text, d.pos()) {
		return
	}
	if a != nil && a.Type.Kind == model.KindSelect {
		if box, ok := d.boxNumber(a.Type, text, d.pos()); ok {
			if d.markGiven(seen) {
				d.subject.owner.Slot(a, &d.arena).SetMember(box)
			}
			return
		}
	}
	d.errorf(finding.BadValue, d.pos(), "is the text %q, expected an element, since text cannot say what it is", finding.Excerpt(text))
}

// needsElements reports whether the values in a t are entities or members of a SELECT.
func needsElements(t *model.Type) bool {
	leaf, _ := t.Leaf()
	return leaf.Kind == model.KindEntity || leaf.Kind == model.KindSelect
}

// textValue gives the subject the value of an XML attribute.
func (d *decoder) textValue(text []byte, at finding.Pos) {
	slot := d.subject.owner.Slot(d.subject.attr, &d.arena)
	if slot.Type().Kind == model.KindAggregate {
		d.keepList(slot, d.listText(slot, text, extent{}, at))
	} else if !d.scalar(slot, text, at) {
		d.subject.owner.Unset(d.subject.attr)
	}
}

// keepList leaves the subject unset unless its list was read. An optional list
// that is empty is unset too: that is how some programs write one.
func (d *decoder) keepList(slot model.Slot, read bool) {
	if !read || d.subject.attr.Optional && slot.Value().Len() == 0 {
		d.subject.owner.Unset(d.subject.attr)
	}
}

// readChildren reads the content of an entity's element. The entity's own postponed
// values start at that index.
func (d *decoder) readChildren(seen *attributeSet, postponed int) {
	for {
		switch kind := d.scan.Next(); {
		case kind == xmlscan.Start:
			d.attributeElement(seen)
		case kind == xmlscan.End || kind == xmlscan.Stop:
			return
		case kind == xmlscan.Instruction && d.scan.Target == instructionTarget:
			d.instruction(seen, postponed)
		default:
			d.subject = subject{owner: d.subject.owner}
			d.reportStray(kind)
		}
	}
}

// anyAttributeElement is attributeElement without a shortcut.
func (d *decoder) anyAttributeElement(seen *attributeSet) {
	if !d.selectAttribute(d.scan.Name, d.meaningOf(d.scan.Name)) {
		d.salvage()
		return
	}
	c, owner, a := d.controls(), d.subject.owner, d.subject.attr
	if d.editions != nil && a != nil {
		d.divert()
	}
	switch {
	case d.subject.former != nil:
		d.readFormerElement(c)
	case a == nil:
		d.readInverse(c)
	case owner.Entity().IsDerived(a) || !d.markGiven(seen):
		d.readUnplaced(a.Type, c)
	case a.Type.Kind == model.KindAggregate:
		slot := owner.Slot(a, &d.arena)
		d.keepList(slot, d.readList(slot, c))
	case a.Type.Kind == model.KindEntity || a.Type.Kind == model.KindSelect:
		at, m := d.pos(), d.mark()
		d.readEntityValue(a.Type, c)
		d.placeSole(owner.Slot(a, &d.arena), m, at)
	case !d.readSimple(owner.Slot(a, &d.arena), c):
		owner.Unset(a)
	}
}

// readInverse reads an INVERSE attribute, which holds relationships.
func (d *decoder) readInverse(c controls) {
	end, m := resolve.End{Owner: d.subject.owner, Inverse: d.subject.inverse, At: d.pos()}, d.mark()
	d.readEntityValue(&end.Inverse.Entity.Type, c)
	for i := range d.items[m.items:] {
		it := &d.items[m.items+i]
		d.out.relate(end, it.value.Ref(), d.idOf(it))
	}
	d.popTo(m)
}

// readUnplaced reads a value of type t that has no place, for the entities in it.
func (d *decoder) readUnplaced(t *model.Type, c controls) {
	if !t.HasRefs {
		d.scan.Skip()
		return
	}
	m := d.mark()
	d.readEntityValue(t, c)
	d.popTo(m)
}

// readTopLevel reads an entity that is in no other.
func (d *decoder) readTopLevel() {
	at, m := d.pos(), d.mark()
	d.readMember(nil)
	if len(d.items) > m.items && !d.items[m.items].value.IsSet() {
		d.warnf(finding.IgnoredMarkup, at, "has a reference to %q outside any entity, which adds nothing", finding.Excerpt(d.ids[m.ids:]))
	}
	d.popTo(m)
}

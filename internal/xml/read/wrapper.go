package read

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

// readWrapped pushes a value of the type named, which is no entity.
func (d *decoder) readWrapped(want, named *model.Type, c controls, pos position) {
	switch {
	case want == nil || want.Kind == model.KindEntity:
	case named.Kind == model.KindSelect:
		if want.Kind == model.KindSelect {
			d.readSelectElement(want, c, pos)
			return
		}
	case want.Kind == model.KindSelect:
		if d.readSelectMember(want, named, c, pos) {
			return
		}
	case want.IsOver(named) || named.IsOver(want):
		d.readBoxed(d.scratch.Slot(want), c, pos)
		return
	case spelling(named) == spelling(want) && want.Kind != model.KindEnum:
		if named.ID >= 0 {
			d.warnf(finding.ValueType, d.pos(), "has an %s, which is read as %s", named.Name, want)
		}
		d.readBoxed(d.scratch.Slot(want), c, pos)
		return
	}
	d.rejectType(named.Name, want, c)
}

// readSelectElement reads an element that is named for a SELECT, around its member.
func (d *decoder) readSelectElement(want *model.Type, c controls, pos position) {
	if c.hasData {
		d.refuseData()
	}
	first := len(d.items)
	d.readMembers(want)
	if len(d.items) == first+1 && pos.dimensions > 0 {
		d.items[first].pos = pos
	}
}

// readSelectMember pushes a value of the type named as a member of choice, or reports
// false and reads nothing.
func (d *decoder) readSelectMember(choice, named *model.Type, c controls, pos position) bool {
	member, at := choice.MemberOver(named), d.pos()
	isPlainNumber := named.ID < 0 && spelling(named) == model.KindReal
	wider := d.editions.WiderMember(choice, named)
	switch {
	case isPlainNumber && choice != model.AnyEntity && choice.Holds(d.release.Type("IfcReal")):
		text := d.readText(c)
		if box, ok := d.boxNumber(choice, text, at); ok {
			d.push(item{value: model.Value(box), pos: pos})
		} else if len(text) > 0 {
			d.errorf(finding.BadValue, at, "is %q, expected a number", finding.Excerpt(text))
		}
	case member == nil:
		return false
	case wider != nil:
		text := d.readText(c)
		if x, ok := literal.ParseReal(text); ok && x != math.Trunc(x) {
			member = wider
			d.checkMember(choice, named, member, at)
		}
		if box := d.arena.Slot(member); d.scalar(box, text, at) {
			d.push(item{value: model.Value(box), pos: pos})
		}
	default:
		d.checkMember(choice, named, member, at)
		d.readBoxed(d.arena.Slot(member), c, pos)
	}
	return true
}

// checkMember warns if a value that names one type is read as another member of a SELECT.
func (d *decoder) checkMember(choice, named, member *model.Type, at finding.Pos) {
	switch {
	case member == named:
	case d.editions.SuccessorType(named) == member:
		d.warnf(finding.EarlierEdition, at, "has an %s as in %s: read as %s", named.Name, editions.All.Narrow(d.label), member.Name)
	default:
		d.warnf(finding.ValueType, at, "has an %s, which %s holds as an %s", named.Name, choice.Name, member.Name)
	}
}

// readText reads an element that holds a number whose type depends on its value.
func (d *decoder) readText(c controls) []byte {
	box := d.scratch.Slot(model.Simple(model.STRING))
	d.readSimple(box, c)
	return xmlscan.TrimSpace([]byte(box.Value().Text()))
}

// readUntypedText pushes the number that is the next token, if it is one, as a member of choice.
func (d *decoder) readUntypedText(choice *model.Type) {
	kind := d.next()
	if kind == xmlscan.Text && choice != model.AnyEntity {
		text := xmlscan.TrimSpace(d.scan.Data)
		if box, ok := d.boxNumber(choice, text, d.pos()); ok {
			d.push(item{value: model.Value(box)})
			return
		}
		if d.leaveFormerValue(text, d.pos()) {
			return
		}
	}
	d.scan.Unread(kind)
}

// boxNumber reads a number that stands in a SELECT without the name of its type.
func (d *decoder) boxNumber(choice *model.Type, text []byte, at finding.Pos) (model.Slot, bool) {
	box, ok := resolve.BoxNumber(choice, text, &d.arena)
	if ok {
		d.out.measure(resolve.Untyped{Owner: d.subject.owner, Attr: d.subject.attr, Box: box, At: at})
	}
	return box, ok
}

// spelling is the same for the kinds whose values are written alike.
func spelling(t *model.Type) model.Kind {
	switch t.Kind {
	case model.KindInteger:
		return model.KindReal
	case model.KindBoolean:
		return model.KindLogical
	}
	return t.Kind
}

// readBoxed reads a simple value or a list into box, and pushes it if there is one.
func (d *decoder) readBoxed(box model.Slot, c controls, pos position) {
	c.xsiType, c.pos = 0, 0 // they are about the box, not about what is in it
	var read bool
	if box.Type().Kind == model.KindAggregate {
		read = d.readList(box, c)
	} else {
		read = d.readSimple(box, c)
	}
	if read {
		d.push(item{value: model.Value(box), pos: pos})
	}
}

// readSimple reads an element that holds one simple value, as text or in a wrapper.
// It reports whether there was one.
func (d *decoder) readSimple(slot model.Slot, c controls) bool {
	at, extraBits := d.pos(), uint8(0)
	if c.hasData {
		d.refuseData()
	}
	if c.ref != 0 {
		d.errorf(finding.WrongType, at, "is a reference, expected %s", slot.Type())
		d.scan.Skip()
		return false
	}
	if c.extraBits != 0 {
		extraBits = d.extraBits(c)
	}
	text, closed := d.scan.Text()
	if !closed {
		return d.readSimpleInWrapper(slot, text, at)
	}
	read := (len(text) > 0 || !c.isNil) && d.scalar(slot, text, at)
	if read && extraBits != 0 {
		read = d.pad(slot, extraBits, at)
	}
	d.scan.Next()
	return read
}

func (d *decoder) readSimpleInWrapper(slot model.Slot, before []byte, at finding.Pos) bool {
	before = xmlscan.TrimSpace(before)
	if len(before) > 0 {
		d.errorf(finding.BadValue, at, "has elements after the text %q, expected only text", finding.Excerpt(before))
		d.salvageChildren()
		return false
	}
	m := d.mark()
	d.readMembers(slot.Type())
	return d.placeSole(slot, m, at)
}

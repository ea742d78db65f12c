package read

import (
	"github.com/go-ifcxml/ifcxml/internal/finding"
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
		for t := named; t != nil; t = t.Under {
			if !want.Holds(t) {
				continue
			}
			if t != named {
				d.warnf(finding.ValueType, d.pos(), "has an %s, which %s holds as an %s", named.Name, want.Name, t.Name)
			}
			d.readBoxed(d.arena.Slot(t), c, pos)
			return
		}
	case named == want || isOver(want, named) || isOver(named, want):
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

// isOver reports whether t is defined, at any remove, as under.
func isOver(t, under *model.Type) bool {
	for t != nil && t != under {
		t = t.Under
	}
	return t != nil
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

package read

import (
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

// readList reads an element that holds an aggregate, and reports whether there was one.
func (d *decoder) readList(slot model.Slot, c controls) bool {
	t, at, m := slot.Type(), d.pos(), d.mark()
	size, errors := d.extent(c), d.errors
	if needsElements(t) {
		d.readEntityItems(t, c)
	} else {
		if c.hasData {
			d.refuseData()
		}
		if c.ref != 0 {
			d.errorf(finding.WrongType, at, "is a reference, expected %s", t)
		}
		kind := d.next()
		if kind == xmlscan.Text {
			read := d.listText(slot, d.scan.Data, size, at)
			if read && t.Elem.Kind == model.KindString && slot.Value().Len() > 1 {
				d.warnf(finding.ValueSpelling, at, "is the text %q, which is split into an item for each word", finding.Excerpt(xmlscan.TrimSpace(d.scan.Data)))
			}
			if d.scan.Skip() {
				d.errorf(finding.BadValue, at, "has more after its text, expected either text or elements")
				return false
			}
			return read
		}
		d.scan.Unread(kind)
		d.readMembers(t)
	}
	items, complete := d.items[m.items:], d.errors == errors
	// Without one of its numbers the others would mean something else.
	read := (complete || needsElements(t)) && (len(items) > 0 || !c.isNil)
	if read {
		read = d.arrange(slot, items, size, complete, at)
	}
	d.popTo(m)
	return read
}

// readEntityItems pushes the items of a list of entities or of members of a SELECT.
// An attribute's element that is an item itself may be repeated for more.
func (d *decoder) readEntityItems(t *model.Type, c controls) {
	name, isAttribute := d.scan.Name.Local, t == d.subject.attr.Type
	for {
		isItem := d.readEntityValue(t, c)
		if !isItem || !isAttribute {
			return
		}
		if !d.moveToSibling(name) {
			return
		}
		c = d.controls()
	}
}

// moveToSibling moves to the next sibling if it has that name.
func (d *decoder) moveToSibling(name string) bool {
	kind := d.next()
	if kind == xmlscan.Start && d.scan.Name.Local == name {
		return true
	}
	d.scan.Unread(kind)
	return false
}

// blanks counts the items of a list that have no value.
type blanks struct {
	count int
	last  finding.Pos
}

// countsByPlace reports whether t is a list of values whose meaning depends on
// their places, as with coordinates or the cells of a table.
func countsByPlace(t *model.Type) bool {
	leaf, _ := t.Leaf()
	return isOrdered(t) && leaf.Kind != model.KindEntity && leaf != model.AnyEntity
}

// readMembers pushes the children of the current element, which holds a t.
func (d *decoder) readMembers(t *model.Type) {
	first, at := len(d.items), d.pos()
	d.reportBlanks(t, first, d.readMembersFrom(t, at, d.moveToChild()))
}

// reportBlanks takes the index at which the items of the t start.
func (d *decoder) reportBlanks(t *model.Type, first int, b blanks) {
	switch {
	case b.count == 0 || t.Kind != model.KindAggregate:
	case !countsByPlace(t) || len(d.items) == first:
		d.warnf(finding.EmptyValue, b.last, "has items without a value (%d), which are left out", b.count)
	default:
		d.errorf(finding.BadValue, b.last, "has an item without a value, and so the others would shift: expected %s", t)
	}
}

// readMembersFrom pushes the current child, if there is one, and those up to the end of the element or of the chunk.
func (d *decoder) readMembersFrom(t *model.Type, at finding.Pos, isAtChild bool) (b blanks) {
	leaf, depth := t.Leaf()
	// Of a list that is far past its bounds, the rest is only counted.
	bounded := depth == 1 && t.Max != model.Unbounded && !t.HasRefs
	first, excess := len(d.items), 0
	for start := d.scan.Offset(); isAtChild; isAtChild = d.moveToChild() {
		at, items, errors := d.pos(), len(d.items), d.errors
		if depth > 1 && d.meaningOf(d.scan.Name).isList() {
			c := d.controls()
			d.readBoxed(d.scratch.Slot(t.Elem), c, d.position(c))
		} else {
			d.readMember(leaf)
		}
		if len(d.items) == items && d.errors == errors {
			b = blanks{b.count + 1, at}
		}
		switch {
		case bounded && len(d.items) > first+maxExcess:
			excess += len(d.items) - items
			d.items = d.items[:items]
		case !bounded && d.parallel != nil && d.scan.Offset()-start >= longList:
			b = d.parallel.decodeChildren(t, b)
			start = d.scan.Offset()
		}
	}
	if excess > 0 {
		d.errorf(finding.ListTooLong, at, "has %d items, at most %d are allowed", len(d.items)-first+excess, t.Max)
	}
	return b
}

// arrange makes a list of items, which lack none of the file's if complete.
func (d *decoder) arrange(slot model.Slot, items []item, size extent, complete bool, at finding.Pos) bool {
	t, dimensions, rows := slot.Type(), uint8(0), 0
	nested := t.Elem.Kind == model.KindAggregate
	if !nested && size.dimensions == 0 && isWithinBounds(t, len(items)) && areAsWritten(items) {
		slot.MakeList(len(items), &d.arena)
		for i := range items {
			d.place(slot.Index(i), &items[i])
		}
		return true
	}
	if len(items) > 0 {
		errors := d.errors
		dimensions = d.order(t, items, complete, at)
		if d.errors > errors && !needsElements(t) {
			return false
		}
	}
	for i := 0; nested && i < len(items); i++ {
		if items[i].value.Kind() == model.KindAggregate {
			rows++
		}
	}
	if !complete {
		size = extent{}
	}
	width := 0
	switch {
	case rows > 0 && rows < len(items):
		d.errorf(finding.ListShape, at, "has both rows and single items, expected %s", t)
		return false
	case rows > 0:
		if !d.fits(t, rows, at) {
			return false
		}
	case nested && dimensions == 2:
		return d.arrangeByRow(slot, items, at)
	default:
		var known bool
		width, known = d.shape(t, len(items), size, at)
		if !known {
			return false
		}
	}
	cells := d.layOut(slot, len(items), width)
	for i := range items {
		d.place(cells.at(i), &items[i])
	}
	return true
}

// arrangeByRow makes a list of lists from sorted items with two-part positions.
func (d *decoder) arrangeByRow(slot model.Slot, items []item, at finding.Pos) bool {
	var rows [][]item
	for first, i := 0, 1; i <= len(items); i++ {
		if i < len(items) && items[i].pos.row == items[first].pos.row {
			continue
		}
		if !d.fits(slot.Type().Elem, i-first, at) {
			return false
		}
		rows = append(rows, items[first:i])
		first = i
	}
	if !d.fits(slot.Type(), len(rows), at) {
		return false
	}
	slot.MakeList(len(rows), &d.arena)
	for i, row := range rows {
		cells := d.layOut(slot.Index(i), len(row), 0)
		for j := range row {
			d.place(cells.at(j), &row[j])
		}
	}
	return true
}

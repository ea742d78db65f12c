package read

import (
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// maxExcess is the most items that are kept of a list of simple values that
// breaks its upper bound.
const maxExcess = 1000

func isWithinBounds(t *model.Type, count int) bool {
	return count >= t.Min && (count <= t.Max || t.Max == model.Unbounded)
}

// fits checks a count of items against the bounds of t, and reports whether they
// can be held, in bounds or not.
func (d *decoder) fits(t *model.Type, count int, at finding.Pos) bool {
	switch {
	case isWithinBounds(t, count):
		return true
	case t.IsRow():
		d.errorf(finding.ListShape, at, "has a row of %d items, expected %d", count, t.Max)
		return false
	case count > 0 || d.subject.attr.Type != t:
		d.notes.Facets(at, d.subject.owner, d.subject.attr, t, count)
	}
	return count <= maxExcess || t.HasRefs
}

// shape returns the width of the rows that count items in a row make in a t, or
// 0 if t is a plain list. It fails if they cannot be held or the width is unknown.
func (d *decoder) shape(t *model.Type, count int, size extent, at finding.Pos) (width int, ok bool) {
	claimed := int64(size.index)
	if size.dimensions == 2 {
		claimed *= int64(size.row)
	}
	row := t.Elem
	nested := row.Kind == model.KindAggregate && count > 0
	switch {
	case size.dimensions == 0 || claimed == int64(count) && (count > 0 || !isAbsurd(max(size.row, size.index), 0)):
	case isAbsurd(max(size.row, size.index), count) || size.dimensions == 2:
		d.errorf(finding.ListShape, at, "has %d items, which its arraySize contradicts", count)
		size = extent{}
	case !nested:
		d.warnf(finding.ListPosition, at, "has %d items, but an arraySize of %d", count, claimed)
	}
	switch {
	case !nested:
		return 0, d.fits(t, count, at)
	case size.dimensions == 2:
		width = int(size.index)
	case row.IsRow():
		width = row.Max
	case count < 2*row.Min: // too few for a second row
		width = count
	default:
		d.errorf(finding.ListShape, at, "has %d items and nothing to say where its rows end: expected pos, arraySize or an element for each row", count)
		return 0, false
	}
	if count%width != 0 {
		d.errorf(finding.ListShape, at, "has %d items, expected a multiple of %d", count, width)
		return 0, false
	}
	return width, d.fits(row, width, at) && d.fits(t, count/width, at)
}

// cells are the places in a list, or in a list of rows of one width.
type cells struct {
	list  model.Slot
	width int // 0 for a plain list
}

func (d *decoder) layOut(slot model.Slot, count, width int) cells {
	slot.MakeList(count/max(width, 1), &d.arena)
	for i := 0; width > 0 && i < count/width; i++ {
		slot.Index(i).MakeList(width, &d.arena)
	}
	return cells{slot, width}
}

func (c cells) at(i int) model.Slot {
	if c.width == 0 {
		return c.list.Index(i)
	}
	return c.list.Index(i / c.width).Index(i % c.width)
}

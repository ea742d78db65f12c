package read

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// item is a value that has been read and has no place yet, because a list cannot
// be made until its items are counted. A list can have millions, so it is small.
type item struct {
	value model.Value // an entity or what is in a box; absent for a reference
	pos   position

	// These are for a reference.
	idLength     uint32
	idStart      int // in decoder.ids
	claimed      *model.Entity
	line, column int32
}

func (d *decoder) push(it item) { *d.newItem() = it }

// newItem returns the place for one more. The stack doubles, where append would copy it five times over.
func (d *decoder) newItem() *item {
	n := len(d.items)
	if n == cap(d.items) {
		d.growItems()
	}
	d.items = d.items[:n+1]
	return &d.items[n]
}

func (d *decoder) growItems() { d.items = slices.Grow(d.items, len(d.items)+1) }

// idOf returns the id that an item refers to, which is empty if it is no reference.
func (d *decoder) idOf(it *item) []byte { return d.ids[it.idStart:][:it.idLength] }

// mark is the height of the stacks of items and ids.
type mark struct{ items, ids int }

func (d *decoder) mark() mark { return mark{len(d.items), len(d.ids)} }

func (d *decoder) popTo(m mark) { d.items, d.ids = d.items[:m.items], d.ids[:m.ids] }

// place stores an item in its final place.
func (d *decoder) place(slot model.Slot, it *item) {
	switch {
	case !it.value.IsSet():
		at := finding.Pos{Line: int(it.line), Column: int(it.column)}
		d.out.refer(resolve.Use{Owner: d.subject.owner, Attr: d.subject.attr, Slot: slot, Claimed: it.claimed, At: at}, d.idOf(it))
	case it.value.Kind() == model.KindEntity:
		slot.SetRef(it.value.Ref())
	case slot.Type().Kind == model.KindSelect:
		slot.SetMember(model.Slot(it.value))
	default:
		slot.Copy(model.Slot(it.value))
	}
}

// placeSole takes the items above m, of which there should be one at most, for
// slot. It reports whether there was any.
func (d *decoder) placeSole(slot model.Slot, m mark, at finding.Pos) bool {
	count := len(d.items) - m.items
	if count > 0 {
		d.place(slot, &d.items[m.items])
	}
	if count > 1 {
		d.errorf(finding.RepeatedAttribute, at, "has %d values, expected one", count)
	}
	d.popTo(m)
	return count > 0
}

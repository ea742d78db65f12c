package decode

import (
	"github.com/go-ifcxml/ifcxml/internal/core"
	"github.com/go-ifcxml/ifcxml/internal/link"
)

// item is a value that has been read and has no place yet, because a list cannot
// be made until its items are counted. It is an entity, a box or a reference.
type item struct {
	entity core.Ref
	box    core.Slot // any value that is no entity

	claimed        *core.Entity
	idStart, idEnd int // in decoder.ids
	at             link.Pos

	pos position
}

func (it *item) isRow() bool { return it.box.Type() != nil && it.box.Type().Kind == core.KindAggregate }

// mark is the height of the stacks of items and ids.
type mark struct{ items, ids int }

func (d *decoder) mark() mark { return mark{len(d.items), len(d.ids)} }

func (d *decoder) drop(m mark) { d.items, d.ids = d.items[:m.items], d.ids[:m.ids] }

// place stores an item in its final place.
func (d *decoder) place(slot core.Slot, it *item) {
	switch {
	case !it.entity.IsNil():
		slot.SetRef(it.entity)
	case it.box.Type() == nil:
		d.out.refer(link.Use{Owner: d.subject.owner, Attr: d.subject.attr, Slot: slot, Claimed: it.claimed, At: it.at}, d.ids[it.idStart:it.idEnd])
	case slot.Type().Kind == core.KindSelect:
		slot.SetMember(it.box)
	default:
		slot.Copy(it.box)
	}
}

// placeSole takes the items above m, of which there should be one at most, for
// slot. It reports whether there was any.
func (d *decoder) placeSole(slot core.Slot, m mark, at link.Pos) bool {
	count := len(d.items) - m.items
	if count > 0 {
		d.place(slot, &d.items[m.items])
	}
	if count > 1 {
		d.errorf(codeRepeated, at, "has %d values, and only the first is kept", count)
	}
	d.drop(m)
	return count > 0
}

package resolve

import (
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Renewal is how much input one set of arenas serves in a stream. The slab of a rare entity
// fills slowly, and until then keeps alive every slab that its entities point into.
const Renewal = 2 << 20

// Stubs makes what stands in a stream for an entity that is referred to: a struct with nothing but the id.
// It has its own slabs, which point to nothing but ids. If they shared slabs with entities, each slab
// would keep an earlier one alive.
type Stubs struct{ arena model.Arena }

// Of returns a stub for r.
func (s *Stubs) Of(r model.Ref) model.Ref {
	stub := s.arena.New(r.Entity())
	stub.SetID(r.ID())
	return stub
}

// Fill gives a reference a stub: of the entity that it claims, or else of one that its slot can hold.
func (s *Stubs) Fill(u Use, id []byte, notes *Notes) {
	e := u.Claimed
	if e == nil || !u.Slot.Type().Holds(&e.Type) {
		e = firstEntity(u.Slot.Type())
	}
	if e == nil {
		notes.Errorf(finding.BadValue, u.At, u.Owner, "%s, an attribute of an earlier edition, refers to %q: a stream cannot convert that, though decoding can",
			u.Attr.Name, finding.Excerpt(id))
		return
	}
	stub := s.arena.New(e)
	stub.SetID(s.arena.Text(id))
	u.Slot.SetRef(stub)
}

// firstEntity returns t, or the first entity among the members of a SELECT.
func firstEntity(t *model.Type) *model.Entity {
	for _, member := range t.Members {
		if e := firstEntity(member); e != nil {
			return e
		}
	}
	return t.Entity
}

// NewStreamBatch returns a batch that is never committed, but emptied by [Batch.Release].
func NewStreamBatch(o *options.Set) *Batch {
	return &Batch{Notes: Notes{Options: o, Report: schema.Report{File: o.File}}}
}

// Release returns the one entity of the batch, with stubs for its references, or the zero Ref if it has none.
// Only the findings stay in the batch.
func (b *Batch) Release(stubs *Stubs) (r model.Ref) {
	ids := b.ids
	for u := range b.uses.all() {
		id := u.id.spell(ids[:u.id.textLength()])
		stubs.Fill(Use{u.owner, u.attr, u.slot, u.claimed, u.at()}, []byte(id), &b.Notes)
		ids = ids[u.id.textLength():]
	}
	for _, u := range b.untyped {
		b.Untyped(u, u.Box.Type())
	}
	for d := range b.entities.all() {
		r = d.ref
	}
	for _, d := range b.drafts {
		r = b.Converter(r.Entity().Release()).Convert(d)
	}
	b.entities.clear()
	b.uses.clear()
	b.ids, b.lost, b.drafts, b.untyped = b.ids[:0], nil, nil, nil
	return r
}

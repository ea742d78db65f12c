// Package resolve turns what a reader finds into a model: it knows the ids, binds
// references to their targets, fills the omitted ends of relationships, and
// applies the policy on findings.
//
// A reader fills a [Batch] and commits it to a [Linker], any number of times.
// The result does not depend on where one batch ends and the next begins, so
// batches can be filled on several cores, as long as they are committed in order.
package resolve

import (
	"hash/maphash"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Batch is what a reader has found in one stretch of a file.
type Batch struct {
	Notes
	entities blockList[definition]
	uses     blockList[use]
	ends     blockList[end]
	ids      []byte // the text of the ids in uses
	lost     []string
	drafts   []editions.Draft
	untyped  []Untyped
}

type definition struct {
	ref  model.Ref
	hash uint32
}

// Use is a reference to an entity by its id.
type Use struct {
	Owner   model.Ref
	Attr    *model.Attr
	Slot    model.Slot    // in Attr of Owner, of KindEntity or KindSelect; it must not move
	Claimed *model.Entity // what the reference says that its target is, or nil
	At      finding.Pos
}

// use is a Use in the size of a cache line. Its id follows that of the use before.
type use struct {
	owner        model.Ref
	attr         *model.Attr
	slot         model.Slot
	claimed      *model.Entity
	line, column int32
	length, hash uint32 // of the id
}

func (u *use) at() finding.Pos { return finding.Pos{Line: int(u.line), Column: int(u.column)} }

// End says that a relationship was found in an INVERSE attribute of Owner, and
// so has Owner at one of its ends.
type End struct {
	Owner   model.Ref
	Inverse *model.Inverse
	At      finding.Pos
}

type end struct {
	End
	relationship model.Ref // zero when only its id is known
	id           string
}

var seed = maphash.MakeSeed()

// NewBatch returns an empty batch.
func NewBatch(o *options.Set) *Batch {
	return &Batch{Notes: Notes{Options: o, faults: new([]model.Place)}}
}

// Len counts the entities and references, by which a reader decides to commit.
// A few thousand keep a batch in the processor's cache.
func (b *Batch) Len() int { return b.entities.count + b.uses.count }

// Define adds an entity, whose id and position must be set.
func (b *Batch) Define(r model.Ref) {
	d := definition{ref: r}
	if id := r.ID(); id != "" {
		d.hash = uint32(maphash.String(seed, id))
	}
	*b.entities.add() = d
}

// Refer adds a reference. A slot whose reference fails stays absent, and a list
// then closes up.
func (b *Batch) Refer(u Use, id []byte) {
	if cap(b.ids)-len(b.ids) < len(id) { // doubling leaves less garbage than append does
		b.ids = slices.Grow(b.ids, cap(b.ids)+len(id))
	}
	b.ids = append(b.ids, id...)
	*b.uses.add() = use{
		u.Owner, u.Attr, u.Slot, u.Claimed, int32(min(u.At.Line, math.MaxInt32)), int32(min(u.At.Column, math.MaxInt32)),
		uint32(len(id)), uint32(maphash.Bytes(seed, id)),
	}
}

// StandIn returns the attribute of a [Use] whose place is in no struct.
func StandIn(name string) *model.Attr {
	return &model.Attr{Name: name, Type: model.Simple(model.STRING)}
}

// Relate adds a relationship that is defined inside an INVERSE attribute.
func (b *Batch) Relate(e End, relationship model.Ref) {
	*b.ends.add() = end{End: e, relationship: relationship}
}

// RelateID adds a relationship that an INVERSE attribute refers to.
func (b *Batch) RelateID(e End, id string) { *b.ends.add() = end{End: e, id: id} }

// Lose records the id of something that could not be read, so that a reference
// to it is not blamed on the file's lacking it.
func (b *Batch) Lose(id string) { b.lost = append(b.lost, id) }

// Convert adds an entity of an earlier edition, which must have been defined.
func (b *Batch) Convert(d editions.Draft) { b.drafts = append(b.drafts, d) }

// Measure adds a number whose type depends on a unit.
func (b *Batch) Measure(u Untyped) { b.untyped = append(b.untyped, u) }

// Reset empties the batch.
func (b *Batch) Reset() {
	b.entities.count, b.uses.count, b.ends.count, b.ids = 0, 0, 0, b.ids[:0]
	b.Report, b.counts, b.lost = schema.Report{}, nil, nil
	b.drafts, b.untyped, *b.faults = nil, nil, nil
}

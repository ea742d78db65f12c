// Package resolve turns what a reader finds into a model: it knows the ids, binds
// references to their targets, fills the omitted ends of relationships, and
// applies the policy on findings.
//
// A reader fills a [Batch] and commits it to a [Linker], any number of times.
// The result does not depend on where one batch ends and the next begins, so
// batches can be filled on several cores, as long as they are committed in order.
package resolve

import (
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
	ids      []byte // the text of the ids in uses that are no numbers
	hashed   bool   // an entity has such an id
	lost     []string
	drafts   []editions.Draft
	untyped  []Untyped
}

type definition struct {
	ref model.Ref
	id  key // zero for none
}

// Use is a reference to an entity by its id.
type Use struct {
	Owner   model.Ref
	Attr    *model.Attr
	Slot    model.Slot    // in Attr of Owner, of KindEntity or KindSelect; it must not move
	Claimed *model.Entity // what the reference says that its target is, or nil
	At      finding.Pos
}

// use is a Use in the size of a cache line. The text of its id, if that is kept,
// follows that of the use before.
type use struct {
	owner        model.Ref
	attr         *model.Attr
	slot         model.Slot
	claimed      *model.Entity
	line, column int32
	id           key
}

func (u *use) set(from *Use, id key) {
	u.owner, u.attr, u.slot, u.claimed, u.id = from.Owner, from.Attr, from.Slot, from.Claimed, id
	u.line, u.column = int32(min(from.At.Line, math.MaxInt32)), int32(min(from.At.Column, math.MaxInt32))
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
		d.id = keyOf(id)
		b.hashed = b.hashed || !d.id.isNumber()
	}
	*b.entities.add() = d
}

// DefineNumber is Define for an entity whose id is "#" and a number from 1 on, of at
// most [MostDigits].
func (b *Batch) DefineNumber(r model.Ref, number uint32) {
	*b.entities.add() = definition{r, key{number, stepNumber}}
}

// Refer adds a reference. A slot whose reference fails stays absent, and a list
// then closes up.
func (b *Batch) Refer(u Use, id []byte) {
	k := keyOf(id)
	if !k.isNumber() {
		if cap(b.ids)-len(b.ids) < len(id) { // doubling leaves less garbage than append does
			b.ids = slices.Grow(b.ids, cap(b.ids)+len(id))
		}
		b.ids = append(b.ids, id...)
	}
	b.uses.add().set(&u, k)
}

// ReferToNumber is Refer for an id as [Batch.DefineNumber] takes it.
func (b *Batch) ReferToNumber(u *Use, number uint32) { b.uses.add().set(u, key{number, stepNumber}) }

// References counts those in the batch, for [Batch.KeepReferences].
func (b *Batch) References() int { return b.uses.count }

// KeepReferences takes back all but the first n. The others must be to numbers.
func (b *Batch) KeepReferences(n int) { b.uses.count = n }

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
	b.Report, b.counts, b.lost, b.hashed = schema.Report{}, nil, nil, false
	b.drafts, b.untyped, *b.faults = nil, nil, nil
}

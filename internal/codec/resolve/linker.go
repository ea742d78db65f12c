package resolve

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Linker assembles a model from batches.
type Linker struct {
	// Model is complete only when Finish returns it. The reader sets its Header.
	Model *schema.Model

	store      *model.Store
	found      schema.Report // by the reader
	notes      Notes         // by the linker
	table      idTable
	numbers    [2]numberTable // by the form of the key
	waiting    blockList[use] // references that are forward or faulty
	waitingIDs []byte
	scale      float64 // of the whole input to the part that has been read, or 0
	ends       blockList[end]
	lost       map[string]bool
	drafts     []editions.Draft
	untyped    []Untyped
}

// New starts a model of release.
func New(release *model.Release, o *options.Set) *Linker {
	l := &Linker{Model: &schema.Model{}, notes: Notes{Options: o, faults: new([]model.Place)}, lost: map[string]bool{}}
	l.store = model.StoreOf(l.Model)
	l.store.SetRelease(release)
	l.table.resize(0, nil)
	return l
}

// Progress tells the linker how many of the input's bytes, of a total that may be
// -1, have been read once the next batch is in. It sizes its tables by that.
func (l *Linker) Progress(done, total int64) {
	if done > 0 && total > done {
		l.scale = float64(total) / float64(done)
	}
}

// reserve makes room for n more entities.
func (l *Linker) reserve(n int) {
	refs := l.store.Refs()
	need := len(refs) + n
	if need <= cap(refs) {
		return
	}
	// The start of a file may be unlike the rest, so the estimate is followed only
	// so far, and the step is chosen to end on it.
	const least, most = 1.5, 16
	growth := 2.0
	if l.scale > 0 {
		for growth = max(1.04*l.scale, least); growth > most; {
			growth = max(growth/most, least)
		}
	}
	room := int(growth * float64(need))
	l.store.Reserve(room - len(refs))
}

// Commit takes over the contents of b and empties it.
func (l *Linker) Commit(b *Batch) {
	l.found.Merge(&b.Report)
	l.reserve(b.entities.count)
	if room := cap(l.store.Refs()); b.hashed && l.table.room < room {
		l.table.resize(room, l.store.Refs())
	}
	for group := range b.entities.groups() {
		for i := 0; b.hashed && i < len(group); i++ {
			l.table.warmSlot(group[i].id.value)
		}
		for _, d := range group {
			l.define(d)
		}
	}
	l.bindKnown(&b.uses, b.ids)
	for e := range b.ends.all() {
		*l.ends.add() = *e
	}
	for _, id := range b.lost {
		l.lost[id] = true
	}
	l.drafts = append(l.drafts, b.drafts...)
	l.untyped = append(l.untyped, b.untyped...)
	*l.notes.faults = append(*l.notes.faults, *b.faults...)
	b.Reset()
}

func (l *Linker) define(d definition) {
	if first := l.register(d); !first.IsNil() {
		firstLine, _ := first.Position()
		l.notes.Errorf(finding.DuplicateID, posOf(d.ref), d.ref,
			"the id is taken by the %s on line %d, which references lead to", first.Entity().Name, firstLine)
	}
	l.store.Append(d.ref)
}

// register gives an id to the next entity of the model, or returns the one that has it.
func (l *Linker) register(d definition) (first model.Ref) {
	refs := l.store.Refs()
	switch {
	case d.id.isNumber():
		table := &l.numbers[d.id.form-stepNumber]
		if entry := table.get(d.id.value); entry != 0 {
			return refs[entry-1]
		}
		table.put(d.id.value, len(refs))
	case d.id != key{}:
		var slot uint
		first, slot = find(&l.table, refs, d.id.value, d.ref.ID())
		if first.IsNil() {
			l.table.put(slot, d.id.value, len(refs))
		}
	}
	return first
}

// lookUp returns the entity that has an id, given the text beside its key, or the zero Ref.
func (l *Linker) lookUp(id key, text []byte) (target model.Ref) {
	refs := l.store.Refs()
	if !id.isNumber() {
		target, _ = find(&l.table, refs, id.value, text)
	} else if entry := l.numbers[id.form-stepNumber].get(id.value); entry != 0 {
		target = refs[entry-1]
	}
	return target
}

func (l *Linker) lookUpString(id string) model.Ref { return l.lookUp(keyOf(id), []byte(id)) }

func (l *Linker) convertDrafts() {
	if l.drafts == nil {
		return
	}
	converter := l.notes.Converter(l.store.Release())
	for _, d := range l.drafts {
		converter.Convert(d)
	}
	converter.Finish(l.store)
}

// Finish binds what is left. It returns the model, or a *schema.Error if the
// findings and the options rule that out.
func (l *Linker) Finish() (*schema.Model, error) {
	l.bindWaiting()
	l.fillEnds()
	l.measureUntyped()
	l.convertDrafts()
	l.store.Faults = map[model.Place]bool{}
	for _, p := range *l.notes.faults {
		l.store.Faults[p] = true
	}
	o, report := l.notes.Options, &l.Model.Report
	*report = l.found
	report.File, report.Release = o.File, l.Model.Release()
	report.Merge(&l.notes.Report)
	slices.SortStableFunc(report.Findings, func(a, b schema.Finding) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	if o.Refuses(report) {
		detached := *report // so that the error does not keep the model alive
		return nil, &schema.Error{Report: &detached}
	}
	return l.Model, nil
}

package link

import (
	"cmp"
	"hash/maphash"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/core"
	"github.com/go-ifcxml/ifcxml/internal/options"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Linker assembles a model from batches.
type Linker struct {
	// Model is complete only when Finish returns it. The reader sets its Header.
	Model *schema.Model

	store   *core.Store
	found   schema.Report // by the reader
	notes   Notes         // by the linker
	table   idTable
	waiting [][]use // references that are forward or faulty, in order
	ids     []byte
	ends    []end
	lost    map[string]bool
	touched uint64
}

// New starts a model of release.
func New(release *core.Release, o *options.Set) *Linker {
	l := &Linker{Model: &schema.Model{}, notes: Notes{Options: o}, lost: map[string]bool{}}
	l.store = core.StoreOf(l.Model)
	l.store.SetRelease(release)
	l.table.reserve(0)
	return l
}

// Commit takes over the contents of b and empties it.
func (l *Linker) Commit(b *Batch) {
	l.found.Merge(&b.Report)
	l.table.reserve(len(b.entities))
	if free := cap(l.store.Refs()) - len(l.store.Refs()); free < len(b.entities) {
		l.store.Reserve(max(len(b.entities), len(l.store.Refs())))
	}
	// Loads that depend on nothing overlap, so this loop has the table's cache
	// misses many at a time where the next would have them one by one.
	for i := range b.entities {
		l.touched += l.table.slots[l.table.first(b.entities[i].hash)]
	}
	for _, d := range b.entities {
		l.define(d)
	}
	var waiting []use
	for i := range b.uses {
		u := &b.uses[i]
		id := b.ids[u.start:u.end]
		if target, _ := find(&l.table, l.store.Refs(), u.hash, id); !target.IsNil() && u.fits(target) {
			u.Slot.SetRef(target)
			continue
		}
		u.start, u.end = len(l.ids), len(l.ids)+len(id)
		l.ids, waiting = append(l.ids, id...), append(waiting, *u)
	}
	if waiting != nil {
		l.waiting = append(l.waiting, waiting)
	}
	l.ends = append(l.ends, b.ends...)
	for _, id := range b.lost {
		l.lost[id] = true
	}
	b.Reset()
}

func (l *Linker) define(d definition) {
	if id := d.ref.ID(); id != "" {
		first, slot := find(&l.table, l.store.Refs(), d.hash, id)
		if first.IsNil() {
			l.table.put(slot, d.hash, len(l.store.Refs()))
		} else {
			line, column := d.ref.Position()
			firstLine, _ := first.Position()
			l.notes.Errorf(CodeDuplicateID, Pos{line, column}, d.ref,
				"the id is taken by the %s on line %d, which references lead to", first.Entity().Name, firstLine)
		}
	}
	l.store.Append(d.ref)
}

func (u *use) fits(target core.Ref) bool {
	e := target.Entity()
	return u.Slot.Type().Holds(&e.Type) && (u.Claimed == nil || u.Claimed == e || e.IsA(u.Claimed))
}

// Finish binds what is left. It returns the model, or a *schema.Error if the
// findings and the options rule that out.
func (l *Linker) Finish() (*schema.Model, error) {
	l.bindWaiting()
	l.fillEnds()
	o, report := l.notes.Options, &l.Model.Report
	*report = l.found
	report.File, report.Release = o.File, l.Model.Release()
	report.Merge(&l.notes.Report)
	slices.SortStableFunc(report.Findings, func(a, b schema.Finding) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	if !report.Valid() && (o.Strict || !o.AllowPartial) {
		detached := *report // so that the error does not keep the model alive
		return nil, &schema.Error{Report: &detached}
	}
	return l.Model, nil
}

type place struct {
	owner core.Ref
	attr  *core.Attr
}

func (l *Linker) bindWaiting() {
	holes := map[place]bool{}
	for _, waiting := range l.waiting {
		for i := range waiting {
			if u := &waiting[i]; !l.bind(u) {
				holes[place{u.Owner, u.Attr}] = true
			}
		}
	}
	for p := range holes {
		p.owner.Prune(p.attr, func(core.Ref) bool { return false })
	}
}

// bind is the last try for a reference, which explains a failure.
func (l *Linker) bind(u *use) bool {
	id := l.ids[u.start:u.end]
	target, _ := find(&l.table, l.store.Refs(), u.hash, id)
	if target.IsNil() {
		target = l.missing(u.At, u.Owner, u.Attr.Name, string(id))
	}
	switch {
	case target.IsNil():
		return false
	case !u.Slot.Type().Holds(&target.Entity().Type):
		l.notes.Errorf(CodeWrongType, u.At, u.Owner, "%s refers to %s, expected %s", u.Attr.Name, target, u.Slot.Type())
		return false
	case !u.fits(target):
		l.notes.Warnf(CodeReferenceType, u.At, u.Owner, "%s refers to %s, but calls it %s", u.Attr.Name, target, u.Claimed.Name)
	}
	u.Slot.SetRef(target)
	return true
}

// missing handles an id that no entity has. Readers take the "#" off a
// reference, so it may yet mean an id that starts with one.
func (l *Linker) missing(at Pos, owner core.Ref, attribute, id string) core.Ref {
	target, _ := find(&l.table, l.store.Refs(), uint32(maphash.String(seed, "#"+id)), "#"+id)
	switch {
	case !target.IsNil():
	case l.lost[id]:
		l.notes.Errorf(CodeDangling, at, owner, "%s refers to %q, which could not be read", attribute, core.Shorten(id))
	default:
		l.notes.Errorf(CodeDangling, at, owner, "%s refers to %q, which the file does not define", attribute, core.Shorten(id))
	}
	return target
}

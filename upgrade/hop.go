package upgrade

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/parallel"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// hop copies a model into a later release, by one table.
type hop struct {
	source *model.Index
	index  *schema.Index    // of the source too
	graph  *semantics.Graph // and so is this
	later  *model.Release
	table  *table
	plans  []plan // by the ID of the earlier entity
	notes  *notes

	// successors has, by ordinal, what each instance has become, or nil.
	successors []model.Ref
}

// newHop indexes a model, and gives each of its instances an empty successor, so that references
// can be copied in any order.
func newHop(m *schema.Model, to schema.Release, notes *notes) *hop {
	h := &hop{later: model.Lookup(string(to)), notes: notes}
	h.table = tableFor(m.Release(), to, h)
	for _, e := range model.StoreOf(m).Release().Entities {
		h.plans = append(h.plans, h.table.planFor(e, h.later))
	}
	view := *m
	listed := model.StoreOf(m).Refs()
	parallel.All(model.StoreOf(&view).Freeze, func() { h.successors = h.allocate(listed) })

	h.index = schema.NewIndex(&view)
	h.source = model.IndexOf(h.index)
	h.graph = semantics.New(h.source)
	// The index differs from the list only if a program has assigned entities without adding them.
	if !slices.Equal(listed, h.source.Refs()) {
		h.successors = h.allocate(h.source.Refs())
	}
	return h
}

func (h *hop) planOf(r model.Ref) *plan { return &h.plans[r.Entity().ID] }

func (h *hop) subject(r model.Ref) subject { return subject{h.source, r} }

// successorOf returns nil for an instance that has none.
func (h *hop) successorOf(r model.Ref) model.Ref { return h.successors[h.source.Ordinal(r)] }

func (h *hop) run() *schema.Model {
	h.leaveOut()
	unfinished := h.copyValues()

	result := &schema.Model{}
	store := model.StoreOf(result)
	store.SetRelease(h.later)
	store.SetRefs(slices.DeleteFunc(slices.Clone(h.successors), model.Ref.IsNil))
	h.convert(unfinished, store)
	return result
}

func (h *hop) allocate(refs []model.Ref) []model.Ref {
	var arena model.Arena
	successors := make([]model.Ref, len(refs))
	model.Prepare(successors)
	for ordinal, r := range refs {
		const betweenEstimates = 2048
		if ordinal%betweenEstimates == 0 {
			arena.Expect(int64(ordinal), int64(len(refs)))
		}
		if e := h.planOf(r).successor; e != nil {
			successor := arena.New(e)
			successor.SetID(r.ID())
			successor.SetPosition(r.Position())
			successors[ordinal] = successor
		}
	}
	return successors
}

// unfinished is an instance with the attributes whose values could not be copied as they are.
type unfinished struct {
	ordinal   int
	leftovers []*model.Attr
}

// convert does what takes more than copying, in the model's order.
func (h *hop) convert(all []unfinished, store *model.Store) {
	var current subject
	converter := editions.Converter{
		Changes: &h.table.Changes,
		Word:    wordChange,
		Warn: func(_ model.Ref, words string) {
			if words != "" {
				h.notes.changed(current, words)
			}
		},
		Fail: func(_ schema.Code, _ model.Ref, words string) { h.notes.lost(current, words) },
	}
	converted := make([]model.Ref, len(all))
	for i, u := range all {
		current = h.subject(h.source.Refs()[u.ordinal])
		converted[i] = converter.Convert(h.draft(u))
	}
	converter.Fail = func(_ schema.Code, about model.Ref, words string) {
		h.notes.report.Add(schema.Finding{Stage: schema.StageUpgrade, Severity: schema.SeverityError, Code: schema.CodeNoCounterpart, Message: about.String() + ": " + words})
	}
	converter.Finish(store)
	for i, u := range all {
		h.successors[u.ordinal] = converted[i]
	}
}

func wordChange(was string, is model.Ref, remarks []string) string {
	if !is.IsNil() && is.Entity().Name != was {
		remarks = append([]string{"it is now an " + is.Entity().Name}, remarks...)
	}
	return strings.Join(remarks, "; ")
}

func (h *hop) draft(u unfinished) editions.Draft {
	source := h.source.Refs()[u.ordinal]
	d := editions.Draft{Ref: h.successors[u.ordinal], Source: source, Was: source.Entity().Name, Origin: h.source.Release().Name, Announce: true}
	for _, a := range u.leftovers {
		v := source.Get(a)
		change := h.table.Attribute(d.Was, a.Owner.Name, a.Name)
		saysNothing := v.Kind() == model.KindEnum && v.Item() == "NOTDEFINED" && (change.Dropped || change.Is == none)
		if !saysNothing {
			d.Leftovers = append(d.Leftovers, editions.Leftover{Owner: a.Owner.Name, Name: a.Name, Value: h.withSuccessors(v)})
		}
	}
	return d
}

// withSuccessors returns v with the successors of the entities in it, less those that are left
// out. One that is absorbed stays, for the table to read.
func (h *hop) withSuccessors(v model.Value) model.Value {
	switch {
	case v.Kind() == model.KindEntity && h.planOf(v.Ref()).change.Is != absorbed:
		return h.successorOf(v.Ref()).Value()
	case v.Kind() != model.KindAggregate || !v.Type().HasRefs || v.Len() == 0:
		return v
	}
	var items []model.Value
	for i := range v.Len() {
		if item := h.withSuccessors(v.Index(i)); item.IsSet() {
			items = append(items, item)
		}
	}
	switch {
	case items == nil:
		return model.Value{}
	case v.HasTypeName():
		return model.ListOf(items).Named(v.Type().Name)
	}
	return model.ListOf(items)
}

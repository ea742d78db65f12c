package schema

import (
	"iter"
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Index knows who refers to whom in a model. The methods for INVERSE attributes
// take one.
//
// It is a snapshot: it goes on answering for the entities, references and ids that
// the model had when it was made. It is safe for concurrent use.
type Index struct {
	indexHolder
	byID func() map[string]model.Ref
}

type indexHolder = model.IndexHolder // the alias keeps the field unexported

// NewIndex indexes m, in time linear in its size.
func NewIndex(m *Model) *Index {
	index := model.NewIndex(model.StoreOf(m))
	ids := make([]string, len(index.Refs()))
	for i, r := range index.Refs() {
		ids[i] = r.ID()
	}
	return &Index{model.HoldIndex(index), sync.OnceValue(func() map[string]model.Ref {
		byID := make(map[string]model.Ref, len(ids))
		for i, id := range slices.Backward(ids) {
			byID[id] = index.Refs()[i]
		}
		delete(byID, "")
		return byID
	})}
}

func (x *Index) index() *model.Index { return model.IndexOf(x) }

// ByID returns the first entity with that id, or the zero Instance.
func (x *Index) ByID(id string) Instance { return Instance(x.byID()[id]) }

// Instances yields the model's entities in order, and then those that are only
// assigned to a field.
func (x *Index) Instances() iter.Seq[Instance] {
	return func(yield func(Instance) bool) {
		for _, r := range x.index().Refs() {
			if !yield(Instance(r)) {
				return
			}
		}
	}
}

// Whole returns e as the model has it. That differs from e.Instance() when e is
// a supertype's part of an entity, as the As methods return it.
func (x *Index) Whole(e Entity) Instance {
	r := refOf(e)
	if r.IsNil() {
		return Instance{}
	}
	return Instance(x.index().Whole(r))
}

// Inverse reads an INVERSE attribute by name, in the model's order. It is empty
// if the entity has no such attribute.
func (x *Index) Inverse(e Entity, attribute string) []Instance {
	whole := x.Whole(e)
	v := whole.Type().linked().Inverse(attribute)
	if v == nil {
		return nil
	}
	var found []Instance
	for _, from := range x.index().Inverse(whole.ref(), v) {
		found = append(found, Instance(from))
	}
	return found
}

// Referrers returns the entities that refer to e in any attribute, once each, in
// the model's order.
func (x *Index) Referrers(e Entity) []Instance {
	var ordinals []uint32
	for _, edge := range x.index().Edges(x.index().Ordinal(refOf(e))) {
		ordinals = append(ordinals, edge.From)
	}
	slices.Sort(ordinals)
	var found []Instance
	for _, i := range slices.Compact(ordinals) {
		found = append(found, Instance(x.index().Refs()[i]))
	}
	return found
}

// Targets returns the entities that an explicit attribute of e referred to when
// the index was made, in order. It is empty if the entity has no such attribute.
func (x *Index) Targets(e Entity, attribute string) []Instance {
	ordinal := x.index().Ordinal(refOf(e))
	if ordinal < 0 {
		return nil
	}
	a := x.index().Refs()[ordinal].Entity().Attr(attribute)
	if a == nil {
		return nil
	}
	uses := x.index().UsesIn(ordinal, a)
	found := slices.Grow([]Instance(nil), len(uses))
	for _, u := range uses {
		found = append(found, Instance(x.index().Refs()[u.To]))
	}
	return found
}

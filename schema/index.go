package schema

import (
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/core"
)

// Index knows who refers to whom in a model. The methods for INVERSE attributes
// take one. It is a snapshot: build a new one after changing references or ids.
// It is safe for concurrent use.
type Index struct {
	index *core.Index
	byID  func() map[string]core.Ref
}

// NewIndex indexes m, in time linear in its size.
func NewIndex(m *Model) *Index {
	index := core.NewIndex(core.StoreOf(m))
	return &Index{index, sync.OnceValue(func() map[string]core.Ref {
		ids := make(map[string]core.Ref, len(index.Refs()))
		for _, r := range slices.Backward(index.Refs()) {
			ids[r.ID()] = r
		}
		delete(ids, "")
		return ids
	})}
}

// ByID returns the first entity with that id, or the zero Instance.
func (x *Index) ByID(id string) Instance { return Instance(x.byID()[id]) }

// Inverse reads an INVERSE attribute by name, in the model's order. It is empty
// if the entity has no such attribute.
func (x *Index) Inverse(e Entity, attribute string) []Instance {
	r := refOf(e)
	if r.IsNil() {
		return nil
	}
	v := x.index.Whole(r).Entity().Inverse(attribute)
	if v == nil {
		return nil
	}
	var found []Instance
	for _, from := range x.index.Inverse(r, v) {
		found = append(found, Instance(from))
	}
	return found
}

// Referrers returns the entities that refer to e in any attribute, once each, in
// the model's order.
func (x *Index) Referrers(e Entity) []Instance {
	r := refOf(e)
	if r.IsNil() {
		return nil
	}
	var ordinals []uint32
	for _, edge := range x.index.Edges(x.index.Ordinal(r)) {
		ordinals = append(ordinals, edge.From)
	}
	slices.Sort(ordinals)
	var found []Instance
	for _, i := range slices.Compact(ordinals) {
		found = append(found, Instance(x.index.Refs()[i]))
	}
	return found
}

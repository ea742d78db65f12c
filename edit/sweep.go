package edit

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/parallel"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// settle does what the edits have put off: lists close up, and what nothing uses any more
// goes. It takes time in proportion to the model, unless nothing has changed since the last call.
func (tx *Tx) settle() {
	if tx.g.Revision() == tx.settledAt {
		return
	}
	tx.flush()
	var (
		after  *model.Index
		unused []schema.Instance
	)
	reindex := func() { after = model.IndexFrom(tx.g.Release(), tx.index.Refs()) }
	if tx.index.HasLost() {
		parallel.All(reindex, func() { unused = looseEnds(tx.index.Base()) })
		after = tx.sweep(after, slices.Concat(unused, tx.roots))
	} else {
		reindex()
	}
	tx.index.Rebase(after)
	tx.roots, tx.settledAt = nil, tx.g.Revision()
}

// flush has the lists close up.
func (tx *Tx) flush() {
	for places := tx.index.Flush(); len(places) > 0; places = tx.index.Flush() {
		tx.removeDetached(places) // a faulty list that had a member twice is seen to be empty only now
	}
}

// sweep takes out of the model, and out of every list, what neither its objects nor the
// roots keep. It returns the index of the rest.
func (tx *Tx) sweep(index *model.Index, roots []schema.Instance) *model.Index {
	k := newMarker(index)
	k.keep(semantics.New(index).All("IfcObjectDefinition")...)
	k.keep(roots...)
	if !slices.Contains(k.kept, false) {
		return index
	}
	isLost := func(r model.Ref) bool { return !k.has(schema.Instance(r)) }
	leadsToLost := func(use model.Use) bool { return !k.kept[use.To] }
	kept := make([]model.Ref, 0, len(index.Refs()))
	for ordinal, r := range index.Refs() {
		if !k.kept[ordinal] {
			continue
		}
		kept = append(kept, r)
		if slices.ContainsFunc(index.Uses(ordinal), leadsToLost) {
			tx.index.Save(r)
			r.DropReferences(isLost)
		}
	}
	return model.IndexFrom(index.Release(), kept)
}

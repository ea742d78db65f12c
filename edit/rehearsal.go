package edit

import (
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// With these methods package table finds the faults of many edits in one batch, which it then undoes.

// Forgive lets the batch go on after a refusal, whose edit may be half made.
func (b openBatch) Forgive() { b.tx.err = nil }

// NewErrors tells each that the edits so far would give the model, with the entity that has it. It can be called once.
func (b openBatch) NewErrors(tell func(model.Ref, schema.Finding)) error {
	b.tx.settle()
	fresh, err := newFaults(b.tx.ctx, b.tx.index.Base(), b.tx.known, b.tx.originOf)
	for _, found := range fresh {
		tell(found.Instance, checkFinding(found, b.tx.index.Base()))
	}
	return err
}

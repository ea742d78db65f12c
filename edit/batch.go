package edit

import (
	"context"
	"errors"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/model/live"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Batch makes all the edits of work, or none. Each costs what it touches; the model is swept
// and checked once, at the end.
//
// If work returns an error or panics, if an edit fails, if ctx ends, or if the model would
// gain an error, the model is as it was. A refusal wraps a [*schema.Error] with its findings.
//
// Inside work, change the model only through tx, [schema.Model.Add] and [schema.Model.Remove]:
// an assignment to a struct is not undone.
func Batch(ctx context.Context, m *schema.Model, work func(tx *Tx) error) error {
	switch {
	case m.Release() == "":
		return errors.New("the model is empty")
	case model.StoreOf(m).Batch != nil:
		return errors.New("the model has a batch open: use the methods of its Tx")
	}
	tx := begin(ctx, m)
	defer tx.end()
	var err error
	if tx.known, err = faultsOf(ctx, tx.original); err != nil {
		return err
	}
	if err := work(tx); err != nil {
		return err
	}
	return tx.commit()
}

// Tx is an open [Batch]. It is for one goroutine, and lasts until the batch returns.
//
// Once an edit has failed, the later ones do nothing and the batch fails with that error. So
// the methods that return a new entity have no error of their own, and give the zero Instance.
type Tx struct {
	ctx   context.Context
	m     *schema.Model
	index *live.Index
	g     *semantics.Graph
	query *query.Query

	original  *model.Index
	known     faults // those of the original
	settledAt int    // the revision of the graph
	// roots have been added for their own sake, and stay even if nothing uses them.
	roots []schema.Instance
	// origins has the original of each copy.
	origins map[model.Ref]model.Ref
	// deleted has the objects that have gone.
	deleted   set
	namesakes namesakes
	// ownerHistory stands in where IFC2X3 needs one, and is zero until then.
	ownerHistory schema.Instance
	templates    map[string]*templates.Set // nil for a set that is no standard one
	judgedUses   map[standardUse]bool
	warnings

	err                   error
	isCommitted, hasEnded bool
}

func begin(ctx context.Context, m *schema.Model) *Tx {
	tx := &Tx{
		ctx: ctx, m: m, original: model.NewIndex(model.StoreOf(m)), origins: map[model.Ref]model.Ref{}, deleted: set{},
		namesakes: namesakes{byName: map[schema.EntityType]map[string][]schema.Instance{}},
		templates: map[string]*templates.Set{}, judgedUses: map[standardUse]bool{},
	}
	tx.index = live.New(tx.original)
	tx.g = semantics.New(tx.index)
	tx.report = schema.Report{File: m.Report.File, Release: m.Release()}
	model.StoreOf(m).Batch = openBatch{tx}
	tx.query = query.New(m)
	return tx
}

// Query answers for the model with the edits so far, now and after later ones. A question
// about one element costs no more than it does outside a batch.
//
// Ask it, and not the struct of a relationship, whose lists close up only when the batch ends
// or the model is read as a whole. Until then a selection can still find a resource that
// nothing uses any more.
func (tx *Tx) Query() *query.Query { return tx.query }

// Err returns the error of the first edit that has failed, or nil.
func (tx *Tx) Err() error { return tx.err }

var errEnded = errors.New("the batch has ended")

// do runs one edit, unless the batch cannot go on.
func (tx *Tx) do(edit func()) error {
	if tx.hasEnded {
		return errEnded
	}
	tx.fail(tx.ctx.Err())
	if tx.err == nil {
		edit()
	}
	return tx.err
}

// doCreate is do for an edit that makes an entity.
func (tx *Tx) doCreate(edit func() schema.Instance) (made schema.Instance) {
	if tx.do(func() { made = edit() }) != nil {
		return schema.Instance{}
	}
	return made
}

func (tx *Tx) commit() error {
	err := tx.do(func() {
		if tx.g.Revision() > 0 {
			tx.settle()
			tx.fail(tx.requireNoNewFaults(tx.known))
		}
	})
	tx.isCommitted = err == nil
	return err
}

// end gives the model its new entities, or else undoes all changes.
func (tx *Tx) end() {
	store := model.StoreOf(tx.m)
	store.Batch, tx.hasEnded = nil, true
	switch {
	case !tx.isCommitted:
		tx.index.Undo(tx.original)
	case tx.g.Revision() > 0:
		store.SetRefs(tx.index.Refs())
	}
}

// openBatch has the methods by which the model reaches its batch, which Tx is not to export.
type openBatch struct{ tx *Tx }

func (b openBatch) References() model.References { return b.tx.index }

func (b openBatch) Settle() []model.Ref {
	b.tx.settle()
	return b.tx.index.Base().Refs()
}

func (b openBatch) Add(r model.Ref) { b.tx.addForItsOwnSake(schema.Instance(r)) }

func (b openBatch) Remove(gone []model.Ref) {
	for _, r := range gone {
		b.tx.index.Remove(b.tx.index.Whole(r))
	}
}

// alone runs an edit as a batch of one.
func alone[T any](m *schema.Model, edit func(tx *Tx) (T, error)) (T, error) {
	var result, none T
	err := Batch(context.Background(), m, func(tx *Tx) (err error) {
		result, err = edit(tx)
		return err
	})
	if err != nil {
		return none, err
	}
	return result, nil
}

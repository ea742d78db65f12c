package edit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A transaction is one call's changes to a model. Once it has failed, its methods do no
// more harm than can be undone, so a caller need not test after each.
type transaction struct {
	m   *schema.Model
	err error

	current *graph // nil after a change
	roots   []schema.Instance
	removed set
	saved   map[model.Ref]model.Ref
	// hasCopied allows more errors of the kinds that the model has: a copy has the
	// faults of its original.
	hasCopied bool
}

func begin(m *schema.Model) *transaction {
	tx := &transaction{m: m, removed: set{}, saved: map[model.Ref]model.Ref{}}
	tx.roots = tx.graph().roots()
	return tx
}

// run does some work on elements of m, all of it or none.
func run(m *schema.Model, elements []schema.Instance, work func(*transaction, []schema.Instance)) error {
	if m.Release() == "" {
		return errors.New("the model is empty")
	}
	before, store := errorsOf(m), model.StoreOf(m)
	refs := slices.Clone(store.Refs())
	tx := begin(m)
	elements, err := tx.graph().members(elements)
	if err != nil {
		return err
	}
	work(tx, elements)
	if tx.err == nil {
		tx.sweep()
		tx.err = requireNoMoreErrors(m, before, tx.hasCopied)
	}
	if tx.err != nil {
		for r, saved := range tx.saved {
			r.Assign(saved)
		}
		store.SetRefs(refs)
	}
	return tx.err
}

// members returns each of the given objects once, as the model has it.
func (g *graph) members(objects []schema.Instance) (members []schema.Instance, err error) {
	seen := set{}
	for _, i := range objects {
		ordinal := g.ordinal(i)
		if i.IsZero() || ordinal < 0 {
			return nil, fmt.Errorf("%s is not in the model", i)
		}
		whole := g.instance(ordinal)
		if !whole.Type().Is("IfcObjectDefinition") {
			return nil, fmt.Errorf("%s is neither an object nor a type", whole)
		}
		if !seen[whole] {
			seen[whole] = true
			members = append(members, whole)
		}
	}
	return members, nil
}

func check(m *schema.Model) *schema.Report {
	report, _ := schema.Check(context.Background(), m) // only a context or a wrong stage makes it fail
	return report
}

// errorsOf counts the findings of a model by their rule or code.
func errorsOf(m *schema.Model) map[string]int { return check(m).Totals() }

func requireNoMoreErrors(m *schema.Model, before map[string]int, hasCopied bool) error {
	report := check(m)
	after := report.Totals()
	for _, f := range slices.Backward(report.Findings) { // what is new comes last in the model
		topic := cmp.Or(f.Rule, string(f.Code))
		if f.Severity == schema.SeverityError && after[topic] > before[topic] && (before[topic] == 0 || !hasCopied) {
			return fmt.Errorf("the model would gain an error: %s [%s]", f.Message, topic)
		}
	}
	return nil
}

func (tx *transaction) failf(format string, args ...any) { tx.fail(fmt.Errorf(format, args...)) }

func (tx *transaction) fail(err error) {
	if tx.err == nil {
		tx.err = err
	}
}

// graph returns that of the model as it is now. Making one takes linear time, so a step
// asks once, and then makes all its changes.
func (tx *transaction) graph() *graph {
	if tx.current == nil {
		tx.current = newGraph(tx.m)
	}
	return tx.current
}

// touch must precede each change to an instance.
func (tx *transaction) touch(r model.Ref) {
	tx.current = nil
	if tx.saved[r].IsNil() {
		tx.saved[r] = model.New(r.Entity())
		tx.saved[r].Assign(r)
	}
}

func (tx *transaction) set(i schema.Instance, attribute string, v schema.Value) {
	if !i.IsZero() {
		tx.touch(model.Ref(i))
	}
	tx.fail(i.Set(attribute, v))
}

func (tx *transaction) append(i schema.Instance, attribute string, items ...schema.Instance) {
	tx.touch(model.Ref(i))
	tx.fail(i.Append(attribute, slices.Collect(listOf(items).Items())...))
}

// withdraw takes instances out of a list of a relationship, which goes if none is left.
func (tx *transaction) withdraw(rel schema.Instance, attribute string, leaves func(schema.Instance) bool) {
	rest := slices.DeleteFunc(targets(rel, attribute), leaves)
	if len(rest) == 0 {
		tx.removed[rel] = true
	} else {
		tx.set(rel, attribute, listOf(rest))
	}
}

// values are attributes by name.
type values map[string]schema.Value

// create adds a new entity to the model.
func (tx *transaction) create(entity string, attributes values) schema.Instance {
	i, err := tx.m.Release().New(entity)
	if err != nil {
		tx.fail(err)
		return i
	}
	for name, v := range attributes {
		tx.fail(i.Set(name, v))
	}
	return tx.adopt(i)
}

// createRooted is create with a new GlobalId, and the owner history of another entity.
func (tx *transaction) createRooted(entity string, like schema.Instance, attributes values) schema.Instance {
	attributes["GlobalId"], attributes["OwnerHistory"] = schema.Text(query.NewGlobalID()), like.Get("OwnerHistory")
	return tx.create(entity, attributes)
}

// copy adds a copy of an entity, which refers to the same others.
func (tx *transaction) copy(original schema.Instance) schema.Instance {
	tx.hasCopied = true
	i := tx.adopt(original.Copy())
	if i.Type().Is("IfcRoot") {
		tx.fail(i.Set("GlobalId", schema.Text(query.NewGlobalID())))
	}
	return i
}

func (tx *transaction) adopt(i schema.Instance) schema.Instance {
	tx.current = nil
	model.StoreOf(tx.m).Append(model.Ref(i))
	if i.Type().Is("IfcObjectDefinition") {
		tx.roots = append(tx.roots, i)
	}
	return i
}

// sweep takes out of the model, and out of every list, what is no longer kept.
func (tx *transaction) sweep() {
	g := tx.graph()
	k := g.newMarker(tx.removed)
	k.keep(tx.roots...)
	kept := make([]model.Ref, 0, len(g.Refs()))
	for ordinal, r := range g.Refs() {
		if k.kept[ordinal] {
			kept = append(kept, r)
			if lossy := k.lossyAttrs(ordinal); lossy != nil {
				tx.touch(r)
				k.prune(r, lossy)
			}
		}
	}
	model.StoreOf(tx.m).SetRefs(kept)
	tx.current = nil
}

// lossyAttrs returns the attributes of an instance that refer to what is not kept.
func (k *marker) lossyAttrs(ordinal int) (lossy []*model.Attr) {
	for _, use := range k.Uses(ordinal) {
		if !k.kept[use.To] && !slices.Contains(lossy, k.attrs[use.Serial]) {
			lossy = append(lossy, k.attrs[use.Serial])
		}
	}
	return lossy
}

func (k *marker) prune(r model.Ref, lossy []*model.Attr) {
	for _, a := range lossy {
		r.Prune(a, k.isLost)
		if v := r.Get(a); a.Optional && v.Kind() == model.KindAggregate && v.Len() == 0 {
			r.Unset(a)
		}
	}
}

package edit

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A fault is an error of one entity, or of the model as a whole, without its words.
type fault struct {
	instance model.Ref
	kind     int // see faults
}

type faultKind struct {
	class     check.Class
	attribute string
}

// faults counts those of a model.
type faults struct {
	counts map[fault]int
	kinds  map[faultKind]int // numbers them, since a model can have millions of faults of a few kinds
}

func (known faults) faultOf(f check.Finding, instance model.Ref) fault {
	kind := faultKind{f.Class, f.Attribute}
	number, isNumbered := known.kinds[kind]
	if !isNumbered {
		number = len(known.kinds)
		known.kinds[kind] = number
	}
	return fault{instance, number}
}

func faultsOf(ctx context.Context, index *model.Index) (faults, error) {
	known := faults{map[fault]int{}, map[faultKind]int{}}
	return known, known.include(ctx, index)
}

// include counts those of another model too.
func (known faults) include(ctx context.Context, index *model.Index) error {
	return check.EachError(ctx, index, func(f check.Finding, _ func() string) { known.counts[known.faultOf(f, f.Instance)]++ })
}

// take strikes a fault of an instance off, and reports whether it was there.
func (known faults) take(f check.Finding, instance model.Ref) bool {
	key := known.faultOf(f, instance)
	known.counts[key]--
	return known.counts[key] >= 0
}

// renamed returns the faults as those of the instances' successors.
func (known faults) renamed(successorOf func(model.Ref) model.Ref) faults {
	counts := make(map[fault]int, len(known.counts))
	for f, count := range known.counts {
		if f.instance.IsNil() {
			counts[f] += count
		} else if successor := successorOf(f.instance); !successor.IsNil() {
			counts[fault{successor, f.kind}] += count
		}
	}
	return faults{counts, known.kinds}
}

// newFaults returns, in the model's order, its errors beyond the known ones, which it uses up. It
// compares entity by entity. A copy and its origin count as one entity: a fault may move from
// the one to the other, and not double.
func newFaults(ctx context.Context, index *model.Index, known faults, originOf func(model.Ref) model.Ref) ([]check.Finding, error) {
	var suspects []check.Finding
	err := check.EachError(ctx, index, func(f check.Finding, message func() string) {
		// A copy waits, so that it and not its origin is blamed.
		if originOf(f.Instance) != f.Instance || !known.take(f, f.Instance) {
			f.Message = message()
			suspects = append(suspects, f)
		}
	})
	slices.SortStableFunc(suspects, func(a, b check.Finding) int {
		return cmp.Or(cmp.Compare(uint(index.Ordinal(a.Instance)), uint(index.Ordinal(b.Instance))), cmp.Compare(a.Rule, b.Rule))
	})
	return slices.DeleteFunc(suspects, func(f check.Finding) bool { return known.take(f, originOf(f.Instance)) }), err
}

// commitDerived is commit for a model that was cloned from another, which may have no error
// that the other lacks. cloneOf gives the successor of an instance of that, or nil.
func (tx *Tx) commitDerived(from *model.Index, cloneOf func(model.Ref) model.Ref) error {
	err := tx.do(func() {
		tx.settle()
		if own, err := faultsOf(tx.ctx, tx.index.Base()); err != nil || len(own.counts) == 0 {
			tx.fail(err)
			return
		}
		known, err := faultsOf(tx.ctx, from)
		tx.fail(cmp.Or(err, tx.requireNoNewFaults(known.renamed(cloneOf))))
	})
	tx.isCommitted = err == nil
	return err
}

func (tx *Tx) requireNoNewFaults(known faults) error {
	fresh, err := newFaults(tx.ctx, tx.index.Base(), known, tx.originOf)
	if err != nil || len(fresh) == 0 {
		return err
	}
	report := &schema.Report{File: tx.report.File, Release: tx.report.Release}
	for _, found := range fresh {
		report.Add(tx.findingOf(found))
	}
	first := report.Findings[0]
	message := fmt.Sprintf("the model would gain an error: %s [%s]", first.Message, cmp.Or(first.Rule, string(first.Code)))
	if len(fresh) > 1 {
		message += fmt.Sprintf(" (and %d more)", len(fresh)-1)
	}
	return &refusal{message, report}
}

func (tx *Tx) originOf(r model.Ref) model.Ref { return cmp.Or(tx.origins[r], r) }

// findingOf is about the origin of a copy, which a person can find in the file.
func (tx *Tx) findingOf(found check.Finding) schema.Finding {
	f := checkFinding(found, tx.index.Base())
	if origin := tx.originOf(found.Instance); origin != found.Instance {
		f.Message += fmt.Sprintf("; it is a copy of %s", origin)
		f.ID = origin.ID()
		f.Line, f.Column = origin.Position()
	}
	return f
}

func checkFinding(found check.Finding, index *model.Index) schema.Finding {
	f := findingAbout(schema.Instance(found.Instance), schema.SeverityError, schema.Code(found.Code), found.Message)
	f.Stage, f.Rule = schema.StageAttributes, found.Rule
	if found.Stage == check.Rules {
		f.Stage = schema.StageRules
	}
	f.GlobalID, f.Name = index.Identify(found.Instance)
	return f
}

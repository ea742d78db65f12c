// Package check runs the attributes stage and the rules stage over a model.
//
// Workers take runs of instances in turn, and their findings are put together in
// the model's order, so that the result does not depend on how many there are.
package check

import (
	"context"
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/check/eval"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/parallel"
)

// Stages is a set of stages.
type Stages uint8

// The stages.
const (
	Attributes Stages = 1 << iota
	Rules
)

// RuleNames lists the WHERE, UNIQUE and global rules of a release, as findings name them.
func RuleNames(r *model.Release) []string {
	program := eval.For(r)
	var names []string
	for _, rule := range slices.Concat(program.Where, program.Global) {
		names = append(names, rule.Name)
	}
	for _, rule := range program.Unique {
		names = append(names, rule.Name)
	}
	return names
}

// Run checks the closure of store, and calls report for each finding in order:
// stage by stage, the instances as the model has them, then the UNIQUE and the
// global rules. Findings past the first finding.MaxFindings of a code or rule may come
// last, and have no instance or message, unless ctx keeps all. The only error is that of ctx.
func Run(ctx context.Context, store *model.Store, stages Stages, report func(Finding)) error {
	if err := ctx.Err(); err != nil || store.Release() == nil {
		return err
	}
	var reported map[model.Place]bool
	if store.SkipFaults {
		reported = store.Faults
	}
	index := model.NewIndex(store)
	var workers []*worker
	runs, err := everything(ctx, index, func() *worker {
		workers = append(workers, newWorker(planOf(store.Release()), index, stages, reported))
		workers[len(workers)-1].wordsAll = finding.KeepsAll(ctx)
		return workers[len(workers)-1]
	})
	if err == nil {
		deliver(runs, workers, report)
	}
	return err
}

// EachError calls visit for every error of both stages, one call at a time and in no fixed order.
// The finding has no message, since most callers need few: the function words it.
func EachError(ctx context.Context, index *model.Index, visit func(f Finding, message func() string)) error {
	var turn sync.Mutex
	_, err := everything(ctx, index, func() *worker {
		w := newWorker(planOf(index.Release()), index, Attributes|Rules, nil)
		w.visit = func(f Finding, message func() string) {
			turn.Lock()
			defer turn.Unlock()
			if !f.IsWarning() {
				visit(f, message)
			}
		}
		return w
	})
	return err
}

// Instances returns every error of both stages in the instances with those ordinals, or in all
// for nil, in that order. It leaves out the UNIQUE and the global rules. Past the first
// finding.MaxFindings of a code or rule, an error may have no message.
func Instances(ctx context.Context, index *model.Index, ordinals []int) ([]Finding, error) {
	total, ordinalAt := len(index.Refs()), itself
	if ordinals != nil {
		total, ordinalAt = len(ordinals), func(i int) int { return ordinals[i] }
	}
	hire := func() *worker {
		w := newWorker(planOf(index.Release()), index, Attributes|Rules, nil)
		w.keepsAll = true
		return w
	}
	runs := parallel.Runs(total)
	found, err := parallel.Map(ctx, len(runs), hire, func(w *worker, job int) []Finding { return w.run(ctx, runs[job], ordinalAt) })
	return slices.DeleteFunc(slices.Concat(found...), Finding.IsWarning), err
}

func itself(i int) int { return i }

// everything checks all instances and the rules over the whole model, and returns the
// findings run by run. Those rules are the longest job, so they start first, with a worker
// of their own, and their findings come last.
func everything(ctx context.Context, index *model.Index, hire func() *worker) ([][]Finding, error) {
	runs, whole := parallel.Runs(len(index.Refs())), hire()
	found, err := parallel.Map(ctx, 1+len(runs), hire, func(w *worker, job int) []Finding {
		if job > 0 {
			return w.run(ctx, runs[job-1], itself)
		}
		if whole.stages&Rules != 0 {
			whole.wholeModel(ctx)
		}
		return nil
	})
	return append(found, whole.found), err
}

func (w *worker) run(ctx context.Context, run parallel.Run, ordinalAt func(int) int) []Finding {
	w.found = nil
	for i := run.First; i < run.End && ctx.Err() == nil; i++ {
		w.instance(ordinalAt(i))
	}
	return w.found
}

func deliver(runs [][]Finding, workers []*worker, report func(Finding)) {
	for _, stage := range []Stages{Attributes, Rules} {
		for _, run := range runs {
			for _, f := range run {
				if f.Stage == stage {
					report(f)
				}
			}
		}
	}
	for _, w := range workers {
		for class, n := range w.counts {
			for range *n - finding.MaxFindings {
				report(Finding{Class: class})
			}
		}
	}
}

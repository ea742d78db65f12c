// Package check runs the attributes stage and the rules stage over a model.
//
// Workers take runs of instances in turn, and their findings are put together in
// the model's order, so that the result does not depend on how many there are.
package check

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/go-ifcxml/ifcxml/internal/check/eval"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Stages is a set of stages.
type Stages uint8

// The stages.
const (
	Attributes Stages = 1 << iota
	Rules
)

// A run has at most maxRun instances. A model of few but large instances is cut
// into minRuns, so that it keeps all cores busy too.
const (
	maxRun  = 2048
	minRuns = 64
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
// last, and have no instance or message. The only error is that of ctx.
func Run(ctx context.Context, store *model.Store, stages Stages, report func(Finding)) error {
	if err := ctx.Err(); err != nil || store.Release() == nil {
		return err
	}
	p := planOf(store.Release())
	index := model.NewIndex(store)

	// The rules over the whole model have a worker of their own, whose findings
	// come last.
	var group sync.WaitGroup
	var reported map[model.Place]bool
	if store.SkipFaults {
		reported = store.Faults
	}
	whole := newWorker(p, index, stages, reported)
	if stages&Rules != 0 {
		group.Go(func() { whole.wholeModel(ctx) })
	}
	runs, workers := inRuns(ctx, len(index.Refs()), func() *worker { return newWorker(p, index, stages, reported) }, (*worker).instance)
	group.Wait()
	if err := ctx.Err(); err != nil {
		return err
	}
	deliver(append(runs, whole.found), append(workers, whole), report)
	return nil
}

// Instances returns every error of both stages in the instances with those ordinals, or in all
// for nil, in that order. It leaves out the UNIQUE and the global rules. Past the first
// finding.MaxFindings of a code or rule, an error may have no message.
func Instances(ctx context.Context, index *model.Index, ordinals []int) ([]Finding, error) {
	total, visit := len(index.Refs()), (*worker).instance
	if ordinals != nil {
		total, visit = len(ordinals), func(w *worker, i int) { w.instance(ordinals[i]) }
	}
	runs, _ := inRuns(ctx, total, func() *worker {
		w := newWorker(planOf(index.Release()), index, Attributes|Rules, nil)
		w.keepsAll = true
		return w
	}, visit)
	return slices.DeleteFunc(slices.Concat(runs...), Finding.IsWarning), ctx.Err()
}

// inRuns visits the numbers below total on all cores, and returns the findings run by run.
func inRuns(ctx context.Context, total int, hire func() *worker, visit func(*worker, int)) (runs [][]Finding, workers []*worker) {
	size := min(maxRun, total/minRuns+1)
	runs = make([][]Finding, (total+size-1)/size)
	var group sync.WaitGroup
	var next atomic.Int64
	for range min(runtime.GOMAXPROCS(0), len(runs)) {
		w := hire()
		workers = append(workers, w)
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(runs); i = int(next.Add(1)) - 1 {
				for n := i * size; n < min(total, (i+1)*size) && ctx.Err() == nil; n++ {
					visit(w, n)
				}
				runs[i], w.found = w.found, nil
			}
		})
	}
	group.Wait()
	return runs, workers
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

// Package parallel spreads numbered jobs over the cores. Results come in the order of the
// jobs, so that none depends on how many cores there are.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Map returns the result of each job from 0 to count-1. Each goroutine calls hire once, for
// a worker that it alone uses, and takes its jobs in rising order.
//
// No job starts after ctx has ended, whose error is the only one. A panic in a job goes on
// in the caller's goroutine, where it can be recovered.
func Map[Worker, Result any](ctx context.Context, count int, hire func() Worker, do func(w Worker, job int) Result) ([]Result, error) {
	results := make([]Result, count)
	var (
		taken    atomic.Int64
		panicked atomic.Pointer[string]
		running  sync.WaitGroup
	)
	next := func() (job int, ok bool) {
		job = int(taken.Add(1)) - 1
		return job, job < count && ctx.Err() == nil && panicked.Load() == nil
	}
	for range min(runtime.GOMAXPROCS(0), count) {
		worker := hire()
		running.Go(func() {
			defer notePanic(&panicked)
			for job, ok := next(); ok; job, ok = next() {
				results[job] = do(worker, job)
			}
		})
	}
	running.Wait()
	if cause := panicked.Load(); cause != nil {
		panic(*cause)
	}
	return results, ctx.Err()
}

func notePanic(first *atomic.Pointer[string]) {
	if cause := recover(); cause != nil {
		first.CompareAndSwap(nil, new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
	}
}

// Each is [Map] for jobs that need no worker and have no result.
func Each(ctx context.Context, count int, do func(job int)) error {
	type none struct{}
	_, err := Map(ctx, count, func() none { return none{} }, func(_ none, job int) none {
		do(job)
		return none{}
	})
	return err
}

// All runs a few different jobs at the same time.
func All(jobs ...func()) {
	_ = Each(context.Background(), len(jobs), func(job int) { jobs[job]() }) // that context never ends
}

// A Run is the items from First up to, but without, End.
type Run struct{ First, End int }

// Runs cuts items that are too small to be jobs into runs. Few items make short runs, since
// each may be large, and all cores are to have work.
func Runs(items int) []Run {
	const longestRun, leastRuns = 2048, 64
	length := min(longestRun, items/leastRuns+1)
	var runs []Run
	for first := 0; first < items; first += length {
		runs = append(runs, Run{first, min(first+length, items)})
	}
	return runs
}

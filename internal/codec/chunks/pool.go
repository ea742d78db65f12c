// Package chunks does the work on a file in pieces, on several cores, with the
// result of doing it in order on one.
package chunks

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// mostWorkers is where the steps that take turns, such as reading the input and
// writing the output, become the limit.
const mostWorkers = 8

// spareJobs let a worker go on while an earlier chunk takes long, as when the system clears a huge page.
const spareJobs = 2

// Workers returns how many cores to use, given the option: 0 for all.
func Workers(option int) int {
	if option <= 0 {
		option = runtime.GOMAXPROCS(0)
	}
	return min(option, mostWorkers)
}

// Steps is what a [Pool] does with each job J.
type Steps[J any] struct {
	// Cut gives a job the next chunk, or reports that there is none. Calls take turns.
	Cut func(job *J) bool
	// Work runs on any number of jobs at once. If it reports failure, neither this
	// job nor a later one is committed.
	Work func(worker int, job *J) bool
	// IsLarge, unless it is nil, tells a job that takes so much memory that there should be no spare ones.
	IsLarge func(job *J) bool
	// Commit takes over a job's result. Calls take turns, in the order of the cuts.
	Commit func(job *J)
}

// Pool runs jobs on several cores, and keeps their memory for the next run. No
// goroutine is set aside to cut or commit: whichever worker is free does so.
type Pool[J any] struct {
	workers    int
	steps      Steps[J]
	cutting    sync.Mutex
	isOneAwake atomic.Bool

	mutex      sync.Mutex // guards what follows
	changed    sync.Cond
	free       []*slot[J]
	queue      []*slot[J] // cut and not committed, in order
	committing bool
	stopped    bool
	reserved   int // how many of the free slots are not to be used
}

type slot[J any] struct {
	job  *J
	done bool
}

// NewPool returns a pool of that many workers.
func NewPool[J any](workers int, newJob func() *J) *Pool[J] {
	p := &Pool[J]{workers: workers}
	p.changed.L = &p.mutex
	for range workers + spareJobs {
		p.free = append(p.free, &slot[J]{job: newJob()})
	}
	return p
}

// Run returns once there are no more chunks, or work on one has failed. It returns
// the jobs that were cut and not committed, in order, which last until the next run.
func (p *Pool[J]) Run(steps Steps[J]) (left []*J) {
	p.steps, p.stopped, p.reserved = steps, false, 0
	var running sync.WaitGroup
	for worker := range p.workers {
		running.Go(func() {
			for s := p.cut(); s != nil; s = p.cut() {
				p.finish(s, steps.Work(worker, s.job))
			}
		})
	}
	running.Wait()
	for _, s := range p.queue {
		left = append(left, s.job)
	}
	p.free = append(p.free, p.queue...)
	p.queue = nil
	return left
}

// cut returns a slot with the next chunk, or nil when there are no more.
func (p *Pool[J]) cut() *slot[J] {
	p.lockCutting()
	defer p.cutting.Unlock()
	s := p.waitForFreeSlot()
	if s == nil {
		return nil
	}
	more := p.steps.Cut(s.job)

	p.mutex.Lock()
	defer p.mutex.Unlock()
	if !more {
		p.free = append(p.free, s)
		p.stopped = true
		return nil
	}
	s.done, p.reserved = false, 0
	if p.steps.IsLarge != nil && p.steps.IsLarge(s.job) {
		p.reserved = spareJobs
	}
	p.queue = append(p.queue, s)
	return s
}

// lockCutting lets one worker stay awake for about the time of a cut, since waking it would take as long again.
func (p *Pool[J]) lockCutting() {
	const patience = 300 * time.Microsecond
	if p.isOneAwake.CompareAndSwap(false, true) {
		isLocked := p.cutting.TryLock()
		for start := time.Now(); !isLocked && time.Since(start) < patience; {
			isLocked = p.cutting.TryLock()
		}
		p.isOneAwake.Store(false)
		if isLocked {
			return
		}
	}
	p.cutting.Lock()
}

func (p *Pool[J]) waitForFreeSlot() *slot[J] {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for len(p.free) <= p.reserved && !p.stopped {
		p.changed.Wait()
	}
	if p.stopped {
		return nil
	}
	s := p.free[len(p.free)-1]
	p.free = p.free[:len(p.free)-1]
	return s
}

// finish takes back a slot, and commits those that are next in order unless
// another worker is doing so.
func (p *Pool[J]) finish(s *slot[J], succeeded bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	s.done = succeeded
	if !succeeded {
		p.stopped = true
		p.changed.Broadcast()
	}
	for !p.committing && len(p.queue) > 0 && p.queue[0].done {
		p.commitFirst()
	}
}

// commitFirst is called with the mutex held, and lets go of it meanwhile.
func (p *Pool[J]) commitFirst() {
	first := p.queue[0]
	p.committing = true
	p.mutex.Unlock()
	p.steps.Commit(first.job)
	p.mutex.Lock()
	p.committing = false
	p.queue = p.queue[1:]
	p.free = append(p.free, first)
	p.changed.Broadcast()
}

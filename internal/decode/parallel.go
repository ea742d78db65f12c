package decode

import (
	"cmp"
	"runtime"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/link"
	"github.com/go-ifcxml/ifcxml/internal/xmlscan"
)

const (
	// teamFrom is the size of input below which one core is quicker.
	teamFrom = 512 << 10
	// mostWorkers is where cutting and committing, which take turns, are the limit.
	mostWorkers = 8
)

// team decodes runs of entities on several cores. Each worker in turn cuts a
// chunk off the input, decodes it into a batch of its own, and commits whichever
// batches are next in order.
//
// A worker gives up on a chunk that is anything but well-formed entities. That
// chunk and those after it go back to the document, which alone reports faults
// and reads the outline. So the result is that of one core.
type team struct {
	doc     *document
	builder *builder
	workers []*decoder
	resume  int64 // the offset up to which the document reads alone

	cutting  sync.Mutex
	splitter *xmlscan.Splitter

	mutex      sync.Mutex // guards what follows
	changed    sync.Cond
	free       []*job
	queue      []*job // cut and not committed, in order
	committing bool
	stopped    bool
}

type job struct {
	chunk   xmlscan.Chunk
	builder builder
	decoded bool
}

// newTeam returns nil if there is only one core. The size is -1 if unknown.
func newTeam(doc *document, b *builder, size int64) *team {
	n := min(cmp.Or(doc.options.Workers, runtime.GOMAXPROCS(0)), mostWorkers)
	if n < 2 || size >= 0 && size < teamFrom {
		return nil
	}
	t := &team{doc: doc, builder: b, workers: make([]*decoder, n)}
	if size < 0 {
		t.resume = teamFrom
	}
	t.changed.L = &t.mutex
	// The spare jobs let a worker go on while an earlier chunk takes long.
	for range n + 2 {
		t.free = append(t.free, &job{builder: builder{batch: link.NewBatch(doc.options)}})
	}
	return t
}

// offer lets the team take as many of the following entities as it can.
func (t *team) offer() {
	scan := t.doc.scan
	if scan.Offset() < t.resume || scan.Err() != nil {
		return
	}
	t.builder.linker.Commit(t.builder.batch)
	t.splitter, t.stopped = scan.Split(), false
	var running sync.WaitGroup
	for i := range t.workers {
		d := &decoder{scan: scan.Fork(), release: t.doc.release}
		if last := t.workers[i]; last != nil {
			d.arena = last.arena
		}
		t.workers[i] = d
		running.Go(func() { t.work(d) })
	}
	running.Wait()

	var left []*xmlscan.Chunk
	for _, j := range t.queue {
		j.builder.batch.Reset()
		left = append(left, &j.chunk)
	}
	t.free, t.queue = append(t.free, t.queue...), nil
	t.resume = max(t.splitter.Rejoin(left), scan.Offset()+teamFrom)
}

func (t *team) work(d *decoder) {
	for j := t.take(); j != nil; j = t.take() {
		d.out, d.notes = &j.builder, &j.builder.batch.Notes
		d.scan.Load(&j.chunk)
		t.deliver(j, d.chunk())
	}
}

// take returns a job with the next chunk, or nil when there are no more.
func (t *team) take() *job {
	t.cutting.Lock()
	defer t.cutting.Unlock()
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for len(t.free) == 0 && !t.stopped {
		t.changed.Wait()
	}
	if t.stopped {
		return nil
	}
	j := t.free[len(t.free)-1]
	t.free, j.decoded = t.free[:len(t.free)-1], false

	t.mutex.Unlock()
	cut := t.splitter.Cut(&j.chunk)
	t.mutex.Lock()
	if !cut {
		t.free, t.stopped = append(t.free, j), true
		return nil
	}
	t.queue = append(t.queue, j)
	return j
}

// deliver takes back a job, and commits those that are ready unless another
// worker is doing so.
func (t *team) deliver(j *job, decoded bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if j.decoded = decoded; !decoded {
		t.stopped = true
		t.changed.Broadcast()
	}
	for !t.committing && len(t.queue) > 0 && t.queue[0].decoded {
		first := t.queue[0]
		t.committing = true
		t.mutex.Unlock()
		t.builder.linker.Commit(first.builder.batch)
		t.mutex.Lock()
		t.committing, t.queue, t.free = false, t.queue[1:], append(t.free, first)
		t.changed.Broadcast()
	}
}

// chunk reads the entities of a chunk, and reports whether that is all it had.
func (d *decoder) chunk() bool {
	for {
		kind := d.next()
		if kind != xmlscan.Start || partOf(d.scan.Name.Local) != partEntity {
			return kind == xmlscan.Stop && d.scan.Err() == nil
		}
		d.topLevel()
	}
}

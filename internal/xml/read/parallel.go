package read

import (
	"cmp"
	"runtime"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

const (
	// teamFrom is the size of input below which one core is quicker.
	teamFrom = 512 << 10
	// longList is the size from which a list is expected to go on long enough to
	// share. Some programs write a whole model inside its project's element.
	longList = 256 << 10
	// mostWorkers is where cutting and committing, which take turns, are the limit.
	mostWorkers = 8
)

// team decodes the children of one element on several cores. Each worker in turn
// cuts a chunk off the input, decodes it into a batch of its own, and commits
// whichever batches are next in order.
//
// A worker gives up on a chunk that is not well-formed, or has a part of the
// document's outline. That chunk and those after it go back to the lead, which
// alone reports such faults. So the result is that of one core.
type team struct {
	lead    *decoder
	builder *builder
	workers []*decoder
	resume  int64 // the offset up to which the lead reads alone

	// The element holds a list, or else the entities that are in no other.
	list   *model.Type
	blanks blanks

	cutting  sync.Mutex
	splitter *xmlscan.Splitter

	mutex      sync.Mutex // guards what follows
	changed    sync.Cond
	free       []*job
	queue      []*job // cut and not committed, in order
	committing bool
	stopped    bool
}

// job is a chunk, and what has been found in it.
type job struct {
	chunk   xmlscan.Chunk
	decoded bool

	builder builder
	items   []item
	ids     []byte
	errors  int
	blanks  blanks
}

// newTeam returns nil if one core is best.
func newTeam(lead *decoder, b *builder, o *options.Set) *team {
	n := min(cmp.Or(o.Workers, runtime.GOMAXPROCS(0)), mostWorkers)
	if n < 2 || b.size >= 0 && b.size < teamFrom {
		return nil
	}
	t := &team{lead: lead, builder: b}
	t.changed.L = &t.mutex
	for range n {
		t.workers = append(t.workers, &decoder{})
	}
	// The spare job lets a worker go on while an earlier chunk takes long.
	for range n + 1 {
		t.free = append(t.free, &job{builder: builder{batch: resolve.NewBatch(o)}})
	}
	return t
}

// offer lets the team take as many of the following children as it can: items of
// a list of that type, whose blanks it adds to b, or else entities in no other.
//
// The team stops up to a chunk short of a child that is too long for it, so the
// caller should read longList bytes before it offers the same element again.
func (t *team) offer(list *model.Type, b blanks) blanks {
	scan := t.lead.scan
	if scan.Offset() < t.resume || scan.Err() != nil {
		return b
	}
	t.builder.commit()
	t.list, t.blanks, t.splitter, t.stopped = list, b, scan.Split(), false
	var running sync.WaitGroup
	for _, d := range t.workers {
		d.scan, d.words, d.release, d.subject = scan.Fork(), nil, t.lead.release, t.lead.subject
		running.Go(func() { t.work(d) })
	}
	running.Wait()

	var left []*xmlscan.Chunk
	for _, j := range t.queue {
		j.builder.batch.Reset()
		left = append(left, &j.chunk)
	}
	t.free, t.queue = append(t.free, t.queue...), nil
	// Text that has misled the team once would do so again.
	if reached := t.splitter.Rejoin(left); len(left) > 0 {
		t.resume = reached
	}
	return t.blanks
}

func (t *team) work(d *decoder) {
	for j := t.take(); j != nil; j = t.take() {
		d.scan.Load(&j.chunk)
		d.out, d.notes, d.items, d.ids, d.errors = &j.builder, &j.builder.batch.Notes, j.items[:0], j.ids[:0], 0
		whole := true
		if t.list != nil {
			j.blanks = d.someMembers(t.list)
		} else {
			whole = d.onlyEntities()
		}
		j.items, j.ids, j.errors = d.items, d.ids, d.errors
		t.deliver(j, whole && d.scan.Err() == nil)
	}
}

// onlyEntities reads the entities of a chunk, and reports whether that is all it has.
func (d *decoder) onlyEntities() bool {
	for {
		kind := d.next()
		if kind != xmlscan.Start || partOf(d.scan.Name.Local) != partEntity {
			return kind == xmlscan.Stop
		}
		d.topLevel()
	}
}

// commit makes what a worker has found the lead's.
func (t *team) commit(j *job) {
	t.builder.linker.Progress(j.chunk.End(), t.builder.size)
	t.builder.linker.Commit(j.builder.batch)
	lead := t.lead
	for _, it := range j.items {
		it.idStart += len(lead.ids)
		lead.push(it)
	}
	lead.ids, lead.errors = append(lead.ids, j.ids...), lead.errors+j.errors
	if t.list != nil && j.blanks.count > 0 {
		t.blanks = blanks{t.blanks.count + j.blanks.count, j.blanks.last}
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
	j.decoded = decoded
	if !decoded {
		t.stopped = true
		t.changed.Broadcast()
	}
	for !t.committing && len(t.queue) > 0 && t.queue[0].decoded {
		first := t.queue[0]
		t.committing = true
		t.mutex.Unlock()
		t.commit(first)
		t.mutex.Lock()
		t.committing, t.queue, t.free = false, t.queue[1:], append(t.free, first)
		t.changed.Broadcast()
	}
}

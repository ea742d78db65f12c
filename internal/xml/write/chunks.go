package write

import (
	"iter"
	"runtime"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

const (
	// chunkWeight makes chunks of a few hundred kilobytes: enough to outweigh a
	// goroutine and a system call, and little enough to stay in the cache.
	chunkWeight = 24 << 10
	// entityWeight is the cost of an entity, where an item of a list costs 1.
	entityWeight = 12
	// maxWorkers bounds the memory in flight. More would wait for the output.
	maxWorkers = 8
)

// chunks yields the document's text in order, each piece in a writer that is
// valid until the next. Where the pieces end depends only on the model.
func (d *Document) chunks() iter.Seq[*writer] {
	return func(yield func(*writer) bool) {
		workers := d.options.Workers
		if workers <= 0 {
			workers = min(runtime.GOMAXPROCS(0), maxWorkers)
		}
		type job struct {
			*writer
			done chan struct{}
		}
		var running []job
		// The caller may change the model as soon as we return.
		defer func() {
			for _, j := range running {
				<-j.done
			}
		}()
		var spare *writer
		for next, more := 0, true; more || len(running) > 0; {
			if more && len(running) < 2*workers-1 {
				j, from, to := job{spare, make(chan struct{})}, next, d.chunkEnd(next)
				if spare == nil {
					j.writer = &writer{Document: d}
				}
				go func() {
					defer close(j.done)
					j.chunk(from, to)
				}()
				running, spare, next, more = append(running, j), nil, to, to < len(d.refs)
				continue
			}
			<-running[0].done
			spare, running = running[0].writer, running[1:]
			if !yield(spare) {
				return
			}
		}
	}
}

// chunkEnd returns the ordinal after the last of the chunk that starts at from.
func (d *Document) chunkEnd(from int) int {
	end := from
	for weight := 0; end < len(d.refs) && weight < chunkWeight; end++ {
		r := d.refs[end]
		weight += entityWeight
		for _, a := range d.forms.entity(r.Entity()).lists {
			if v := r.Get(a); v.Kind() == model.KindAggregate {
				weight += v.Len()
			}
		}
	}
	return end
}

// chunk renders the entities in a range of ordinals, with the start and the end
// of the document if they adjoin it.
func (w *writer) chunk(from, to int) {
	w.buf, w.findings = w.buf[:0], findings{}
	if from == 0 {
		w.startDocument()
	}
	for ordinal := from; ordinal < to; ordinal++ {
		w.entity(ordinal)
	}
	if to == len(w.refs) {
		w.endDocument()
	}
}

package read

import (
	"github.com/go-ifcxml/ifcxml/internal/codec/chunks"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/step/scan"
)

// parallelFrom is the size of input below which one core is quicker.
const parallelFrom = 256 << 10

// parallelReader reads instances on several cores, each chunk of them into a batch of
// its own.
//
// A worker gives up on a chunk that is malformed or has the end of a section. That
// chunk and those after it go back to the main reader, which alone reports such faults
// and recovers from them. So the result is that of one core.
type parallelReader struct {
	main    *reader
	linker  *resolve.Linker
	size    int64 // of the input, or -1
	workers []*fastReader
	pool    *chunks.Pool[chunkJob]
	// aloneUntil is the offset up to which the main reader goes on without help.
	aloneUntil int64
}

// chunkJob is a chunk, and what has been found in it.
type chunkJob struct {
	chunk scan.Chunk
	batch *resolve.Batch
}

func newParallelReader(main *reader, linker *resolve.Linker, size int64) *parallelReader {
	o, p := main.options, &parallelReader{main: main, linker: linker, size: size}
	workers := chunks.Workers(o.Workers)
	if size >= 0 && size < parallelFrom {
		workers = 1
	}
	p.pool = chunks.NewPool(workers, func() *chunkJob { return &chunkJob{batch: resolve.NewBatch(o)} })
	for range workers {
		r := newReader(nil, o)
		r.release, r.editions, r.label, r.pnIndex = main.release, main.editions, main.label, main.pnIndex
		p.workers = append(p.workers, &fastReader{reader: r})
	}
	return p
}

// readInstances reads as many of those after the main reader's semicolon as it can.
func (p *parallelReader) readInstances() {
	main := p.main
	if main.Offset() < p.aloneUntil || main.Err != nil || main.options.NoFastPath {
		return
	}
	p.linker.Commit(main.batch)
	var quota resolve.Quota
	quota.Set(main.options.MaxEntities - main.entities)
	splitter := main.Split()
	left := p.pool.Run(chunks.Steps[chunkJob]{
		Cut: func(j *chunkJob) bool { return splitter.Cut(&j.chunk) },
		Work: func(worker int, j *chunkJob) bool {
			p.workers[worker].batch = j.batch
			p.workers[worker].arena.Expect(j.chunk.End(), p.size)
			return p.workers[worker].readChunk(&j.chunk) && quota.Admits(j.batch)
		},
		Commit: func(j *chunkJob) {
			main.entities += j.batch.Entities()
			p.linker.Progress(j.chunk.End(), p.size)
			p.linker.Commit(j.batch)
		},
	})
	var unread []*scan.Chunk
	for _, j := range left {
		j.batch.Reset()
		unread = append(unread, &j.chunk)
	}
	p.aloneUntil = splitter.Rejoin(unread) // what has stopped the workers would do so again
}

// readChunk reports whether the chunk consists of instances that are well-formed.
func (f *fastReader) readChunk(c *scan.Chunk) bool {
	f.start(c.Padded, 0, c.At)
	for f.skipSpace(); f.i < len(c.Text()); f.skipSpace() {
		if f.tryInstance() {
			continue
		}
		f.Load(c, f.i, f.pos())
		f.Next()
		if f.Token != scan.Reference {
			return f.Token == scan.End && f.Err == nil
		}
		id := f.arena.Text(f.id())
		f.Mark()
		f.instance(id)
		if f.Err != nil {
			return false
		}
		f.start(c.Padded, f.Index(c), f.Following())
	}
	return true
}

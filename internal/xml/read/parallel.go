package read

import (
	"github.com/go-ifcxml/ifcxml/internal/codec/chunks"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

const (
	// parallelFrom is the size of input below which one core is quicker.
	parallelFrom = 512 << 10
	// longList is the size from which a list is expected to go on long enough to
	// share. Some programs write a whole model inside its project's element.
	longList = 256 << 10
)

// parallelDecoder decodes the children of one element on several cores, each chunk
// of them into a batch of its own.
//
// A worker gives up on a chunk that is not well-formed, or has a part of the
// document's outline. That chunk and those after it go back to the main decoder,
// which alone reports such faults. So the result is that of one core.
type parallelDecoder struct {
	main    *decoder
	builder *builder
	workers []*decoder
	pool    *chunks.Pool[chunkJob]
	quota   resolve.Quota
	// aloneUntil is the offset up to which the main decoder reads without help.
	aloneUntil int64

	// list is the type of the element's content, or nil for entities in no other.
	list   *model.Type
	blanks blanks
}

// chunkJob is a chunk, and what has been found in it.
type chunkJob struct {
	chunk   xmlscan.Chunk
	builder builder
	items   []item
	ids     []byte
	errors  int
	blanks  blanks
}

// newParallelDecoder returns nil if one core is best.
func newParallelDecoder(main *decoder, b *builder, o *options.Set) *parallelDecoder {
	workers := chunks.Workers(o.Workers)
	if workers < 2 || b.size >= 0 && b.size < parallelFrom {
		return nil
	}
	p := &parallelDecoder{main: main, builder: b}
	p.pool = chunks.NewPool(workers, func() *chunkJob { return &chunkJob{builder: builder{batch: resolve.NewBatch(o)}} })
	for range workers {
		p.workers = append(p.workers, &decoder{})
	}
	return p
}

// decodeChildren decodes as many of the following children as it can: items of a
// list of that type, whose blanks it adds to b, or else entities in no other.
//
// It stops up to a chunk short of a child that is too long for one, so the caller
// should read longList bytes before it calls again for the same element.
func (p *parallelDecoder) decodeChildren(list *model.Type, b blanks) blanks {
	scan := p.main.scan
	if scan.Offset() < p.aloneUntil || scan.Err() != nil {
		return b
	}
	p.builder.commit()
	p.list, p.blanks = list, b
	p.quota.Set(p.main.room)
	for _, d := range p.workers {
		d.scan = scan.Fork()
		d.names = nil // they go by the IDs of a scanner
		d.release, d.subject = p.main.release, p.main.subject
		d.editions, d.label = p.main.editions, p.main.label
	}
	splitter := scan.Split()
	left := p.pool.Run(chunks.Steps[chunkJob]{
		Cut:     func(j *chunkJob) bool { return splitter.Cut(&j.chunk) },
		IsLarge: func(j *chunkJob) bool { return j.chunk.IsLong() },
		Work:    p.decodeChunk,
		Commit:  p.commitChunk,
	})

	var unread []*xmlscan.Chunk
	for _, j := range left {
		j.builder.batch.Reset()
		unread = append(unread, &j.chunk)
	}
	reached := splitter.Rejoin(unread)
	if len(unread) > 0 { // text that has misled the splitter once would do so again
		p.aloneUntil = reached
	}
	return p.blanks
}

// decodeChunk reports whether the worker could read all of the chunk.
func (p *parallelDecoder) decodeChunk(worker int, j *chunkJob) bool {
	d := p.workers[worker]
	d.scan.Load(&j.chunk)
	d.arena.Expect(j.chunk.End(), p.builder.size)
	d.out, d.notes = &j.builder, &j.builder.batch.Notes
	d.items, d.ids, d.errors, d.room = j.items[:0], j.ids[:0], 0, p.quota.Left()
	whole := true
	if p.list != nil {
		j.blanks = d.readMembersFrom(p.list, d.pos(), d.moveToChild())
	} else {
		whole = d.readOnlyEntities()
	}
	j.items, j.ids, j.errors = d.items, d.ids, d.errors
	return whole && d.scan.Err() == nil && p.quota.Admits(j.builder.batch)
}

// readOnlyEntities reads the entities of a chunk, and reports whether that is all it has.
func (d *decoder) readOnlyEntities() bool {
	for {
		kind := d.next()
		if kind != xmlscan.Start || partOf(d.scan.Name.Local) != partEntity {
			return kind == xmlscan.Stop
		}
		d.readTopLevel()
	}
}

// commitChunk makes what a worker has found the main decoder's.
func (p *parallelDecoder) commitChunk(j *chunkJob) {
	p.main.room -= j.builder.batch.Entities()
	p.builder.linker.Progress(j.chunk.End(), p.builder.size)
	p.builder.linker.Commit(j.builder.batch)
	main := p.main
	for _, it := range j.items {
		it.idStart += len(main.ids)
		main.push(it)
	}
	main.ids = append(main.ids, j.ids...)
	main.errors += j.errors
	if p.list != nil && j.blanks.count > 0 {
		p.blanks = blanks{p.blanks.count + j.blanks.count, j.blanks.last}
	}
}

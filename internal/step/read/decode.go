package read

import (
	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Decode reads a STEP file to its end. A refusal is a [*schema.Error].
func Decode(in *input.Input, o *options.Set) (m *schema.Model, err error) {
	resolve.WithHeadroom(in.Size, func() { m, err = decode(in, o) })
	return m, err
}

func decode(in *input.Input, o *options.Set) (*schema.Model, error) {
	if in.Format != input.STEP {
		return nil, refuseXML(o)
	}
	r := newReader(in, o)
	b := &builder{reader: r, size: in.Size}
	r.batch, r.out = resolve.NewBatch(o), b
	r.file()
	if r.Err != nil {
		return nil, r.Err
	}
	for _, warning := range in.Warnings() {
		r.batch.Report.Add(warning)
	}
	b.linker.Commit(r.batch)
	in.Attach(b.linker.Model)
	return b.linker.Finish()
}

func refuseXML(o *options.Set) error {
	return resolve.Refuse(o, finding.NotIFC, finding.Pos{Line: 1, Column: 1}, "not STEP: the input seems to be XML; package xmlifc reads ifcXML")
}

// batchSize is the number of entities and references that are linked at a time.
const batchSize = 4096

// builder is the collector that makes a model.
type builder struct {
	reader   *reader
	size     int64 // of the input, or -1
	linker   *resolve.Linker
	parallel *parallelReader
}

func (b *builder) start(header schema.Header) {
	b.linker = resolve.New(b.reader.release, b.reader.options)
	b.linker.Model.Header = header
	model.StoreOf(b.linker.Model).Source = b.reader.source
	b.parallel = newParallelReader(b.reader, b.linker, b.size)
}

func (b *builder) betweenInstances() {
	b.take()
	b.parallel.readInstances()
}

func (b *builder) take() {
	if b.reader.batch.Len() >= batchSize {
		b.linker.Commit(b.reader.batch)
	}
}

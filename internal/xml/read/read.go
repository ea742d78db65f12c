// Package read reads ifcXML, in either layout and any release, by the tables
// alone. It accepts every form whose meaning is certain, and gives a finding for
// whatever it does not keep.
//
// A document (document.go) reads the outline and settles the release. A decoder
// reads entities, by recursive descent: an entity (entity.go) has attributes,
// whose elements hold members (member.go), which are entities again, references
// (reference.go) or wrapped values (wrapper.go). Usual tags take a
// shortcut (shortcut.go, fast.go) past the questions that those ask. What it finds goes to a
// collector, which builds a model (here) or yields each entity (stream.go).
package read

import (
	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Decode reads the document in in. A refusal is a *schema.Error.
func Decode(in *input.Input, o *options.Set) (m *schema.Model, err error) {
	resolve.WithHeadroom(in.Size, func() { m, err = decode(in, o) })
	return m, err
}

func decode(in *input.Input, o *options.Set) (*schema.Model, error) {
	b := &builder{batch: resolve.NewBatch(o), size: in.Size}
	doc := newDocument(in, o, &b.batch.Notes, func(release *model.Release) collector {
		b.linker = resolve.New(release, o)
		return b
	})
	b.scan, doc.parallel = doc.scan, newParallelDecoder(&doc.decoder, b, o)
	b.arena = &doc.arena
	if in.Size < 0 {
		doc.shareFrom = parallelFrom
	}
	if err := doc.read(); err != nil {
		return nil, err
	}
	for _, f := range in.Warnings() {
		b.batch.Report.Add(f)
	}
	b.commit()
	b.linker.Model.Header = doc.header
	model.StoreOf(b.linker.Model).Source = doc.source
	in.Attach(b.linker.Model)
	return b.linker.Finish()
}

// batchSize is the number of entities and references at which a batch is committed.
const batchSize = 4096

// builder is the collector that makes a model.
type builder struct {
	batch *resolve.Batch
	// The rest is zero if another goroutine commits the batch.
	linker *resolve.Linker
	scan   *xmlscan.Scanner
	arena  *model.Arena
	size   int64 // of the input, or -1
}

func (b *builder) commit() {
	b.arena.Expect(b.scan.Offset(), b.size)
	b.linker.Progress(b.scan.Offset(), b.size)
	b.linker.Commit(b.batch)
}

func (b *builder) begin(r model.Ref) {
	if b.linker != nil && b.batch.Len() >= batchSize {
		b.commit()
	}
	b.batch.Define(r)
}

func (*builder) end(r model.Ref, _ subject) model.Ref { return r }

func (b *builder) refer(u resolve.Use, id []byte) { b.batch.Refer(u, id) }

func (b *builder) relate(e resolve.End, r model.Ref, id []byte) {
	if r.IsNil() {
		b.batch.RelateID(e, string(id))
	} else {
		b.batch.Relate(e, r)
	}
}

func (b *builder) lose(id string) { b.batch.Lose(id) }

func (b *builder) convert(d editions.Draft) model.Ref {
	b.batch.Convert(d)
	return d.Ref
}

func (b *builder) measure(u resolve.Untyped) { b.batch.Measure(u) }

func (*builder) links() bool { return true }

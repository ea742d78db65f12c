package output

import (
	"io"
	"sync/atomic"

	"github.com/go-ifcxml/ifcxml/internal/codec/chunks"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A Renderer spells the instances of a graph from one ordinal up to another, with
// the start and the end of the file if they adjoin them. Its results last until its
// next call.
type Renderer func(from, to int) (text []byte, findings *schema.Report)

// Render writes a graph to out in pieces, which renderers make on all cores, and
// adds the findings, after the earlier ones, to the report that the options name. If
// one is an error, the result is a *schema.Error and out has at most an unfinished
// file; under Strict it has nothing.
func Render(out io.Writer, graph *model.Graph, o *options.Set, earlier []schema.Finding, newRenderer func() Renderer) error {
	pool := chunks.NewPool(chunks.Workers(o.Workers), func() *piece { return &piece{render: newRenderer()} })
	p := &pass{}
	if o.Strict {
		p = runPass(io.Discard, graph, o, earlier, pool)
	}
	if p.err == nil && p.report.Valid() {
		p = runPass(out, graph, o, earlier, pool)
	}
	report := &p.report
	report.File, report.Release = o.File, schema.Release(graph.Release().Name)
	if o.Collect != nil {
		o.Collect.Merge(report)
		o.Collect.File, o.Collect.Release = report.File, report.Release
	}
	if p.err == nil && !report.Valid() {
		return &schema.Error{Report: report}
	}
	return p.err
}

type piece struct {
	render   Renderer
	from, to int
	text     []byte
	findings *schema.Report
}

// pass renders a whole file. After an error finding it writes no more, but goes on
// so that the report is complete.
type pass struct {
	out     io.Writer
	options *options.Set
	refs    []model.Ref
	next    int // the ordinal after the last piece that was cut, or -1 before the first

	report   schema.Report
	err      error // of out or of the context
	panicked any   // what out panicked with, which belongs on the caller's goroutine
	stopped  atomic.Bool
}

func runPass(out io.Writer, graph *model.Graph, o *options.Set, earlier []schema.Finding, pool *chunks.Pool[piece]) *pass {
	p := &pass{out: out, options: o, refs: graph.Refs(), next: -1}
	for _, f := range earlier {
		p.report.Add(f)
	}
	pool.Run(chunks.Steps[piece]{Cut: p.cut, Work: renderPiece, Commit: p.write})
	if p.panicked != nil {
		panic(p.panicked)
	}
	return p
}

const (
	// pieceWeight makes pieces of a few hundred kilobytes: enough to outweigh a
	// system call, and little enough to stay in the cache.
	pieceWeight = 24 << 10
	// entityWeight is the cost of an entity, where an item of a list costs 1.
	entityWeight = 12
)

// cut ends each piece at a place that depends only on the model. Even an empty
// model has one piece.
func (p *pass) cut(next *piece) bool {
	if p.next == len(p.refs) || p.stopped.Load() {
		return false
	}
	next.from = max(p.next, 0)
	next.to = next.from
	for weight := 0; next.to < len(p.refs) && weight < pieceWeight; next.to++ {
		weight += entityWeight + p.refs[next.to].CountItems()
	}
	p.next = next.to
	return true
}

func renderPiece(_ int, p *piece) bool {
	p.text, p.findings = p.render(p.from, p.to)
	return true
}

func (p *pass) write(done *piece) {
	if p.stopped.Load() {
		return
	}
	defer func() {
		p.panicked = recover()
		p.stopped.Store(p.err != nil || p.panicked != nil)
	}()
	p.err = p.options.Context.Err()
	if p.err != nil {
		return
	}
	p.report.Merge(done.findings)
	if !p.report.Valid() {
		return
	}
	var n int
	n, p.err = p.out.Write(done.text)
	if p.err == nil && n < len(done.text) {
		p.err = io.ErrShortWrite
	}
}

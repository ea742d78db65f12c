// Package write writes a model as an .ifc file, the clear-text encoding of
// ISO 10303-21, in ASCII and with one instance on each line.
package write

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/step/scan"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// flushSize is the number of bytes that are gathered for one write.
const flushSize = 64 << 10

type writer struct {
	options  *options.Set
	graph    *model.Graph
	numbers  []uint64 // of the instances, by ordinal
	keywords []string // by the ID of a type, made on demand

	out    io.Writer
	buf    []byte
	err    error // of out or of the context
	report schema.Report

	// ordinal and subject are the instance and the attribute being written. In
	// the header the ordinal is negative.
	ordinal int
	subject string
}

// Encode writes m, and all that its entities lead to. If a finding is an error,
// the result is a [*schema.Error] and out has at most an unfinished file; under
// Strict it has nothing.
func Encode(out io.Writer, m *schema.Model, o *options.Set) error {
	if m == nil || m.Release() == "" {
		return errors.New("cannot encode a model that has no release: add an entity, or start from schema.NewModel")
	}
	graph := model.NewGraph(model.StoreOf(m))
	w := &writer{options: o, graph: graph, numbers: numberInstances(graph.Refs()), keywords: make([]string, len(graph.Release().Types))}
	if o.Strict {
		w.file(io.Discard, m.Header)
	}
	if w.err == nil && w.report.Valid() {
		w.file(out, m.Header)
	}
	report := w.report
	report.File, report.Release = cmp.Or(o.File, m.Report.File), m.Release()
	if o.Collect != nil {
		o.Collect.Merge(&report)
		o.Collect.File, o.Collect.Release = report.File, report.Release
	}
	if w.err == nil && !report.Valid() {
		return &schema.Error{Report: &report}
	}
	return w.err
}

func (w *writer) file(out io.Writer, header schema.Header) {
	w.out = out
	w.put(scan.FirstKeyword + ";\nHEADER;\n")
	w.header(header)
	w.put("ENDSEC;\nDATA;\n")
	for ordinal, r := range w.graph.Refs() {
		w.ordinal = ordinal
		w.instance(r)
		if w.err != nil {
			return
		}
	}
	w.put("ENDSEC;\n" + scan.LastKeyword + ";\n")
	w.flush()
}

func (w *writer) put(text string) { w.buf = append(w.buf, text...) }

// separate starts item i of a list.
func (w *writer) separate(i int) {
	if i > 0 {
		w.buf = append(w.buf, ',')
	}
	if len(w.buf) >= flushSize {
		w.flush()
	}
}

// flush empties the buffer. After an error finding it writes no more, but the
// work goes on so that the report is complete.
func (w *writer) flush() {
	if w.err == nil {
		w.err = w.options.Context.Err()
	}
	if w.err == nil && w.report.Valid() {
		var n int
		n, w.err = w.out.Write(w.buf)
		if w.err == nil && n < len(w.buf) {
			w.err = io.ErrShortWrite
		}
	}
	w.buf = w.buf[:0]
}

func (w *writer) header(h schema.Header) {
	w.ordinal = -1
	level, schemas := "2;1", []string{w.graph.Release().Schema}
	for _, e := range scan.HeaderEntities(&h, &level, &schemas) {
		w.put(e.Keyword + "(")
		for i, f := range e.Fields {
			w.subject = f.Name
			w.separate(i)
			switch {
			case f.List == nil:
				w.text(*f.Text)
			case len(*f.List) == 0:
				w.put("('')")
			default:
				w.put("(")
				for j, text := range *f.List {
					w.separate(j)
					w.text(text)
				}
				w.put(")")
			}
		}
		w.put(");\n")
	}
}

func (w *writer) instance(r model.Ref) {
	e := r.Entity()
	if e.Abstract {
		w.subject = "the entity"
		w.findf(schema.SeverityError, finding.AbstractEntity, "is abstract, expected one of its subtypes")
	}
	w.reference(w.ordinal)
	w.put("=")
	w.put(w.keyword(&e.Type))
	w.put("(")
	for i, a := range e.Attrs {
		w.separate(i)
		w.subject = a.Name
		switch v := r.Get(a); {
		case e.IsDerived(a):
			w.put("*")
		case !v.IsSet():
			w.put("$")
		case isEmptyOptionalList(a, v):
			w.put("()")
		default:
			w.value(a.Type, v)
		}
	}
	w.put(");\n")
}

// isEmptyOptionalList reports whether v is how some programs write an absent list.
// It reads back whatever its bounds, and so needs no warning.
func isEmptyOptionalList(a *model.Attr, v model.Value) bool {
	return a.Optional && a.Type.Kind == model.KindAggregate && v.Len() == 0
}

func (w *writer) keyword(t *model.Type) string {
	if w.keywords[t.ID] == "" {
		w.keywords[t.ID] = strings.ToUpper(t.Name)
	}
	return w.keywords[t.ID]
}

// findf records a finding about the subject, which starts the message.
func (w *writer) findf(severity schema.Severity, code schema.Code, format string, args ...any) {
	about, id := model.Ref{}, ""
	if w.ordinal >= 0 {
		about = w.graph.Refs()[w.ordinal]
		id = cmp.Or(about.ID(), fmt.Sprintf("#%d", w.numbers[w.ordinal]))
	}
	w.report.Add(output.Finding(severity, code, about, id, w.subject+" "+fmt.Sprintf(format, args...)))
}

// Package write writes a model as an .ifc file, the clear-text encoding of
// ISO 10303-21, in ASCII and with one instance on each line.
package write

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/step/scan"
	"github.com/go-ifcxml/ifcxml/schema"
)

// File is a model with all that must be settled before its first instance is
// written. Writing does not change it.
type File struct {
	options *options.Set
	head    schema.Header
	graph   *model.Graph
	numbers []uint64 // of the instances, by ordinal
}

// New prepares m, and all that its entities lead to, for writing.
func New(m *schema.Model, o *options.Set) (*File, error) {
	if m == nil || m.Release() == "" {
		return nil, errors.New("cannot encode a model that has no release: add an entity, or start from schema.NewModel")
	}
	o.File = cmp.Or(o.File, m.Report.File)
	graph := model.NewGraph(model.StoreOf(m))
	return &File{options: o, head: m.Header, graph: graph, numbers: numberInstances(graph.Refs())}, nil
}

// Write writes the file as [output.Render] does.
func (f *File) Write(out io.Writer, earlier []schema.Finding) error {
	return output.Render(out, f.graph, f.options, earlier, func() output.Renderer {
		return (&writer{File: f, keywords: make([]string, len(f.graph.Release().Types))}).render
	})
}

// writer renders one piece of a file at a time.
type writer struct {
	*File
	keywords []string // by the ID of a type, made on demand
	buf      []byte
	report   schema.Report

	// ordinal and subject are the instance and the attribute being written. In
	// the header the ordinal is negative.
	ordinal int
	subject string
}

// render is an [output.Renderer].
func (w *writer) render(from, to int) ([]byte, *schema.Report) {
	w.buf, w.report = w.buf[:0], schema.Report{}
	if from == 0 {
		w.put(scan.FirstKeyword + ";\nHEADER;\n")
		w.header(w.head)
		w.put("ENDSEC;\nDATA;\n")
	}
	refs := w.graph.Refs()
	for w.ordinal = from; w.ordinal < to; w.ordinal++ {
		w.instance(refs[w.ordinal])
	}
	if to == len(refs) {
		w.put("ENDSEC;\n" + scan.LastKeyword + ";\n")
	}
	return w.buf, &w.report
}

func (w *writer) put(text string) { w.buf = append(w.buf, text...) }

// separate starts item i of a list.
func (w *writer) separate(i int) {
	if i > 0 {
		w.buf = append(w.buf, ',')
	}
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
		case a.Optional && v.Kind() == model.KindReal && !isFinite(v.Real()):
			w.findf(w.options.Warning(), finding.NotFinite, "is %v, which STEP has no place for: left unset", v.Real())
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

// Package write writes a model as ifcXML, in the forms of one edition's XSD.
//
// The output is flat: every entity stands at the top level, in model order, and
// every use of it is a reference. Nesting therefore does not grow with the
// model, and any run of entities can be written without the others, on any core.
package write

import (
	"fmt"
	"io"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Document is a model with all that must be settled before its first entity is
// written. Writing does not change it.
type Document struct {
	options *options.Set
	header  schema.Header
	// BlankFields are those of the header that are to be written though they are empty.
	BlankFields []string
	graph       *model.Graph
	refs        []model.Ref
	forms       *forms
	ids         *ids
	ends        *ends
	// breaks has what precedes a tag at each depth, 0 being an entity's.
	breaks [maxDepth + 1]string
}

// maxDepth is that of an item in a list in a SELECT in a list.
const maxDepth = 3

// New prepares the instances of graph for writing. It fails only on options
// that make no sense.
func New(graph *model.Graph, header schema.Header, o *options.Set) (*Document, error) {
	edition, err := chooseEdition(graph.Release().Name, o.Namespace)
	if err != nil {
		return nil, err
	}
	if strings.Trim(o.Indent, " \t") != "" {
		return nil, fmt.Errorf("cannot indent with %q: expected spaces or tabs", o.Indent)
	}
	d := &Document{options: o, header: header, graph: graph, refs: graph.Refs(), forms: formsOf(edition)}
	outer := 1
	if d.forms.elementLayout {
		outer = 2
	}
	for depth := range d.breaks {
		if depth == 0 || o.Indent != "" {
			d.breaks[depth] = "\n" + strings.Repeat(o.Indent, outer+depth)
		}
	}
	d.ids = newIDs(d.refs)
	d.ends = d.placeEnds()
	return d, nil
}

func chooseEdition(release, namespace string) (*xmlform.Edition, error) {
	var known []string
	for _, edition := range xmlform.Editions(release) {
		if namespace == "" || namespace == edition.Namespace {
			return edition, nil
		}
		known = append(known, edition.Namespace)
	}
	return nil, fmt.Errorf("cannot write %s in the namespace %q: expected %s", release, namespace, strings.Join(known, " or "))
}

// Write writes the document as [output.Render] does.
func (d *Document) Write(out io.Writer, earlier []schema.Finding) error {
	return output.Render(out, d.graph, d.options, earlier, func() output.Renderer { return (&writer{Document: d}).render })
}

// render is an [output.Renderer].
func (w *writer) render(from, to int) ([]byte, *schema.Report) {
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
	return w.buf, &w.report
}

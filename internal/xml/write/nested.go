package write

import (
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// nesting is the state of writing one entity as one element, in which each other
// entity is defined where it is first used.
type nesting struct {
	defined, shared []bool // by ordinal
	depth           int    // of the entities that are open
}

// levelsPerEntity is the most elements from one entity's down to the next one's.
const levelsPerEntity = maxDepth

// Element returns the first instance of graph as one element, named for its entity,
// that declares its namespaces. What the XSD has no place for is written without
// a warning. A refusal is a *schema.Error.
func Element(graph *model.Graph) ([]byte, error) {
	o := options.Default()
	o.Indent = ""
	d, err := New(graph, schema.Header{}, o)
	if err != nil {
		return nil, err
	}
	d.breaks, d.ends = [maxDepth + 1]string{}, &ends{}
	w := &writer{Document: d, nesting: &nesting{defined: make([]bool, len(d.refs)), shared: graph.Shared()}}
	root := tagOf(d.refs[0].Entity().Name)
	w.put(root.open + w.namespaces())
	w.nest(0, root)
	if !w.report.Valid() {
		w.report.Release = schema.Release(graph.Release().Name)
		return nil, &schema.Error{Report: &w.report}
	}
	return w.buf, nil
}

// nest defines an instance in the element that has been started with t.
func (w *writer) nest(ordinal int, t tag) {
	n := w.nesting
	if most := w.options.MaxDepth / levelsPerEntity; n.depth == most {
		w.errorf(finding.Limit, "is at the end of a chain of %d references, the most that can be nested: write a model instead", most)
		return
	}
	n.defined[ordinal] = true
	if n.shared[ordinal] || w.refs[ordinal].ID() != "" {
		w.putID(ordinal)
	}
	outer, subject, instructions := w.ordinal, w.subject, w.instructions
	hasStandIns, inList := w.hasStandIns, w.inList
	w.instructions = nil
	n.depth++
	w.definition(ordinal, t)
	n.depth--
	w.ordinal, w.subject, w.instructions = outer, subject, instructions
	w.hasStandIns, w.inList = hasStandIns, inList
}

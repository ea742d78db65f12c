// Package query answers the everyday questions about a model, in the same way
// for every IFC release: what is where, what is an element's type, what are its
// properties, and which entity has a GlobalId.
//
// IFC says most of this through relationships, which differ between releases. A
// [Query] reads them once, and then answers for any entity:
//
//	q := query.New(m)
//	for door := range schema.All[ifc4.AnyIfcDoor](m) {
//		storey := q.Container(door).Get("Name").Text()
//		rating, ok := q.Property(door, "Pset_DoorCommon", "FireRating")
//		fmt.Println(storey, ok, rating.Text)
//	}
//
// An answer is a [schema.Instance], which reads attributes by name. The zero
// Instance means none, and has no attributes, so a chain of calls needs no tests.
// [Query.Tree] walks the whole model from its project down.
//
// [Query.Select] finds entities by a text such as "IfcWall, material=concrete",
// [Query.Follow] reads a value by a path such as "storey.Name", and [Changes] compares two revisions of a model.
//
// It works on whatever a model holds, valid or not. Cycles, long chains and
// missing values cost no more than ordinary data.
package query

import (
	"sync"
	"sync/atomic"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Query answers questions about one model. It goes on answering for the entities
// and references that the model had when it was made, whatever is added or removed
// later. Names and other simple values are read when they are first needed, so make
// a new one after assigning any. It is safe for concurrent use.
//
// One that is made inside edit.Batch is different: it follows the batch's changes, and is
// for the batch's goroutine.
//
// Its methods take any entity, and return nothing for one that is nil, is not in
// the model or has no answer.
type Query struct {
	holder
	graph   *semantics.Graph
	release schema.Release
	file    string
	si      bool // see InSI

	remembered atomic.Pointer[memory]
}

type holder = semantics.Holder

// memory has the answers that many objects share, for one revision of the model.
type memory struct {
	revision  int
	chainEnds func() map[schema.Instance]schema.Instance
	chains    placementChains
	sets      sync.Map // of setInContext to []entry
	accepted  sync.Map // of a large set and a test to []entry
	units     sync.Map // of schema.Instance to unit
	paths     sync.Map // of a text to its paths.Path
	onMap     func() (semantics.Map, bool)
	shapes    shapeReaders
}

// New prepares m for queries, in time linear in its size.
func New(m *schema.Model) *Query {
	g := semantics.Of(m)
	return &Query{holder: semantics.Hold(g), graph: g, release: m.Release(), file: m.Report.File}
}

func (q *Query) memory() *memory {
	remembered := q.remembered.Load()
	if remembered == nil || remembered.revision != q.graph.Revision() {
		remembered = &memory{revision: q.graph.Revision(), chainEnds: sync.OnceValue(q.findChainEnds), onMap: sync.OnceValues(q.graph.Map)}
		q.remembered.Store(remembered)
	}
	return remembered
}

// get reads an attribute of any type, with its references from the graph, since
// Model.Remove changes the entities.
func (q *Query) get(i schema.Instance, attribute string) schema.Value {
	v, targets := i.Get(attribute), q.graph.Targets(i, attribute)
	switch {
	case len(targets) == 0:
		return v
	case v.Kind() != schema.KindList:
		return schema.Ref(targets[0])
	}
	items := make([]schema.Value, len(targets))
	for n, target := range targets {
		items[n] = schema.Ref(target)
	}
	return schema.Typed(v.TypeName(), schema.List(items...))
}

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
// [Query.Select] finds entities by a text such as "IfcWall, material=concrete", and
// [Changes] compares two revisions of a model.
//
// It works on whatever a model holds, valid or not. Cycles, long chains and
// missing values cost no more than ordinary data.
package query

import (
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Query answers questions about one model. It goes on answering for the entities
// and references that the model had when it was made, whatever is added or removed
// later. Names and other simple values are read when they are first needed, so make
// a new one after assigning any. It is safe for concurrent use.
//
// Its methods take any entity, and return nothing for one that is nil, is not in
// the model or has no answer.
type Query struct {
	index   *schema.Index
	release schema.Release
	si      bool // see InSI

	// Each part is worked out when it is first needed.
	forest       func() *forest
	definitions  func() *definitions
	globalIDs    func() map[string]schema.Instance
	chainEnds    func() map[schema.Instance]schema.Instance
	associations func() *associations
	chains       *placementChains
	sets         *sync.Map // of setInContext to []entry
}

// New prepares m for queries, in time linear in its size.
func New(m *schema.Model) *Query {
	q := &Query{index: schema.NewIndex(m), release: m.Release(), chains: &placementChains{}, sets: &sync.Map{}}
	q.forest = sync.OnceValue(q.growForest)
	q.definitions = sync.OnceValue(q.findDefinitions)
	q.globalIDs = sync.OnceValue(q.findGlobalIDs)
	q.chainEnds = sync.OnceValue(q.findChainEnds)
	q.associations = sync.OnceValue(q.findAssociations)
	return q
}

// all returns the instances of the named entities and of their subtypes, in the
// model's order. A name that the release lacks matches nothing.
func (q *Query) all(entities ...string) []schema.Instance {
	var found []schema.Instance
	for _, r := range model.IndexOf(q.index).All(entities...) {
		found = append(found, schema.Instance(r))
	}
	return found
}

// target returns the entity that an attribute of i refers to, or the zero Instance.
// Every reference is read from the index, since Model.Remove changes the entities.
func (q *Query) target(i schema.Instance, attribute string) schema.Instance {
	if found := q.targets(i, attribute); len(found) > 0 {
		return found[0]
	}
	return schema.Instance{}
}

// targets returns the entities in an attribute of i.
func (q *Query) targets(i schema.Instance, attribute string) []schema.Instance {
	return q.index.Targets(i, attribute)
}

// get reads an attribute of any type, with its references from the index.
func (q *Query) get(i schema.Instance, attribute string) schema.Value {
	v, targets := i.Get(attribute), q.targets(i, attribute)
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

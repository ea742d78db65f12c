// Package query answers the everyday questions about a model, in the same way
// for every IFC release: what is where, what is an element's type, what are its
// properties, and which entity has a GlobalId.
//
// It works on whatever a model holds, valid or not. Cycles, long chains and
// missing values cost no more than ordinary data.
package query

import (
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Query answers questions about one model. It is a snapshot: make a new one
// after changing the model. It is safe for concurrent use.
//
// Its methods take any entity, and return nothing for one that is nil, is not in
// the model or has no answer.
type Query struct {
	index *schema.Index

	// Each part is worked out when it is first needed.
	forest      func() *forest
	definitions func() *definitions
	globalIDs   func() map[string]schema.Instance
	sets        sync.Map // of setInContext to []entry
}

// New prepares m for queries, in time linear in its size.
func New(m *schema.Model) *Query {
	q := &Query{index: schema.NewIndex(m)}
	q.forest = sync.OnceValue(q.growForest)
	q.definitions = sync.OnceValue(q.findDefinitions)
	q.globalIDs = sync.OnceValue(q.findGlobalIDs)
	return q
}

// all returns the instances of the named entities and of their subtypes, in the
// model's order. A name that the release lacks matches nothing.
func (q *Query) all(entities ...string) []schema.Instance {
	var found []schema.Instance
	matches := map[schema.EntityType]bool{}
	for i := range q.index.Instances() {
		match, known := matches[i.Type()]
		if !known {
			match = slices.ContainsFunc(entities, i.Type().Is)
			matches[i.Type()] = match
		}
		if match {
			found = append(found, i)
		}
	}
	return found
}

// target returns the entity that v refers to, or the zero Instance.
func (q *Query) target(v schema.Value) schema.Instance { return q.index.Whole(v.Instance()) }

// targets returns the entities in v, which is a reference or a list of them.
func (q *Query) targets(v schema.Value) []schema.Instance {
	if one := q.target(v); !one.IsZero() {
		return []schema.Instance{one}
	}
	found := make([]schema.Instance, 0, v.Len())
	for item := range v.Items() {
		if i := q.target(item); !i.IsZero() {
			found = append(found, i)
		}
	}
	return found
}

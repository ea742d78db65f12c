package semantics

import (
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Tables are those of this package, bound to the descriptors of one release.
type Tables struct {
	ends      []Ends      // by the number of the relation
	relations []*Relation // by the ID of the entity
	ties      [][]Tie     // by the ID of the entity, and the index of the attribute
}

// Ends are the attributes of a relation. They are nil in a release that lacks it.
type Ends struct{ Above, Below *model.Attr }

var tablesByRelease sync.Map // of *model.Release to *Tables

// TablesOf returns those of a release, which is nil for an empty model.
func TablesOf(release *model.Release) *Tables {
	t, isKnown := tablesByRelease.Load(release)
	if !isKnown {
		t, _ = tablesByRelease.LoadOrStore(release, newTables(release))
	}
	return t.(*Tables)
}

func newTables(release *model.Release) *Tables {
	t := &Tables{ends: make([]Ends, len(Relations))}
	if release == nil {
		return t
	}
	t.relations = make([]*Relation, len(release.Entities))
	for _, r := range Relations {
		t.bind(r, release)
	}
	t.ties = make([][]Tie, len(release.Entities))
	for _, e := range release.Entities {
		for _, a := range e.Attrs {
			t.ties[e.ID] = append(t.ties[e.ID], t.findTie(e, a))
		}
	}
	return t
}

func (t *Tables) bind(r *Relation, release *model.Release) {
	e := release.Entity(r.Entity)
	if e == nil {
		return
	}
	above := r.Above
	if release.Name == string(schema.IFC2X3) && r.aboveInIFC2X3 != "" {
		above = r.aboveInIFC2X3
	}
	t.ends[r.number] = Ends{Above: e.Attr(above), Below: e.Attr(r.Below)}
	t.relations[e.ID] = r
	for _, name := range r.subtypes {
		if subtype := release.Entity(name); subtype != nil {
			t.relations[subtype.ID] = r
		}
	}
}

// Ends returns those of a relation.
func (t *Tables) Ends(r *Relation) Ends { return t.ends[r.number] }

// RelationOf returns what a relationship is, and nil for any other entity.
func (t *Tables) RelationOf(e *model.Entity) *Relation { return t.relations[e.ID] }

// Tie returns that of an attribute of an entity.
func (t *Tables) Tie(e *model.Entity, a *model.Attr) Tie { return t.ties[e.ID][a.Index] }

// AllowsOneAbove reports whether an object may be at the lower end of only one relationship
// of a kind, as an element has one container.
func (t *Tables) AllowsOneAbove(r *Relation, object *model.Entity) bool {
	return r.isOnlyOne || isBoundedByOne(r, t.Ends(r).Below, object)
}

// AllowsOneBelow is the same for the upper end, as a type has one relationship for all its occurrences.
func (t *Tables) AllowsOneBelow(r *Relation, object *model.Entity) bool {
	return isBoundedByOne(r, t.Ends(r).Above, object)
}

func isBoundedByOne(r *Relation, end *model.Attr, object *model.Entity) bool {
	return slices.ContainsFunc(object.Inverses, func(inverse *model.Inverse) bool {
		return inverse.For == end && inverse.Max == 1 && object.Release().Entity(r.Entity).IsA(inverse.Entity)
	})
}

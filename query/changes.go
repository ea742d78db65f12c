package query

import (
	"github.com/go-ifcxml/ifcxml/internal/compare/content"
	"github.com/go-ifcxml/ifcxml/internal/parallel"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Change is an object or a type that differs between two revisions of a model.
type Change struct {
	// Before is zero for one that was added, and After for one that was removed.
	Before, After schema.Instance
	// Details is empty unless both revisions have it.
	Details []Detail
	// Shape is nil unless its placement or geometry has changed, and both revisions' shapes could be meshed.
	Shape *ShapeChange `json:",omitempty"`
}

// Detail is one way in which an object has changed.
type Detail struct {
	Kind DetailKind
	// Name is that of an attribute or a classification's system, the kind of a connection, or
	// a property's set and name with a dot between them.
	Name string
	// From and To are as a person would read them, and "" for nothing. Both are "" where
	// words cannot show the difference, as for geometry.
	From, To string
	// FromValue and ToValue are set for an attribute or a property that has a value.
	FromValue, ToValue schema.Value
}

// DetailKind says what a [Detail] is about.
type DetailKind string

// The kinds of detail.
const (
	DetailClass          DetailKind = "class"
	DetailAttribute      DetailKind = "attribute"
	DetailProperty       DetailKind = "property"
	DetailPlacement      DetailKind = "placement"
	DetailGeometry       DetailKind = "geometry"
	DetailType           DetailKind = "type"
	DetailContainer      DetailKind = "container"
	DetailMaterial       DetailKind = "material"
	DetailClassification DetailKind = "classification"
	DetailGroup          DetailKind = "group"
	DetailConnection     DetailKind = "connection"
	DetailMap            DetailKind = "map" // the place of the project on it
)

// Changes compares two revisions of a model, object by object. Objects are paired by
// GlobalId, and several with the same by their likeness. It lists what was changed or added in
// the order of after, and then what was removed.
//
// Ids, order, sharing, owner histories and the choice of units are no change, nor are
// coordinates that differ by at most tolerance metres. Nor is the same solid, in the same
// place and colours, that is described in another way. A group or a connection
// counts where both revisions have its other end.
func Changes(before, after *schema.Model, tolerance float64) []Change {
	return newComparer(before, after, tolerance, false).changes()
}

// ChangesByLikeness is [Changes] for exporters that renew GlobalIds. What those do not pair it
// pairs by class, shape, place, name, tag and type, and a new GlobalId alone is no change. It
// takes about linear time, and gives the same result on each run.
func ChangesByLikeness(before, after *schema.Model, tolerance float64) []Change {
	return newComparer(before, after, tolerance, true).changes()
}

// comparer pairs the objects of two revisions, and finds the details in which they differ.
type comparer struct {
	a, b        *revision
	content     content.Comparison
	byLikeness  bool
	ofLargeSets map[[2]setsKey][]Detail
}

func newComparer(before, after *schema.Model, tolerance float64, byLikeness bool) *comparer {
	c := &comparer{byLikeness: byLikeness, ofLargeSets: map[[2]setsKey][]Detail{}}
	parallel.All(func() { c.a = newRevision(before) }, func() { c.b = newRevision(after) })
	c.b.takeUnitsOf(c.a)
	parallel.All(c.a.prepare, c.b.prepare)
	c.content = content.Comparison{A: c.a.side, B: c.b.side, Tolerance: tolerance}
	c.pair()
	return c
}

func (c *comparer) changes() (changes []Change) {
	for _, object := range c.b.objects {
		partner := c.b.partners[object]
		if partner.IsZero() {
			changes = append(changes, Change{After: object})
		} else if change := c.change(partner, object); len(change.Details) > 0 {
			changes = append(changes, change)
		}
	}
	for _, object := range c.a.objects {
		if c.a.partners[object].IsZero() {
			changes = append(changes, Change{Before: object})
		}
	}
	return changes
}

func globalIDOf(i schema.Instance) string { return i.Get("GlobalId").Text() }

package query

import (
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/compare/content"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Change is an object or a type that differs between two revisions of a model.
type Change struct {
	// Before is zero for one that was added, and After for one that was removed.
	Before, After schema.Instance
	// Details is empty unless both revisions have it.
	Details []Detail
}

// Detail is one way in which an object has changed.
type Detail struct {
	Kind DetailKind
	// Name is that of an attribute or a classification's system, or a property's set and
	// name with a dot between them.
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
)

// Changes compares two revisions of a model, object by object. Objects are paired by
// GlobalId; several with the same are paired in their order. It lists what was changed
// or added in the order of after, and then what was removed.
//
// Ids, order, sharing, owner histories and the choice of units are no change, nor are
// coordinates that differ by at most tolerance metres. Geometry is compared as it is
// described, colours included: the same solid built in another way is a change.
func Changes(before, after *schema.Model, tolerance float64) []Change {
	var a, b *revision
	var both sync.WaitGroup
	both.Go(func() { a = newRevision(before) })
	b = newRevision(after)
	both.Wait()

	waiting := map[string][]schema.Instance{}
	for _, object := range a.objects {
		waiting[globalIDOf(object)] = append(waiting[globalIDOf(object)], object)
	}
	c := &comparer{a, b, content.Comparison{A: a.side, B: b.side, Tolerance: tolerance}}
	paired := map[schema.Instance]bool{}
	var changes []Change
	for _, object := range b.objects {
		partners := waiting[globalIDOf(object)]
		if len(partners) == 0 {
			changes = append(changes, Change{After: object})
			continue
		}
		waiting[globalIDOf(object)], paired[partners[0]] = partners[1:], true
		if details := c.details(partners[0], object); details != nil {
			changes = append(changes, Change{partners[0], object, details})
		}
	}
	for _, object := range a.objects {
		if !paired[object] {
			changes = append(changes, Change{Before: object})
		}
	}
	return changes
}

func globalIDOf(i schema.Instance) string { return i.Get("GlobalId").Text() }

// revision is one of the two models.
type revision struct {
	*Query
	inSI    *Query
	side    *content.Side
	objects []schema.Instance
}

// shapeAttributes are those of products and of their types.
var shapeAttributes = []string{"Representation", "RepresentationMaps"}

func newRevision(m *schema.Model) *revision {
	q := New(m)
	r := &revision{q, q.InSI(), content.NewSide(model.NewIndex(model.StoreOf(m)), q.metres()), q.all("IfcObjectDefinition")}
	q.forest()
	for _, shape := range valuesOf(r.objects, shapeAttributes...) {
		r.side.Prepare(model.Value(shape))
	}
	return r
}

package query

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Type returns the type object of e, such as the IfcDoorType or IfcDoorStyle of
// a door, or the zero Instance. Where a faulty model gives several, it returns
// the first.
func (q *Query) Type(e schema.Entity) schema.Instance { return q.graph.Type(q.graph.Whole(e)) }

// Occurrences returns the objects whose [Query.Type] is e.
func (q *Query) Occurrences(e schema.Entity) []schema.Instance {
	kind := q.graph.Whole(e)
	hasAnotherFirst := func(object schema.Instance) bool { return q.graph.Type(object) != kind }
	return slices.DeleteFunc(semantics.Distinct(q.graph.Below(kind, semantics.Typing)), hasAnotherFirst)
}

// AssignedMaterial returns what is assigned to e as its material, or else to its type: an
// IfcMaterial, a set of layers, profiles or constituents, or a usage of such a set.
func (q *Query) AssignedMaterial(e schema.Entity) schema.Instance {
	return semantics.First(q.graph.Materials(q.graph.Whole(e)))
}

// Materials returns each IfcMaterial in the [Query.AssignedMaterial] once, in the order
// of the layers or other parts.
func (q *Query) Materials(e schema.Entity) []schema.Instance {
	return slices.DeleteFunc(q.MaterialParts(e), func(part schema.Instance) bool { return !part.Type().Is("IfcMaterial") })
}

// MaterialParts returns the [Query.AssignedMaterial] and all that it consists of, each once:
// a set is followed by its layers, profiles or constituents, and each of those by its material.
func (q *Query) MaterialParts(e schema.Entity) []schema.Instance {
	return semantics.Distinct(q.materialPartsWithRepeats(e))
}

func (q *Query) materialPartsWithRepeats(e schema.Entity) []schema.Instance {
	var found []schema.Instance
	var descend func(schema.Instance) // the schema allows no cycle here
	descend = func(i schema.Instance) {
		found = append(found, i)
		for _, attribute := range semantics.MaterialPartAttributes {
			for _, part := range q.graph.Targets(i, attribute) {
				descend(part)
			}
		}
	}
	for _, assigned := range q.graph.Materials(q.graph.Whole(e)) {
		descend(assigned)
	}
	return found
}

// Classification is an object's place in a system of classification.
type Classification struct {
	// Code is the reference's identification, such as "Ss_25_10". It is "" where an
	// object is assigned to the system as a whole.
	Code string
	// Reference is what is assigned, usually an IfcClassificationReference.
	Reference schema.Instance
	// Parents are the references above it, the nearest first.
	Parents []schema.Instance
	// System is the IfcClassification, or zero if the model names none.
	System schema.Instance
	// FromType tells that the object has the classification through its type.
	FromType bool
}

// Classifications returns those of e, and then those of its type in other systems.
// A resource, such as a material, can have them too.
func (q *Query) Classifications(e schema.Entity) []Classification {
	var all []Classification
	overridden := map[schema.Instance]bool{}
	for _, reference := range q.graph.Classifications(q.graph.Whole(e)) {
		c := q.classification(reference)
		overridden[c.System] = !c.System.IsZero()
		all = append(all, c)
	}
	for _, reference := range q.graph.Classifications(q.Type(e)) {
		if c := q.classification(reference); !overridden[c.System] {
			c.FromType = true
			all = append(all, c)
		}
	}
	return all
}

func (q *Query) classification(reference schema.Instance) Classification {
	const mostParents = 64 // which no system has, and a cycle does
	c := Classification{Code: q.codeOf(reference), Reference: reference}
	above := reference
	if !reference.Type().Is("IfcClassification") {
		above = q.graph.Target(reference, "ReferencedSource")
	}
	for above.Type().Is("IfcClassificationReference") && above != reference && !slices.Contains(c.Parents, above) && len(c.Parents) < mostParents {
		c.Parents = append(c.Parents, above)
		above = q.graph.Target(above, "ReferencedSource")
	}
	if above.Type().Is("IfcClassification") {
		c.System = above
	}
	for _, facet := range q.graph.Targets(reference, "NotationFacets") { // IFC2X3's notation is in the system of an item with its facet
		c.System = cmp.Or(c.System, q.graph.Target(semantics.First(q.graph.Referrers(facet, "IfcClassificationItem", "Notation")), "ItemOf"))
	}
	return c
}

func (q *Query) codeOf(reference schema.Instance) string {
	var facets []string // of IFC2X3's notation
	for _, facet := range q.graph.Targets(reference, "NotationFacets") {
		facets = append(facets, facet.Get("NotationValue").Text())
	}
	return cmp.Or(reference.Get("Identification").Text(), reference.Get("ItemReference").Text(), strings.Join(facets, " "))
}

// Groups returns the groups that e is assigned to, zones and systems among them.
func (q *Query) Groups(e schema.Entity) []schema.Instance {
	return semantics.Distinct(q.graph.Above(q.graph.Whole(e), semantics.Grouping))
}

// Systems returns those of [Query.Groups] that are systems and no zones.
func (q *Query) Systems(e schema.Entity) []schema.Instance {
	return slices.DeleteFunc(q.Groups(e), func(g schema.Instance) bool { return !g.Type().Is("IfcSystem") || g.Type().Is("IfcZone") })
}

// Members returns what is assigned to a group.
func (q *Query) Members(group schema.Entity) []schema.Instance {
	return semantics.Distinct(q.graph.Below(q.graph.Whole(group), semantics.Grouping))
}

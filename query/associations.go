package query

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// associations has, by object, what relationships give it.
type associations struct {
	materials, classifications, groups, members map[schema.Instance][]schema.Instance
}

func (q *Query) findAssociations() *associations {
	gather := func(relationship, from, to string) map[schema.Instance][]schema.Instance {
		found := map[schema.Instance][]schema.Instance{}
		for _, rel := range q.all(relationship) {
			targets := q.targets(rel, to)
			for _, object := range q.targets(rel, from) {
				found[object] = append(found[object], targets...)
			}
		}
		return found
	}
	classifications := gather("IfcRelAssociatesClassification", "RelatedObjects", "RelatingClassification")
	maps.Copy(classifications, gather("IfcMaterialClassificationRelationship", "ClassifiedMaterial", "MaterialClassifications"))
	isOtherReference := func(reference schema.Instance) bool { return !reference.Type().Is("IfcClassificationReference") }
	for resource, references := range gather("IfcExternalReferenceRelationship", "RelatedResourceObjects", "RelatingReference") {
		classifications[resource] = append(classifications[resource], slices.DeleteFunc(references, isOtherReference)...)
	}
	return &associations{
		materials:       gather("IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial"),
		classifications: classifications,
		groups:          gather("IfcRelAssignsToGroup", "RelatedObjects", "RelatingGroup"),
		members:         gather("IfcRelAssignsToGroup", "RelatingGroup", "RelatedObjects"),
	}
}

func distinct(instances []schema.Instance) (each []schema.Instance) {
	seen := map[schema.Instance]bool{}
	for _, i := range instances {
		if !seen[i] {
			seen[i] = true
			each = append(each, i)
		}
	}
	return each
}

// assignedMaterials returns those of an object, or else of its type.
func (q *Query) assignedMaterials(e schema.Entity) []schema.Instance {
	if own := q.associations().materials[q.index.Whole(e)]; own != nil {
		return own
	}
	return q.associations().materials[q.Type(e)]
}

// AssignedMaterial returns what is assigned to e as its material, or else to its type: an
// IfcMaterial, a set of layers, profiles or constituents, or a usage of such a set.
func (q *Query) AssignedMaterial(e schema.Entity) schema.Instance {
	return cmp.Or(q.assignedMaterials(e)...)
}

// materialParts are the attributes that lead from what is assigned to an IfcMaterial.
var materialParts = []string{
	"ForLayerSet", "ForProfileSet", "ForProfileEndSet", "MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials", "Material",
}

// Materials returns each IfcMaterial in the [Query.AssignedMaterial] once, in the order
// of the layers or other parts.
func (q *Query) Materials(e schema.Entity) []schema.Instance {
	return slices.DeleteFunc(q.MaterialParts(e), func(part schema.Instance) bool { return !part.Type().Is("IfcMaterial") })
}

// MaterialParts returns the [Query.AssignedMaterial] and all that it consists of, each once:
// a set is followed by its layers, profiles or constituents, and each of those by its material.
func (q *Query) MaterialParts(e schema.Entity) []schema.Instance {
	var found []schema.Instance
	var descend func(schema.Instance) // the schema allows no cycle here
	descend = func(i schema.Instance) {
		found = append(found, i)
		for _, attribute := range materialParts {
			for _, part := range q.targets(i, attribute) {
				descend(part)
			}
		}
	}
	for _, assigned := range q.assignedMaterials(e) {
		descend(assigned)
	}
	return distinct(found)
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
	for _, reference := range distinct(q.associations().classifications[q.index.Whole(e)]) {
		c := q.classification(reference)
		overridden[c.System] = !c.System.IsZero()
		all = append(all, c)
	}
	for _, reference := range distinct(q.associations().classifications[q.Type(e)]) {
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
		above = q.target(reference, "ReferencedSource")
	}
	for above.Type().Is("IfcClassificationReference") && above != reference && !slices.Contains(c.Parents, above) && len(c.Parents) < mostParents {
		c.Parents = append(c.Parents, above)
		above = q.target(above, "ReferencedSource")
	}
	if above.Type().Is("IfcClassification") {
		c.System = above
	}
	return c
}

func (q *Query) codeOf(reference schema.Instance) string {
	var facets []string // of IFC2X3's notation
	for _, facet := range q.targets(reference, "NotationFacets") {
		facets = append(facets, facet.Get("NotationValue").Text())
	}
	return cmp.Or(reference.Get("Identification").Text(), reference.Get("ItemReference").Text(), strings.Join(facets, " "))
}

// Groups returns the groups that e is assigned to, zones and systems among them.
func (q *Query) Groups(e schema.Entity) []schema.Instance {
	return distinct(q.associations().groups[q.index.Whole(e)])
}

// Systems returns those of [Query.Groups] that are systems and no zones.
func (q *Query) Systems(e schema.Entity) []schema.Instance {
	return slices.DeleteFunc(q.Groups(e), func(g schema.Instance) bool { return !g.Type().Is("IfcSystem") || g.Type().Is("IfcZone") })
}

// Members returns what is assigned to a group.
func (q *Query) Members(group schema.Entity) []schema.Instance {
	return distinct(q.associations().members[q.index.Whole(group)])
}

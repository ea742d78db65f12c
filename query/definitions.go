package query

import (
	"cmp"
	"maps"
	"slices"

	"github.com/go-ifcxml/ifcxml/schema"
)

// definitions is what the model's relationships say about its objects.
type definitions struct {
	types       map[schema.Instance]schema.Instance
	occurrences map[schema.Instance][]schema.Instance
	properties  map[schema.Instance][]schema.Instance // each object's IfcRelDefinesByProperties
	declaredIn  map[schema.Instance]schema.Instance
	// resourceSets has the sets of each material and profile.
	resourceSets map[schema.Instance][]schema.Instance

	units       map[schema.Instance]defaultUnits // of each project or library that has some
	mainContext schema.Instance                  // the first of those, projects before libraries
}

// Type returns the type object of e, such as the IfcDoorType or IfcDoorStyle of
// a door, or the zero Instance. Where a faulty model gives several, it returns
// the first.
func (q *Query) Type(e schema.Entity) schema.Instance {
	return q.definitions().types[q.index.Whole(e)]
}

// Occurrences returns the objects whose [Query.Type] is e.
func (q *Query) Occurrences(e schema.Entity) []schema.Instance {
	return slices.Clone(q.definitions().occurrences[q.index.Whole(e)])
}

func (q *Query) findDefinitions() *definitions {
	d := &definitions{
		types:       map[schema.Instance]schema.Instance{},
		occurrences: map[schema.Instance][]schema.Instance{},
		properties:  map[schema.Instance][]schema.Instance{},
		declaredIn:  map[schema.Instance]schema.Instance{},
		units:       map[schema.Instance]defaultUnits{},

		resourceSets: map[schema.Instance][]schema.Instance{},
	}
	for _, rel := range q.all("IfcRelDefinesByType") {
		kind := q.target(rel, "RelatingType")
		for _, object := range q.targets(rel, "RelatedObjects") {
			if !kind.IsZero() && d.types[object].IsZero() {
				d.types[object] = kind
				d.occurrences[kind] = append(d.occurrences[kind], object)
			}
		}
	}
	for _, rel := range q.all("IfcRelDefinesByProperties") {
		for _, object := range q.targets(rel, "RelatedObjects") {
			if rels := d.properties[object]; len(rels) == 0 || rels[len(rels)-1] != rel {
				d.properties[object] = append(rels, rel)
			}
		}
	}
	for _, rel := range q.all("IfcRelDeclares") {
		for _, object := range q.targets(rel, "RelatedDefinitions") {
			d.declaredIn[object] = q.target(rel, "RelatingContext")
		}
	}
	for _, set := range q.all("IfcMaterialProperties", "IfcProfileProperties") {
		if resource := cmp.Or(q.target(set, "Material"), q.target(set, "ProfileDefinition")); !resource.IsZero() {
			d.resourceSets[resource] = append(d.resourceSets[resource], set)
		}
	}
	q.findUnits(d)
	return d
}

func (q *Query) findUnits(d *definitions) {
	shared := map[schema.Instance]defaultUnits{}
	for _, context := range append(q.all("IfcProject"), q.all("IfcProjectLibrary")...) {
		assignment := q.target(context, "UnitsInContext")
		if assignment.IsZero() {
			continue
		}
		if shared[assignment] == nil {
			shared[assignment] = q.defaultUnits(assignment)
		}
		d.units[context] = shared[assignment]
		if d.mainContext.IsZero() {
			d.mainContext = context
		}
	}
	q.inheritUnits(d)
}

// inheritUnits gives a library without units those of the context that it is a part
// of or is declared in, at any remove.
func (q *Query) inheritUnits(d *definitions) {
	parts := map[schema.Instance][]schema.Instance{}
	for _, library := range q.all("IfcProjectLibrary") {
		var wholes []schema.Instance
		for _, rel := range append(q.index.Inverse(library, "Nests"), q.index.Inverse(library, "Decomposes")...) {
			wholes = append(wholes, q.target(rel, "RelatingObject"))
		}
		whole := cmp.Or(append(wholes, d.declaredIn[library])...)
		parts[whole] = append(parts[whole], library)
	}
	for queue := slices.Collect(maps.Keys(d.units)); len(queue) > 0; queue = queue[1:] {
		for _, library := range parts[queue[0]] {
			if d.units[library] == nil {
				d.units[library] = d.units[queue[0]]
				queue = append(queue, library)
			}
		}
	}
}

// contextOf returns the project or library whose units apply to the properties
// of object: a type from a library keeps the library's units.
func (q *Query) contextOf(object schema.Instance) schema.Instance {
	d := q.definitions()
	if len(d.units) > 1 {
		candidates := []schema.Instance{object, d.declaredIn[object]}
		if p := q.placeOf(object); p != nil {
			candidates = append(candidates, p.project)
		}
		for _, context := range candidates {
			if d.units[context] != nil {
				return context
			}
		}
	}
	return d.mainContext
}

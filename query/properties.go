package query

import (
	"iter"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Property is one value of an object: a property, a quantity, or an attribute of
// a predefined set such as IfcDoorLiningProperties.
type Property struct {
	// Set is the name of the property set or quantity set. For a predefined set
	// without a name it is the entity's name.
	Set string
	// Name is the property's name. A part of a complex property or quantity has
	// the names that lead to it, joined by dots: "Frame.Colour".
	Name string
	// Value is a list for a list or an enumerated property, and an entity for a
	// reference. It is not set for a bounded value or a table, whose several
	// values are attributes of Source, nor where the file gives none.
	Value schema.Value
	// Text is the whole value in words, whatever its kind: "0.24", "true",
	// "red; green", "[18, 24]", "125=30; 250=36".
	Text string
	// Unit is the symbol of the property's own unit, or else of the project's
	// unit for that measure: "mm", "W/(m²·K)". It is "" when the model has neither.
	Unit string
	// FromType tells that the object has the property through its type.
	FromType bool
	// Source is the IfcProperty, the IfcPhysicalQuantity or the predefined set.
	Source schema.Instance
}

// Properties returns the properties and quantities of an object, a type, a material or a
// profile. An object's own come first. Those of its type follow, less the ones that it
// overrides by having the same name in a set of the same name.
func (q *Query) Properties(e schema.Entity) []Property {
	return q.setsOf(q.graph.Whole(e)).properties()
}

// AllProperties yields each object and each type that has [Query.Properties],
// with those, in the model's order.
func (q *Query) AllProperties() iter.Seq2[schema.Instance, []Property] {
	return func(yield func(schema.Instance, []Property) bool) {
		for _, object := range q.graph.All("IfcObjectDefinition") {
			if properties := q.Properties(object); len(properties) > 0 && !yield(object, properties) {
				return
			}
		}
	}
}

// Property returns the first of [Query.Properties] with that set and name. An
// empty set stands for any.
func (q *Query) Property(e schema.Entity, set, name string) (Property, bool) {
	found := q.propertiesNamed(q.graph.Whole(e), nameTest{
		nameTestKey{set: set, name: name, isAnySet: set == ""},
		func(itsSet, itsName string) bool { return itsName == name && (set == "" || itsSet == set) },
	})
	if len(found) == 0 {
		return Property{}, false
	}
	return found[0], true
}

// attached returns the contents of each set that object itself has.
func (q *Query) attached(object schema.Instance) [][]entry {
	rels, own := slices.Collect(q.graph.LinksUp(object, semantics.Properties)), q.graph.HeldSets(object)
	if len(rels)+len(own) == 0 {
		return nil
	}
	context := q.graph.ContextOf(object)
	var sets [][]entry
	seen := map[schema.Instance]bool{}
	add := func(set schema.Instance, overrides []schema.Instance) {
		if !seen[set] {
			seen[set] = true
			sets = append(sets, q.overridden(setInContext{set, context}, overrides))
		}
	}
	for _, set := range own {
		add(set, nil)
	}
	// IFC2X3's IfcRelOverridesProperties goes first, since the plain relationship
	// to the same set may be there as well.
	for _, overriding := range []bool{true, false} {
		for _, rel := range rels {
			if overrides := q.graph.Targets(rel, "OverridingProperties"); (len(overrides) > 0) == overriding {
				for _, set := range q.graph.Targets(rel, semantics.Properties.Above) {
					add(set, overrides)
				}
			}
		}
	}
	return sets
}

// overridden returns the contents of a set, with the given properties in place
// of those of the same names.
func (q *Query) overridden(s setInContext, overrides []schema.Instance) []entry {
	if len(overrides) == 0 {
		return q.contents(s)
	}
	entries := q.readerOf(s).flatten(overrides)
	replaced := map[string]bool{}
	for _, e := range entries {
		replaced[e.outermost] = true
	}
	kept := slices.DeleteFunc(slices.Clone(q.contents(s)), func(e entry) bool { return replaced[e.outermost] })
	return append(entries, kept...)
}

package query

import (
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// facets give the values that a keyword compares.
var facets = map[string]func(*Query, schema.Instance) []schema.Value{
	"type": func(q *Query, i schema.Instance) []schema.Value {
		return valuesOf([]schema.Instance{q.Type(i)}, "Name", "GlobalId")
	},
	"group":    func(q *Query, i schema.Instance) []schema.Value { return valuesOf(q.Groups(i), "Name", "GlobalId") },
	"material": func(q *Query, i schema.Instance) []schema.Value { return valuesOf(q.Materials(i), "Name", "Category") },
	"classification": func(q *Query, i schema.Instance) (values []schema.Value) {
		for _, c := range q.Classifications(i) {
			values = append(values, schema.Text(c.Code))
			values = append(values, valuesOf(append(c.Parents, c.Reference), "Identification", "ItemReference", "Name")...)
		}
		return values
	},
}

// valuesOf returns those of the attributes that are set.
func valuesOf(instances []schema.Instance, attributes ...string) (values []schema.Value) {
	for _, i := range instances {
		for _, attribute := range attributes {
			if v := i.Get(attribute); v.IsSet() {
				values = append(values, v)
			}
		}
	}
	return values
}

func (q *Query) attributeValues(i schema.Instance, attribute string) []schema.Value {
	if attribute != "PredefinedType" {
		return valuesOf([]schema.Instance{i}, attribute)
	}
	kind := q.Type(i)
	switch kind.Get(attribute).Text() {
	case "": // as in the many types of IFC2X3 that have only an ElementType
		return append(predefinedTypes(kind), predefinedTypes(i)...)
	case "NOTDEFINED":
		return predefinedTypes(i)
	}
	return predefinedTypes(kind)
}

// predefinedTypes returns the item, and the label that stands for a user-defined or a missing one.
func predefinedTypes(i schema.Instance) []schema.Value {
	if item := i.Get("PredefinedType"); item.IsSet() && item.Text() != "USERDEFINED" {
		return []schema.Value{item}
	}
	return valuesOf([]schema.Instance{i}, "PredefinedType", "ObjectType", "ElementType", "ProcessType", "ResourceType")
}

func (q *Query) propertyValues(i schema.Instance, set, name word) []schema.Value {
	return valuesToCompare(q.propertiesNamed(i, nameTest{
		nameTestKey{set: set.text, name: name.text, isSetPattern: set.pattern != nil, isNamePattern: name.pattern != nil},
		func(itsSet, itsName string) bool { return set.matches(itsSet) && name.matches(itsName) },
	}))
}

// valuesToCompare returns the values of those that have one, and for an entity its words.
func valuesToCompare(properties []Property) (values []schema.Value) {
	for _, p := range properties {
		switch {
		case p.Value.IsSet() && p.Value.Kind() != schema.KindEntity:
			values = append(values, p.Value)
		case p.Text != "":
			values = append(values, schema.Text(p.Text))
		}
	}
	return values
}

func (t test) matchesName(i schema.Instance) bool {
	return t.matchesAny(valuesOf([]schema.Instance{i}, "Name", "GlobalId"))
}

// locationTest holds t against the spatial elements above an entity.
func (q *Query) locationTest(t test) func(schema.Instance) bool {
	isInMatch := map[schema.Instance]bool{}
	for node := range q.Tree() {
		if container := q.Container(node.Instance); !container.IsZero() {
			isInMatch[node.Instance] = isInMatch[container] || t.matchesName(container)
		}
	}
	return func(i schema.Instance) bool {
		matches, hasContainer := isInMatch[i]
		return t.verdict(hasContainer, matches)
	}
}

// parentTest holds t against all that is above an entity, by any way: a door is under its
// wall, through the opening, although the tree has it under its storey.
func (q *Query) parentTest(t test) func(schema.Instance) bool {
	relations := semantics.WithMeaning(semantics.ContainedIn, semantics.PartOf, semantics.Fills)
	children := func(i schema.Instance) []schema.Instance {
		return append(q.Children(i), q.graph.Below(i, relations...)...)
	}
	var start []schema.Instance
	for node := range q.Tree() {
		if t.matchesName(node.Instance) {
			start = append(start, children(node.Instance)...)
		}
	}
	isUnderMatch := map[schema.Instance]bool{}
	for _, i := range semantics.Closure(start, children) {
		isUnderMatch[i] = true
	}
	return func(i schema.Instance) bool { return t.verdict(!q.Parent(i).IsZero(), isUnderMatch[i]) }
}

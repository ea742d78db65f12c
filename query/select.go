package query

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/schema"
)

// ErrNoMatch is the result of a selection that has no mistake and matches nothing.
var ErrNoMatch = errors.New("the selection matches nothing")

// Select returns the entities that match a selection, in the model's order. The syntax
// is that of IfcOpenShell's filters:
//
//	IfcWall, IfcSlab, material=concrete, /Pset_.*Common/.FireRating != NULL + IfcDoor
//
// Filters apply from left to right. A class or a GlobalId adds entities, or with "!"
// takes them away, and a comparison keeps those that pass it. A group that starts with
// anything but an addition starts from all products and their types. "+" joins groups.
//
// A mistake is a [*SelectionError]. An empty result is [ErrNoMatch].
func (q *Query) Select(selection string) ([]schema.Instance, error) {
	groups, err := parseSelection(selection)
	if err != nil {
		return nil, err
	}
	selected := map[schema.Instance]bool{}
	for _, filters := range groups {
		g := group{Query: q, text: selection, selected: map[schema.Instance]bool{}}
		if first := filters[0]; first.operator != "" || first.excludes {
			g.addClasses("IfcProduct", "IfcTypeProduct")
		}
		for _, f := range filters {
			if err := g.apply(f); err != nil {
				return nil, err
			}
		}
		maps.Copy(selected, g.selected)
	}
	if len(selected) == 0 {
		return nil, ErrNoMatch
	}
	var ordered []schema.Instance
	for i := range q.index.Instances() {
		if selected[i] {
			ordered = append(ordered, i)
		}
	}
	return ordered, nil
}

// group is the state of the filters between two plus signs.
type group struct {
	*Query
	text     string
	classes  []string // of what has been added
	selected map[schema.Instance]bool
}

func (g *group) addClasses(classes ...string) {
	g.classes = append(g.classes, classes...)
	for _, i := range g.all(classes...) {
		g.selected[i] = true
	}
}

func (g *group) keep(passes func(schema.Instance) bool) {
	maps.DeleteFunc(g.selected, func(i schema.Instance, _ bool) bool { return !passes(i) })
}

func (g *group) apply(f filter) error {
	if f.operator == "" {
		return g.addOrExclude(f)
	}
	t, err := newTest(f)
	if err != nil {
		return mistake(g.text, f.value.offset, "%v", err)
	}
	facet := facets[f.subject.text]
	switch {
	case f.property != nil:
		g.keep(func(i schema.Instance) bool { return t.passes(g.propertyValues(i, f.subject, *f.property)) })
	case f.subject.text == "location" || f.subject.text == "parent":
		g.keep(g.ancestorTest(t, f.subject.text == "location"))
	case facet != nil:
		g.keep(func(i schema.Instance) bool { return t.passes(facet(g.Query, i)) })
	default:
		if names := g.attributeNames(); !slices.Contains(names, f.subject.text) {
			names = append(slices.AppendSeq(names, maps.Keys(facets)), "location", "parent")
			slices.Sort(names)
			return mistake(g.text, f.subject.offset, "%s has no attribute %s%s",
				strings.Join(slices.Compact(g.classes), " or "), finding.Shorten(f.subject.text), finding.Suggestion(f.subject.text, names))
		}
		g.keep(func(i schema.Instance) bool { return t.passes(g.attributeValues(i, f.subject.text)) })
	}
	return nil
}

func (g *group) addOrExclude(f filter) error {
	name := f.subject.text
	var names []string
	for _, t := range g.release.EntityTypes() {
		names = append(names, t.Name())
	}
	class := slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
	_, malformed := UUIDFromGlobalID(name)
	switch named := g.ByGlobalID(name); {
	case class >= 0 && f.excludes:
		g.keep(func(i schema.Instance) bool { return !i.Type().Is(names[class]) })
	case class >= 0:
		g.addClasses(names[class])
	case !named.IsZero() && f.excludes:
		delete(g.selected, named)
	case !named.IsZero():
		g.selected[named] = true
		g.classes = append(g.classes, named.Type().Name())
	case malformed == nil:
		return mistake(g.text, f.subject.offset, "nothing in the model has the GlobalId %s", name)
	default:
		return mistake(g.text, f.subject.offset, "%s is no GlobalId, and no class of %s%s", finding.Shorten(name), g.release, finding.Suggestion(name, names))
	}
	return nil
}

// attributeNames lists those of the classes that were added, and of their subtypes.
func (g *group) attributeNames() []string {
	names := map[string]bool{"PredefinedType": true} // which any object can have from its type
	for _, t := range g.release.EntityTypes() {
		if !slices.ContainsFunc(g.classes, t.Is) {
			continue
		}
		for _, a := range t.Attributes() {
			if a.Role != schema.Inverse {
				names[a.Name] = true
			}
		}
	}
	return slices.Collect(maps.Keys(names))
}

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
	own := []schema.Instance{i}
	if attribute != "PredefinedType" {
		return valuesOf(own, attribute)
	}
	if kind := q.Type(i); kind.Get(attribute).IsSet() && kind.Get(attribute).Text() != "NOTDEFINED" {
		own[0] = kind
	}
	if item := own[0].Get(attribute); item.IsSet() && item.Text() != "USERDEFINED" {
		return []schema.Value{item}
	}
	return valuesOf(own, attribute, "ObjectType", "ElementType", "ProcessType", "ResourceType")
}

func (q *Query) propertyValues(i schema.Instance, set, name word) (values []schema.Value) {
	for _, p := range q.Properties(i) {
		switch {
		case !set.matches(p.Set) || !name.matches(p.Name):
		case p.Value.IsSet() && p.Value.Kind() != schema.KindEntity:
			values = append(values, p.Value)
		case p.Text != "":
			values = append(values, schema.Text(p.Text))
		}
	}
	return values
}

// ancestorTest holds t against all that is above an entity in the tree, or against the
// spatial elements among that.
func (q *Query) ancestorTest(t test, onlySpatial bool) func(schema.Instance) bool {
	type above struct{ exists, matches bool }
	found := map[schema.Instance]above{}
	for node := range q.Tree() {
		parent := q.Parent(node.Instance)
		if onlySpatial {
			parent = q.Container(node.Instance)
		}
		if !parent.IsZero() {
			found[node.Instance] = above{true, found[parent].matches || t.matchesAny(valuesOf([]schema.Instance{parent}, "Name", "GlobalId"))}
		}
	}
	return func(i schema.Instance) bool { return t.verdict(found[i].exists, found[i].matches) }
}

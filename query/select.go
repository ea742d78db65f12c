package query

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model/classes"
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
// "query:" compares what a path of [Query.Follow] leads to: query:storey.Elevation > 0.
//
// A class of another release selects nothing. A mistake is a [*SelectionError]. An empty result is [ErrNoMatch].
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
	ordered := slices.Collect(maps.Keys(selected))
	q.graph.InOrder(ordered)
	return ordered, nil
}

// group is the state of the filters between two plus signs.
type group struct {
	*Query
	text     string
	classes  []string // of what has been added
	selected map[schema.Instance]bool
}

func (g *group) addClasses(names ...string) {
	g.classes = append(g.classes, names...)
	for _, i := range g.graph.All(names...) {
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
	case f.isPath:
		return g.keepByPath(f.subject, t)
	case f.property != nil:
		g.keep(func(i schema.Instance) bool { return t.passes(g.propertyValues(i, f.subject, *f.property)) })
	case f.subject.text == "location":
		g.keep(g.locationTest(t))
	case f.subject.text == "parent":
		g.keep(g.parentTest(t))
	case facet != nil:
		g.keep(func(i schema.Instance) bool { return t.passes(facet(g.Query, i)) })
	default:
		if err := g.requireAttribute(f.subject); err != nil {
			return err
		}
		g.keep(func(i schema.Instance) bool { return t.passes(g.attributeValues(i, f.subject.text)) })
	}
	return nil
}

func (g *group) keepByPath(subject word, t test) error {
	path, err := g.path(subject.text)
	if err != nil {
		return mistake(g.text, subject.offset, "%v", err)
	}
	leadsNowhere := len(g.selected) > 0
	g.keep(func(i schema.Instance) bool {
		found := g.follow(i, path)
		leadsNowhere = leadsNowhere && len(found) == 0
		return t.passes(valuesToCompare(found))
	})
	if leadsNowhere {
		if doubt := path.Doubt(g.propertyNames(), g.release); doubt.IsMistake {
			return mistake(g.text, subject.offset, "%s", doubt.Message)
		}
	}
	return nil
}

func (g *group) addOrExclude(f filter) error {
	name := f.subject.text
	names := classes.Names()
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
		return mistake(g.text, f.subject.offset, "%s is no GlobalId, and no class of any release%s", finding.Shorten(name), finding.Suggestion(name, names))
	}
	return nil
}

// requireAttribute refuses a name that the added classes have in no release.
func (g *group) requireAttribute(name word) error {
	names := g.attributeNames(g.release)
	isInRelease := func(r schema.Release) bool { return slices.Contains(g.attributeNames(r), name.text) }
	if slices.Contains(names, name.text) || slices.ContainsFunc(schema.Releases(), isInRelease) || slices.ContainsFunc(g.classes, isInNoImportedRelease) {
		return nil
	}
	names = append(slices.AppendSeq(names, maps.Keys(facets)), "location", "parent")
	slices.Sort(names)
	return mistake(g.text, name.offset, "%s has no attribute %s%s",
		strings.Join(slices.Compact(g.classes), " or "), finding.Shorten(name.text), finding.Suggestion(name.text, names))
}

// isInNoImportedRelease tells a class whose attributes the program cannot know.
func isInNoImportedRelease(class string) bool {
	return !slices.ContainsFunc(schema.Releases(), func(r schema.Release) bool {
		_, exists := r.EntityType(class)
		return exists
	})
}

// attributeNames lists those of the classes that were added, and of their subtypes.
func (g *group) attributeNames(release schema.Release) []string {
	names := map[string]bool{"PredefinedType": true} // which any object can have from its type
	for _, t := range release.EntityTypes() {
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

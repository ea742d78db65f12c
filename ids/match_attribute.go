package ids

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

type attributeMatcher struct {
	*subjectModel
	// names has the explicit attributes of each applicable entity that match.
	names map[schema.EntityType][]string
	value *condition
}

func (f Attribute) prepare(a *audit) matcher {
	m := &attributeMatcher{subjectModel: a.subjectModel, names: map[schema.EntityType][]string{}, value: a.condition(f.Value)}
	name := a.name(f.Name)
	var misfit string
	fits := false
	for _, c := range a.applicable {
		if m.names[c.entity] != nil {
			continue
		}
		entity := model.Lookup(string(c.release)).Entity(c.entity.Name())
		for _, attribute := range entity.Attrs {
			if entity.IsDerived(attribute) || !name.matchesText(attribute.Name) {
				continue
			}
			m.names[c.entity] = append(m.names[c.entity], attribute.Name)
			if why := m.value.misfit(schema.Kind(attribute.Type.Kind)); why == "" {
				fits = true
			} else if misfit == "" {
				misfit = entity.Name + "." + attribute.Name + ", which is " + attribute.Type.String() + ", cannot be " + f.Value.String() + ": " + why
			}
		}
	}
	switch {
	case len(a.applicable) == 0 || fits:
	case misfit != "":
		a.errorf("%s", misfit)
	default:
		a.errorf("%s", a.whyNoAttribute(name))
	}
	return m
}

func (a *audit) whyNoAttribute(name *condition) string {
	var explicit []string
	for _, c := range a.applicable {
		for _, attribute := range c.entity.Attributes() {
			if name.matchesText(attribute.Name) {
				return c.entity.Name() + "." + attribute.Name + " is derived or inverse, and IDS checks only explicit attributes"
			}
			if attribute.Role == schema.Explicit {
				explicit = append(explicit, attribute.Name)
			}
		}
	}
	why := "no applicable class has the attribute " + name.String() + " in " + a.releaseWords()
	if len(name.OneOf) == 1 {
		why += finding.Suggestion(name.OneOf[0], explicit)
	}
	return why
}

// namesOf gives a subtype, which is only ever counted for a hint, those of the class that applies.
func (m *attributeMatcher) namesOf(t schema.EntityType) []string {
	for isEntity := true; isEntity; t, isEntity = t.Supertype() {
		if names := m.names[t]; names != nil {
			return names
		}
	}
	return nil
}

// given returns the values of the matching attributes that are set, though they may be empty.
func (m *attributeMatcher) given(e *element) (values []schema.Value) {
	for _, name := range m.namesOf(e.Type()) {
		if v, _ := m.query.Attribute(e.Instance, name); v.IsSet() {
			values = append(values, v)
		}
	}
	return values
}

func (m *attributeMatcher) meets(e *element, c Cardinality) bool {
	values := m.given(e)
	switch c {
	case Prohibited:
		return !slices.ContainsFunc(values, m.value.matches)
	case Optional:
		return all(values, m.value.matches)
	}
	filled := slices.DeleteFunc(values, isEmpty)
	return len(filled) > 0 && all(filled, m.value.matches)
}

func (m *attributeMatcher) found(e *element) string {
	var parts []string
	for _, name := range m.names[e.Type()] {
		parts = append(parts, name+" "+valueWords(m.query.Attribute(e.Instance, name)))
	}
	if parts == nil {
		return "no such attribute"
	}
	return listed(parts, " and ")
}

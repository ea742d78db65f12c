package edit

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/schema"
)

// The standard keeps names that start like this for its own sets.
const (
	standardProperties = "Pset_"
	standardQuantities = "Qto_"
)

// templateOf returns the standard's for a set, or nil.
func (tx *Tx) templateOf(set string) *templates.Set {
	template, isKnown := tx.templates[set]
	if !isKnown {
		template = templates.Complete(string(tx.m.Release()), set)
		tx.templates[set] = template
	}
	return template
}

// propertyTemplate returns the standard's for the change, or the zero one.
func (e *propertyEditor) propertyTemplate() templates.Property {
	if e.template == nil {
		return templates.Property{}
	}
	property, _ := e.template.Find(e.name)
	return property
}

// standardQuantityEntity returns what the standard's quantities of that name are, if they all agree.
func standardQuantityEntity(name string) string {
	var entities []string
	for _, s := range templates.Of(string(schema.IFC4X3)) {
		if p, ok := s.Find(name); ok && strings.HasPrefix(p.Entity, "IfcQuantity") && !slices.Contains(entities, p.Entity) {
			entities = append(entities, p.Entity)
		}
	}
	if len(entities) != 1 {
		return ""
	}
	return entities[0]
}

// warnOfNonStandardUse tells of what is likely a slip, and what buildingSMART's rules reject.
func (e *propertyEditor) warnOfNonStandardUse(objects []schema.Instance) {
	for _, object := range objects {
		use := standardUse{e.Change.set, e.name, object.Type()}
		if e.judgedUses[use] {
			continue
		}
		e.judgedUses[use] = true
		if e.template == nil {
			e.warnOfReservedName(object)
		} else {
			e.warnOfUnknownMember(object)
			e.warnOfWrongOwner(object)
		}
	}
}

// A standardUse is a property on a class.
type standardUse struct {
	set, name string
	class     schema.EntityType
}

func (e *propertyEditor) warnOfReservedName(object schema.Instance) {
	hasQuantitySets := e.m.Release() != schema.IFC2X3
	if strings.HasPrefix(e.Change.set, standardProperties) || hasQuantitySets && strings.HasPrefix(e.Change.set, standardQuantities) {
		e.warn(object, schema.CodeNonStandardProperty, "%s is no standard set of %s%s, and its prefix is kept for those",
			finding.Shorten(e.Change.set), e.m.Release(), finding.Suggestion(e.Change.set, e.setsFor(object)))
		return
	}
	for _, template := range templates.Of(string(e.m.Release())) {
		if strings.EqualFold(template.Name, e.Change.set) {
			e.warn(object, schema.CodeNonStandardProperty, "%s is another set than the standard %s, since letter case counts", e.Change.set, template.Name)
		}
	}
}

func (e *propertyEditor) warnOfUnknownMember(object schema.Instance) {
	outermost, _, _ := strings.Cut(e.name, ".")
	var names []string
	for _, property := range e.template.Properties {
		names = append(names, property.Name)
	}
	if !slices.Contains(names, e.name) && !slices.Contains(names, outermost) {
		e.warn(object, schema.CodeNonStandardProperty, "the standard set %s has no %s%s", e.Change.set, finding.Shorten(e.name), finding.Suggestion(e.name, names))
	}
}

func (e *propertyEditor) warnOfWrongOwner(object schema.Instance) {
	if len(e.template.Owners) > 0 && !isFor(*e.template, object) {
		e.warn(object, schema.CodeNonStandardProperty, "the standard set %s is not for an %s%s",
			e.Change.set, object.Type().Name(), finding.Suggestion(e.Change.set, e.setsFor(object)))
	}
}

func isFor(template templates.Set, object schema.Instance) bool {
	if template.NotForTypes && object.Type().Is("IfcTypeObject") {
		return false
	}
	return slices.ContainsFunc(template.Owners, func(o templates.Owner) bool { return o.Includes(object.Type().Is) })
}

// setsFor names the standard sets that an object may have.
func (e *propertyEditor) setsFor(object schema.Instance) (names []string) {
	for _, template := range templates.Of(string(e.m.Release())) {
		if isFor(template, object) {
			names = append(names, template.Name)
		}
	}
	return names
}

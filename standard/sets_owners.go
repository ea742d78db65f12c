package standard

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

func checkSetOwners(p *schema.Pass, set schema.Instance, template *templates.Set) {
	for _, owner := range append(graphOf(p).Below(set, semantics.Properties), p.Index.Inverse(set, "DefinesType")...) {
		checkSetOwner(p, owner, set, template)
	}
}

func checkSetOwner(p *schema.Pass, owner, set schema.Instance, template *templates.Set) {
	isType := owner.Type().Is("IfcTypeObject")
	var predefinedTypes []string
	for _, allowed := range template.Owners {
		if allowed.Includes(owner.Type().Is) {
			predefinedTypes = append(predefinedTypes, allowed.PredefinedType)
		}
	}
	switch {
	case isType && template.NotForTypes:
		p.Reportf(owner, "is a type with the set %s (%s), expected that only on an occurrence", template.Name, set)
	case len(template.Owners) == 0:
		p.NotEvaluatedf(owner, "the standard does not say what may have the set %s (%s)", template.Name, set)
	case predefinedTypes == nil:
		p.Reportf(owner, "has the set %s (%s), expected that only on an %s", template.Name, set, anyOf(ownerEntities(template)...))
	case slices.Contains(predefinedTypes, ""):
	default:
		if found := predefinedTypeOf(p, owner); !slices.Contains(predefinedTypes, strings.ToUpper(found)) {
			p.Reportf(owner, "has the set %s (%s) and the predefined type %s, expected %s",
				template.Name, set, quote(found), anyOf(slices.Compact(slices.Sorted(slices.Values(predefinedTypes)))...))
		}
	}
}

func ownerEntities(template *templates.Set) []string {
	var entities []string
	for _, owner := range template.Owners {
		if !slices.Contains(entities, owner.Entity) {
			entities = append(entities, owner.Entity)
		}
	}
	return entities
}

// predefinedTypeOf returns an object's own or else its type's, and for USERDEFINED the label.
func predefinedTypeOf(p *schema.Pass, i schema.Instance) string {
	if !i.Get("PredefinedType").IsSet() && !i.Type().Is("IfcTypeObject") {
		i = graphOf(p).Type(i)
	}
	if item := i.Get("PredefinedType").Text(); item != "USERDEFINED" {
		return item
	}
	return i.Get(labelAttribute(i)).Text()
}

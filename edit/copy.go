package edit

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Copy adds a copy of an element with its parts, ports and openings, all with new
// GlobalIds, and returns it. It is at the same place, in the same container and groups,
// and has the same type, properties, material and classifications. It has no connection
// to other elements, and nothing fills its openings.
//
// The copy has its own placement, which a program may change. The items of its shape and
// its property sets are shared with the original, until [Apply] changes those.
func Copy(m *schema.Model, element schema.Entity) (schema.Instance, error) {
	var result schema.Instance
	err := run(m, []schema.Instance{schema.Ref(element).Instance()}, func(tx *transaction, elements []schema.Instance) {
		c := copier{tx, tx.graph(), map[schema.Instance]schema.Instance{}}
		family := c.g.withParts(elements)
		c.copyWithShapes(family)
		c.copyAttachments()
		result = c.copies[elements[0]]
	})
	if err != nil {
		return schema.Instance{}, err
	}
	return result, nil
}

type copier struct {
	*transaction
	g      *graph
	copies map[schema.Instance]schema.Instance
}

// ownAttributes lead from an object to what the schema, or good sense, lets only one have.
var ownAttributes = []string{
	"ObjectPlacement", "RelativePlacement", "Location", "Axis", "RefDirection", "Representation", "Representations", "UAxes", "VAxes", "WAxes",
}

func (c copier) copyWithShapes(family []schema.Instance) {
	originals := closure(family, func(i schema.Instance) (own []schema.Instance) {
		for _, attribute := range ownAttributes {
			own = append(own, targets(i, attribute)...)
		}
		for _, whole := range c.g.referrers(i, "IfcShapeAspect", "PartOfProductDefinitionShape") {
			own = append(append(own, whole), targets(whole, "ShapeRepresentations")...)
		}
		return own
	})
	for _, i := range originals {
		c.copies[i] = c.copy(i)
	}
	for _, i := range originals {
		c.redirect(c.copies[i])
	}
}

func (c copier) redirect(i schema.Instance) {
	model.Ref(i).Redirect(func(r model.Ref) model.Ref {
		return model.Ref(cmp.Or(c.copies[schema.Instance(r)], schema.Instance(r)))
	})
}

// joined are the entities whose lists a copy joins beside its original.
var joined = []string{
	"IfcRelDefinesByProperties", "IfcRelDefinesByType", "IfcRelAssociates", "IfcRelAssignsToGroup", "IfcRelDeclares", "IfcRelAggregates",
	"IfcRelNests", "IfcRelContainedInSpatialStructure", "IfcRelReferencedInSpatialStructure", "IfcRelAdheresToElement",
	"IfcPresentationLayerAssignment",
}

func (c copier) copyAttachments() {
	for ordinal := range c.g.Refs() {
		rel := c.g.instance(ordinal)
		var lists []string
		var members []schema.Instance
		isInside := true // all its ends are among the originals
		for _, use := range c.g.Uses(ordinal) {
			a, member := c.g.attrs[use.Serial], c.copies[c.g.instance(int(use.To))]
			if c.g.ties[use.Serial] == attaches {
				isInside = isInside && !member.IsZero()
				if !member.IsZero() {
					lists, members = append(lists, a.Name), append(members, member)
				}
			}
		}
		isFeature := rel.Type().Is("IfcRelVoidsElement") || rel.Type().Is("IfcRelProjectsElement") || rel.Type().Is("IfcRelConnectsPortToElement")
		switch {
		case len(members) == 0 || !c.copies[rel].IsZero():
		case isFeature || isInside && len(slices.Compact(slices.Clone(lists))) > 1:
			c.redirect(c.copy(rel))
		case slices.ContainsFunc(joined, rel.Type().Is):
			for n, attribute := range lists {
				if rel.Get(attribute).Kind() == schema.KindList {
					c.append(rel, attribute, members[n])
				}
			}
		}
	}
}

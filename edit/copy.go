package edit

import (
	"cmp"
	"math/bits"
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
		c := newCopier(tx, tx.graph())
		c.copyAll(closure(c.g.withParts(elements), c.ownParts))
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
	inside map[schema.Instance]bool // see liesInside
}

func newCopier(tx *transaction, g *graph) copier {
	return copier{tx, g, map[schema.Instance]schema.Instance{}, map[schema.Instance]bool{}}
}

// ownAttributes lead from an object to what the schema, or good sense, lets only one have.
var ownAttributes = []string{
	"ObjectPlacement", "RelativePlacement", "Location", "Axis", "RefDirection", "UAxes", "VAxes", "WAxes",
	"Representation", "Representations", "ShapeRepresentations", "HasPropertySets", "HasProperties", "Quantities", "HasQuantities",
}

func (c copier) ownParts(i schema.Instance) []schema.Instance {
	own := c.g.referrers(i, "IfcShapeAspect", "PartOfProductDefinitionShape")
	for _, attribute := range ownAttributes {
		own = append(own, targets(i, attribute)...)
	}
	return own
}

// copyAll makes copies that refer to each other as the originals do, and that have what
// is attached to those.
func (c copier) copyAll(originals []schema.Instance) {
	for _, i := range originals {
		c.copies[i] = c.copy(i)
	}
	var attached groups
	for _, i := range originals {
		c.redirect(c.copies[i])
		for _, edge := range c.g.Edges(c.g.ordinal(i)) {
			if rel := c.g.instance(int(edge.From)); c.g.ties[edge.Serial] == attaches && c.copies[rel].IsZero() {
				attached.add(rel, i)
				c.join(rel, c.g.attrs[edge.Serial], i)
			}
		}
	}
	for _, rel := range attached.keys {
		if slices.ContainsFunc(repeated, rel.Type().Is) || c.liesInside(rel) {
			c.redirect(c.copy(rel))
		}
	}
}

func (c copier) redirect(i schema.Instance) {
	model.Ref(i).Redirect(func(r model.Ref) model.Ref {
		return model.Ref(cmp.Or(c.copies[schema.Instance(r)], schema.Instance(r)))
	})
}

var (
	// joined are the entities whose lists a copy joins beside its original.
	joined = []string{
		"IfcRelDefinesByProperties", "IfcRelDefinesByType", "IfcRelDefinesByTemplate", "IfcRelAssociates", "IfcRelAssignsToGroup", "IfcRelDeclares",
		"IfcRelAggregates", "IfcRelNests", "IfcRelContainedInSpatialStructure", "IfcRelReferencedInSpatialStructure", "IfcRelAdheresToElement",
		"IfcPresentationLayerAssignment", "IfcResourceLevelRelationship", "IfcPropertyConstraintRelationship", "IfcApprovalPropertyRelationship",
	}
	// repeated are those that have no list, and that a copy cannot be without.
	repeated = []string{"IfcRelVoidsElement", "IfcRelProjectsElement", "IfcRelConnectsPortToElement"}
)

func (c copier) join(rel schema.Instance, a *model.Attr, original schema.Instance) {
	if a.Type.Kind == model.KindAggregate && slices.ContainsFunc(joined, rel.Type().Is) && !c.liesInside(rel) {
		c.append(rel, a.Name, c.copies[original])
	}
}

// liesInside reports whether a relationship has several ends, all among the originals.
func (c copier) liesInside(rel schema.Instance) bool {
	inside, known := c.inside[rel]
	if known {
		return inside
	}
	ordinal := c.g.ordinal(rel)
	isOutside := func(use model.Use) bool {
		return c.g.ties[use.Serial] == attaches && c.copies[c.g.instance(int(use.To))].IsZero()
	}
	c.inside[rel] = bits.OnesCount32(c.g.attachedBy(ordinal)) > 1 && !slices.ContainsFunc(c.g.Uses(ordinal), isOutside)
	return c.inside[rel]
}

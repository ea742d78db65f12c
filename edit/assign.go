package edit

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Move puts elements in another spatial element, and spatial elements under another or
// under the project. Each stays at its place in the world. A part of an element moves
// only with that.
func Move(m *schema.Model, elements []schema.Instance, container schema.Entity) error {
	return run(m, elements, func(tx *transaction, elements []schema.Instance) {
		g := tx.graph()
		target := tx.target(container, true)
		moving := setOf(elements)
		if path := closure([]schema.Instance{target}, func(i schema.Instance) []schema.Instance {
			return g.above(i, containment, aggregation)
		}); slices.ContainsFunc(path, moving.has) {
			tx.failf("%s cannot be moved into itself, or into what is under it", path[slices.IndexFunc(path, moving.has)])
		}
		var spatial, others []schema.Instance
		for _, i := range elements {
			switch wholes := g.above(i, partLinks...); {
			case isSpatial(i) && (isSpatial(target) || target.Type().Is("IfcProject")):
				spatial = append(spatial, i)
			case !isSpatial(target):
				tx.failf("%s is no spatial element, and cannot contain %s", target, i)
			case len(wholes) > 0:
				tx.failf("%s is a part of %s: move that", i, wholes[0])
			default:
				others = append(others, i)
			}
		}
		if tx.err == nil {
			tx.unrelate(g, containment, elements)
			tx.unrelate(g, aggregation, spatial)
			tx.relate(g, containment, target, others)
			tx.relate(g, aggregation, target, spatial)
		}
	})
}

// AssignType gives objects a type in place of the one that they have. A type that is not
// in the model is added.
func AssignType(m *schema.Model, objects []schema.Instance, kind schema.Entity) error {
	return assign(m, objects, typing, kind, true)
}

// AssignMaterial gives objects a material, or a set or usage of materials, in place of
// what they have. One that is not in the model is added.
func AssignMaterial(m *schema.Model, objects []schema.Instance, material schema.Entity) error {
	return assign(m, objects, materialLink, material, true)
}

// AssignClassification gives objects a classification reference, beside those that they
// have. One that is not in the model is added.
func AssignClassification(m *schema.Model, objects []schema.Instance, reference schema.Entity) error {
	return assign(m, objects, classificationLink, reference, false)
}

var (
	materialLink       = link{"IfcRelAssociatesMaterial", "RelatingMaterial", "RelatedObjects"}
	classificationLink = link{"IfcRelAssociatesClassification", "RelatingClassification", "RelatedObjects"}
)

func assign(m *schema.Model, objects []schema.Instance, l link, e schema.Entity, replaces bool) error {
	return run(m, objects, func(tx *transaction, objects []schema.Instance) {
		g := tx.graph()
		target := tx.target(e, false)
		if tx.err != nil {
			return
		}
		objects = slices.DeleteFunc(objects, func(i schema.Instance) bool { return slices.Contains(g.above(i, l), target) })
		if replaces {
			tx.unrelate(g, l, objects)
		}
		tx.relate(g, l, target, objects)
	})
}

// target returns the instance that elements are to be related to.
func (tx *transaction) target(e schema.Entity, mustBeInModel bool) schema.Instance {
	i := schema.Ref(e).Instance()
	if i.IsZero() {
		tx.failf("there is no entity to relate to")
		return i
	}
	if g := tx.graph(); g.ordinal(i) >= 0 {
		return g.instance(g.ordinal(i))
	}
	if mustBeInModel {
		tx.failf("%s is not in the model", i)
	}
	tx.roots = append(tx.roots, i) // the relationship leads to it
	return i
}

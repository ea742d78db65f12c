package edit

import (
	"context"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// AssignMaterial gives objects a material, or a set or usage of materials, in place of
// what they have. One that is not in the model is added, unless the model has an equal one.
func AssignMaterial(m *schema.Model, objects []schema.Instance, material schema.Entity) error {
	return Batch(context.Background(), m, func(tx *Tx) error { return tx.AssignMaterial(objects, material) })
}

// AssignClassification gives objects a classification reference, beside those that they
// have. One that is not in the model is added, unless the model has an equal one.
func AssignClassification(m *schema.Model, objects []schema.Instance, reference schema.Entity) error {
	return Batch(context.Background(), m, func(tx *Tx) error { return tx.AssignClassification(objects, reference) })
}

// AssignMaterial is [AssignMaterial] in a batch.
func (tx *Tx) AssignMaterial(objects []schema.Instance, material schema.Entity) error {
	return tx.do(func() { tx.assign(semantics.Material, tx.objects(objects), material) })
}

// AssignClassification is [AssignClassification] in a batch.
func (tx *Tx) AssignClassification(objects []schema.Instance, reference schema.Entity) error {
	return tx.do(func() { tx.assign(semantics.Classification, tx.objects(objects), reference) })
}

// AssignGroup makes objects members of a group, a system or a zone, beside their others.
func (tx *Tx) AssignGroup(objects []schema.Instance, group schema.Entity) error {
	return tx.do(func() {
		members := tx.objects(objects)
		tx.requireNoCycle(members, tx.g.Whole(group), "be a member of itself, or of one of its members", semantics.Grouping)
		tx.assign(semantics.Grouping, members, group)
	})
}

// assign returns the objects that did not have the target before.
func (tx *Tx) assign(r *semantics.Relation, objects []schema.Instance, e schema.Entity) (changed []schema.Instance) {
	if given := tx.g.Whole(e); !given.IsZero() {
		tx.refuseIf(given, tx.build(r.Entity, nil).Set(r.Above, schema.Ref(given)))
	}
	if len(objects) == 0 || tx.err != nil {
		return nil
	}
	target := tx.adopt(e)
	isTarget := func(other schema.Instance) bool { return isSameOrEqualResource(other, target) }
	for _, object := range objects {
		present := tx.g.Above(object, r)
		switch replaces := tx.g.AllowsOneAbove(r, model.Ref(object).Entity()); {
		case replaces && !slices.Contains(present, target):
			tx.unrelate(r, object)
			changed = append(changed, object)
		case !slices.ContainsFunc(present, isTarget):
			changed = append(changed, object)
		}
	}
	tx.relate(r, target, changed)
	return changed
}

func isSameOrEqualResource(a, b schema.Instance) bool {
	return a == b || !a.Type().Is("IfcRoot") && isEqual(a, b)
}

// UnassignMaterial takes their own material from objects, which then have that of their type, if any.
func (tx *Tx) UnassignMaterial(objects []schema.Instance) error {
	anyMaterial := func(schema.Instance) bool { return true }
	return tx.do(func() { tx.unassign(semantics.Material, tx.objects(objects), anyMaterial) })
}

// UnassignClassification takes a reference, and any that is equal to it, from objects.
func (tx *Tx) UnassignClassification(objects []schema.Instance, reference schema.Entity) error {
	isIt := func(other schema.Instance) bool { return isSameOrEqualResource(other, tx.g.Whole(reference)) }
	return tx.do(func() { tx.unassign(semantics.Classification, tx.objects(objects), isIt) })
}

// unassign refuses what an object has only from its type, since that would stay.
func (tx *Tx) unassign(r *semantics.Relation, objects []schema.Instance, isTarget func(schema.Instance) bool) {
	has := func(i schema.Instance) bool { return slices.ContainsFunc(tx.g.Above(i, r), isTarget) }
	chosen := setOf(objects)
	for _, object := range objects {
		if kind := tx.g.Type(object); !has(object) && chosen.lacks(kind) && has(kind) {
			tx.refuse(object, "%s has its %s from its type: select that to unassign it", object, r.Noun)
		}
	}
	for _, object := range objects {
		tx.unrelateFrom(r, object, isTarget)
	}
}

// UnassignGroup takes objects out of a group. The group stays, but for one of IFC2X3 that
// loses its last member, which that release forbids.
func (tx *Tx) UnassignGroup(objects []schema.Instance, group schema.Entity) error {
	return tx.do(func() {
		target := semantics.First(tx.members([]schema.Instance{tx.g.Whole(group)}, "no group", "IfcGroup"))
		hadMembers := tx.countMembers(target) > 0
		for _, object := range tx.objects(objects) {
			tx.unrelateFrom(semantics.Grouping, object, func(other schema.Instance) bool { return other == target })
		}
		if tx.m.Release() == schema.IFC2X3 && hadMembers && tx.countMembers(target) == 0 {
			tx.delete([]schema.Instance{target})
		}
	})
}

func (tx *Tx) countMembers(group schema.Instance) (count int) {
	for link := range tx.g.LinksDown(group, semantics.Grouping) {
		count += tx.index.CountTargets(model.Ref(link), tx.g.Ends(semantics.Grouping).Below)
	}
	return count
}

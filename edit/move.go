package edit

import (
	"context"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Move puts elements in another spatial element, and spatial elements under another that may
// have them, or under the project. Each stays at its place in the world.
//
// The doors and windows in an element's openings go along. A part of an element moves only with that.
func Move(m *schema.Model, elements []schema.Instance, container schema.Entity) error {
	return Batch(context.Background(), m, func(tx *Tx) error { return tx.Move(elements, container) })
}

// Move is [Move] in a batch.
func (tx *Tx) Move(elements []schema.Instance, container schema.Entity) error {
	return tx.do(func() {
		moving := tx.objects(elements)
		if tx.g.Whole(container).IsZero() {
			tx.refuse(schema.Instance{}, "there is no entity to relate to")
		}
		target := tx.member(container)
		tx.requireNoCycle(moving, target, "be moved into itself, or into what is under it", semantics.Containment, semantics.Aggregation)
		spatial := slices.DeleteFunc(slices.Clone(moving), func(i schema.Instance) bool { return !semantics.IsSpatial(i) })
		tx.moveSpatial(spatial, target)
		tx.moveElements(slices.DeleteFunc(moving, semantics.IsSpatial), target)
	})
}

// requireNoCycle refuses to put objects under a target that is one of them, or is under one.
func (tx *Tx) requireNoCycle(objects []schema.Instance, target schema.Instance, what string, relations ...*semantics.Relation) {
	path := semantics.Closure([]schema.Instance{target}, func(i schema.Instance) []schema.Instance { return tx.g.Above(i, relations...) })
	if n := slices.IndexFunc(path, setOf(objects).has); n >= 0 {
		tx.refuse(path[n], "%s cannot %s", path[n], what)
	}
}

func (tx *Tx) moveSpatial(elements []schema.Instance, target schema.Instance) {
	isThere := func(i schema.Instance) bool {
		return slices.Equal(tx.g.Above(i, semantics.Aggregation, semantics.Containment), []schema.Instance{target})
	}
	elements = slices.DeleteFunc(elements, isThere)
	for _, i := range elements {
		tx.requireFittingWhole(i, target)
		tx.unrelate(semantics.Containment, i)
		tx.unrelate(semantics.Aggregation, i)
	}
	tx.relate(semantics.Aggregation, target, elements)
}

// requireFittingWhole holds a part of the spatial structure against buildingSMART's table.
func (tx *Tx) requireFittingWhole(part, whole schema.Instance) {
	allowed := semantics.SpatialComposition.WholesFor(part)
	isInRelease := func(class string) bool { return tx.g.Release().Entity(class) != nil }
	switch {
	case allowed != nil && !semantics.IsAny(whole, allowed...):
		allowed = slices.DeleteFunc(allowed, func(class string) bool { return !isInRelease(class) })
		tx.refuse(part, "%s cannot be under %s, expected an %s", part, whole, strings.Join(allowed, " or "))
	case allowed == nil && !semantics.IsSpatial(part), !semantics.IsSpatial(whole) && !whole.Type().Is("IfcProject"):
		tx.refuse(whole, "%s is no spatial element, and cannot contain %s", whole, part)
	}
}

func (tx *Tx) moveElements(elements []schema.Instance, target schema.Instance) {
	chosen := setOf(elements)
	all := semantics.Closure(elements, func(i schema.Instance) []schema.Instance {
		return tx.g.Below(i, semantics.WithMeaning(semantics.PartOf, semantics.Fills)...)
	})
	isMoving := setOf(all)
	var arriving []schema.Instance
	for _, i := range all {
		whole, containers := semantics.First(tx.g.Above(i, semantics.PartRelations...)), tx.g.Above(i, semantics.Containment)
		// A part or a filling without a container of its own is where its element is.
		followsAnother := len(containers) == 0 && (chosen.lacks(i) || !whole.IsZero())
		switch {
		case !semantics.IsSpatial(target):
			tx.refuse(target, "%s is no spatial element, and cannot contain %s", target, i)
		case chosen.has(i) && !whole.IsZero() && isMoving.lacks(whole):
			tx.refuse(i, "%s is a part of %s: move that", i, whole)
		case !followsAnother && !slices.Equal(containers, []schema.Instance{target}):
			tx.unrelate(semantics.Containment, i)
			arriving = append(arriving, i)
		}
	}
	tx.relate(semantics.Containment, target, arriving)
}

package edit

import (
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Delete removes objects with their parts, ports and openings, and with all that only
// they used: shapes, placements, styles, property sets, materials. It returns the number
// of objects that went. Their types and groups stay, but for a group of IFC2X3 that loses
// its last member, which that release forbids.
//
// Relationships close up or go. What was placed relative to a deleted object stays where
// it was. What a deleted spatial element contained moves to the one above it.
func Delete(m *schema.Model, objects []schema.Instance) (deleted int, err error) {
	return alone(m, func(tx *Tx) (int, error) { return tx.Delete(objects) })
}

// Delete is [Delete] in a batch. It passes over an object that has gone earlier in the batch,
// as an opening does with its wall.
func (tx *Tx) Delete(objects []schema.Instance) (deleted int, err error) {
	err = tx.do(func() {
		var present []schema.Instance
		for _, i := range objects {
			if tx.g.Has(i) || tx.deleted.lacks(i) {
				present = append(present, i)
			}
		}
		deleted = tx.delete(tx.objects(present))
	})
	if err != nil {
		return 0, err
	}
	return deleted, nil
}

func (tx *Tx) delete(objects []schema.Instance) (count int) {
	gone := tx.g.WithParts(objects)
	if tx.m.Release() == schema.IFC2X3 {
		gone = tx.withEmptiedGroups(gone)
	}
	for _, i := range gone {
		if i.Type().Is("IfcProject") {
			tx.refuse(i, "%s cannot be deleted: a model needs its project", i)
		}
	}
	homeless := tx.findHomeless(gone)
	tx.bypass(tx.placementsOf(gone))
	for _, i := range gone {
		tx.remove(i)
		tx.deleted[i] = true
	}
	for _, container := range homeless.keys {
		tx.relate(semantics.Containment, container, homeless.members(container))
	}
	return len(gone)
}

// withEmptiedGroups returns objects with each group that has no other members.
func (tx *Tx) withEmptiedGroups(objects []schema.Instance) []schema.Instance {
	left := map[schema.Instance]int{}
	return semantics.Closure(objects, func(i schema.Instance) (emptied []schema.Instance) {
		for _, group := range tx.g.Above(i, semantics.Grouping) {
			if _, isCounted := left[group]; !isCounted {
				left[group] = tx.countMembers(group)
			}
			left[group]--
			if left[group] == 0 {
				emptied = append(emptied, group)
			}
		}
		return emptied
	})
}

// findHomeless returns the elements that lose their place in the tree, by their new container.
func (tx *Tx) findHomeless(gone []schema.Instance) (homeless groups) {
	isGone := setOf(gone)
	nearest := map[schema.Instance]schema.Instance{} // for a container that goes, the next that stays
	for _, i := range gone {
		for _, element := range tx.g.Below(i, semantics.Containment, semantics.Filling) {
			ancestry := tx.g.AncestryOf(element)
			if isGone[element] || ancestry.Parent != i {
				continue
			}
			if container := tx.nearestThatStays(ancestry.Container, isGone, nearest); !container.IsZero() {
				homeless.add(container, element)
			} else if semantics.IsSpatial(i) {
				tx.refuse(i, "%s contains %s, and no spatial element is above it: delete or move that first", i, element)
			}
		}
	}
	return homeless
}

func (tx *Tx) nearestThatStays(container schema.Instance, isGone set, known map[schema.Instance]schema.Instance) schema.Instance {
	var passed []schema.Instance
	for isGone[container] {
		if next, isKnown := known[container]; isKnown {
			container = next
			break
		}
		passed = append(passed, container)
		container = tx.g.AncestryOf(container).Container
	}
	for _, i := range passed {
		known[i] = container
	}
	return container
}

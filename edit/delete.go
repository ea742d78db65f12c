package edit

import "github.com/go-ifcxml/ifcxml/schema"

// Delete removes objects with their parts, ports and openings, and with all that only
// they used: shapes, placements, styles, property sets, materials. It returns the number
// of objects that went. Their types and groups stay, but for a group of IFC2X3 that loses
// its last member, which that release forbids.
//
// Relationships close up or go. What was placed relative to a deleted object stays where
// it was. What a deleted spatial element contained moves to the one above it.
func Delete(m *schema.Model, objects []schema.Instance) (deleted int, err error) {
	err = run(m, objects, func(tx *transaction, objects []schema.Instance) {
		g := tx.graph()
		gone := g.withParts(objects)
		if m.Release() == schema.IFC2X3 {
			gone = g.withEmptiedGroups(gone)
		}
		deleted, tx.removed = len(gone), setOf(gone)
		for _, i := range gone {
			if i.Type().Is("IfcProject") {
				tx.failf("%s cannot be deleted: a model needs its project", i)
			}
		}
		tx.rehouse(g, gone)
		tx.bypass(g.all("IfcLocalPlacement"), g.placementsOf(gone))
	})
	if err != nil {
		return 0, err
	}
	return deleted, nil
}

// withEmptiedGroups returns objects with each group that has no other members.
func (g *graph) withEmptiedGroups(objects []schema.Instance) []schema.Instance {
	left := map[schema.Instance]int{}
	return closure(objects, func(i schema.Instance) (emptied []schema.Instance) {
		for _, group := range g.above(i, grouping) {
			if _, isCounted := left[group]; !isCounted {
				left[group] = len(setOf(g.below(group, grouping)))
			}
			left[group]--
			if left[group] == 0 {
				emptied = append(emptied, group)
			}
		}
		return emptied
	})
}

// rehouse gives a container to each element that loses its place in the tree.
func (tx *transaction) rehouse(g *graph, gone []schema.Instance) {
	nearest := containers{g, tx.removed.lacks, map[schema.Instance]schema.Instance{}}
	var homeless groups
	for _, i := range gone {
		for _, element := range g.below(i, containment, filling) {
			if tx.removed[element] || g.parent(element) != i {
				continue
			}
			if container := nearest.of(element); !container.IsZero() {
				homeless.add(container, element)
			} else if isSpatial(i) {
				tx.failf("%s contains %s, and no spatial element is above it: delete or move that first", i, element)
			}
		}
	}
	for _, container := range homeless.keys {
		tx.relate(g, containment, container, homeless.members[container])
	}
}

package query

import (
	"iter"
	"slices"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Node is a project or a product at its place in the spatial tree.
type Node struct {
	Instance schema.Instance
	// Depth is 0 where the walk starts, and grows by one with each level.
	Depth int
	// Relationship puts the instance under its parent: an IfcRelAggregates, an
	// IfcRelContainedInSpatialStructure, and so on. It is zero for a root.
	Relationship schema.Instance
}

// Tree yields every project and every product of the model once, each followed
// by all that is under it. The projects come first, and then whatever hangs
// under no project.
//
// An element is under the spatial element that contains it. Failing that it is
// under the whole that it is a part of, the element that it is a port, an opening
// or a feature of, the opening that it fills, or a spatial element that references
// it. A relationship that would close a cycle is passed over.
//
// It leaves out the elements that package upgrade makes for virtual space boundaries.
func (q *Query) Tree() iter.Seq[Node] { return walk(q.forest().roots...) }

// Subtree yields e, at depth 0, and all that [Query.Tree] has under it.
func (q *Query) Subtree(e schema.Entity) iter.Seq[Node] {
	if p := q.placeOf(e); p != nil {
		return walk(p)
	}
	return walk()
}

// Parent returns what e is directly under in [Query.Tree], or the zero Instance.
func (q *Query) Parent(e schema.Entity) schema.Instance {
	if p := q.placeOf(e); p != nil && p.parent != nil {
		return p.parent.instance
	}
	return schema.Instance{}
}

// Children returns what is directly under e in [Query.Tree], in the model's order
// or, where e nests them, in that of the IfcRelNests.
func (q *Query) Children(e schema.Entity) []schema.Instance {
	var children []schema.Instance
	if p := q.placeOf(e); p != nil {
		for _, child := range p.children {
			children = append(children, child.instance)
		}
	}
	return children
}

// Container returns the nearest spatial element above e, or the zero Instance:
// the storey of a wall, of the wall's parts and openings, and of a space. A
// spatial element that only references e does not contain it.
func (q *Query) Container(e schema.Entity) schema.Instance {
	if p := q.placeOf(e); p != nil {
		return p.container
	}
	return schema.Instance{}
}

func (q *Query) placeOf(e schema.Entity) *place { return q.forest().places[q.index.Whole(e)] }

func walk(roots ...*place) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for depth, p := range descend(roots) {
			if !yield(Node{Instance: p.instance, Depth: depth, Relationship: p.relationship}) {
				return
			}
		}
	}
}

// descend yields places depth first, with their depths. It keeps its own stack,
// since a file decides how deep the tree is.
func descend(roots []*place) iter.Seq2[int, *place] {
	return func(yield func(int, *place) bool) {
		for waiting := [][]*place{roots}; len(waiting) > 0; {
			depth := len(waiting) - 1
			if len(waiting[depth]) == 0 {
				waiting = slices.Delete(waiting, depth, depth+1)
				continue
			}
			p := waiting[depth][0]
			if !yield(depth, p) {
				return
			}
			waiting[depth] = waiting[depth][1:]
			waiting = append(waiting, p.children)
		}
	}
}

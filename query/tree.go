package query

import (
	"iter"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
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
func (q *Query) Tree() iter.Seq[Node] { return walk(q.graph.Forest().Roots...) }

// Subtree yields e, at depth 0, and all that [Query.Tree] has under it.
func (q *Query) Subtree(e schema.Entity) iter.Seq[Node] {
	if p := q.placeOf(e); p != nil {
		return walk(p)
	}
	return walk()
}

// Parent returns what e is directly under in [Query.Tree], or the zero Instance.
func (q *Query) Parent(e schema.Entity) schema.Instance {
	return q.graph.AncestryOf(q.graph.Whole(e)).Parent
}

// Children returns what is directly under e in [Query.Tree], in the model's order
// or, where e nests them, in that of the IfcRelNests.
func (q *Query) Children(e schema.Entity) []schema.Instance {
	var children []schema.Instance
	if p := q.placeOf(e); p != nil {
		for _, child := range p.Children {
			children = append(children, child.Instance)
		}
	}
	return children
}

// Container returns the nearest spatial element above e, or the zero Instance:
// the storey of a wall, of the wall's parts and openings, and of a space. A
// spatial element that only references e does not contain it.
func (q *Query) Container(e schema.Entity) schema.Instance {
	return q.graph.AncestryOf(q.graph.Whole(e)).Container
}

func (q *Query) placeOf(e schema.Entity) *semantics.Place {
	return q.graph.Forest().PlaceOf(q.graph.Whole(e))
}

func walk(roots ...*semantics.Place) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for depth, p := range semantics.Descend(roots) {
			if !yield(Node{Instance: p.Instance, Depth: depth, Relationship: p.Relationship}) {
				return
			}
		}
	}
}

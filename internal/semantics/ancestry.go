package semantics

import (
	"math"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Ancestry is what is above a product in the [Forest]. Each part may be zero.
type Ancestry struct {
	Parent schema.Instance
	// Relationship puts it under the parent.
	Relationship schema.Instance
	// Container is the nearest spatial element, but none that only references it.
	Container schema.Instance
	Project   schema.Instance
}

func ancestryOfRoot(root schema.Instance) Ancestry {
	if root.Type().Is("IfcProject") {
		return Ancestry{Project: root}
	}
	return Ancestry{}
}

// ofChild goes one level down from a parent whose ancestry is a.
func (a Ancestry) ofChild(parent, relationship schema.Instance) Ancestry {
	child := Ancestry{Parent: parent, Relationship: relationship, Project: a.Project}
	switch {
	case relationship.Type().Name() == Reference.Entity:
	case IsSpatial(parent):
		child.Container = parent
	default:
		child.Container = a.Container
	}
	return child
}

// AncestryOf returns that of a product. While the model changes, it spares the growing of the
// forest wherever the way up is short and beyond doubt, as it is in all but faulty models.
func (g *Graph) AncestryOf(i schema.Instance) Ancestry {
	const mostLevels = 32
	g.catchUp()
	if g.isLive && g.madeForest == nil {
		if ancestry, isCertain := g.climb(i, mostLevels); isCertain {
			return ancestry
		}
	}
	if p := g.forest().places[i]; p != nil {
		return p.Ancestry
	}
	return Ancestry{}
}

func (g *Graph) climb(i schema.Instance, levels int) (_ Ancestry, isCertain bool) {
	if !i.Type().Is("IfcProduct") {
		return ancestryOfRoot(i), true
	}
	parent, relationship, rivals := g.bestClaim(i)
	switch {
	case parent.IsZero():
		return Ancestry{}, true
	case rivals > 0 || levels == 0:
		return Ancestry{}, false
	}
	above, isCertain := g.climb(parent, levels-1)
	return above.ofChild(parent, relationship), isCertain
}

// bestClaim returns the strongest claim to a product, and how many others are as strong.
func (g *Graph) bestClaim(child schema.Instance) (parent, relationship schema.Instance, rivals int) {
	best := math.MaxInt
	for _, relation := range TreeRelations {
		for link := range g.LinksUp(child, relation) {
			claimant, rank := First(g.TargetsIn(link, g.Ends(relation).Above)), rankOf(relation, child)
			switch {
			case !IsAny(claimant, "IfcProduct", "IfcProject"):
			case rank < best:
				parent, relationship, best, rivals = claimant, link, rank, 0
			case rank == best:
				rivals++
			}
		}
	}
	return parent, relationship, rivals
}

package semantics

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Forest gives each project and product at most one parent, and has no cycles.
type Forest struct {
	places map[schema.Instance]*Place
	// Roots has the projects first.
	Roots []*Place
}

// Place is that of a project or a product in the forest.
type Place struct {
	Instance schema.Instance
	Ancestry
	Children []*Place
	parent   *Place

	// Used while the forest grows.
	claims   []claim // those in which this is the parent
	order    int     // that of the claim that has put it here
	distance int     // from a project, by any claims
	shortCut *Place  // towards the root
}

// A claim is a relationship's wish to put child under parent.
type claim struct {
	relationship  schema.Instance
	parent, child *Place
	rank          int // the lowest wins
	order         int // among all claims, as the relationships list their children
}

const unreachable = math.MaxInt

// Forest returns that of the model. The caller must not change it.
func (g *Graph) Forest() *Forest {
	g.catchUp()
	return g.forest()
}

// PlaceOf returns nil for what is neither a project nor a product.
func (f *Forest) PlaceOf(i schema.Instance) *Place { return f.places[i] }

func (g *Graph) growForest() *Forest {
	projects := g.All("IfcProject")
	f := &Forest{places: map[schema.Instance]*Place{}}
	var places []*Place
	for _, i := range append(projects, g.All("IfcProduct")...) {
		f.places[i] = &Place{Instance: i, distance: unreachable}
		places = append(places, f.places[i])
	}

	claims := g.claims(f)
	measureDistances(places[:len(projects)])
	grant(claims)
	var standIns []*Place
	for _, p := range places {
		switch {
		case p.isStandIn():
			standIns = append(standIns, p)
		case p.parent != nil:
			p.parent.Children = append(p.parent.Children, p)
		default:
			f.Roots = append(f.Roots, p)
		}
		p.claims = nil
	}
	for _, p := range Descend(f.Roots) {
		if p.parent == nil {
			p.Ancestry = ancestryOfRoot(p.Instance)
		} else {
			p.Ancestry = p.parent.ofChild(p.parent.Instance, p.Relationship)
		}
		p.orderNested()
	}
	for _, p := range standIns {
		if p.parent != nil {
			p.Ancestry = p.parent.ofChild(p.parent.Instance, p.Relationship)
		}
	}
	g.madeForest = f
	return f
}

// claims lists what the model's relationships say, and notes each claim at its
// parent. A project is never a child.
func (g *Graph) claims(f *Forest) []claim {
	var entities []string
	for _, r := range TreeRelations {
		entities = append(entities, r.Entity)
	}
	var claims []claim
	for _, link := range g.All(entities...) {
		relation := g.RelationOf(model.Ref(link).Entity())
		parent := f.places[First(g.TargetsIn(link, g.Ends(relation).Above))]
		if parent == nil {
			continue
		}
		for _, i := range g.TargetsIn(link, g.Ends(relation).Below) {
			if child := f.places[i]; child != nil && !i.Type().Is("IfcProject") {
				c := claim{link, parent, child, rankOf(relation, i), len(claims)}
				claims = append(claims, c)
				parent.claims = append(parent.claims, c)
			}
		}
	}
	return claims
}

// rankOf gives the strength of a relation's claim to a child. The lowest wins.
func rankOf(r *Relation, child schema.Instance) int {
	if r == Containment && IsSpatial(child) {
		return len(TreeRelations) // spatial elements belong together by aggregation
	}
	return slices.Index(TreeRelations, r)
}

func measureDistances(projects []*Place) {
	queue := slices.Clone(projects)
	for _, p := range queue {
		p.distance = 0
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, c := range queue[0].claims {
			if c.child.distance == unreachable {
				c.child.distance = c.parent.distance + 1
				queue = append(queue, c.child)
			}
		}
	}
}

// grant gives each child the parent with the best claim that closes no cycle. Among equals
// the nearest to a project wins, so that a cycle is cut where it leads back and stays
// attached where it starts.
func grant(claims []claim) {
	slices.SortStableFunc(claims, func(a, b claim) int {
		return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.parent.distance, b.parent.distance))
	})
	for _, c := range claims {
		if c.child.parent == nil && c.parent.root() != c.child {
			c.child.parent, c.child.shortCut = c.parent, c.parent
			c.child.Relationship, c.child.order = c.relationship, c.order
		}
	}
}

// root returns the top of p's tree so far, and halves the way for the next call.
func (p *Place) root() *Place {
	for ; p.shortCut != nil; p = p.shortCut {
		if next := p.shortCut.shortCut; next != nil {
			p.shortCut = next
		}
	}
	return p
}

// isStandIn tells the elements that upgrading adds for virtual space boundaries. They have an
// ancestry, but are neither roots nor among any children.
func (p *Place) isStandIn() bool {
	return p.claims == nil && p.Instance.Type().Is("IfcVirtualElement") && p.Instance.Get("ObjectType").Text() == literal.BoundaryStandIn
}

// orderNested puts the children that IfcRelNests lists in its order, since that has a
// meaning. They take each other's places, and the other children stay where they are.
func (p *Place) orderNested() {
	var nested []*Place
	var indices []int
	for i, child := range p.Children {
		if child.Relationship.Type().Name() == Nesting.Entity {
			nested = append(nested, child)
			indices = append(indices, i)
		}
	}
	slices.SortFunc(nested, func(a, b *Place) int { return cmp.Compare(a.order, b.order) })
	for n, i := range indices {
		p.Children[i] = nested[n]
	}
}

// Descend yields places depth first, with their depths. It keeps its own stack,
// since a file decides how deep the tree is.
func Descend(roots []*Place) iter.Seq2[int, *Place] {
	return func(yield func(int, *Place) bool) {
		for waiting := [][]*Place{roots}; len(waiting) > 0; {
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
			waiting = append(waiting, p.Children)
		}
	}
}

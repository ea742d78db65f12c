package query

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A placement is a relationship that can put a product under a parent.
type placement struct{ entity, parent, children string }

const (
	containment = "IfcRelContainedInSpatialStructure"
	nesting     = "IfcRelNests"
	reference   = "IfcRelReferencedInSpatialStructure"
)

// placements has the strongest first.
var placements = []placement{
	{containment, "RelatingStructure", "RelatedElements"},
	{"IfcRelAggregates", "RelatingObject", "RelatedObjects"},
	{nesting, "RelatingObject", "RelatedObjects"},
	{"IfcRelConnectsPortToElement", "RelatedElement", "RelatingPort"},
	{"IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement"},
	{"IfcRelProjectsElement", "RelatingElement", "RelatedFeatureElement"},
	{"IfcRelAdheresToElement", "RelatingElement", "RelatedSurfaceFeatures"},
	{"IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement"},
	{reference, "RelatingStructure", "RelatedElements"},
}

// forest gives each project and product at most one parent, and has no cycles.
type forest struct {
	places map[schema.Instance]*place
	roots  []*place
}

type place struct {
	instance     schema.Instance
	relationship schema.Instance
	parent       *place
	children     []*place
	container    schema.Instance
	project      schema.Instance

	// Used while the forest grows.
	claims   []claim // those in which this is the parent
	order    int     // that of the claim that has put it here
	distance int     // from a project, by any claims
	ancestor *place  // a short cut towards the root
}

// A claim is a relationship's wish to put child under parent.
type claim struct {
	relationship  schema.Instance
	parent, child *place
	rank          int // the lowest wins
	order         int // among all claims, as the relationships list their children
}

const unreachable = math.MaxInt

func (q *Query) growForest() *forest {
	projects := q.all("IfcProject")
	f := &forest{places: map[schema.Instance]*place{}}
	var places []*place
	for _, i := range append(projects, q.all("IfcProduct")...) {
		f.places[i] = &place{instance: i, distance: unreachable}
		places = append(places, f.places[i])
	}

	claims := q.claims(f)
	measureDistances(places[:len(projects)])
	// Among equals the parent nearest to a project wins, so that a cycle is cut
	// where it leads back and stays attached where it starts.
	slices.SortStableFunc(claims, func(a, b claim) int {
		return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.parent.distance, b.parent.distance))
	})
	for _, c := range claims {
		if c.child.parent == nil && c.parent.root() != c.child {
			c.child.parent, c.child.ancestor = c.parent, c.parent
			c.child.relationship, c.child.order = c.relationship, c.order
		}
	}

	isStandIn := map[*place]bool{}
	for _, i := range q.all("IfcVirtualElement") {
		isStandIn[f.places[i]] = i.Get("ObjectType").Text() == literal.BoundaryStandIn && f.places[i].claims == nil
	}
	for _, p := range places {
		p.claims = nil
		if p.parent != nil {
			p.parent.children = append(p.parent.children, p)
		} else if !isStandIn[p] {
			f.roots = append(f.roots, p)
		}
	}
	for _, p := range descend(f.roots) {
		p.inherit()
		p.orderNested()
	}
	return f
}

// orderNested puts the children that IfcRelNests lists in its order, since that has a
// meaning. They take each other's places, and the other children stay where they are.
func (p *place) orderNested() {
	var nested []*place
	var indices []int
	for i, child := range p.children {
		if child.relationship.Type().Name() == nesting {
			nested = append(nested, child)
			indices = append(indices, i)
		}
	}
	slices.SortFunc(nested, func(a, b *place) int { return cmp.Compare(a.order, b.order) })
	for n, i := range indices {
		p.children[i] = nested[n]
	}
}

// claims lists what the model's relationships say, and notes each claim at its
// parent. A project is never a child.
func (q *Query) claims(f *forest) []claim {
	var entities []string
	for _, p := range placements {
		entities = append(entities, p.entity)
	}
	var claims []claim
	for _, rel := range q.all(entities...) {
		rank := slices.IndexFunc(entities, rel.Type().Is)
		how := placements[rank]
		parent := f.places[q.target(rel, how.parent)]
		if parent == nil {
			continue
		}
		for _, i := range q.targets(rel, how.children) {
			c := claim{rel, parent, f.places[i], rank, len(claims)}
			if c.child == nil || i.Type().Is("IfcProject") {
				continue
			}
			if how.entity == containment && isSpatial(i) {
				c.rank = len(placements) // spatial elements belong together by aggregation
			}
			claims = append(claims, c)
			parent.claims = append(parent.claims, c)
		}
	}
	return claims
}

func measureDistances(projects []*place) {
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

// root returns the top of p's tree so far, and halves the way for the next call.
func (p *place) root() *place {
	for ; p.ancestor != nil; p = p.ancestor {
		if next := p.ancestor.ancestor; next != nil {
			p.ancestor = next
		}
	}
	return p
}

// inherit works out the container and the project from those of the parent.
func (p *place) inherit() {
	if p.parent == nil {
		if p.instance.Type().Is("IfcProject") {
			p.project = p.instance
		}
		return
	}
	p.project = p.parent.project
	switch {
	case p.relationship.Type().Is(reference):
	case isSpatial(p.parent.instance):
		p.container = p.parent.instance
	default:
		p.container = p.parent.container
	}
}

// isSpatial names two entities because IFC2X3 has only the second.
func isSpatial(i schema.Instance) bool {
	return i.Type().Is("IfcSpatialElement") || i.Type().Is("IfcSpatialStructureElement")
}

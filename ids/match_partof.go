package ids

import (
	"cmp"
	"sync"

	"github.com/go-ifcxml/ifcxml/schema"
)

// partLinks are the relationships that make something a part of a whole.
var partLinks = []struct {
	relation                   Relation
	relationship, whole, parts string
}{
	{Aggregation, "IfcRelAggregates", "RelatingObject", "RelatedObjects"},
	{Grouping, "IfcRelAssignsToGroup", "RelatingGroup", "RelatedObjects"},
	{Containment, "IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements"},
	{Nesting, "IfcRelNests", "RelatingObject", "RelatedObjects"},
	{VoidingFilling, "IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement"},
	{VoidingFilling, "IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement"},
}

// partGraph has what is directly a part of what, by one relation. The tree of package query
// cannot say it, as that gives each element a single parent.
type partGraph struct {
	parts, wholes map[schema.Instance][]schema.Instance
}

func (m *subjectModel) partGraph(relation Relation) *partGraph {
	if g := m.partGraphs[relation]; g != nil {
		return g
	}
	g := &partGraph{map[schema.Instance][]schema.Instance{}, map[schema.Instance][]schema.Instance{}}
	for _, link := range partLinks {
		if relation != AnyRelation && relation != link.relation {
			continue
		}
		for _, relationship := range m.instances(func(t schema.EntityType) bool { return t.Is(link.relationship) }) {
			for _, whole := range m.index.Targets(relationship, link.whole) {
				for _, part := range m.index.Targets(relationship, link.parts) {
					g.parts[whole] = append(g.parts[whole], part)
					g.wholes[part] = append(g.wholes[part], whole)
				}
			}
		}
	}
	m.partGraphs[relation] = g
	return g
}

type partOfMatcher struct {
	whole    *entityMatcher
	relation Relation
	// matchingWhole has, for each part of a matching whole, the nearest one.
	matchingWhole func() map[schema.Instance]schema.Instance
}

func (f PartOf) prepare(a *audit) matcher {
	m := &partOfMatcher{whole: f.Whole.prepareEntity(a), relation: f.Relation}
	m.matchingWhole = sync.OnceValue(m.findParts)
	if len(m.whole.classes) > 0 && !canBeWhole(m.whole.classes, f.Relation) {
		a.errorf("nothing with %s can be %s", f.Whole, relationWords[f.Relation])
	}
	return m
}

func canBeWhole(classes []class, relation Relation) bool {
	for _, c := range classes {
		for _, link := range partLinks {
			if relation != AnyRelation && relation != link.relation {
				continue
			}
			relationship, _ := c.release.EntityType(link.relationship)
			for _, attribute := range relationship.Attributes() {
				if attribute.Name == link.whole && c.entity.Is(attribute.Type) {
					return true
				}
			}
		}
	}
	return false
}

// findParts goes down from the wholes, which meets each part once, whatever cycles there are.
func (m *partOfMatcher) findParts() map[schema.Instance]schema.Instance {
	type visit struct{ whole, reached schema.Instance }
	var queue []visit
	for _, whole := range m.whole.instances(func(t schema.EntityType) bool { return m.whole.byEntity[t] != nil }) {
		if m.whole.matches(whole) {
			queue = append(queue, visit{whole, whole})
		}
	}
	graph, found := m.whole.partGraph(m.relation), map[schema.Instance]schema.Instance{}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, part := range graph.parts[queue[0].reached] {
			if found[part].IsZero() && part != queue[0].whole {
				found[part] = queue[0].whole
				queue = append(queue, visit{queue[0].whole, part})
			}
		}
	}
	return found
}

func (m *partOfMatcher) meets(e *element, c Cardinality) bool {
	return verdict(c, true, !m.matchingWhole()[e.Instance].IsZero())
}

func (m *partOfMatcher) found(e *element) string {
	wholes := m.whole.partGraph(m.relation).wholes[e.Instance]
	if matching := m.matchingWhole()[e.Instance]; !matching.IsZero() {
		wholes = []schema.Instance{matching}
	}
	var parts []string
	for _, whole := range wholes {
		parts = append(parts, quote(cmp.Or(whole.Get("Name").Text(), whole.ID()))+" with "+m.whole.describe(whole))
	}
	return cmp.Or(listed(parts, " and "), "none")
}

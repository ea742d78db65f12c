package ids

import (
	"cmp"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// relationsOf has the relationships that make something a part of a whole.
var relationsOf = map[Relation][]*semantics.Relation{
	Aggregation:    {semantics.Aggregation},
	Grouping:       {semantics.Grouping},
	Containment:    {semantics.Containment},
	Nesting:        {semantics.Nesting},
	VoidingFilling: {semantics.Voiding, semantics.Filling},
	AnyRelation:    {semantics.Aggregation, semantics.Grouping, semantics.Containment, semantics.Nesting, semantics.Voiding, semantics.Filling},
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
		for _, link := range relationsOf[relation] {
			relationship, _ := c.release.EntityType(link.Entity)
			for _, attribute := range relationship.Attributes() {
				if attribute.Name == link.Above && c.entity.Is(attribute.Type) {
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
	found := map[schema.Instance]schema.Instance{}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, part := range m.whole.graph.Below(queue[0].reached, relationsOf[m.relation]...) {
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
	wholes := m.whole.graph.Above(e.Instance, relationsOf[m.relation]...)
	if matching := m.matchingWhole()[e.Instance]; !matching.IsZero() {
		wholes = []schema.Instance{matching}
	}
	var parts []string
	for _, whole := range wholes {
		parts = append(parts, quote(cmp.Or(whole.Get("Name").Text(), whole.ID()))+" with "+m.whole.describe(whole))
	}
	return cmp.Or(listed(parts, " and "), "none")
}

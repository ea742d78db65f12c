package standard

import (
	"github.com/go-ifcxml/ifcxml/schema"
)

var groupRules = []schema.Rule{
	{
		ID: "GRP001", Severity: schema.SeverityError, Run: checkGroupCycles,
		Doc: "No group or system is a member of itself, directly or through other groups.\n\n" +
			"A program that lists the members would never finish.",
	},
}

// groupSearch finds the strongly connected components of the groups, as Tarjan does.
type groupSearch struct {
	pass  *schema.Pass
	nodes map[schema.Instance]*groupNode
	open  []*groupNode // those whose component is not complete
}

type groupNode struct {
	order, lowest int
	component     *groupNode // its first node, or nil while it is open
}

func groupsOf(p *schema.Pass, member schema.Instance) []schema.Instance {
	return related(p, member, "HasAssignments", "RelatingGroup")
}

func (s *groupSearch) visit(group schema.Instance) *groupNode {
	if node := s.nodes[group]; node != nil {
		return node
	}
	node := &groupNode{order: len(s.nodes), lowest: len(s.nodes)}
	s.nodes[group] = node
	start := len(s.open)
	s.open = append(s.open, node)
	for _, outer := range groupsOf(s.pass, group) {
		if next := s.visit(outer); next.component == nil {
			node.lowest = min(node.lowest, next.lowest)
		}
	}
	if node.lowest == node.order {
		for _, member := range s.open[start:] {
			member.component = node
		}
		s.open = s.open[:start]
	}
	return node
}

func checkGroupCycles(p *schema.Pass) {
	search := groupSearch{pass: p, nodes: map[schema.Instance]*groupNode{}}
	for group := range p.All("IfcGroup") {
		component := search.visit(group).component
		for _, outer := range groupsOf(p, group) {
			if outer == group {
				p.Reportf(group, "is a member of itself, expected no cycle")
				break
			}
			if search.visit(outer).component == component {
				p.Reportf(group, "is a member of itself through %s, expected no cycle", describe(p, outer))
				break
			}
		}
	}
}

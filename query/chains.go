package query

import "github.com/go-ifcxml/ifcxml/schema"

// findChainEnds maps each complex property or quantity that has a single part to where
// such links lead: to the first that is something else or, in a cycle, to one of its
// links. Many sets can share a long chain, and each would otherwise walk all of it.
func (q *Query) findChainEnds() map[schema.Instance]schema.Instance {
	ends := map[schema.Instance]schema.Instance{}
	for _, link := range q.graph.All("IfcComplexProperty", "IfcPhysicalComplexQuantity") {
		var walked []schema.Instance
		for ends[link].IsZero() {
			parts, _ := q.members(link)
			if len(parts) != 1 {
				break
			}
			ends[link] = link // which stands if the chain comes back here
			walked = append(walked, link)
			link = parts[0]
		}
		if end := ends[link]; !end.IsZero() {
			link = end
		}
		for _, passed := range walked {
			ends[passed] = link
		}
	}
	return ends
}

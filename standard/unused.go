package standard

import (
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

var unusedRules = []schema.Rule{
	{
		ID: "IFC106", Severity: schema.SeverityWarning, Run: checkUnusedResources,
		Doc: "Every resource, such as a point or a material, is used by an entity that has a GlobalId.\n\n" +
			"What nothing uses only makes the file larger. A style or a layer counts as used if its item is.",
	},
}

func checkUnusedResources(p *schema.Pass) {
	index := model.IndexOf(p.Index)
	if index.Release() == nil {
		return
	}
	for ordinal, isUsed := range findUsed(index) {
		if !isUsed {
			p.Reportf(schema.Instance(index.Refs()[ordinal]), "is used by no object, type or relationship, expected a use or its removal")
		}
	}
}

// findUsed says for each ordinal whether an IfcRoot leads to it.
func findUsed(index *model.Index) []bool {
	release, refs := index.Release(), index.Refs()
	tables := semantics.TablesOf(release)
	root, resourceRelationship := release.Entity("IfcRoot"), release.Entity("IfcResourceLevelRelationship")
	used := make([]bool, len(refs))
	var pending []uint32
	reach := func(ordinal uint32) {
		if !used[ordinal] {
			used[ordinal] = true
			pending = append(pending, ordinal)
		}
	}
	for ordinal, r := range refs {
		if r.Entity().IsA(root) {
			reach(uint32(ordinal))
		}
	}
	for len(pending) > 0 {
		ordinal := int(pending[len(pending)-1])
		pending = pending[:len(pending)-1]
		entity := refs[ordinal].Entity()
		if resourceRelationship != nil && entity.IsA(resourceRelationship) {
			continue // both of its ends need a use of their own
		}
		for _, use := range index.Uses(ordinal) {
			reach(use.To)
		}
		for _, edge := range index.Edges(ordinal) {
			if belongsToItsTarget(tables, refs[edge.From].Entity(), release.Attrs[edge.Serial]) {
				reach(edge.From)
			}
		}
	}
	return used
}

// belongsToItsTarget tells a style, a layer and the like, which count as used if what they
// refer to is. As in the Service, either end will do for a relationship between resources.
func belongsToItsTarget(tables *semantics.Tables, e *model.Entity, a *model.Attr) bool {
	return tables.Tie(e, a) == semantics.Attaches || semantics.IsResourceRelationship(e)
}

package standard

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

var unusedRules = []schema.Rule{
	{
		ID: "IFC106", Severity: schema.SeverityWarning, Run: checkUnusedResources,
		Doc: "Every resource, such as a point or a material, is used by an entity that has a GlobalId.\n\n" +
			"What nothing uses only makes the file larger. A style or a layer counts as used if its item is.",
	},
}

// attachingInverses lead from a resource to those that belong to it although they refer
// to it: its styles, layers, subcontexts and properties, and relationships between resources.
var attachingInverses = []string{
	"StyledByItem", "LayerAssignment", "LayerAssignments", "HasColours", "HasTextures", "HasShapeAspects",
	"HasSubContexts", "HasCoordinateOperation", "WellKnownText", "HasProperties", "HasRepresentation",

	"ApprovedResources", "ExternalReferenceForResources", "HasApprovals", "HasConstraints", "HasExternalReference",
	"HasExternalReferences", "IsPointedTo", "IsPointer", "IsRelatedBy", "IsRelatedWith", "PropertiesForConstraint",
	"PropertyDependsOn", "PropertyForDependance", "Relates", "RelatesTo",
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
	attaching := attachingInversesByEntity(release)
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
			for _, inverse := range attaching[entity.ID] {
				if edge.Serial == uint32(inverse.For.Serial) && refs[edge.From].Entity().IsA(inverse.Entity) {
					reach(edge.From)
				}
			}
		}
	}
	return used
}

func attachingInversesByEntity(release *model.Release) [][]*model.Inverse {
	byID := make([][]*model.Inverse, len(release.Entities))
	for _, entity := range release.Entities {
		for _, inverse := range entity.Inverses {
			if slices.Contains(attachingInverses, inverse.Name) {
				byID[entity.ID] = append(byID[entity.ID], inverse)
			}
		}
	}
	// IFC2X3 has no INVERSE for what later releases call HasProperties.
	if properties := release.Entity("IfcMaterialProperties"); release.Name == string(schema.IFC2X3) {
		material := release.Entity("IfcMaterial")
		byID[material.ID] = append(byID[material.ID], &model.Inverse{Entity: properties, For: properties.Attr("Material")})
	}
	return byID
}

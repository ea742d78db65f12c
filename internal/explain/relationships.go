package explain

func relationships() table {
	layerPriorities := between("The priorities of the layers at a junction of two elements", "0", "100")
	return table{
		"IfcRelAggregates.NoSelfReference":         notItself("An object", "be part of"),
		"IfcRelNests.NoSelfReference":              notItself("An object", "be nested in"),
		"IfcRelAssignsToActor.NoSelfReference":     notItself("A person or organisation", "be assigned to"),
		"IfcRelAssignsToControl.NoSelfReference":   notItself("A schedule, cost item or other control", "be assigned to"),
		"IfcRelAssignsToGroup.NoSelfReference":     notItself("A group, system or zone", "be a member of"),
		"IfcRelAssignsToProcess.NoSelfReference":   notItself("A task or other process", "be assigned to"),
		"IfcRelAssignsToProduct.NoSelfReference":   notItself("An element or other product", "be assigned to"),
		"IfcRelAssignsToResource.NoSelfReference":  notItself("A resource", "be assigned to"),
		"IfcRelConnectsElements.NoSelfReference":   notItself("An element", "be connected to"),
		"IfcRelConnectsPorts.NoSelfReference":      notItself("A port", "be connected to"),
		"IfcRelDeclares.NoSelfReference":           notItself("A project or library", "be declared within"),
		"IfcRelInterferesElements.NoSelfReference": noClashWithItself(),
		"IfcRelPositions.NoSelfReference":          notItself("An alignment, grid or referent", "be positioned by"),
		"IfcRelSequence.AvoidInconsistentSequence": notItself("A task or other process", "follow"),
		"IfcRelSequence.CorrectSequenceType":       userDefined("A link between tasks", "sequence type", "UserDefinedSequenceType"),

		"IfcRelAssociatesMaterial.AllowedElements": {"Only elements, their types, structural members and ports may have a material.",
			"Take the material off spaces, sites and the like, or export the object as an element."},
		"IfcRelAssociatesMaterial.NoVoidElement": {"An opening, another cut-out or a virtual element must not have a material.",
			"Remove the material. If the object is solid, export it as another class."},

		"IfcRelConnectsPathElements.NormalizedRelatedPriorities":  layerPriorities,
		"IfcRelConnectsPathElements.NormalizedRelatingPriorities": layerPriorities,

		"IfcRelContainedInSpatialStructure.WR31": {"A site, building, storey or space must not be contained in another as if it were an element.",
			"Make it a part of its parent in the spatial tree. Check whether an ordinary element is exported as a space or a site."},
		"IfcRelReferencedInSpatialStructure.AllowedRelatedElements": {"Of the levels of the spatial tree, only a space may be referenced in another as elements are.",
			"Remove the reference, and make the site, building or storey a part of its parent in the spatial tree."},
		"IfcRelDefinesByProperties.NoRelatedTypeObject": ofExporter("A type must hold its property sets itself, not be linked to them in the way that an element is."),
		"IfcRelSpaceBoundary.CorrectPhysOrVirt": {"A physical space boundary must lie on a real element, and a virtual one on a virtual element or an opening.",
			checkSpaceBoundaries},
	}
}

const checkSpaceBoundaries = "Check the elements and separation lines that bound the space. If nobody needs space boundaries, export without them."

func noClashWithItself() Text { return notItself("An element", "be recorded as clashing with") }

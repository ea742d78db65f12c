package explain

// elements has the spatial tree, elements, their types and their materials.
func elements() table {
	bendingShape := Text{"A type of reinforcement with bending dimensions must have a shape code.", "The dimensions mean nothing without it. Fill in BendingShapeCode."}
	return table{
		"IfcSpatialStructureElement.WR41": {"A site, building, storey or space must be part of the project, or of one other spatial element.",
			"Put it into the spatial tree, in one place only."},
		"IfcZone.WR1": {"A zone may group only spaces, spatial zones and other zones.", groupOthers},

		"IfcPositioningElement.HasPlacement": placed("A grid, alignment or referent"),
		"IfcGridAxis.WR1":                    in2D("A grid line"),
		"IfcGridAxis.WR2":                    {"A grid line must belong to one grid, in just one of its directions.", "Remove a line that no grid uses, and copy one that is shared. " + tellMaker},

		"IfcTypeObject.NameRequired":            named("A type"),
		"IfcTypeProduct.ApplicableOccurrence":   ofExporter("A type of product must not be given to something that is no product, such as a task or a group."),
		"IfcBuildingElementProxy.HasObjectName": named("A generic element (a proxy)"),

		"IfcFeatureElement.NotContained":                ofExporter("An opening or other feature belongs to its host, and must not itself be contained in a storey or space."),
		"IfcFeatureElementSubtraction.HasNoSubtraction": {"An opening or other cut-out must not have an opening of its own.", "Cut both out of the host, or model one opening with the final shape."},
		"IfcFeatureElementSubtraction.IsNotFilling":     {"An opening or other cut-out must not fill another opening.", "Check whether a door or a window is exported as an opening."},

		"IfcBuiltElement.MaxOneMaterialAssociation":    oneMaterial("A building element"),
		"IfcWallStandardCase.HasMaterialLayerSetUsage": standardLayers("wall", "IfcWall"),
		"IfcMaterialLayer.NormalizedPriority":          between("The priority of a material layer at junctions", "0", "100"),
		"IfcMaterialProfile.NormalizedPriority":        between("The priority of a material profile at junctions", "0", "100"),

		"IfcReinforcingBarType.BendingShapeCodeProvided":  bendingShape,
		"IfcReinforcingMeshType.BendingShapeCodeProvided": bendingShape,

		"IfcDoorLiningProperties.WR31":            needsAlso("A door's lining", "a depth", "a thickness"),
		"IfcDoorLiningProperties.WR32":            needsAlso("A door's threshold", "a depth", "a thickness"),
		"IfcDoorLiningProperties.WR33":            bothOrNeither("A door's transom", "an offset", "a thickness"),
		"IfcDoorLiningProperties.WR34":            bothOrNeither("A door's casing", "a depth", "a thickness"),
		"IfcDoorLiningProperties.WR35":            heldByType("lining", "door"),
		"IfcDoorPanelProperties.ApplicableToType": heldByType("panel", "door"),

		"IfcWindowLiningProperties.WR31":            needsAlso("A window's lining", "a depth", "a thickness"),
		"IfcWindowLiningProperties.WR32":            needsAlso("A window", "an offset for a second transom", "one for the first"),
		"IfcWindowLiningProperties.WR33":            needsAlso("A window", "an offset for a second mullion", "one for the first"),
		"IfcWindowLiningProperties.WR34":            heldByType("lining", "window"),
		"IfcWindowPanelProperties.ApplicableToType": heldByType("panel", "window"),
	}
}

const groupOthers = "Take the other objects out of it, and put them in a group or a system."

func oneMaterial(subject string) Text {
	return Text{
		subject + " may have only one assignment of material.",
		"Combine several materials in one set, such as a set of layers. " + tellMaker,
	}
}

func standardLayers(element, plainClass string) Text {
	return Text{
		"A standard-case " + element + " must have exactly one set of material layers that is positioned on it.",
		"Give it a layered build-up, even of one layer, or export it as a plain " + plainClass + ".",
	}
}

func needsAlso(subject, given, needed string) Text {
	return Text{subject + " that has " + given + " must also have " + needed + ".", "Enter the missing dimension in the type, or clear the other."}
}

func bothOrNeither(subject, one, other string) Text {
	return Text{subject + " must have both " + one + " and " + other + ", or neither.", "Enter the missing dimension in the type, or clear the other."}
}

func heldByType(part, element string) Text {
	return Text{
		"The properties of a " + element + "'s " + part + " must belong to a " + element + " type.",
		"Check that the " + element + " has a type, and that this is exported as a type of " + element + ". If so, report it to the maker of the exporter.",
	}
}

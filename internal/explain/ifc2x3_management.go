package explain

// ifc2x3Management has people, documents, processes, costs and facility management.
func ifc2x3Management() table {
	return table{
		"IfcPerson.WR1":         {"A person must have a family name or a given name.", enterAuthor},
		"IfcTelecomAddress.WR1": {"Contact details must include a phone, fax or pager number, or an email or web address.", enterContact},

		"IfcDocumentElectronicFormat.WR1": {"The format of a document must give a file extension or a MIME type.", "Enter one, such as pdf, or remove the empty format."},

		"IfcActionRequest.UR2": differentIDs("requests for action"),
		"IfcCostSchedule.UR2":  differentIDs("cost schedules"),
		"IfcOrderAction.UR2":   differentIDs("ordered actions"),
		"IfcPermit.UR2":        differentIDs("permits"),
		"IfcProjectOrder.UR2":  differentIDs("project orders"),

		"IfcAsset.WR1":              {"An asset may group only physical elements.", groupOthers},
		"IfcInventory.WR41":         {"An inventory may list only spaces, assets and furnishings.", groupOthers},
		"IfcConditionCriterion.WR1": named("A criterion for assessing condition"),

		"IfcServiceLifeFactor.WR31": {"A service life factor of the predefined type USERDEFINED must name its kind.",
			"Give it a name, or choose another predefined type."},

		"IfcConstraintAggregationRelationship.WR11": notItself("A constraint", "be part of"),
		"IfcConstraintRelationship.WR11":            notItself("A constraint", "be related to"),

		"IfcAppliedValue.WR1":             {"A cost or other applied value must have an amount, or components that it is worked out from.", "Enter the amount, or remove the empty value."},
		"IfcEnvironmentalImpactValue.WR1": userDefined("An environmental impact", "category", "UserDefinedCategory"),
		"IfcRelSchedulesCostItems.WR11":   ofExporter("A cost schedule may list only cost items."),
		"IfcRelSchedulesCostItems.WR12":   ofExporter("Cost items may be scheduled only in a cost schedule."),

		"IfcConstructionMaterialResource.WR1": oneAssignment("A material resource"),
		"IfcConstructionMaterialResource.WR2": assignedProducts("a material resource"),
		"IfcConstructionProductResource.WR1":  oneAssignment("A product resource"),
		"IfcConstructionProductResource.WR2":  assignedProducts("a product resource"),

		"IfcTask.WR1":      onlyByNesting("A task may be part of another object"),
		"IfcTask.WR2":      onlyByNesting("A task may have subtasks"),
		"IfcProcedure.WR1": onlyByNesting("A procedure may be part of another object"),
		"IfcProcedure.WR2": onlyByNesting("A procedure may have steps"),

		"IfcProcedure.WR4":           userDefined("A procedure", "type", "UserDefinedProcedureType"),
		"IfcWorkControl.WR1":         userDefined("A work plan or schedule", "type", "UserDefinedControlType"),
		"IfcTimeSeriesSchedule.WR41": userDefined("A time series schedule", "type", "ObjectType"),

		"IfcRelAssignsTasks.WR1": ofExporter("Each entry in a work plan or schedule must be for exactly one task."),
		"IfcRelAssignsTasks.WR2": ofExporter("An entry in a work plan or schedule must be for a task, not for another kind of object."),
		"IfcRelAssignsTasks.WR3": ofExporter("Tasks may be scheduled only in a work plan or a work schedule."),

		"IfcMove.WR1": {"A move must say what is moved.", assignMoved},
		"IfcMove.WR2": {"A move must include a person, an organisation, equipment or furnishings.", assignMoved},
		"IfcMove.WR3": named("A move"),
	}
}

const assignMoved = "Assign the people, equipment or furnishings to the move."

func differentIDs(records string) Text {
	return Text{"No two " + records + " may have the same identifier.", "Give each its own, or remove the duplicate."}
}

func oneAssignment(subject string) Text {
	return ofExporter(subject + " must have all its objects in a single assignment.")
}

func assignedProducts(resource string) Text {
	return ofExporter("The objects that are assigned to " + resource + " must not be marked as anything but products.")
}

func onlyByNesting(clause string) Text {
	return ofExporter(clause + " only by nesting, not by aggregation.")
}

package explain

// project has the project itself, identity, people, documents and processes.
func project() table {
	trigger := func(subject string) Text { return userDefined(subject, "trigger", "UserDefinedEventTriggerType") }
	return table{
		"IfcRoot.UR1": {"No two objects may have the same GlobalId.",
			"Other programs track objects by it, and may drop one of the two. Copying is the usual cause: give the copy a new GlobalId."},
		"IfcSingleProjectInstance.WR1": {"A file may hold only one project.", "Export each project to its own file, or merge them under one project."},

		"IfcProject.HasName":         {"The project must have a name.", "Fill in the project's information before the export. Some programs take the project number for it."},
		"IfcProject.CorrectContext":  ofExporter("The project may list only main contexts, such as Model and Plan, and no sub-contexts such as Body."),
		"IfcProject.NoDecomposition": ofExporter("The project is the top of the tree, and must not be part of anything else."),

		"IfcOwnerHistory.CorrectChangeAction": {"An object's history that records a change must have the date of that change.",
			"Set LastModifiedDate, or make ChangeAction NOCHANGE or NOTDEFINED. " + tellMaker},
		"IfcApplication.UR1": {"No two programs that a file records may have the same identifier.", recordOnce},
		"IfcApplication.UR2": {"No two programs that a file records may have the same name and version.", recordOnce},

		"IfcPerson.IdentifiablePerson": {"A person must have an identifier, a family name or a given name.", enterAuthor},
		"IfcPerson.ValidSetOfNames":    {"A person with middle names must also have a family name or a given name.", enterAuthor},
		"IfcActorRole.WR1":             userDefined("A person or organisation", "role", "UserDefinedRole"),
		"IfcOccupant.WR31":             userDefinedKind("IfcOccupant"),

		"IfcAddress.WR1":                        userDefined("An address", "purpose", "UserDefinedPurpose"),
		"IfcPostalAddress.WR1":                  {"A postal address must not be empty.", "Enter at least one part, such as the street, town or country, or remove the address."},
		"IfcTelecomAddress.MinimumDataProvided": {"Contact details must include a phone, fax or pager number, or an email, web or messaging address.", enterContact},

		"IfcApproval.HasIdentifierOrName": {"An approval must have an identifier or a name.", "Enter one of them, so that it can be told from others."},
		"IfcConstraint.WR11":              userDefined("A constraint", "grade", "UserDefinedGrade"),
		"IfcObjective.WR21":               userDefined("An objective", "qualifier", "UserDefinedQualifier"),

		"IfcExternalReference.WR1": {"A reference to a classification, document or library must have a code, a location or a name.",
			"Fill in one of them, or remove the empty reference."},
		"IfcDocumentReference.WR1": {"A reference to a document must have either its own name or a link to the document's record, not both.",
			"Clear the name of a reference that is linked to a record, and name one that is not."},

		"IfcTask.HasName":      named("A task"),
		"IfcProcedure.HasName": named("A procedure"),
		// The schema gives this rule a label that means something else on all other entities.
		"IfcEvent.CorrectTypeAssigned":         trigger("An event"),
		"IfcEventType.CorrectEventTriggerType": trigger("An event type"),
	}
}

const (
	recordOnce   = "Merging files is a common cause. Keep one record of the program, or report it to the maker of the tool that wrote the file."
	enterAuthor  = "Enter the person's name. For the author, look in the project's information or the settings of the export."
	enterContact = "Enter one of them for the person or organisation, or remove the empty details."
)

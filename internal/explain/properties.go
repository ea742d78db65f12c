package explain

func properties() table {
	const oneSetOfEachName = "Other programs may show only one of them. Merge the sets or rename one, and check that the export does not write a set twice."
	return table{
		"IfcObject.UniquePropertySetNames":     {"An object must not have two property sets with the same name.", oneSetOfEachName},
		"IfcTypeObject.UniquePropertySetNames": {"A type must not have two property sets with the same name.", oneSetOfEachName},

		"IfcPropertySet.ExistsName":                      named("A property set"),
		"IfcPropertySet.UniquePropertyNames":             differentNames("The properties of a set"),
		"IfcPropertySetTemplate.ExistsName":              named("The template of a property set"),
		"IfcPropertySetTemplate.UniquePropertyNames":     differentNames("The properties in the template of a set"),
		"IfcComplexProperty.WR21":                        notItself("A group of properties", "contain"),
		"IfcComplexProperty.WR22":                        differentNames("The properties in a group of properties"),
		"IfcComplexPropertyTemplate.NoSelfReference":     notItself("The template of a group of properties", "contain"),
		"IfcComplexPropertyTemplate.UniquePropertyNames": differentNames("The properties in the template of a group"),

		"IfcPropertyDependencyRelationship.NoSelfReference": notItself("A property", "depend on"),

		"IfcPropertyBoundedValue.SameUnitUpperLower": sameValueType("The upper and lower limits of a property's range"),
		"IfcPropertyBoundedValue.SameUnitLowerSet":   sameValueType("The lower limit and the set point of a property's range"),
		"IfcPropertyBoundedValue.SameUnitUpperSet":   sameValueType("The upper limit and the set point of a property's range"),
		"IfcPropertyListValue.WR31":                  sameValueType("The values in a property's list"),

		"IfcPropertyEnumeration.WR01": sameValueType("The values in a property's list of choices"),
		"IfcPropertyEnumeration.UR1": {"No two lists of choices for properties may have the same name.",
			"Let the properties share one list, or name the lists apart. " + tellMaker},
		"IfcPropertyEnumeratedValue.WR21": {"A property with a list of choices may have only values from that list.",
			"Pick a value from the list, or add yours to it. Spelling and capitals must match."},

		"IfcPropertyTableValue.WR21": {"The two columns of a property's table must have the same number of values.", "Complete or remove the rows that have only one value."},
		"IfcPropertyTableValue.WR22": sameValueType("The values in the first column of a property's table"),
		"IfcPropertyTableValue.WR23": sameValueType("The values in the second column of a property's table"),

		"IfcTable.WR1": {"All rows of a table must have the same number of cells.", "Fill the short rows, or remove the extra cells."},
		"IfcTable.WR2": {"A table may have only one heading row.", "Merge the headings into one row."},
	}
}

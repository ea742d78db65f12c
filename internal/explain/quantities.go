package explain

func quantitiesAndUnits() table {
	return table{
		"IfcElementQuantity.UniqueQuantityNames":         differentNames("The quantities of a set"),
		"IfcPhysicalComplexQuantity.UniqueQuantityNames": differentNames("The quantities in a group of quantities"),
		"IfcPhysicalComplexQuantity.NoSelfReference":     notItself("A group of quantities", "contain"),

		"IfcQuantityArea.WR21":   quantityUnit("An area", "area"),
		"IfcQuantityLength.WR21": quantityUnit("A length", "length"),
		"IfcQuantityTime.WR21":   quantityUnit("A duration", "time"),
		"IfcQuantityVolume.WR21": quantityUnit("A volume", "volume"),
		"IfcQuantityWeight.WR21": quantityUnit("A weight", "mass"),

		"IfcQuantityArea.WR22":   quantitySign("An area"),
		"IfcQuantityCount.WR21":  quantitySign("A count"),
		"IfcQuantityLength.WR22": quantitySign("A length"),
		"IfcQuantityTime.WR22":   quantitySign("A duration"),
		"IfcQuantityVolume.WR22": quantitySign("A volume"),
		"IfcQuantityWeight.WR22": quantitySign("A weight"),

		"IfcNamedUnit.WR1": {"A unit's dimensions must fit what it measures, as length squared does an area.",
			"Check that the project's units are of the right kinds. If they are, report it to the maker of the exporter."},
		"IfcDerivedUnit.WR1": {"A derived unit must combine several units, or raise one to a power other than 1.",
			"Otherwise it is the same as the unit that it is made of, so use that one. " + tellMaker},
		"IfcDerivedUnit.WR2": userDefined("A derived unit", "type", "UserDefinedType"),
		"IfcUnitAssignment.WR01": {"A project may have only one unit for each kind of measure, and one currency.",
			"With two, the size of its values cannot be told. Remove the extra unit, or report it to the maker of the exporter."},
	}
}

func quantityUnit(subject, measure string) Text {
	return Text{
		subject + " among the quantities must be measured in a unit of " + measure + ".",
		"Correct the quantity's unit, or leave it out so that the project's unit applies.",
	}
}

func quantitySign(subject string) Text {
	return Text{
		subject + " among the quantities must not be negative.",
		"It would falsify totals in a take-off. Check the element's shape, and the parameter or formula that gives the quantity.",
	}
}

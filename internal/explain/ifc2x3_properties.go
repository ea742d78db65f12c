package explain

// ifc2x3Properties has values, and the properties of objects, materials and profiles.
func ifc2x3Properties() table {
	return table{
		"IfcCompoundPlaneAngleMeasure.WR1": between("The degrees of an angle, such as a latitude or longitude,", "-360", "359"),
		"IfcCompoundPlaneAngleMeasure.WR2": between("The minutes of an angle, such as a latitude or longitude,", "-60", "59"),
		"IfcCompoundPlaneAngleMeasure.WR3": between("The seconds of an angle, such as a latitude or longitude,", "-60", "59"),

		"IfcDaylightSavingHour.WR1": between("The hours added for summer time", "0", "2"),
		"IfcHourInDay.WR1":          between("The hour of a time of day", "0", "23"),
		"IfcMinuteInHour.WR1":       between("The minutes of a time of day", "0", "59"),
		"IfcSecondInMinute.WR1":     between("The seconds of a time of day", "0", "less than 60"),
		"IfcLocalTime.WR21":         {"A time of day that gives seconds must also give minutes.", "Enter the minutes, even if they are zero."},
		"IfcCalendarDate.WR21":      {"A date must be a day that its month has.", "Correct the date, and check that its day and month are not swapped."},

		"IfcPropertyBoundedValue.WR22": {"A property that is a range must have an upper or a lower limit.", "Enter a limit, or leave the empty property out of the export."},

		"IfcFuelProperties.UR11":                 onePerMaterial("fuel"),
		"IfcGeneralMaterialProperties.UR11":      onePerMaterial("general"),
		"IfcHygroscopicMaterialProperties.UR11":  onePerMaterial("moisture"),
		"IfcMechanicalMaterialProperties.UR11":   onePerMaterial("mechanical"),
		"IfcOpticalMaterialProperties.UR11":      onePerMaterial("optical"),
		"IfcProductsOfCombustionProperties.UR11": onePerMaterial("combustion"),
		"IfcThermalMaterialProperties.UR11":      onePerMaterial("thermal"),
		"IfcWaterProperties.UR11":                onePerMaterial("water"),

		"IfcMechanicalMaterialProperties.WR21":      notNegative("The Young's modulus of a material"),
		"IfcMechanicalMaterialProperties.WR22":      notNegative("The shear modulus of a material"),
		"IfcMechanicalSteelMaterialProperties.WR31": notNegative("The yield stress of a steel"),
		"IfcMechanicalSteelMaterialProperties.WR32": notNegative("The ultimate stress of a steel"),
		"IfcMechanicalSteelMaterialProperties.WR33": notNegative("The hardening modulus of a steel"),
		"IfcMechanicalSteelMaterialProperties.WR34": notNegative("The proportional limit of a steel"),

		"IfcGeneralProfileProperties.WR1":          aboveZero("The cross-sectional area of a profile"),
		"IfcStructuralProfileProperties.WR21":      notNegative("A profile's area for shear deformation along Y"),
		"IfcStructuralProfileProperties.WR22":      notNegative("A profile's area for shear deformation along Z"),
		"IfcStructuralSteelProfileProperties.WR31": notNegative("A steel profile's shear area along Y"),
		"IfcStructuralSteelProfileProperties.WR32": notNegative("A steel profile's shear area along Z"),
	}
}

func onePerMaterial(kind string) Text {
	return Text{"A material may have only one set of " + kind + " properties.", "Merge the sets, or make a second material for the other values."}
}

package explain

// values has the rules of defined types, which any attribute or property may break.
func values() table {
	const ofLocation = "Such angles usually give the latitude and longitude of the site. Enter its location again, or report it to the maker of the exporter."
	return table{
		"IfcCompoundPlaneAngleMeasure.MinutesInRange":      {"An angle in degrees, minutes and seconds must have fewer than 60 minutes.", ofLocation},
		"IfcCompoundPlaneAngleMeasure.SecondsInRange":      {"An angle in degrees, minutes and seconds must have fewer than 60 seconds.", ofLocation},
		"IfcCompoundPlaneAngleMeasure.MicrosecondsInRange": {"The millionths of a second in an angle must come to less than one second.", ofLocation},
		"IfcCompoundPlaneAngleMeasure.ConsistentSign":      {"The degrees, minutes and seconds of an angle must not mix positive and negative numbers.", ofLocation},

		"IfcDayInMonthNumber.ValidRange":  between("The day of a month", "1", "31"),
		"IfcDayInWeekNumber.ValidRange":   between("The number of a weekday", "1", "7"),
		"IfcMonthInYearNumber.ValidRange": between("The number of a month", "1", "12"),
		"IfcPHMeasure.WR21":               between("A pH value", "0", "14"),
		"IfcSpecularRoughness.WR1":        between("The roughness of a surface's appearance", "0", "1"),
		"IfcDimensionCount.WR1":           ofExporter("Geometry must have one, two or three dimensions."),

		"IfcHeatingValueMeasure.WR1":              aboveZero("The heating value of a fuel"),
		"IfcPositiveInteger.WR1":                  aboveZero("A count or index that IFC defines as positive"),
		"IfcPositivePlaneAngleMeasure.WR1":        aboveZero("An angle that IFC defines as positive"),
		"IfcPositiveRatioMeasure.WR1":             aboveZero("A ratio that IFC defines as positive"),
		"IfcNonNegativeLengthMeasure.NotNegative": notNegative("A size such as a layer's thickness or a fillet's radius"),

		"IfcPositiveLengthMeasure.WR1": {"A size such as a width, depth, thickness or radius must be greater than zero.",
			"Look for a dimension or a parameter that is zero or negative. Correct it, or leave it empty if it is optional."},
		"IfcNormalisedRatioMeasure.WR1": {"A fraction, such as a colour component or a transparency, must be from 0 to 1.",
			"It may have been given as a percentage, or on a scale up to 255. Convert it, so that 50% is 0.5."},
		"IfcCardinalPointReference.GreaterThanZero": {"The number of the point by which a profile sits on its axis must be 1 or more.",
			"Set the justification of the beam, column or member. " + tellMaker},

		"IfcBoxAlignment.WR1": keyword("The alignment of a text in its box",
			"top-left, top-middle, top-right, middle-left, center, middle-right, bottom-left, bottom-middle, bottom-right"),
		"IfcFontStyle.WR1":          keyword("The style of a font", "normal, italic, oblique"),
		"IfcFontVariant.WR1":        keyword("The variant of a font", "normal, small-caps"),
		"IfcTextAlignment.WR1":      keyword("The alignment of a text", "left, right, center, justify"),
		"IfcTextDecoration.WR1":     keyword("The decoration of a text", "none, underline, overline, line-through, blink"),
		"IfcTextTransformation.WR1": keyword("The change of case of a text", "capitalize, uppercase, lowercase, none"),
		"IfcFontWeight.WR1": {"The weight of a font must be one of the values that IFC allows for it.",
			"Use normal, or a whole hundred from 100 to 900. The schema's list omits bold, so write 700 for it."},
	}
}

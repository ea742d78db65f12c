package explain

func profiles() table {
	return table{
		"IfcArbitraryClosedProfileDef.WR1":    in2D("The outline of a profile"),
		"IfcArbitraryClosedProfileDef.WR2":    ofGeometry("The outline of a closed profile must not be an endless straight line."),
		"IfcArbitraryClosedProfileDef.WR3":    ofGeometry("The outline of a closed profile must not be given as an offset of another curve."),
		"IfcArbitraryOpenProfileDef.WR11":     ofGeometry("An open profile without a thickness must be marked as a line, not as a filled area."),
		"IfcArbitraryOpenProfileDef.WR12":     in2D("The curve of an open profile"),
		"IfcArbitraryProfileDefWithVoids.WR1": ofGeometry("A profile with holes must be marked as a filled area, not as a line."),
		"IfcArbitraryProfileDefWithVoids.WR2": in2D("The outlines of the holes in a profile"),
		"IfcArbitraryProfileDefWithVoids.WR3": ofGeometry("The outline of a hole in a profile must not be an endless straight line."),

		"IfcCompositeProfileDef.InvariantProfileType": ofGeometry("The parts of a built-up profile must not mix lines and filled areas."),
		"IfcCompositeProfileDef.NoRecursion":          {"A built-up profile must not have another built-up profile as a part.", "List all the single profiles in one. " + tellMaker},
		"IfcDerivedProfileDef.InvariantProfileType":   ofExporter("A moved, scaled or mirrored profile must stay a line or a filled area, as its original is."),

		"IfcOpenCrossProfileDef.CorrectProfileType":       ofExporter("A cross-section given by widths and slopes must be marked as a line, not as a filled area."),
		"IfcOpenCrossProfileDef.CorrespondingSlopeWidths": ofExporter("A cross-section given by widths and slopes must have one slope for each width."),
		"IfcOpenCrossProfileDef.CorrespondingTags":        ofExporter("A cross-section with tags must have one for each point, which is one more than it has slopes."),

		"IfcAsymmetricIShapeProfileDef.ValidBottomFilletRadius": ofSection("The bottom fillets of an asymmetric I-section must fit between the web and the edge of the flange."),
		"IfcAsymmetricIShapeProfileDef.ValidTopFilletRadius":    ofSection("The top fillets of an asymmetric I-section must fit between the web and the edge of the flange."),
		"IfcAsymmetricIShapeProfileDef.ValidFlangeThickness":    flangesWithinDepth("an asymmetric I-section"),
		"IfcAsymmetricIShapeProfileDef.ValidWebThickness":       webWithinFlange("an asymmetric I-section", "either flange"),

		"IfcIShapeProfileDef.ValidFilletRadius":    ofSection("The fillets of an I-section must fit beside the web and between the flanges."),
		"IfcIShapeProfileDef.ValidFlangeThickness": flangesWithinDepth("an I-section"),
		"IfcIShapeProfileDef.ValidWebThickness":    webWithinFlange("an I-section", "a flange"),
		"IfcUShapeProfileDef.ValidFlangeThickness": flangesWithinDepth("a U-section"),
		"IfcUShapeProfileDef.ValidWebThickness":    webWithinFlange("a U-section", "a flange"),
		"IfcZShapeProfileDef.ValidFlangeThickness": flangesWithinDepth("a Z-section"),
		"IfcTShapeProfileDef.ValidFlangeThickness": ofSection("The flange of a T-section must be thinner than the section is deep."),
		"IfcTShapeProfileDef.ValidWebThickness":    webWithinFlange("a T-section", "its flange"),
		"IfcLShapeProfileDef.ValidThickness":       ofSection("The thickness of an L-section must be less than the length of either leg."),

		"IfcCShapeProfileDef.ValidGirth":                ofSection("The lips of a C-section must be shorter than half its depth."),
		"IfcCShapeProfileDef.ValidInternalFilletRadius": ofSection("The inner corner radius of a C-section must fit inside its walls."),
		"IfcCShapeProfileDef.ValidWallThickness":        ofSection("The wall of a C-section must be thinner than half its width and half its depth."),

		"IfcCircleHollowProfileDef.WR1":                   ofSection("The wall of a round hollow section must be thinner than its radius."),
		"IfcRectangleHollowProfileDef.ValidWallThickness": ofSection("The wall of a rectangular hollow section must be thinner than half its shorter side."),
		"IfcRectangleHollowProfileDef.ValidInnerRadius":   ofSection("The inner corner radius of a rectangular hollow section must fit inside its walls."),
		"IfcRectangleHollowProfileDef.ValidOuterRadius":   ofSection("The outer corner radius of a rectangular hollow section must be at most half its shorter side."),
		"IfcRoundedRectangleProfileDef.ValidRadius":       ofSection("The corner radius of a rounded rectangle must be at most half its shorter side."),
	}
}

func ofSection(title string) Text {
	return Text{title, "Correct the dimensions in the profile or the element's type. Look for values that are swapped, or in the wrong unit."}
}

func flangesWithinDepth(section string) Text {
	return ofSection("The two flanges of " + section + " must together be thinner than the section is deep.")
}

func webWithinFlange(section, flange string) Text {
	return ofSection("The web of " + section + " must be thinner than " + flange + " is wide.")
}

package explain

// ifc2x3Annotations has drawings: annotations, dimensions and their styles.
func ifc2x3Annotations() table {
	const ofDimension = "a linear, angular, radius or diameter dimension."
	return table{
		"IfcAnnotationCurveOccurrence.WR31":    ofAnnotation("A line annotation must show a curve."),
		"IfcAnnotationFillAreaOccurrence.WR31": ofAnnotation("A fill annotation must show a filled region."),
		"IfcAnnotationSurfaceOccurrence.WR31":  ofAnnotation("A surface annotation must show a surface or a solid."),
		"IfcAnnotationSymbolOccurrence.WR31":   ofAnnotation("A symbol annotation must show a symbol."),
		"IfcAnnotationTextOccurrence.WR31":     ofAnnotation("A text annotation must show a text."),
		"IfcAnnotationSurface.WR01":            ofAnnotation("An annotated surface must be based on a surface or a solid."),

		"IfcDimensionCalloutRelationship.WR11": keyword("The role of a label on a dimension", "primary, secondary"),
		"IfcDimensionCalloutRelationship.WR12": ofAnnotation("The label of a dimension must belong to " + ofDimension),
		"IfcDimensionCalloutRelationship.WR13": ofAnnotation("The label of a dimension must not itself be a dimension with a dimension line."),
		"IfcDimensionPair.WR11":                keyword("The arrangement of a pair of dimensions", "chained, parallel"),
		"IfcDimensionPair.WR12":                ofAnnotation("The first of a pair of dimensions must be " + ofDimension),
		"IfcDimensionPair.WR13":                ofAnnotation("The second of a pair of dimensions must be " + ofDimension),

		"IfcDimensionCurve.WR51":                ofAnnotation("A dimension line must be part of a dimension or another callout."),
		"IfcDimensionCurve.WR52":                ofAnnotation("A dimension line may have only one arrowhead or tick at each end."),
		"IfcDimensionCurve.WR53":                ofAnnotation("The symbols on a dimension line must be end marks that are meant for dimensions."),
		"IfcDimensionCurveDirectedCallout.WR41": ofAnnotation("A dimension must have exactly one dimension line."),
		"IfcDimensionCurveDirectedCallout.WR42": ofAnnotation("A dimension may have at most two extension lines."),
		"IfcDimensionCurveTerminator.WR61":      ofAnnotation("The arrowhead or tick of a dimension must sit on a dimension line."),

		"IfcStructuredDimensionCallout.WR31": keyword("The name of each text in a dimension's label",
			"dimension value, tolerance value, unit text, prefix text, suffix text"),
		"IfcPreDefinedDimensionSymbol.WR31": keyword("The name of a predefined dimension symbol",
			"arc length, conical taper, counterbore, countersink, depth, diameter, plus minus, radius, slope, spherical diameter, spherical radius, square"),
		"IfcPreDefinedPointMarkerSymbol.WR31": keyword("The name of a predefined point marker",
			"asterisk, circle, dot, plus, square, triangle, x"),
		"IfcPreDefinedTerminatorSymbol.WR31": keyword("The name of a predefined arrowhead or tick",
			"blanked arrow, blanked box, blanked dot, dimension origin, filled arrow, filled box, filled dot, integral symbol, open arrow, slash, unfilled arrow"),
		"IfcDraughtingPreDefinedTextFont.WR31": keyword("The name of a predefined font",
			"ISO 3098-1 font A, ISO 3098-1 font B"),

		"IfcFillAreaStyleHatching.WR21": ofFill("The lines of a hatch must repeat in one direction, not in two."),
		"IfcStyledItem.WR11":            ofExporter("The appearance of a piece of geometry must be given by exactly one assignment of styles."),
		"IfcTextureMap.WR11":            ofTexture("A texture that is mapped point by point must lie on a surface model or a faceted solid."),
	}
}

func ofAnnotation(title string) Text {
	return Text{title, "The exporter writes this. Export without 2D annotations if nobody needs them, or report it to the maker of the exporter."}
}

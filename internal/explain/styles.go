package explain

// styles has the appearance of lines, fills, surfaces and text.
func styles() table {
	return table{
		"IfcStyledItem.ApplicableItem":                                  ofExporter("A style must be applied to geometry, not to another application of a style."),
		"IfcStyledRepresentation.OnlyStyledItems":                       ofExporter("A representation that gives an appearance may hold only styles, not geometry."),
		"IfcMaterialDefinitionRepresentation.OnlyStyledRepresentations": ofExporter("The appearance of a material may consist only of styles, not of shapes."),

		"IfcCurveStyle.IdentifiableCurveStyle": {"A line style must give a pattern, a width or a colour.", "Set one of them, or remove the style."},
		"IfcCurveStyle.MeasureOfWidth":         {`The width of a line must be given as a positive length, or as "by layer".`, "Set a line weight in the line's style. " + tellMaker},

		"IfcCurveStyleFontPattern.VisibleLengthGreaterEqualZero": notNegative("The length of a dash in a line pattern"),

		"IfcDraughtingPreDefinedColour.PreDefinedColourNames":       keyword("The name of a predefined colour", "black, red, green, blue, yellow, magenta, cyan, white, by layer"),
		"IfcDraughtingPreDefinedCurveFont.PreDefinedCurveFontNames": keyword("The name of a predefined line pattern", "continuous, chain, chain double dash, dashed, dotted, by layer"),

		"IfcFillAreaStyle.ConsistentHatchStyleDef": ofFill("A fill must be one external hatch alone, or have at most one colour and not both hatching and tiles."),
		"IfcFillAreaStyle.MaxOneColour":            ofFill("A fill may have only one background colour."),
		"IfcFillAreaStyle.MaxOneExtHatchStyle":     ofFill("A fill may refer to only one hatch pattern from outside the file."),
		"IfcFillAreaStyleHatching.PatternStart2D":  in2D("The point at which a hatch pattern starts"),
		"IfcFillAreaStyleHatching.RefHatchLine2D":  in2D("The point that a hatch's first line passes through"),

		"IfcSurfaceStyle.MaxOneExtDefined": onePerSurfaceStyle("reference to a style outside the file"),
		"IfcSurfaceStyle.MaxOneLighting":   onePerSurfaceStyle("set of lighting colours"),
		"IfcSurfaceStyle.MaxOneRefraction": onePerSurfaceStyle("set of values for refraction"),
		"IfcSurfaceStyle.MaxOneShading":    onePerSurfaceStyle("colour setting for shading or rendering"),
		"IfcSurfaceStyle.MaxOneTextures":   onePerSurfaceStyle("set of textures"),

		"IfcBlobTexture.SupportedRasterFormat": {"The format of an embedded texture must be given as BMP, JPG, GIF or PNG.",
			"Save the material's image in one of these formats. The file must spell the format exactly so."},
		"IfcBlobTexture.RasterCodeByteStream":      ofTexture("The image data of an embedded texture must consist of whole bytes."),
		"IfcPixelTexture.MinPixelInS":              ofTexture("A texture must be at least one pixel wide."),
		"IfcPixelTexture.MinPixelInT":              ofTexture("A texture must be at least one pixel high."),
		"IfcPixelTexture.NumberOfColours":          ofTexture("A texture must have from one to four colour channels."),
		"IfcPixelTexture.PixelAsByteAndSameLength": ofTexture("The pixels of a texture must all have the same number of whole bytes."),
		"IfcPixelTexture.SizeOfPixelList":          ofTexture("The number of pixels in a texture must be its width times its height."),

		"IfcTextLiteralWithExtent.WR31":           ofExporter("The extent of a text must be a plain width and height, not a box with its own position."),
		"IfcTextStyleFontModel.MeasureOfFontSize": {"The size of a font must be given as a length greater than zero.", "Set a text height in the text's style. " + tellMaker},
	}
}

func ofFill(title string) Text {
	return Text{title, "Choose a simpler fill pattern and export again, or report it to the maker of the exporter."}
}

func onePerSurfaceStyle(part string) Text {
	return ofExporter("The appearance of a surface may have only one " + part + ".")
}

func ofTexture(title string) Text {
	return Text{title, "Replace the material's image or export without textures, or report it to the maker of the exporter."}
}

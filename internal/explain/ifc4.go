package explain

// ifc4Differences has the rules of IFC4, IFC4X1 and IFC4X2 that IFC4X3 lacks, or has with another meaning.
func ifc4Differences() table {
	return table{
		"IfcBeamStandardCase.HasMaterialProfileSetUsage":   standardProfiles("beam", "IfcBeam"),
		"IfcColumnStandardCase.HasMaterialProfileSetUsage": standardProfiles("column", "IfcColumn"),
		"IfcMemberStandardCase.HasMaterialProfileSetUsage": standardProfiles("member", "IfcMember"),
		"IfcPlateStandardCase.HasMaterialLayerSetUsage":    standardLayers("plate", "IfcPlate"),
		"IfcSlabStandardCase.HasMaterialLayerSetusage":     standardLayers("slab", "IfcSlab"),
		"IfcSlabElementedCase.HasDecomposition":            madeOfParts("slab", "IfcSlab"),
		"IfcWallElementedCase.HasDecomposition":            madeOfParts("wall", "IfcWall"),
		"IfcBuildingElement.MaxOneMaterialAssociation":     oneMaterial("A building element"),

		"IfcDoor.CorrectStyleAssigned":             typeOfOwnClass("IfcDoor"),
		"IfcWindow.CorrectStyleAssigned":           typeOfOwnClass("IfcWindow"),
		"IfcStructuralAnalysisModel.HasObjectType": userDefinedKind("IfcStructuralAnalysisModel"),
		"IfcSurfaceFeature.HasObjectType":          userDefinedKind("IfcSurfaceFeature"),
		"IfcVoidingFeature.HasObjectType":          userDefinedKind("IfcVoidingFeature"),
		"IfcProxy.WR1":                             named("A generic object (a proxy)"),
		"IfcGrid.HasPlacement":                     placed("A grid"),

		"IfcFixedReferenceSweptAreaSolid.DirectrixBounded": boundedPath("a swept solid"),
		"IfcSurfaceCurveSweptAreaSolid.DirectrixBounded":   boundedPath("a swept solid"),
		"IfcPolygonalBoundedHalfSpace.BoundaryType":        ofClipping("The outline that limits a cut must be a polyline or a composite curve, and no indexed curve."),
		"IfcProjectedCRS.IsLengthUnit":                     mapUnit(),

		"IfcRelInterferesElements.NotSelfReference": noClashWithItself(),
		"IfcRelAssigns.WR1":                         ofExporter("The objects in an assignment must be of the kind that it states, such as products or processes."),
	}
}

func standardProfiles(element, plainClass string) Text {
	return Text{
		"A standard-case " + element + " must have exactly one set of material profiles that is positioned on it.",
		"Give it a profile with a material, or export it as a plain " + plainClass + ".",
	}
}

func madeOfParts(element, plainClass string) Text {
	return Text{
		"A " + element + " that is exported as an assembly of parts must have parts.",
		"Export its parts with it, or export it as a plain " + plainClass + ".",
	}
}

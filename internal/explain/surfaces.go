package explain

func surfaces() table {
	return table{
		"IfcBSplineSurfaceWithKnots.CorrespondingULists":   ofSpline("A spline surface must give one multiplicity for each knot in its U direction."),
		"IfcBSplineSurfaceWithKnots.CorrespondingVLists":   ofSpline("A spline surface must give one multiplicity for each knot in its V direction."),
		"IfcBSplineSurfaceWithKnots.UDirectionConstraints": ofSpline("The U knots of a spline surface must rise, and must suit its degree and its control points."),
		"IfcBSplineSurfaceWithKnots.VDirectionConstraints": ofSpline("The V knots of a spline surface must rise, and must suit its degree and its control points."),

		"IfcRationalBSplineSurfaceWithKnots.CorrespondingWeightsDataLists": oneWeightEach("spline surface"),
		"IfcRationalBSplineSurfaceWithKnots.WeightValuesGreaterZero":       positiveWeights("spline surface"),

		"IfcRectangularTrimmedSurface.U1AndU2Different": ofGeometry("A patch of a surface must not start and end at the same place in its U direction."),
		"IfcRectangularTrimmedSurface.V1AndV2Different": ofGeometry("A patch of a surface must not start and end at the same place in its V direction."),
		"IfcRectangularTrimmedSurface.UsenseCompatible": ofGeometry("The U direction that a patch of a surface states must agree with the order of its limits."),
		"IfcRectangularTrimmedSurface.VsenseCompatible": ofGeometry("The V direction that a patch of a surface states must agree with the order of its limits."),

		"IfcSweptSurface.SweptCurveType":               ofGeometry("The profile of a swept surface must be marked as a line, not as a filled area."),
		"IfcSurfaceOfLinearExtrusion.DepthGreaterZero": {"An extruded surface must have a depth greater than zero.", "Look for an element or a space without height. " + remodel},
		"IfcToroidalSurface.MajorLargerMinor":          {"The tube of a ring-shaped surface must have a smaller radius than the ring.", "Widen the bend, or make the tube thinner."},
		"IfcTriangulatedIrregularNetwork.NotClosed":    ofExporter("A triangulated terrain must be marked as an open surface, not as a closed body."),

		"IfcSectionedSurface.AreaProfileTypes":              ofGeometry("At least one cross-section of a lofted surface must be a line rather than a filled area."),
		"IfcSectionedSurface.CorrespondingSectionPositions": onePositionEach("surface"),
		"IfcSectionedSurface.DirectrixIs3D":                 in3D("The path of a lofted surface"),
		"IfcSectionedSurface.NoOffsets":                     ofGeometry("The cross-sections of a lofted surface must be placed on its path, without offsets."),
		"IfcSectionedSurface.SectionsSameType":              sameKindOfSections("surface"),
	}
}

package explain

// solids has sweeps, lofts and booleans.
func solids() table {
	const closeMesh = "Close any holes in the mesh. If it has none, report it to the maker of the exporter."
	tapered := ofGeometry("The end profile of a tapered solid must derive from its start profile, or be the same standard shape.")
	linesOrAreas := ofGeometry("The cross-sections of a lofted shape must not mix lines and filled areas.")
	return table{
		"IfcSweptAreaSolid.SweptAreaType": ofGeometry("The profile of an extruded, revolved or swept solid must be marked as a filled area, not as a line."),
		"IfcExtrudedAreaSolid.ValidExtrusionDirection": {"An extrusion must lead out of the plane of its profile, or it has no volume.",
			"Check the direction or the slope of the element. " + remodel},
		"IfcExtrudedAreaSolidTapered.CorrectProfileAssignment": tapered,
		"IfcRevolvedAreaSolidTapered.CorrectProfileAssignment": tapered,
		"IfcRevolvedAreaSolid.AxisDirectionInXY":               ofGeometry("The axis of a revolved solid must run parallel to the plane of its profile."),
		"IfcRevolvedAreaSolid.AxisStartInXY":                   ofGeometry("The axis of a revolved solid must start at coordinates in the plane of its profile."),
		"IfcDirectrixCurveSweptAreaSolid.DirectrixBounded":     boundedPath("a swept solid"),

		"IfcSweptDiskSolid.DirectrixBounded": boundedPath("a round bar or pipe"),
		"IfcSweptDiskSolid.DirectrixDim":     in3D("The path of a round bar or pipe"),
		"IfcSweptDiskSolid.InnerRadiusSize": {"The inner radius of a pipe must be smaller than its outer radius.",
			"Check the diameters and the wall thickness of its type."},
		"IfcSweptDiskSolidPolygonal.CorrectRadii": {"The bends of a round bar or pipe must not have a smaller radius than the bar or pipe itself.",
			"Increase the bend radius, or reduce the diameter."},
		"IfcSweptDiskSolidPolygonal.DirectrixIsPolyline": ofGeometry("The path of a polygonal bar or pipe must be a plain run of points, without arcs or a list of segments."),

		"IfcSectionedSolid.ConsistentProfileTypes":                  linesOrAreas,
		"IfcSectionedSolid.DirectrixIs3D":                           in3D("The path of a lofted solid"),
		"IfcSectionedSolid.SectionsSameType":                        sameKindOfSections("solid"),
		"IfcSectionedSolidHorizontal.CorrespondingSectionPositions": onePositionEach("solid"),
		"IfcSectionedSolidHorizontal.NoLongitudinalOffsets":         ofGeometry("The cross-sections of a lofted solid must not have an offset in the direction of its path."),
		"IfcSectionedSpine.ConsistentProfileTypes":                  linesOrAreas,
		"IfcSectionedSpine.CorrespondingSectionPositions":           onePositionEach("shape"),
		"IfcSectionedSpine.SpineCurveDim":                           in3D("The path of a lofted shape"),

		"IfcBooleanResult.SameDim":             sameDimension("Two shapes that are joined, cut or intersected"),
		"IfcBooleanResult.FirstOperandClosed":  {"A mesh that is cut, or joined to another shape, must be marked as a closed body.", closeMesh},
		"IfcBooleanResult.SecondOperandClosed": {"A mesh that cuts another shape, or is added to it, must be marked as a closed body.", closeMesh},

		"IfcBooleanClippingResult.FirstOperandType":  ofClipping("Only an extruded, revolved or swept solid, or one that is already clipped, may be clipped."),
		"IfcBooleanClippingResult.SecondOperandType": ofClipping("A clipping must cut along a plane or another surface, not with a solid body."),
		"IfcBooleanClippingResult.OperatorType":      ofClipping("A clipping must take material away, not join or intersect two shapes."),

		"IfcBoxedHalfSpace.UnboundedSurface":        ofClipping("A cutting plane that is limited by a box must not have an outline of its own."),
		"IfcPolygonalBoundedHalfSpace.BoundaryDim":  in2D("The outline that limits a cut"),
		"IfcPolygonalBoundedHalfSpace.BoundaryType": ofClipping("The outline that limits a cut must be a polyline, an indexed curve or a composite curve."),
	}
}

func boundedPath(of string) Text {
	return ofGeometry("The path of " + of + " must not be endless: it needs a start and an end.")
}

func onePositionEach(shape string) Text {
	return ofGeometry("A lofted " + shape + " must have one position for each of its cross-sections.")
}

func sameKindOfSections(shape string) Text {
	return Text{
		"The cross-sections of a lofted " + shape + " must all be the same kind of profile.",
		"Use one kind along the whole path, or split the element where the kind changes.",
	}
}

func ofClipping(title string) Text {
	return Text{title, "Such cuts come from joining, trimming or attaching elements. Simplify the cut and export again, or report it to the maker of the exporter."}
}

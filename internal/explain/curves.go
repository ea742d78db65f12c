package explain

const closeGaps = "Redraw the outline or path so that its lines meet end to end. If they already do, report it to the maker of the exporter."

func curves() table {
	return table{
		"IfcLine.SameDim":          sameDimension("The point and the direction of a line"),
		"IfcPolyline.SameDim":      sameDimension("The points of a polyline"),
		"IfcOffsetCurve2D.DimIs2D": in2D("The curve that a 2D offset curve follows"),
		"IfcOffsetCurve3D.DimIs2D": in3D("The curve that a 3D offset curve follows"),

		"IfcIndexedPolyCurve.Consecutive": {"Each segment of a curve of lines and arcs must start at the point where the one before it ends.", closeGaps},

		"IfcCompositeCurve.SameDim":                     sameDimension("The segments of a curve"),
		"IfcCompositeCurve.CurveContinuous":             {"A curve made of segments must not be marked as broken anywhere but at its end.", closeGaps},
		"IfcCompositeCurveSegment.ParentIsBoundedCurve": ofGeometry("A segment of a curve must have a start and an end, unlike an endless line or an untrimmed circle."),
		"IfcCompositeCurveOnSurface.SameSurface":        ofGeometry("The segments of a curve on a surface must all lie on the same surface."),
		"IfcBoundaryCurve.IsClosed":                     {"The boundary of a surface must be a closed curve.", closeGaps},

		"IfcReparametrisedCompositeCurveSegment.PositiveLengthParameter": ofGeometry("The parameter length of a curve's segment must be greater than zero."),

		"IfcTrimmedCurve.NoTrimOfBoundedCurves": ofGeometry("A curve that already has ends, such as a polyline or a spline, must not be trimmed."),
		"IfcTrimmedCurve.Trim1ValuesConsistent": ofExporter("The start of a trimmed curve must not be given as two points, or as two parameters."),
		"IfcTrimmedCurve.Trim2ValuesConsistent": ofExporter("The end of a trimmed curve must not be given as two points, or as two parameters."),

		"IfcBSplineCurve.SameDim":                                    sameDimension("The control points of a spline"),
		"IfcBSplineCurveWithKnots.ConsistentBSpline":                 ofSpline("The knots of a spline must rise, and must suit its degree and its number of control points."),
		"IfcBSplineCurveWithKnots.CorrespondingKnotLists":            ofSpline("A spline must give one multiplicity for each of its knots."),
		"IfcRationalBSplineCurveWithKnots.SameNumOfWeightsAndPoints": oneWeightEach("spline"),
		"IfcRationalBSplineCurveWithKnots.WeightsGreaterZero":        positiveWeights("spline"),

		"IfcPolynomialCurve.CorrectPositionDim": ofExporter("A polynomial curve that is placed in 2D must not have coefficients for Z."),
		"IfcPolynomialCurve.ValidCoefficients":  ofExporter("A polynomial curve must have coefficients for at least two of X, Y and Z."),

		"IfcPcurve.DimIs2D":                     in2D("A curve that is drawn in the coordinates of a surface"),
		"IfcSurfaceCurve.CurveIs3D":             in3D("The path through space of a curve on a surface"),
		"IfcSurfaceCurve.CurveIsNotPcurve":      ofGeometry("The path through space of a curve on a surface must not be given in the surface's coordinates."),
		"IfcIntersectionCurve.TwoPCurves":       ofGeometry("A curve where two surfaces meet must be described twice, once on each surface."),
		"IfcIntersectionCurve.DistinctSurfaces": ofGeometry("A curve where two surfaces meet must lie on two different surfaces."),
		"IfcSeamCurve.TwoPCurves":               ofGeometry("The seam where a surface closes on itself must be described twice, once for each side."),
		"IfcSeamCurve.SameSurface":              ofGeometry("Both sides of a seam must lie on the same surface."),
	}
}

func ofSpline(title string) Text {
	return Text{title, "The exporter works out these numbers. Redraw the shape with lines and arcs or export it as a mesh, or report it to the maker of the exporter."}
}

func oneWeightEach(shape string) Text {
	return ofSpline("A weighted " + shape + " must have one weight for each control point.")
}

func positiveWeights(shape string) Text {
	return ofSpline("The weights of the control points of a " + shape + " must be greater than zero.")
}

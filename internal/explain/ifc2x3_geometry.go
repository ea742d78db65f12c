package explain

func ifc2x3Geometry() table {
	return table{
		"Ifc2DCompositeCurve.WR1":    {"A 2D outline that is made of segments must be closed.", closeGaps},
		"Ifc2DCompositeCurve.WR2":    in2D("The segments of a 2D outline"),
		"IfcRationalBezierCurve.WR1": oneWeightEach("Bézier curve"),
		"IfcRationalBezierCurve.WR2": positiveWeights("Bézier curve"),

		"IfcBooleanClippingResult.WR1": ofClipping("Only a solid that is swept from a profile, or one that is already clipped, may be clipped."),
		"IfcSweptSurface.WR1":          ofGeometry("The profile of a swept surface must not be a moved, scaled or mirrored copy of another."),

		"IfcCShapeProfileDef.WR2":  ofSection("The inner corner radius of a C-section must be at most half its width and half its depth."),
		"IfcLShapeProfileDef.WR21": ofSection("The thickness of an L-section must be less than its depth."),
		"IfcLShapeProfileDef.WR22": ofSection("The thickness of an L-section must be less than its width."),

		"IfcStructuralSurfaceMemberVarying.WR61": {"A structural surface of varying thickness must still give its basic thickness.", "Enter a thickness for the slab or wall in the analysis model."},
		"IfcStructuralSurfaceMemberVarying.WR62": ofExporter("Each place at which a structural surface gives its thickness must be a single item of geometry."),
		"IfcStructuralSurfaceMemberVarying.WR63": ofExporter("Each place at which a structural surface gives its thickness must be a point in space or on a surface."),
	}
}

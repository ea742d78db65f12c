package explain

// placements has points, directions, placements and transformations.
func placements() table {
	byCoordinates := ofExporter("The origin of an ordinary placement must be a point given by coordinates.")
	notParallel := ofGeometry("The Z axis and the X direction of a placement must not be parallel.")
	return table{
		"IfcCartesianPoint.CP2Dor3D":        ofExporter("A point must have at least two coordinates."),
		"IfcDirection.MagnitudeGreaterZero": {"A direction must point somewhere, so its components must not all be zero.", "Look for an edge or an element without length. " + remodel},
		"IfcVector.MagGreaterOrEqualZero":   ofExporter("The length of a vector must not be negative."),

		"IfcAxis1Placement.AxisIs3D":     in3D("The direction of an axis of rotation"),
		"IfcAxis1Placement.LocationIs3D": in3D("The origin of an axis of rotation"),
		"IfcAxis1Placement.LocationIsCP": ofExporter("The origin of an axis of rotation must be a point given by coordinates."),

		"IfcAxis2Placement2D.LocationIs2D": in2D("The origin of a 2D placement"),
		"IfcAxis2Placement2D.RefDirIs2D":   in2D("The X direction of a 2D placement"),
		"IfcAxis2Placement2D.LocationIsCP": byCoordinates,

		"IfcAxis2Placement3D.LocationIs3D":           in3D("The origin of a 3D placement"),
		"IfcAxis2Placement3D.AxisIs3D":               in3D("The Z axis of a 3D placement"),
		"IfcAxis2Placement3D.RefDirIs3D":             in3D("The X direction of a 3D placement"),
		"IfcAxis2Placement3D.LocationIsCP":           byCoordinates,
		"IfcAxis2Placement3D.AxisToRefDirPosition":   notParallel,
		"IfcAxis2Placement3D.AxisAndRefDirProvision": ofExporter("A 3D placement must give both its Z axis and its X direction, or neither."),

		"IfcAxis2PlacementLinear.WR1": ofExporter("A placement along an alignment must give its origin as a distance along a curve."),
		"IfcAxis2PlacementLinear.WR2": notParallel,
		"IfcLocalPlacement.WR21":      ofExporter("An object that is placed in 3D must not be placed relative to one that is placed in 2D."),

		"IfcCartesianTransformationOperator.ScaleGreaterZero":              positiveScale("The scale"),
		"IfcCartesianTransformationOperator2DnonUniform.Scale2GreaterZero": positiveScale("The scale along Y"),
		"IfcCartesianTransformationOperator3DnonUniform.Scale2GreaterZero": positiveScale("The scale along Y"),
		"IfcCartesianTransformationOperator3DnonUniform.Scale3GreaterZero": positiveScale("The scale along Z"),

		"IfcCartesianTransformationOperator2D.DimEqual2": in2D("The origin of a 2D transformation"),
		"IfcCartesianTransformationOperator2D.Axis1Is2D": in2D("The X axis of a 2D transformation"),
		"IfcCartesianTransformationOperator2D.Axis2Is2D": in2D("The Y axis of a 2D transformation"),
		"IfcCartesianTransformationOperator3D.DimIs3D":   in3D("The origin of a 3D transformation"),
		"IfcCartesianTransformationOperator3D.Axis1Is3D": in3D("The X axis of a 3D transformation"),
		"IfcCartesianTransformationOperator3D.Axis2Is3D": in3D("The Y axis of a 3D transformation"),
		"IfcCartesianTransformationOperator3D.Axis3Is3D": in3D("The Z axis of a 3D transformation"),
	}
}

func positiveScale(subject string) Text {
	return Text{
		subject + " of a transformed copy of a shape must be greater than zero.",
		"Mirroring can cause a negative scale. Model the element without mirroring it, or report it to the maker of the exporter.",
	}
}

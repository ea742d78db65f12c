package explain

// representations has shapes as a whole, their contexts and layers, and georeferencing.
func representations() table {
	return table{
		"IfcProduct.PlacementForShapeRepresentation": placed("An object with a shape"),
		"IfcProductDefinitionShape.OnlyShapeModel":   ofExporter("An object's shape may consist only of shape and topology representations."),
		"IfcRepresentationMap.ApplicableMappedRepr":  ofExporter("Geometry that is shared between objects must be a shape or topology representation."),
		"IfcShapeModel.WR11": {"A representation must belong to one product shape, one representation map or one shape aspect.",
			"Remove one that nothing uses, and share geometry through a representation map. " + tellMaker},

		"IfcShapeRepresentation.CorrectContext":              ofExporter("A shape must belong to a geometric context, which gives it a coordinate system."),
		"IfcShapeRepresentation.HasRepresentationIdentifier": ofExporter("A shape must say what it is for, such as Body, Axis or FootPrint."),
		"IfcShapeRepresentation.HasRepresentationType":       ofExporter("A shape must say what kind of geometry it holds, such as SweptSolid or Brep."),
		"IfcShapeRepresentation.NoTopologicalItem":           ofGeometry("A shape must not directly hold loops, shells, or vertices, edges or faces that lack their own geometry."),
		"IfcShapeRepresentation.CorrectItemsForType": {"The geometry in a shape must be of the kind that the shape states, such as SweptSolid or Brep.",
			"Other programs choose by its RepresentationType how to read the geometry, and may leave it out. " + remodel},

		"IfcGeometricCurveSet.NoSurfaces": ofGeometry("A set of curves may hold points and curves, but no surfaces."),
		"IfcGeometricSet.ConsistentDim":   sameDimension("The points, curves and surfaces of one set"),

		"IfcGeometricRepresentationContext.North2D":               in2D("The direction of true north"),
		"IfcGeometricRepresentationSubContext.NoCoordOperation":   ofExporter("Georeferencing must be attached to a main context, not to a sub-context such as Body."),
		"IfcGeometricRepresentationSubContext.ParentNoSub":        ofExporter("A sub-context, such as Body or Axis, must belong to a main context and not to another sub-context."),
		"IfcGeometricRepresentationSubContext.UserTargetProvided": userDefined("A sub-context", "target view", "UserDefinedTargetView"),
		"IfcRepresentationContextSameWCS.WR1": {"The geometric contexts of a file must share one world coordinate system, at one precision.",
			"Otherwise plans and 3D geometry may not line up. Export again with one origin, or report it to the maker of the exporter."},

		"IfcPresentationLayerAssignment.ApplicableItems":      ofExporter("A layer may hold only shapes, pieces of geometry and placed copies of shared geometry."),
		"IfcPresentationLayerWithStyle.ApplicableOnlyToItems": ofExporter("A layer with a style may hold only pieces of geometry or placed copies, not whole shapes."),

		"IfcCoordinateReferenceSystem.NameOrWKT": {"A coordinate reference system must have a name, or a definition in well-known text (WKT).",
			"Enter its EPSG code in the georeferencing settings."},
		"IfcMapConversion.TargetCRSOnlyProjected": {"A map conversion must lead to a projected coordinate system, with eastings and northings.",
			"Choose a map grid, such as a UTM zone, in the georeferencing settings."},
		"IfcRigidOperation.SameCoordinateType": {"The two coordinates of a georeferencing shift must both be lengths, or both be angles.",
			"Use lengths for a map grid, and angles for latitude and longitude."},
		"IfcGeographicCRS.AngleUnitIsPlaneAngle": georeferencingUnit("The unit of latitude and longitude", "angle"),
		"IfcGeographicCRS.HeightUnitIsLength":    georeferencingUnit("The unit of height in a geographic coordinate system", "length"),
		"IfcProjectedCRS.MapUnitIsLength":        mapUnit(),
	}
}

func georeferencingUnit(subject, measure string) Text {
	return Text{subject + " must be a unit of " + measure + ".", "Correct the unit in the georeferencing settings. " + tellMaker}
}

func mapUnit() Text { return georeferencingUnit("The unit of a map's coordinates", "length") }

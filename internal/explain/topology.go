package explain

// topology has the edges, loops and faces of boundary representations.
func topology() table {
	return table{
		"IfcAdvancedBrep.HasAdvancedFaces": ofAdvancedBrep("A solid with exact curved faces (an advanced B-rep) must have only faces of the advanced kind."),
		// The schema inverts this rule. It is an error only where the intended condition fails too.
		"IfcAdvancedBrepWithVoids.VoidsHaveAdvancedFaces": {"The cavities of a solid with exact curved faces (an advanced B-rep) should have only advanced faces.",
			"The schema tests the opposite by mistake, so a correct solid fails too. Export the element as a mesh to avoid that."},
		"IfcAdvancedFace.ApplicableEdgeCurves": ofAdvancedBrep("The edges of an exactly described face must be lines, polylines, circles, ellipses or splines."),
		"IfcAdvancedFace.ApplicableSurface":    ofAdvancedBrep("An exactly described face must lie on a plane, cylinder, sphere, torus, sweep or spline surface."),
		"IfcAdvancedFace.RequiresEdgeCurve":    ofAdvancedBrep("Each edge of an exactly described face must have a curve, not only two end points."),

		"IfcEdgeLoop.IsClosed":                   ofGeometry("The edges around a face must end at the vertex where they start."),
		"IfcEdgeLoop.IsContinuous":               ofGeometry("Each edge around a face must start at the vertex where the one before it ends."),
		"IfcPath.IsContinuous":                   ofGeometry("Each edge of a path must start at the vertex where the one before it ends."),
		"IfcFace.HasOuterBound":                  ofGeometry("A face must not have more than one outer boundary."),
		"IfcPolyLoop.AllPointsSameDim":           sameDimension("The corners of a face"),
		"IfcOrientedEdge.EdgeElementNotOriented": ofExporter("An edge with a direction must be based on a plain edge, not on another edge with a direction."),

		"IfcTopologyRepresentation.WR21": ofExporter("A topology representation may hold only vertices, edges, paths, loops, faces and shells."),
		"IfcTopologyRepresentation.WR22": ofExporter("A topology representation must say what it holds, such as Vertex, Edge or Face."),
		"IfcTopologyRepresentation.WR23": ofExporter("The items of a topology representation must be of the kind that it states, such as Edge or Face."),
	}
}

func ofAdvancedBrep(title string) Text {
	return Text{title, "The exporter builds these faces. Export the element as a mesh or remodel it more simply, or report it to the maker of the exporter."}
}

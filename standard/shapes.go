package standard

import "github.com/go-ifcxml/ifcxml/schema"

var shapeRules = []schema.Rule{
	{
		ID: "BRP001", Severity: schema.SeverityWarning, Run: checkFaceLoopsAreSimple,
		Doc: "The polygon that bounds a face does not cross or touch itself.\n\n" +
			"Such a face has no clear inside, so programs fill it differently or leave it out. " +
			"Split it where it meets itself, and give a hole a bound of its own.",
	},
	{
		ID: "BRP002", Severity: schema.SeverityError, Run: checkFaceSetsAreConnected,
		Doc: "The faces of a shell or a connected face set hang together in one piece.\n\n" +
			"Faces hang together through corners with exactly the same coordinates. Give each separate body a shell of its own.",
	},
	{
		ID: "BRP003", Severity: schema.SeverityError, Run: checkFacesAreFlat,
		Doc: "The points of a polygonal face lie in one plane, within the context's Precision.\n\n" +
			"The outer bound sets the plane, for the holes too. Split a warped face into triangles. " +
			"If rounding is the cause, export more digits or state a coarser Precision.",
	},
	{
		ID: "GEM001", Severity: schema.SeverityError, Run: checkShellsAreClosed,
		Doc: "Each edge of a faceted solid or a closed face set is used twice, once in each direction.\n\n" +
			"Otherwise the body has a hole, an inner wall or a face that is turned inside out, and so has no volume. " +
			"Mend the faces, or export the body as a surface that is not closed.",
	},
	{
		ID: "GEM111", Severity: schema.SeverityError, Run: checkPolygonsRepeatNoPoint,
		Doc: "A polyline or polyloop repeats no point, except that a closed polyline ends on its first point entity.\n\n" +
			"Points that are less than the context's Precision apart are the same. " +
			"A polyloop closes by itself, and a polyline by referring to its first point again, not to a copy.",
	},
	{
		ID: "GEM112", Severity: schema.SeverityError, Run: checkIndexedCurvesRepeatNoPoint,
		Doc: "An indexed poly curve does not have the same point twice in a row.\n\n" +
			"Points that are less than the context's Precision apart are the same, and the edge between them has no direction. " +
			"Leave one of them out.",
	},
	{
		ID: "GEM113", Severity: schema.SeverityError, Run: checkArcsAreBent,
		Doc: "The three points of an arc in an indexed poly curve do not lie on one line.\n\n" +
			"Points that do, within the context's Precision, define no circle. Write a straight segment as an IfcLineIndex, " +
			"and a full circle as two arcs.",
	},
	{
		ID: "SWE001", Severity: schema.SeverityError, Run: checkProfilesAreSimple,
		Doc: "The outer curve of an arbitrary profile, and each inner curve, does not cross or touch itself.\n\n" +
			"Such a profile has no clear inside, and so sweeps no solid. Split it where it meets itself, " +
			"and give a hole an inner curve of its own.",
	},
	{
		ID: "SWE002", Severity: schema.SeverityError, Run: checkProfilesAreNotMirrored,
		Doc: "The operator of a derived profile does not mirror, and a tapered solid has no mirrored profile.\n\n" +
			"From IFC4 on, IfcMirroredProfileDef is the way to mirror a profile. A tapered solid would turn inside out on its way to one.",
	},
	{
		ID: "TAS001", Severity: schema.SeverityWarning, Run: checkIndexedFacesAreSimple,
		Doc: "The polygons that bound the faces of a polygonal face set do not cross or touch themselves.\n\n" +
			"Such a face has no clear inside, so programs fill it differently or leave it out. " +
			"Split it where it meets itself, and give a hole a loop of its own.",
	},
}

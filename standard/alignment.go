package standard

import "github.com/go-ifcxml/ifcxml/schema"

var alignmentRules = []schema.Rule{
	{
		ID: "ALB002", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkAlignmentParts,
		Doc: `An alignment aggregates only alignments, and a layout nests only segments of its own kind.

Layouts are nested in an alignment, not aggregated. A horizontal, vertical or cant layout takes
IfcAlignmentSegment with horizontal, vertical or cant DesignParameters.`,
	},
	{
		ID: "ALB003", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkAlignmentNesting,
		Doc: `An alignment nests only horizontal, vertical and cant layouts, and referents.

Nest segments in their layout, and aggregate a child alignment.`,
	},
	{
		ID: "ALB004", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkAlignmentInProject,
		Doc: `An alignment is aggregated by the project, directly or through other objects.

Relate it to the IfcProject, or to its parent alignment, with IfcRelAggregates. Containment in a site does not
count.`,
	},
	{
		ID: "ALB010", Severity: schema.SeverityWarning, Releases: onlyIFC4X3, Run: checkAlignmentReferents,
		Doc: `An alignment with a horizontal layout nests at least one referent.

An IfcReferent gives the station at which the alignment starts.`,
	},
	{
		ID: "ALB012", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkVerticalRadii,
		Doc: `Only arcs in a vertical layout have a radius, and a parabola's is its length over its change of gradient.

The radius of a PARABOLICARC is HorizontalLength / (EndGradient - StartGradient), within 0.001 of the unit of
length. It is negative on a crest.`,
	},
	{
		ID: "ALB015", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkFinalLayoutSegments,
		Doc: `Each layout of an alignment ends with a segment of length 0.

A segment gives only its start, so that last one says where the layout ends.`,
	},
	{
		ID: "ALB021", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkCurvesAgainstLayouts,
		Doc: `The curve that represents an alignment agrees with the layouts that the alignment has.

Its Axis is an IfcCompositeCurve for a horizontal layout alone, an IfcGradientCurve with a vertical layout,
and an IfcSegmentedReferenceCurve with cant.`,
	},
	{
		ID: "ALB022", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkSegmentCounts,
		Doc: `A layout and the curve that represents it have the same number of segments.

A HELMERTCURVE counts as two, and the closing segment of length 0 is in both.`,
	},
	{
		ID: "ALB023", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkSegmentShapes,
		Doc: `Each segment of a layout is represented by the kind of curve that its PredefinedType names.

A CIRCULARARC takes an IfcCircle as the ParentCurve, a CLOTHOID an IfcClothoid, and so on, in the order of the
layout.`,
	},
	{
		ID: "ALB030", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkAlignmentPlacement,
		Doc: `An alignment is placed by an IfcLocalPlacement.

Other things are placed along an alignment, which itself depends on no grid or curve.`,
	},
	{
		ID: "ALB031", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkLoneAlignmentLayouts,
		Doc: `An alignment without parent or children has one horizontal layout, then at most one vertical, then one cant.

Cant needs a vertical layout. For several vertical layouts on one horizontal layout, give each a child
alignment.`,
	},
	{
		ID: "ALB032", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkAlignmentFamilyLayouts,
		Doc: `A parent alignment has only the horizontal layout, and each child a vertical one, perhaps with cant.

The children reuse their parent's horizontal layout, and have no children of their own.`,
	},
	{
		ID: "ALS004", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: segmentAxis.check,
		Doc: `A segment of an alignment is represented as Axis and Segment, by IfcCurveSegment.

These are the RepresentationIdentifier, the RepresentationType and the items of each of its representations.`,
	},
	{
		ID: "ALS005", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkAlignmentShapes,
		Doc: `An alignment is represented as Axis or FootPrint, by a curve that suits the representation's type.

A FootPrint is a Curve2D. An Axis is an IfcCompositeCurve in 2D, and an IfcGradientCurve or
IfcSegmentedReferenceCurve in 3D. Polylines, indexed poly curves and curves offset by distances serve for
both.`,
	},
	{
		ID: "ALS006", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: horizontalAxis.check,
		Doc: `A horizontal layout is represented as Axis and Curve2D, by a composite curve, polyline or indexed poly curve.

A layout needs no representation of its own: that of its alignment is enough.`,
	},
	{
		ID: "ALS007", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: verticalAxis.check,
		Doc: `A vertical layout is represented as Axis and Curve3D, by an IfcGradientCurve.

A layout needs no representation of its own: that of its alignment is enough.`,
	},
	{
		ID: "ALS008", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: cantAxis.check,
		Doc: `A cant layout is represented as Axis and Curve3D, by an IfcSegmentedReferenceCurve.

A layout needs no representation of its own: that of its alignment is enough.`,
	},
	{
		ID: "ALS010", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkSegmentItemCounts,
		Doc: `A representation of an alignment's segment has one item, or two for a HELMERTCURVE.

A Helmert curve takes a spiral for each of its halves.`,
	},
	{
		ID: "ALS011", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkAlignmentSegmentEntities,
		Doc: `The segments of an alignment's curve are of one entity, which for gradient and cant is IfcCurveSegment.

Do not mix IfcCurveSegment with IfcCompositeCurveSegment.`,
	},
	{
		ID: "ALS012", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkSegmentMeasures,
		Doc: `The start and length of a segment in an alignment's curve are lengths, not parameter values.

Write SegmentStart and SegmentLength as IfcLengthMeasure. Not every parent curve has an agreed parameter.`,
	},
	{
		ID: "ALS015", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkFinalCurveSegments,
		Doc: `An alignment's curve ends with a discontinuous segment of length 0.

That segment says where the curve ends, and its Transition that the curve is not closed.`,
	},
	{
		ID: "ALS016", Severity: schema.SeverityWarning, Releases: onlyIFC4X3, Run: checkHorizontalContinuity,
		Doc: `The segments of a horizontal alignment curve meet in position and direction, as their Transition says.

Each must end within the context's precision of where the next is placed. The angle between them may be the
precision divided by the segment's length.`,
	},
	{
		ID: "ALS017", Severity: schema.SeverityWarning, Releases: onlyIFC4X3, Run: checkVerticalContinuity,
		Doc: `The segments of a gradient curve meet in position and gradient, as their Transition says.

Both must agree within the context's precision. A SegmentLength is measured along the slope, and is longer
than the layout's HorizontalLength.`,
	},
	{
		ID: "GEM011", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkProductSegmentEntities,
		Doc: `The segments of a product's composite curve are of one entity, which for gradient and cant is IfcCurveSegment.

Do not mix IfcCurveSegment with IfcCompositeCurveSegment. ALS011 says the same of alignments.`,
	},
	{
		ID: "LIP002", Severity: schema.SeverityWarning, Releases: onlyIFC4X3, Run: checkLinearPlacements,
		Doc: `A linear placement has a CartesianPosition, which is where its distance and offsets lead.

Programs that cannot follow a curve place the product there. The two are compared in plan, within 0.1 mm in X
and in Y.`,
	},
}

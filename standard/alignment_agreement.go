package standard

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// shapeItemsOf returns the items of all of a product's representations.
func shapeItemsOf(product schema.Instance) []schema.Instance {
	var items []schema.Instance
	for _, representation := range representationsOf(product) {
		items = append(items, semantics.EntitiesIn(representation.Get("Items"))...)
	}
	return items
}

// curvesFor returns those of an alignment's items that represent a kind of layout. A
// gradient curve also counts as the base of a segmented reference curve.
func curvesFor(alignment schema.Instance, kind layoutKind) []schema.Instance {
	var curves []schema.Instance
	for _, item := range shapeItemsOf(alignment) {
		if kind == verticalLayout && item.Type().Is(cantLayout.curve) {
			item = item.Get("BaseCurve").Instance()
		}
		if item.Type().Name() == kind.curve && !slices.Contains(curves, item) {
			curves = append(curves, item)
		}
	}
	return curves
}

func checkCurvesAgainstLayouts(p *schema.Pass) {
	for alignment := range p.All("IfcAlignment") {
		hasLayout := func(kind layoutKind) bool { return len(nestedOfEntity(p, alignment, kind.entity)) > 0 }
		if !slices.ContainsFunc(layoutKinds, hasLayout) {
			continue
		}
		for _, kind := range []layoutKind{verticalLayout, cantLayout} {
			if curves := curvesFor(alignment, kind); len(curves) > 0 && !hasLayout(kind) {
				p.Reportf(alignment, "is represented by %s and has no %s layout, expected it to nest an %s", curves[0], kind.word, kind.entity)
			}
		}
		highest := horizontalLayout
		for _, kind := range layoutKinds {
			if hasLayout(kind) {
				highest = kind
			}
		}
		for _, representation := range representationsOf(alignment) {
			isAxis := representation.Get("RepresentationIdentifier").Text() == "Axis"
			for _, item := range semantics.EntitiesIn(representation.Get("Items")) {
				lacksHeights := item.Type().Name() == horizontalLayout.curve && isAxis && highest != horizontalLayout
				lacksCant := item.Type().Name() == verticalLayout.curve && highest == cantLayout
				if lacksHeights || lacksCant {
					p.Reportf(alignment, "has a %s layout and is represented by %s, expected an %s", highest.word, item, highest.curve)
				}
			}
		}
	}
}

// layoutShapeOf returns the PredefinedType of an IfcAlignmentSegment, or "".
func layoutShapeOf(segment schema.Instance) string {
	return segment.Get("DesignParameters").Get("PredefinedType").Text()
}

// curveSegmentCount returns how many curve segments an IfcAlignmentSegment takes.
func curveSegmentCount(segment schema.Instance) int {
	if layoutShapeOf(segment) == "HELMERTCURVE" {
		return 2 // one for each half
	}
	return 1
}

// segmentsByCurveSegment returns a layout's segments, each as often as it takes curve segments.
func segmentsByCurveSegment(p *schema.Pass, layout schema.Instance) []schema.Instance {
	var segments []schema.Instance
	for _, segment := range nestedOfEntity(p, layout, "IfcAlignmentSegment") {
		for range curveSegmentCount(segment) {
			segments = append(segments, segment)
		}
	}
	return segments
}

func checkSegmentCounts(p *schema.Pass) {
	for alignment := range p.All("IfcAlignment") {
		for _, kind := range layoutKinds {
			layouts := nestedOfEntity(p, alignment, kind.entity)
			for _, curve := range curvesFor(alignment, kind) {
				found := curve.Get("Segments").Len()
				agrees := func(layout schema.Instance) bool { return len(segmentsByCurveSegment(p, layout)) == found }
				if len(layouts) > 0 && !slices.ContainsFunc(layouts, agrees) {
					reportSegmentCount(p, layouts[0], curve)
				}
			}
		}
	}
}

func reportSegmentCount(p *schema.Pass, layout, curve schema.Instance) {
	p.Reportf(layout, "is represented by %s, whose number of segments is %d, expected %d",
		curve, curve.Get("Segments").Len(), len(segmentsByCurveSegment(p, layout)))
}

// parentCurvesByShape are the entities that represent each PredefinedType of a layout's segment.
var parentCurvesByShape = map[string][]string{
	"BLOSSCURVE":       {"IfcThirdOrderPolynomialSpiral"},
	"CIRCULARARC":      {"IfcCircle"},
	"CLOTHOID":         {"IfcClothoid"},
	"CONSTANTCANT":     {"IfcLine"},
	"CONSTANTGRADIENT": {"IfcLine"},
	"COSINECURVE":      {"IfcCosineSpiral"},
	"CUBIC":            {"IfcPolynomialCurve"},
	"HELMERTCURVE":     {"IfcSecondOrderPolynomialSpiral"},
	"LINE":             {"IfcLine", "IfcPolyline"},
	"LINEARTRANSITION": {"IfcClothoid"},
	"PARABOLICARC":     {"IfcPolynomialCurve"},
	"SINECURVE":        {"IfcSineSpiral"},
	"VIENNESEBEND":     {"IfcSeventhOrderPolynomialSpiral"},
}

// segmentPairs compares layout segments with curve segments. One pair may be reached from
// the alignment, the layout and the segment, and is reported once.
type segmentPairs struct {
	pass *schema.Pass
	seen map[[2]schema.Instance]bool
}

func checkSegmentShapes(p *schema.Pass) {
	pairs := segmentPairs{p, map[[2]schema.Instance]bool{}}
	for alignment := range p.All("IfcAlignment") {
		for _, curve := range shapeItemsOf(alignment) {
			pairs.compareWithAlignment(alignment, curve)
		}
	}
	for _, kind := range layoutKinds {
		for layout := range p.All(kind.entity) {
			for _, curve := range shapeItemsOf(layout) {
				if curve.Type().Is("IfcCompositeCurve") && !pairs.compareInOrder(layout, curve) {
					reportSegmentCount(p, layout, curve)
				}
			}
		}
	}
	for segment := range p.All("IfcAlignmentSegment") {
		for _, item := range shapeItemsOf(segment) {
			pairs.compare(segment, item)
		}
	}
}

// compareWithAlignment takes a curve and its base curves. Where the number of layouts or
// of segments is wrong, no segment corresponds to another, which other rules report.
func (s segmentPairs) compareWithAlignment(alignment, curve schema.Instance) {
	for _, kind := range slices.Backward(layoutKinds) {
		if curve.Type().Name() != kind.curve {
			continue
		}
		if layouts := nestedOfEntity(s.pass, alignment, kind.entity); len(layouts) == 1 {
			s.compareInOrder(layouts[0], curve)
		}
		curve = curve.Get("BaseCurve").Instance()
	}
}

// compareInOrder returns false if the two differ in their number of segments.
func (s segmentPairs) compareInOrder(layout, curve schema.Instance) bool {
	segments, curveSegments := segmentsByCurveSegment(s.pass, layout), semantics.EntitiesIn(curve.Get("Segments"))
	if len(segments) != len(curveSegments) {
		return false
	}
	for i := range segments {
		s.compare(segments[i], curveSegments[i])
	}
	return true
}

func (s segmentPairs) compare(segment, item schema.Instance) {
	pair := [2]schema.Instance{segment, item}
	if s.seen[pair] {
		return
	}
	s.seen[pair] = true
	shape := layoutShapeOf(segment)
	expected := parentCurvesByShape[shape]
	parent := item.Get("ParentCurve").Instance()
	if parent.Type().Is("IfcTrimmedCurve") { // as an IfcCompositeCurveSegment has it
		parent = parent.Get("BasisCurve").Instance()
	}
	switch {
	case expected == nil:
		s.pass.NotEvaluatedf(segment, "it has no DesignParameters with a PredefinedType")
	case parent.IsZero():
		s.pass.Reportf(segment, "is a %s and is represented by %s, expected a segment of an %s", shape, item, anyOf(expected...))
	case !semantics.IsAny(parent, expected...):
		s.pass.Reportf(segment, "is a %s and is represented by a segment of %s, expected one of an %s", shape, parent, anyOf(expected...))
	}
}

func checkSegmentItemCounts(p *schema.Pass) {
	for segment := range p.All("IfcAlignmentSegment") {
		for _, representation := range representationsOf(segment) {
			shape, found, expected := layoutShapeOf(segment), representation.Get("Items").Len(), curveSegmentCount(segment)
			switch {
			case found == expected && segment.Get("DesignParameters").IsSet(): // a type that reading has refused is no Helmert curve
			case shape == "":
				p.NotEvaluatedf(segment, "it has no DesignParameters with a PredefinedType")
			default:
				p.Reportf(segment, "is a %s, and the number of items in %s is %d, expected %d", shape, representation, found, expected)
			}
		}
	}
}

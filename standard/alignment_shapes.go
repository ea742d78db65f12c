package standard

import (
	"math"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// axisShape is what each representation of a layout or of its segment must be.
type axisShape struct {
	entity string
	kind   string // the RepresentationType
	items  []string
	// isLenient lets the identifier and the type be left out, or be in another case, as
	// the Validation Service does for these layouts.
	isLenient bool
}

var (
	segmentAxis    = axisShape{entity: "IfcAlignmentSegment", kind: "Segment", items: []string{"IfcCurveSegment"}}
	horizontalAxis = axisShape{entity: horizontalLayout.entity, kind: "Curve2D", items: []string{horizontalLayout.curve, "IfcIndexedPolyCurve", "IfcPolyline"}}
	verticalAxis   = axisShape{entity: verticalLayout.entity, kind: "Curve3D", items: []string{verticalLayout.curve}, isLenient: true}
	cantAxis       = axisShape{entity: cantLayout.entity, kind: "Curve3D", items: []string{cantLayout.curve}, isLenient: true}
)

func (a axisShape) check(p *schema.Pass) {
	for product := range p.All(a.entity) {
		for _, representation := range representationsOf(product) {
			a.requireLabel(p, representation, "RepresentationIdentifier", "Axis")
			a.requireLabel(p, representation, "RepresentationType", a.kind)
			requireAxisItems(p, representation, a.entity, a.items)
		}
	}
}

func (a axisShape) requireLabel(p *schema.Pass, representation schema.Instance, attribute, expected string) {
	label := representation.Get(attribute)
	isTolerated := a.isLenient && (!label.IsSet() || strings.EqualFold(label.Text(), expected))
	if label.Text() != expected && !isTolerated {
		p.Reportf(representation, "has %s, expected %q for an %s", has(representation, attribute), expected, a.entity)
	}
}

// requireAxisItems allows no subtypes: a gradient curve does not stand for a composite curve.
func requireAxisItems(p *schema.Pass, representation schema.Instance, purpose string, allowed []string) {
	for _, item := range semantics.EntitiesIn(representation.Get("Items")) {
		if !slices.Contains(allowed, item.Type().Name()) {
			p.Reportf(representation, "has the item %s, expected %s for an %s", item, anyOf(allowed...), purpose)
		}
	}
}

func checkAlignmentShapes(p *schema.Pass) {
	inAnyDimension := []string{"IfcIndexedPolyCurve", "IfcPolyline", "IfcOffsetCurveByDistances"}
	inPlane, inSpace := []string{horizontalLayout.curve}, []string{verticalLayout.curve, cantLayout.curve}
	for alignment := range p.All("IfcAlignment") {
		for _, representation := range representationsOf(alignment) {
			identifier, kind := representation.Get("RepresentationIdentifier").Text(), representation.Get("RepresentationType").Text()
			purpose, curves := "IfcAlignment", slices.Concat(inPlane, inSpace)
			switch {
			case identifier == "Axis" && kind == "Curve2D":
				purpose, curves = "Axis in 2D", inPlane
			case identifier == "Axis" && kind == "Curve3D":
				purpose, curves = "Axis in 3D", inSpace
			case identifier == "FootPrint" && kind != "Curve2D":
				p.Reportf(representation, `has %s, expected "Curve2D" for the FootPrint of an IfcAlignment`, has(representation, "RepresentationType"))
			case identifier != "Axis" && identifier != "FootPrint":
				p.Reportf(representation, `has %s, expected "FootPrint" or "Axis" for an IfcAlignment`, has(representation, "RepresentationIdentifier"))
			}
			requireAxisItems(p, representation, purpose, slices.Concat(curves, inAnyDimension))
		}
	}
}

// isLayoutCurve tells a composite, gradient or segmented reference curve from one on a surface.
func isLayoutCurve(i schema.Instance) bool {
	return slices.ContainsFunc(layoutKinds, func(kind layoutKind) bool { return i.Type().Name() == kind.curve })
}

func checkAlignmentSegmentEntities(p *schema.Pass) {
	var curves []schema.Instance
	for alignment := range p.All("IfcAlignment") {
		for _, item := range shapeItemsOf(alignment) {
			curves = append(curves, item)
			if base := item.Get("BaseCurve").Instance(); base.Type().Name() == horizontalLayout.curve {
				curves = append(curves, base)
			}
		}
	}
	requireUniformSegments(p, curves)
}

func checkProductSegmentEntities(p *schema.Pass) {
	var curves []schema.Instance
	for product := range p.All("IfcProduct") {
		if !isAlignment(product) {
			curves = append(curves, shapeItemsOf(product)...)
		}
	}
	requireUniformSegments(p, curves)
}

func requireUniformSegments(p *schema.Pass, items []schema.Instance) {
	seen := map[schema.Instance]bool{}
	for _, curve := range items {
		if !isLayoutCurve(curve) || seen[curve] {
			continue
		}
		seen[curve] = true
		segments := semantics.EntitiesIn(curve.Get("Segments"))
		if curve.Type().Name() == horizontalLayout.curve {
			isUnlikeFirst := func(s schema.Instance) bool { return s.Type() != segments[0].Type() }
			if i := slices.IndexFunc(segments, isUnlikeFirst); i >= 0 {
				p.Reportf(curve, "has the segments %s and %s, expected all to be of one entity", segments[0], segments[i])
			}
		} else if i := slices.IndexFunc(segments, func(s schema.Instance) bool { return !isCurveSegment(s) }); i >= 0 {
			p.Reportf(curve, "has the segment %s, expected only IfcCurveSegment", segments[i])
		}
	}
}

func isCurveSegment(i schema.Instance) bool { return i.Type().Is("IfcCurveSegment") }

// alignmentCurves returns the layout curves that alignments use at any remove, once each,
// through the representations that are chosen.
func alignmentCurves(p *schema.Pass, isChosen func(representation schema.Instance) bool) []schema.Instance {
	index := model.IndexOf(p.Index)
	var pending []int
	for alignment := range p.All("IfcAlignment") {
		for _, representation := range representationsOf(alignment) {
			if isChosen(representation) {
				pending = append(pending, index.Ordinal(model.Ref(representation)))
			}
		}
	}
	var curves []schema.Instance
	seen := map[int]bool{}
	for i := 0; i < len(pending); i++ {
		ordinal := pending[i]
		if seen[ordinal] {
			continue
		}
		seen[ordinal] = true
		if instance := schema.Instance(index.Refs()[ordinal]); isLayoutCurve(instance) {
			curves = append(curves, instance)
		}
		for _, use := range index.Uses(ordinal) {
			pending = append(pending, int(use.To))
		}
	}
	return curves
}

func checkSegmentMeasures(p *schema.Pass) {
	for _, curve := range alignmentCurves(p, func(schema.Instance) bool { return true }) {
		for _, segment := range semantics.EntitiesIn(curve.Get("Segments")) {
			for _, attribute := range []string{"SegmentStart", "SegmentLength"} {
				if measure := segment.Get(attribute); measure.IsSet() && measure.TypeName() != "IfcLengthMeasure" {
					p.Reportf(segment, "has an %s as its %s, expected an IfcLengthMeasure", measure.TypeName(), attribute)
				}
			}
		}
	}
}

func checkFinalCurveSegments(p *schema.Pass) {
	seen := map[schema.Instance]bool{}
	for alignment := range p.All("IfcAlignment") {
		for _, curve := range shapeItemsOf(alignment) {
			if segments := semantics.EntitiesIn(curve.Get("Segments")); len(segments) > 0 && !seen[curve] {
				requireClosingSegment(p, curve, segments[len(segments)-1])
			}
			seen[curve] = true
		}
	}
}

func requireClosingSegment(p *schema.Pass, curve, last schema.Instance) {
	length := last.Get("SegmentLength")
	switch isZero := math.Abs(length.Real()) <= zeroSegmentLength; {
	case !length.IsSet():
		p.NotEvaluatedf(curve, "its last segment, %s, has no SegmentLength", last)
	case !isZero:
		p.Reportf(curve, "ends with %s, which has the SegmentLength %g, expected 0", last, length.Real())
	}
	if transition := last.Get("Transition"); transition.IsSet() && transition.Text() != "DISCONTINUOUS" {
		p.Reportf(curve, "ends with %s, which has %s, expected DISCONTINUOUS", last, has(last, "Transition"))
	}
}

package standard

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// layoutKind is one of the three layouts of an alignment, with the entities that go with it.
type layoutKind struct {
	word       string // for messages
	entity     string
	parameters string // the entity of its segments' DesignParameters
	length     string // the attribute of those that has the length
	curve      string // the entity that represents it
}

var (
	horizontalLayout = layoutKind{"horizontal", "IfcAlignmentHorizontal", "IfcAlignmentHorizontalSegment", "SegmentLength", "IfcCompositeCurve"}
	verticalLayout   = layoutKind{"vertical", "IfcAlignmentVertical", "IfcAlignmentVerticalSegment", "HorizontalLength", "IfcGradientCurve"}
	cantLayout       = layoutKind{"cant", "IfcAlignmentCant", "IfcAlignmentCantSegment", "HorizontalLength", "IfcSegmentedReferenceCurve"}
	layoutKinds      = []layoutKind{horizontalLayout, verticalLayout, cantLayout}
)

// zeroSegmentLength is the greatest length that counts as 0.
const zeroSegmentLength = 1e-12

// nestedOfEntity returns the objects of an entity that a host nests, in order.
func nestedOfEntity(p *schema.Pass, host schema.Instance, entity string) []schema.Instance {
	return slices.DeleteFunc(related(p, host, "IsNestedBy", "RelatedObjects"), func(i schema.Instance) bool { return !i.Type().Is(entity) })
}

func childAlignments(p *schema.Pass, alignment schema.Instance) []schema.Instance {
	return slices.DeleteFunc(related(p, alignment, "IsDecomposedBy", "RelatedObjects"), func(i schema.Instance) bool { return !isAlignment(i) })
}

func parentAlignments(p *schema.Pass, alignment schema.Instance) []schema.Instance {
	return slices.DeleteFunc(related(p, alignment, "Decomposes", "RelatingObject"), func(i schema.Instance) bool { return !isAlignment(i) })
}

func isAlignment(i schema.Instance) bool { return i.Type().Is("IfcAlignment") }

func checkAlignmentParts(p *schema.Pass) {
	for alignment := range p.All("IfcAlignment") {
		for _, part := range related(p, alignment, "IsDecomposedBy", "RelatedObjects") {
			if !isAlignment(part) {
				p.Reportf(alignment, "aggregates %s, expected only IfcAlignment", part)
			}
		}
	}
	for _, kind := range layoutKinds {
		for layout := range p.All(kind.entity) {
			for _, segment := range related(p, layout, "IsNestedBy", "RelatedObjects") {
				parameters := segment.Get("DesignParameters").Instance()
				switch {
				case !segment.Type().Is("IfcAlignmentSegment"):
					p.Reportf(layout, "nests %s, expected only IfcAlignmentSegment", segment)
				case !parameters.IsZero() && !parameters.Type().Is(kind.parameters):
					p.Reportf(segment, "has %s as its DesignParameters, expected an %s in a %s layout", parameters, kind.parameters, kind.word)
				}
			}
		}
	}
}

func checkAlignmentNesting(p *schema.Pass) {
	allowed := []string{horizontalLayout.entity, verticalLayout.entity, cantLayout.entity, "IfcReferent"}
	for alignment := range p.All("IfcAlignment") {
		for _, nested := range related(p, alignment, "IsNestedBy", "RelatedObjects") {
			if !semantics.IsAny(nested, allowed...) {
				p.Reportf(alignment, "nests %s, expected only %s", nested, anyOf(allowed...))
			}
		}
	}
}

func checkAlignmentInProject(p *schema.Pass) {
	alignments := slices.Collect(p.All("IfcAlignment"))
	if len(alignments) == 0 {
		return
	}
	isInProject := map[schema.Instance]bool{}
	pending := slices.Collect(p.All("IfcProject"))
	for i := 0; i < len(pending); i++ {
		if whole := pending[i]; !isInProject[whole] {
			isInProject[whole] = true
			pending = append(pending, related(p, whole, "IsDecomposedBy", "RelatedObjects")...)
		}
	}
	for _, alignment := range alignments {
		switch wholes := related(p, alignment, "Decomposes", "RelatingObject"); {
		case isInProject[alignment]:
		case len(wholes) == 0:
			p.Reportf(alignment, "is aggregated by nothing, expected the IfcProject or a part of it")
		default:
			p.Reportf(alignment, "is aggregated by %s, expected the IfcProject or a part of it", wholes[0])
		}
	}
}

func checkAlignmentReferents(p *schema.Pass) {
	seen := map[schema.Instance]bool{}
	for layout := range p.All(horizontalLayout.entity) {
		for _, alignment := range related(p, layout, "Nests", "RelatingObject") {
			if !seen[alignment] && len(nestedOfEntity(p, alignment, "IfcReferent")) == 0 {
				p.Reportf(alignment, "nests a horizontal layout and no IfcReferent, expected at least one")
			}
			seen[alignment] = true
		}
	}
}

func checkVerticalRadii(p *schema.Pass) {
	for layout := range p.All(verticalLayout.entity) {
		for _, segment := range nestedOfEntity(p, layout, "IfcAlignmentSegment") {
			parameters := segment.Get("DesignParameters").Instance()
			switch shape := parameters.Get("PredefinedType").Text(); {
			case !parameters.Type().Is(verticalLayout.parameters) || shape == "CIRCULARARC":
			case shape == "PARABOLICARC":
				checkParabolaRadius(p, parameters)
			case parameters.Get("RadiusOfCurvature").IsSet():
				p.Reportf(parameters, "has %s and %s, expected a radius only for CIRCULARARC or PARABOLICARC",
					has(parameters, "PredefinedType"), has(parameters, "RadiusOfCurvature"))
			}
		}
	}
}

func checkParabolaRadius(p *schema.Pass, parameters schema.Instance) {
	const tolerance = 1e-3 // in the model's unit of length
	length, radius := parameters.Get("HorizontalLength"), parameters.Get("RadiusOfCurvature")
	start, end := parameters.Get("StartGradient"), parameters.Get("EndGradient")
	expected := length.Real() / (end.Real() - start.Real())
	isNear := math.Abs(radius.Real()-expected) <= tolerance
	switch {
	case !length.IsSet() || !start.IsSet() || !end.IsSet():
		p.NotEvaluatedf(parameters, "it lacks its HorizontalLength, StartGradient or EndGradient")
	case start.Real() == end.Real():
		p.Reportf(parameters, "is a PARABOLICARC with the gradient %g at both ends, expected two gradients that give it a radius", start.Real())
	case !radius.IsSet() || !isNear:
		p.Reportf(parameters, "is a PARABOLICARC with %s, expected %.4f: its length divided by its change of gradient",
			has(parameters, "RadiusOfCurvature"), expected)
	}
}

func checkFinalLayoutSegments(p *schema.Pass) {
	for _, kind := range layoutKinds {
		for layout := range p.All(kind.entity) {
			segments := nestedOfEntity(p, layout, "IfcAlignmentSegment")
			if len(segments) == 0 {
				continue
			}
			last := segments[len(segments)-1]
			length := last.Get("DesignParameters").Get(kind.length)
			switch isZero := math.Abs(length.Real()) <= zeroSegmentLength; {
			case !length.IsSet():
				p.NotEvaluatedf(layout, "its last segment, %s, has no DesignParameters with a %s", last, kind.length)
			case !isZero:
				p.Reportf(layout, "ends with %s, which has the %s %g, expected 0", last, kind.length, length.Real())
			}
		}
	}
}

func checkAlignmentPlacement(p *schema.Pass) {
	for alignment := range p.All("IfcAlignment") {
		// That there is a placement is a rule of the schema.
		if placement := alignment.Get("ObjectPlacement").Instance(); !placement.IsZero() && !placement.Type().Is("IfcLocalPlacement") {
			p.Reportf(alignment, "is placed by %s, expected an IfcLocalPlacement", placement)
		}
	}
}

// layoutCounts are how many layouts an alignment nests, in the order of layoutKinds.
type layoutCounts [3]int

func (counts layoutCounts) String() string {
	var parts []string
	for i, count := range counts {
		if count > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", count, layoutKinds[i].word))
		}
	}
	if parts == nil {
		return "none"
	}
	return strings.Join(parts, " + ")
}

// requireLayouts reports an alignment that nests something, but none of the allowed sets of layouts.
func requireLayouts(p *schema.Pass, alignment schema.Instance, role string, allowed ...layoutCounts) {
	var found layoutCounts
	for i, kind := range layoutKinds {
		found[i] = len(nestedOfEntity(p, alignment, kind.entity))
	}
	if len(p.Index.Inverse(alignment, "IsNestedBy")) == 0 || slices.Contains(allowed, found) {
		return
	}
	var choices []string
	for _, counts := range allowed {
		choices = append(choices, counts.String())
	}
	p.Reportf(alignment, "has the layouts (%s), expected (%s) in %s", found, strings.Join(choices, ") or ("), role)
}

func checkLoneAlignmentLayouts(p *schema.Pass) {
	for alignment := range p.All("IfcAlignment") {
		if len(childAlignments(p, alignment)) == 0 && len(parentAlignments(p, alignment)) == 0 {
			requireLayouts(p, alignment, "an alignment without parent or children", layoutCounts{1, 0, 0}, layoutCounts{1, 1, 0}, layoutCounts{1, 1, 1})
		}
	}
}

func checkAlignmentFamilyLayouts(p *schema.Pass) {
	for alignment := range p.All("IfcAlignment") {
		parents, children := parentAlignments(p, alignment), childAlignments(p, alignment)
		switch {
		case len(parents) > 0 && len(children) > 0:
			p.Reportf(alignment, "is a child of %s and aggregates %s, expected a child to have no children", parents[0], children[0])
		case len(children) > 0:
			requireLayouts(p, alignment, "a parent alignment", layoutCounts{1, 0, 0})
		case len(parents) > 0:
			requireLayouts(p, alignment, "a child alignment", layoutCounts{0, 1, 0}, layoutCounts{0, 1, 1})
		}
	}
}

package standard_test

import (
	"fmt"
	"slices"
	"testing"
)

func axisLabels(identifier, kind, item string) string {
	return fmt.Sprintf("RepresentationIdentifier='%s' RepresentationType='%s' Items=(%s)", identifier, kind, item)
}

func TestTheShapesOfLayoutsAndSegments(t *testing.T) {
	var scenarios []scenario
	for _, c := range []struct {
		rule, product, kind string
		items               []string
		wrongItem           string
		withoutLabels       []string
	}{
		{"ALS004", firstHorizontalSegment, "Segment", []string{"hPiece"}, "line", says("no RepresentationIdentifier", "no RepresentationType")},
		{"ALS006", "h = IfcAlignmentHorizontal", "Curve2D", []string{"hCurve", "polyline", "indexed"}, "vCurve", says("no RepresentationIdentifier", "no RepresentationType")},
		{"ALS007", "v = IfcAlignmentVertical", "Curve3D", []string{"vCurve"}, "cCurve", nil},
		{"ALS008", "c = IfcAlignmentCant", "Curve3D", []string{"cCurve"}, "vCurve", nil},
	} {
		for _, item := range c.items {
			scenarios = append(scenarios, onRailway(c.rule, "takes "+item, ownShape(c.product, axisLabels("Axis", c.kind, item))))
		}
		scenarios = append(scenarios,
			onRailway(c.rule, "refuses another identifier", ownShape(c.product, axisLabels("Body", c.kind, c.items[0])), `"Body", expected "Axis"`),
			onRailway(c.rule, "refuses another type", ownShape(c.product, axisLabels("Axis", "Curve", c.items[0])), `"Curve", expected "`+c.kind),
			onRailway(c.rule, "refuses another item", ownShape(c.product, axisLabels("Axis", c.kind, c.wrongItem)), c.wrongItem+", expected"),
			onRailway(c.rule, "treats missing labels as the Service does", ownShape(c.product, "Items=("+c.items[0]+")"), c.withoutLabels...),
		)
	}
	runScenarios(t, scenarios)
}

func TestTheShapesOfAnAlignment(t *testing.T) {
	const axis = "offset = IfcOffsetCurveByDistances\naxis = IfcShapeRepresentation "
	scenarios := []scenario{
		onRailway("ALS005", "refuses another identifier", axis+axisLabels("Footprint", "Curve2D", "hCurve"), `expected "FootPrint" or "Axis"`),
		onRailway("ALS005", "a footprint is flat", axis+axisLabels("FootPrint", "Curve3D", "hCurve"), `expected "Curve2D"`),
		onRailway("ALS005", "a footprint is no circle", axis+axisLabels("FootPrint", "Curve2D", "circle"), "has the item IfcCircle"),
	}
	for kind, refused := range map[string][]string{"Curve2D": {"vCurve", "cCurve", "line"}, "Curve3D": {"hCurve", "line"}} {
		for _, item := range []string{"hCurve", "vCurve", "cCurve", "polyline", "indexed", "offset", "line"} {
			s := onRailway("ALS005", kind+" takes "+item, axis+axisLabels("Axis", kind, item))
			if slices.Contains(refused, item) {
				s.name, s.want = kind+" refuses "+item, says(item+", expected")
			}
			scenarios = append(scenarios, s)
		}
	}
	runScenarios(t, scenarios)
}

func TestTheSegmentsOfACurve(t *testing.T) {
	const onlyAxis = "\nshape = IfcProductDefinitionShape Representations=(axis)\n"
	older := func(id string) string { return id + " = IfcCompositeCurveSegment Transition=.DISCONTINUOUS.\n" }
	scenarios := []scenario{
		onRailway("ALS011", "a gradient curve's base counts", onlyAxis+trackAxis("Curve3D", "vCurve")+older("hPiece"), "of one entity"),
		onRailway("ALS011", "a segmented reference curve's base counts", onlyAxis+older("hPiece")+"cCurve = IfcSegmentedReferenceCurve Segments=(cPiece) BaseCurve=hCurve", "of one entity"),
		onRailway("GEM011", "an alignment is out of scope", older("hPiece")),
		onRailway("ALS012", "a curve of no alignment is out of scope", "track = IfcAlignment\nhPiece = IfcCurveSegment SegmentStart=IfcParameterValue(0.)"),
		onRailway("ALS012", "a cycle of base curves ends", "vCurve = IfcGradientCurve Segments=(vPiece) BaseCurve=cCurve"),
		onRailway("ALS015", "a polyline has no segments", trackAxis("Curve3D", "polyline")),
		onRailway("ALS015", "an indexed curve's segments are out of scope", trackAxis("Curve3D", "indexed")+"indexed = IfcIndexedPolyCurve Segments=(IfcLineIndex((1,2)))"),
		onRailway("ALS015", "the older kind of segment has no length", older("hClosing"), "could not be checked"),
	}
	for _, l := range railwayKinds {
		asAxis, ofKerb := trackAxis("Curve3D", l.id+"Curve"), ownShape("IfcKerb", l.fill("Items=(%[1]sCurve)"))
		for rule, use := range map[string]string{"ALS011": asAxis, "GEM011": ofKerb} {
			mixed := onRailway(rule, l.curve+" mixes no segments", use+older(l.id+"Closing"), "expected only IfcCurveSegment")
			allOlder := onRailway(rule, l.curve+" with only the older kind", use+older(l.id+"Piece")+older(l.id+"Closing"), mixed.want...)
			if l.id == "h" {
				mixed.want, allOlder.want = says("of one entity"), nil
			}
			scenarios = append(scenarios, onRailway(rule, l.curve+" takes curve segments", use), mixed, allOlder)
		}
		for _, attribute := range []string{"SegmentStart", "SegmentLength"} {
			scenarios = append(scenarios, onRailway("ALS012", l.curve+" takes no parameter as "+attribute,
				onlyAxis+l.id+"Piece = IfcCurveSegment "+attribute+"=IfcParameterValue(1.)", "IfcParameterValue as its "+attribute))
		}
		closing := asAxis + l.id + "Closing = IfcCurveSegment "
		scenarios = append(scenarios,
			onRailway("ALS015", l.curve+" ends with no length", closing+"Transition=.DISCONTINUOUS. SegmentLength=IfcLengthMeasure(-1.)", "-1, expected 0"),
			onRailway("ALS015", l.curve+" ends discontinuous", closing+"Transition=.CONTINUOUS. SegmentLength=IfcLengthMeasure(0.)", "expected DISCONTINUOUS"),
		)
	}
	runScenarios(t, scenarios)
}

package standard_test

import (
	"fmt"
	"testing"

	"github.com/go-ifcxml/ifcxml/schema"
)

// railway breaks no rule. Each of its layouts, h, v and c, has one straight segment and the closing one.
var railway = `
	project = IfcProject
	inProject = IfcRelAggregates RelatingObject=project RelatedObjects=(track)
	track = IfcAlignment ObjectPlacement=placement Representation=shape
	placement = IfcLocalPlacement
	station = IfcReferent
	layouts = IfcRelNests RelatingObject=track RelatedObjects=(h,v,c)
	referents = IfcRelNests RelatingObject=track RelatedObjects=(station)
	shape = IfcProductDefinitionShape Representations=(footPrint,axis)
	context = IfcGeometricRepresentationContext Precision=0.001
	footPrint = IfcShapeRepresentation ContextOfItems=context RepresentationIdentifier='FootPrint' RepresentationType='Curve2D' Items=(hCurve)
	axis = IfcShapeRepresentation ContextOfItems=context RepresentationIdentifier='Axis' RepresentationType='Curve3D' Items=(cCurve)
	hCurve = IfcCompositeCurve Segments=(hPiece,hClosing)
	vCurve = IfcGradientCurve Segments=(vPiece,vClosing) BaseCurve=hCurve
	cCurve = IfcSegmentedReferenceCurve Segments=(cPiece,cClosing) BaseCurve=vCurve
	line = IfcLine
	circle = IfcCircle Radius=100.
	polyline = IfcPolyline
	indexed = IfcIndexedPolyCurve
	origin = IfcCartesianPoint Coordinates=(0.,0.)
	start = IfcAxis2Placement2D Location=origin
` + railwayLayouts()

type railwayLayout struct{ id, entity, length, straight, curve string }

var railwayKinds = []railwayLayout{
	{"h", "IfcAlignmentHorizontal", "SegmentLength", "LINE", "IfcCompositeCurve"},
	{"v", "IfcAlignmentVertical", "HorizontalLength", "CONSTANTGRADIENT", "IfcGradientCurve"},
	{"c", "IfcAlignmentCant", "HorizontalLength", "CONSTANTCANT", "IfcSegmentedReferenceCurve"},
}

// fill puts the layout's id, entity, length, straight and curve for %[1]s to %[5]s.
func (l railwayLayout) fill(text string) string {
	return fmt.Sprintf(text+"%.0[1]s", l.id, l.entity, l.length, l.straight, l.curve)
}

func railwayLayouts() (sketch string) {
	for _, l := range railwayKinds {
		sketch += l.fill(`
			%[1]s = %[2]s
			%[1]sNest = IfcRelNests RelatingObject=%[1]s RelatedObjects=(%[1]sFirst,%[1]sLast)
			%[1]sFirst = IfcAlignmentSegment DesignParameters=%[1]sDesign
			%[1]sDesign = %[2]sSegment %[3]s=100. PredefinedType=.%[4]s.
			%[1]sLast = IfcAlignmentSegment DesignParameters=%[1]sZero
			%[1]sZero = %[2]sSegment %[3]s=0. PredefinedType=.%[4]s.
			%[1]sPiece = IfcCurveSegment Transition=.CONTSAMEGRADIENT. Placement=start SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(100.) ParentCurve=line
			%[1]sClosing = IfcCurveSegment Transition=.DISCONTINUOUS. Placement=%[1]sEnd SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(0.) ParentCurve=line
			%[1]sEnd = IfcAxis2Placement2D Location=%[1]sPoint RefDirection=%[1]sWay
			%[1]sPoint = IfcCartesianPoint Coordinates=(100.,0.)
			%[1]sWay = IfcDirection DirectionRatios=(1.,0.)
		`)
	}
	return sketch
}

// onRailway is a scenario in which some lines of railway are replaced or added.
func onRailway(rule, name, change string, want ...string) scenario {
	return scenario{rule, name, schema.IFC4X3, railway + change, want}
}

func trackNests(layouts string) string {
	return "\nlayouts = IfcRelNests RelatingObject=track RelatedObjects=(" + layouts + ")\n"
}

func TestASoundRailwayBreaksNoRuleOnAlignments(t *testing.T) {
	var scenarios []scenario
	for _, rule := range []string{
		"ALB002", "ALB003", "ALB004", "ALB010", "ALB012", "ALB015", "ALB021", "ALB022", "ALB023", "ALB030", "ALB031",
		"ALS005", "ALS011", "ALS012", "ALS015", "ALS016", "ALS017",
	} {
		scenarios = append(scenarios, onRailway(rule, "passes", ""))
	}
	runScenarios(t, scenarios)
}

func TestWhatAnAlignmentIsMadeOf(t *testing.T) {
	const branch = "branch = IfcAlignment\nfamily = IfcRelAggregates RelatingObject=track RelatedObjects=(branch)\n"
	scenarios := []scenario{
		onRailway("ALB002", "may aggregate an alignment", branch),
		onRailway("ALB002", "may not aggregate a layout", "IfcRelAggregates RelatingObject=track RelatedObjects=(h)", "aggregates IfcAlignmentHorizontal h"),
		onRailway("ALB003", "may not nest a segment", trackNests("h,hFirst"), "nests IfcAlignmentSegment hFirst"),
		onRailway("ALB004", "a child is in the project through its parent", branch),
		onRailway("ALB004", "containment is not enough", "inProject = IfcRelContainedInSpatialStructure RelatedElements=(track)", "aggregated by nothing"),
		onRailway("ALB004", "a cycle leads to no project", branch+"inProject = IfcRelAggregates RelatingObject=branch RelatedObjects=(track)",
			"aggregated by IfcAlignment branch", "aggregated by IfcAlignment track"),
		onRailway("ALB010", "a horizontal layout needs a referent", "referents = IfcRelNests", "no IfcReferent"),
		onRailway("ALB010", "a vertical layout does not", "referents = IfcRelNests"+trackNests("v")),
		onRailway("ALB030", "a linear placement is refused", "placement = IfcLinearPlacement", "placed by IfcLinearPlacement"),
		onRailway("ALB030", "a grid placement is refused", "placement = IfcGridPlacement", "placed by IfcGridPlacement"),
		onRailway("ALB030", "no placement is left to the schema", "track = IfcAlignment"),
	}
	for _, l := range railwayKinds {
		other := map[string]string{"h": "v", "v": "c", "c": "h"}[l.id]
		scenarios = append(scenarios,
			onRailway("ALB002", l.entity+" nests only segments", l.fill("%[1]sFirst = IfcReferent"), "expected only IfcAlignmentSegment"),
			onRailway("ALB002", l.entity+" takes its own parameters", l.fill("%[1]sFirst = IfcAlignmentSegment DesignParameters=")+other+"Design", l.fill("expected an %[2]sSegment")),
			onRailway("ALB015", l.entity+" ends with no length", l.fill("%[1]sZero = %[2]sSegment %[3]s=0.001"), l.length+" 0.001, expected 0"),
			onRailway("ALB015", l.entity+" needs the length", l.fill("%[1]sZero = %[2]sSegment"), "could not be checked"),
		)
	}
	runScenarios(t, scenarios)
}

func TestTheRadiusOfAVerticalSegment(t *testing.T) {
	const design = "vDesign = IfcAlignmentVerticalSegment HorizontalLength=100. StartGradient=0.01 "
	const crest = design + "EndGradient=-0.01 PredefinedType=.PARABOLICARC. "
	runScenarios(t, []scenario{
		onRailway("ALB012", "a constant gradient has none, not even 0", design+"RadiusOfCurvature=0. PredefinedType=.CONSTANTGRADIENT.", "expected a radius only for"),
		onRailway("ALB012", "a clothoid has none", design+"RadiusOfCurvature=9. PredefinedType=.CLOTHOID.", "expected a radius only for"),
		onRailway("ALB012", "a circle has any", design+"RadiusOfCurvature=9. PredefinedType=.CIRCULARARC."),
		onRailway("ALB012", "a parabola's may be off by a thousandth", crest+"RadiusOfCurvature=-5000.0009"),
		onRailway("ALB012", "but no more", crest+"RadiusOfCurvature=-5000.0011", "expected -5000.0000"),
		onRailway("ALB012", "its sign counts", crest+"RadiusOfCurvature=5000.", "expected -5000.0000"),
		onRailway("ALB012", "a parabola must give it", crest, "no RadiusOfCurvature"),
		onRailway("ALB012", "equal gradients make no parabola", design+"EndGradient=0.01 PredefinedType=.PARABOLICARC.", "at both ends"),
		onRailway("ALB012", "it needs both gradients", design+"PredefinedType=.PARABOLICARC.", "could not be checked"),
	})
}

func TestWhichLayoutsAnAlignmentMayHave(t *testing.T) {
	family := func(parent, child string) string {
		return trackNests(parent) + `branch = IfcAlignment
			IfcRelAggregates RelatingObject=track RelatedObjects=(branch)
			IfcRelNests RelatingObject=branch RelatedObjects=(` + child + ")\n"
	}
	runScenarios(t, []scenario{
		onRailway("ALB031", "horizontal alone", trackNests("h")),
		onRailway("ALB031", "horizontal and vertical", trackNests("h,v")),
		onRailway("ALB031", "layouts in two relationships", trackNests("v")+"IfcRelNests RelatingObject=track RelatedObjects=(h)"),
		onRailway("ALB031", "cant needs vertical", trackNests("h,c"), "(1 horizontal + 1 cant), expected"),
		onRailway("ALB031", "not two vertical", trackNests("h,v,v2")+"v2 = IfcAlignmentVertical", "(1 horizontal + 2 vertical), expected"),
		onRailway("ALB031", "referents alone are not enough", "layouts = IfcRelNests", "(none), expected"),
		onRailway("ALB031", "nesting nothing is out of scope", "layouts = IfcRelNests\nreferents = IfcRelNests"),
		onRailway("ALB031", "a family is out of scope", family("c", "v")),
		onRailway("ALB032", "a lone alignment is out of scope", ""),
		onRailway("ALB032", "a child has vertical", family("h", "v")),
		onRailway("ALB032", "a child has vertical and cant", family("h", "v,c")),
		onRailway("ALB032", "a parent has no vertical", family("h,v", "v"), "in a parent alignment"),
		onRailway("ALB032", "a child has no horizontal", family("h", "h,v"), "in a child alignment"),
		onRailway("ALB032", "a child has no child", family("h", "v")+"twig = IfcAlignment\nIfcRelAggregates RelatingObject=branch RelatedObjects=(twig)", "no children"),
	})
}

package standard_test

import (
	"fmt"
	"testing"
)

func trackAxis(kind, items string) string {
	return fmt.Sprintf("\naxis = IfcShapeRepresentation RepresentationIdentifier='Axis' RepresentationType='%s' Items=(%s)\n", kind, items)
}

// ownShape gives a product, written up to its Representation, one with these attributes.
func ownShape(product, attributes string) string {
	return "\n" + product + " Representation=ownShape\nownShape = IfcProductDefinitionShape Representations=(own)\nown = IfcShapeRepresentation " + attributes + "\n"
}

const firstHorizontalSegment = "hFirst = IfcAlignmentSegment DesignParameters=hDesign"

const helmertDesign = `
	hDesign = IfcAlignmentHorizontalSegment PredefinedType=.HELMERTCURVE.
	spiral = IfcSecondOrderPolynomialSpiral
	hPiece = IfcCurveSegment ParentCurve=spiral
	half = IfcCurveSegment ParentCurve=spiral
`

func TestCurvesAgreeWithLayouts(t *testing.T) {
	const bothHalves = "hCurve = IfcCompositeCurve Segments=(hPiece,half,hClosing)"
	scenarios := []scenario{
		onRailway("ALB021", "a segmented reference curve needs cant", trackNests("h,v"), "has no cant layout"),
		onRailway("ALB021", "its base curve needs a vertical layout", trackNests("h,c"), "has no vertical layout"),
		onRailway("ALB021", "a gradient curve needs a vertical layout", trackNests("h")+trackAxis("Curve3D", "vCurve"), "has no vertical layout"),
		onRailway("ALB021", "a gradient curve suits a vertical layout", trackNests("h,v")+trackAxis("Curve3D", "vCurve")),
		onRailway("ALB021", "a gradient curve lacks the cant", trackAxis("Curve3D", "vCurve"), "expected an IfcSegmentedReferenceCurve"),
		onRailway("ALB021", "a composite axis suits a horizontal layout", trackNests("h")+trackAxis("Curve2D", "hCurve")),
		onRailway("ALB021", "a composite axis lacks the heights", trackNests("h,v")+trackAxis("Curve2D", "hCurve"), "expected an IfcGradientCurve"),
		onRailway("ALB021", "a composite axis lacks the cant", trackNests("h,c")+trackAxis("Curve2D", "hCurve"), "expected an IfcSegmentedReferenceCurve"),
		onRailway("ALB021", "a polyline suits any", trackAxis("Curve3D", "polyline")),
		onRailway("ALB021", "a curve without layouts is out of scope", trackNests("station")),
		onRailway("ALB022", "a Helmert curve takes two segments", helmertDesign+bothHalves),
		onRailway("ALB022", "not one", helmertDesign, "is 2, expected 3"),
		onRailway("ALB022", "layouts without curves are out of scope", helmertDesign+"track = IfcAlignment"),
		onRailway("ALB023", "a Helmert curve takes two spirals", helmertDesign+bothHalves),
		onRailway("ALB023", "its second half counts", helmertDesign+"half = IfcCurveSegment ParentCurve=line\n"+bothHalves, "is a HELMERTCURVE"),
		onRailway("ALB023", "a wrong count in an alignment's curve is left to ALB022", helmertDesign),
		onRailway("ALB023", "a segment's own shape may agree", ownShape(firstHorizontalSegment, "Items=(hPiece)")),
		onRailway("ALB023", "a segment's own shape may differ", ownShape(firstHorizontalSegment, "Items=(arc)")+"arc = IfcCurveSegment ParentCurve=circle", "a segment of IfcCircle"),
		onRailway("ALB023", "a bare curve is no segment", ownShape(firstHorizontalSegment, "Items=(line)"), "expected a segment of an IfcLine"),
		onRailway("ALB023", "one fault is reported once", ownShape(firstHorizontalSegment, "Items=(hPiece)")+"hPiece = IfcCurveSegment ParentCurve=circle", "is a LINE"),
		onRailway("ALB023", "a trimmed curve counts as its basis", "hPiece = IfcCompositeCurveSegment ParentCurve=cut\ncut = IfcTrimmedCurve BasisCurve=line"),
		onRailway("ALB023", "it needs the type", "hDesign = IfcAlignmentHorizontalSegment", "could not be checked"),
		onRailway("ALS010", "a line has one item", ownShape(firstHorizontalSegment, "Items=(hPiece)")),
		onRailway("ALS010", "not two", ownShape(firstHorizontalSegment, "Items=(hPiece,hClosing)"), "is 2, expected 1"),
		onRailway("ALS010", "a Helmert curve has two items", helmertDesign+ownShape(firstHorizontalSegment, "Items=(hPiece,half)")),
		onRailway("ALS010", "not one", helmertDesign+ownShape(firstHorizontalSegment, "Items=(hPiece)"), "is 1, expected 2"),
		onRailway("ALS010", "a type that could not be read has one", "hDesign = IfcAlignmentHorizontalSegment\n"+ownShape(firstHorizontalSegment, "Items=(hPiece)")),
		onRailway("ALS010", "it needs the type", ownShape("hFirst = IfcAlignmentSegment", "Items=(hPiece)"), "could not be checked"),
	}
	for _, l := range railwayKinds {
		shorter := l.fill("%[1]sNest = IfcRelNests RelatingObject=%[1]s RelatedObjects=(%[1]sLast)")
		curved := l.fill("%[1]sPiece = IfcCurveSegment ParentCurve=circle")
		onLayout := "track = IfcAlignment" + ownShape(l.fill("%[1]s = %[2]s"), l.fill("Items=(%[1]sCurve)"))
		scenarios = append(scenarios,
			onRailway("ALB022", l.entity+" has a segment too few", shorter, "is 2, expected 1"),
			onRailway("ALB023", l.entity+" differs from the alignment's curve", curved, "is a "+l.straight),
			onRailway("ALB023", l.entity+" agrees with its own curve", onLayout),
			onRailway("ALB023", l.entity+" differs from its own curve", onLayout+curved, "is a "+l.straight),
			onRailway("ALB023", l.entity+" is shorter than its own curve", onLayout+shorter, "is 2, expected 1"),
		)
	}
	runScenarios(t, scenarios)
}

func TestEachTypeOfSegmentHasItsParentCurve(t *testing.T) {
	var scenarios []scenario
	for _, c := range []struct {
		layout        railwayLayout
		shape, parent string
	}{
		{railwayKinds[0], "BLOSSCURVE", "IfcThirdOrderPolynomialSpiral"},
		{railwayKinds[0], "CIRCULARARC", "IfcCircle"},
		{railwayKinds[0], "CLOTHOID", "IfcClothoid"},
		{railwayKinds[0], "COSINECURVE", "IfcCosineSpiral"},
		{railwayKinds[0], "CUBIC", "IfcPolynomialCurve"},
		{railwayKinds[0], "LINE", "IfcPolyline"},
		{railwayKinds[0], "SINECURVE", "IfcSineSpiral"},
		{railwayKinds[0], "VIENNESEBEND", "IfcSeventhOrderPolynomialSpiral"},
		{railwayKinds[1], "PARABOLICARC", "IfcPolynomialCurve"},
		{railwayKinds[2], "LINEARTRANSITION", "IfcClothoid"},
	} {
		sketch := c.layout.fill("%[1]sPiece = IfcCurveSegment ParentCurve=parent\n%[1]sDesign = %[2]sSegment PredefinedType=.") + c.shape + ".\nparent = "
		scenarios = append(scenarios,
			onRailway("ALB023", c.shape+" takes "+c.parent, sketch+c.parent),
			onRailway("ALB023", c.shape+" takes no ellipse", sketch+"IfcEllipse", c.parent))
	}
	runScenarios(t, scenarios)
}

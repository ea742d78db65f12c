package standard_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/go-ifcxml/ifcxml/schema"
)

const sketchedProfile = "\nprofile = IfcArbitraryClosedProfileDef OuterCurve=outer\n"

// sketchComposite makes a profile of the curves. One with a minus before its id has SameSense false.
func sketchComposite(curves ...string) string {
	var lines string
	var segments []string
	for _, curve := range curves {
		id, isReversed := strings.CutPrefix(curve, "-")
		sense := map[bool]string{false: ".T.", true: ".F."}[isReversed]
		lines += fmt.Sprintf("\n%ssegment = IfcCompositeCurveSegment SameSense=%s ParentCurve=%s", id, sense, id)
		segments = append(segments, id+"segment")
	}
	return lines + "\nouter = IfcCompositeCurve Segments=(" + strings.Join(segments, ",") + ")" + sketchedProfile
}

func TestProfilesOfPolygonsAndArcs(t *testing.T) {
	indexed := func(points, segments string) string {
		return sketchIndexedCurve("outer", points, segments) + sketchedProfile
	}
	// A box whose lid sags to a height.
	sagging := func(height string) string {
		return indexed("0,2 0,0 4,0 4,2 2,"+height, "L(1,2,3,4),A(4,5,1)")
	}
	voids := sketchPolyline("outer", "0,0 9,0 9,9 0,0") + "IfcArbitraryProfileDefWithVoids OuterCurve=outer InnerCurves=(hole)"
	runScenarios(t, []scenario{
		{"SWE001", "passes a triangle", schema.IFC2X3, sketchPolyline("outer", "0,0 9,0 9,9 0,0") + sketchedProfile, nil},
		{"SWE001", "fails a bow tie", schema.IFC2X3, sketchPolyline("outer", "0,0 2,0 0,2 2,2 0,0") + sketchedProfile, says("an outer curve, IfcPolyline outer, that crosses or touches itself at (1, 1)")},
		{"SWE001", "passes an inner triangle", schema.IFC4, voids + sketchPolyline("hole", "5,1 7,1 7,3 5,1"), nil},
		{"SWE001", "fails an inner bow tie", schema.IFC4, voids + sketchPolyline("hole", "5,1 7,1 5,3 7,3 5,1"), says("an inner curve, IfcPolyline hole, that crosses")},
		{"SWE001", "does not close an open curve", schema.IFC4, indexed("0,0 2,0 0,2 2,2", ""), nil},
		{"SWE001", "fails an open curve whose ends cross", schema.IFC4, indexed("0,0 2,2 2,0 0,2", ""), says("at (1, 1)")},
		{"SWE001", "passes an arc that stays just clear of a line", schema.IFC4, sagging("0.00002"), nil},
		{"SWE001", "fails an arc that touches a line", schema.IFC4, sagging("0.000005"), says("crosses or touches")},
		{"SWE001", "fails an arc that dips through a line", schema.IFC4, indexed("0,1 0,0 9,0 9,1 4,-0.5", "L(1,2,3,4),A(4,5,1)"), says("crosses or touches")},
		{"SWE001", "passes a band that is thinner than its chords bulge", schema.IFC4, indexed("1,0 0,1 -0.8,0.6 -0.799976,0.599982 0,0.99997 0.799976,0.599982 0,0", "A(1,2,3),L(3,4),A(4,5,6),L(6,7,1)"), nil},
		{"SWE001", "passes a crescent whose arcs meet at a tangent", schema.IFC4, indexed("0,0 1,1 2,0 1.98,0 0.99,0.99", "A(1,2,3),L(3,4),A(4,5,1)"), nil},
		{"SWE001", "passes a circle of two arcs", schema.IFC4, indexed("0,0 1,1 2,0 1,-1", "A(1,2,3),A(3,4,1)"), nil},
		{"SWE001", "fails an arc that comes back the same way", schema.IFC4, indexed("0,0 1,1 2,0", "A(1,2,3),A(3,2,1)"), says("itself")},
		{"SWE001", "passes a shallow arc over its chord", schema.IFC4, indexed("0,0 50,0.0001 100,0", "A(1,2,3),L(3,1)"), nil},
		{"SWE001", "takes a straight arc as lines", schema.IFC4, indexed("0,0 1,0 2,0 1,1", "A(1,2,3),L(3,4,1)"), nil},
		{"SWE001", "passes arcs far from the origin", schema.IFC4, indexed("7000000,0 7000001,1 7000002,0 7000001,-1", "A(1,2,3),A(3,4,1)"), nil},
		{"SWE001", "cannot check an index out of range", schema.IFC4, indexed("0,0 1,1", "A(1,2,3)"), says("the index 3")},
		{"SWE001", "fails the offset of a bow tie", schema.IFC4, sketchPolyline("basis", "0,0 2,0 0,2 2,2 0,0") + "outer = IfcOffsetCurve2D BasisCurve=basis Distance=0.01" + sketchedProfile, says("crosses")},
		{"SWE001", "cannot check a line", schema.IFC4, "outer = IfcLine" + sketchedProfile, says("no curve with two ends")},
		{"SWE001", "cannot check a profile without a curve", schema.IFC4, "IfcArbitraryClosedProfileDef", says("it has no OuterCurve")},
	})
}

func TestProfilesOfTrimmedCurves(t *testing.T) {
	const conics = `
		centre = IfcCartesianPoint Coordinates=(0.,0.)
		east = IfcCartesianPoint Coordinates=(2.,0.)
		west = IfcCartesianPoint Coordinates=(-2.,0.)
		axes = IfcAxis2Placement2D Location=centre
		basis = IfcCircle Position=axes Radius=2.
	`
	const degrees = `
		radian = IfcSIUnit UnitType=.PLANEANGLEUNIT. Name=.RADIAN.
		factor = IfcMeasureWithUnit ValueComponent=IfcPlaneAngleMeasure(0.0174533) UnitComponent=radian
		degree = IfcConversionBasedUnit UnitType=.PLANEANGLEUNIT. ConversionFactor=factor
		units = IfcUnitAssignment Units=(degree)
		IfcProject UnitsInContext=units
	`
	// The arc from east to west passes above the tip of these lines, and crosses them if it goes below.
	lines := conics + sketchPolyline("lines", "-2,0 0,-3 2,0") + sketchComposite("arc", "lines")
	arc := func(from, to, rest string) string {
		return "arc = IfcTrimmedCurve BasisCurve=basis Trim1=(" + from + ") Trim2=(" + to + ") " + rest + "\n"
	}
	const zero, half, straight = "IfcParameterValue(0.)", "IfcParameterValue(3.14159265)", "IfcParameterValue(180.)"
	const forwards, backwards = "SenseAgreement=.T.", "SenseAgreement=.F."
	const ellipse = "basis = IfcEllipse Position=axes SemiAxis1=2. SemiAxis2="
	line := lines + arc(zero, half, forwards) + `
		along = IfcDirection DirectionRatios=(5.,0.)
		step = IfcVector Orientation=along Magnitude=2.
		endless = IfcLine Pnt=west Dir=step
		lines = IfcTrimmedCurve BasisCurve=endless Trim1=(IfcParameterValue(0.)) SenseAgreement=.T. Trim2=`
	crosses := says("crosses or touches itself")
	runScenarios(t, []scenario{
		{"SWE001", "passes a whole circle", schema.IFC4, conics + "outer = IfcCircle Position=axes Radius=2." + sketchedProfile, nil},
		{"SWE001", "cannot check a circle without a radius", schema.IFC4, conics + "outer = IfcCircle Position=axes" + sketchedProfile, says("has no Radius")},
		{"SWE001", "passes a circle that is trimmed to a full turn", schema.IFC4, conics + arc("east", "east", forwards) + sketchComposite("arc"), nil},
		{"SWE001", "passes an arc in radians", schema.IFC2X3, lines + arc(zero, half, forwards), nil},
		{"SWE001", "fails that arc the other way round", schema.IFC2X3, lines + arc(zero, half, backwards), crosses},
		{"SWE001", "passes an arc in degrees", schema.IFC2X3, lines + degrees + arc(zero, straight, forwards), nil},
		{"SWE001", "fails degrees in a project of radians", schema.IFC4, lines + arc(zero, straight, forwards), says("itself")},
		{"SWE001", "passes an arc between points", schema.IFC4, lines + arc("east", "west", forwards), nil},
		{"SWE001", "fails an arc between points the other way round", schema.IFC4, lines + arc("east", "west", backwards), crosses},
		{"SWE001", "prefers the point", schema.IFC4, lines + arc(zero, "west,"+straight, forwards+" MasterRepresentation=.CARTESIAN."), nil},
		{"SWE001", "prefers the parameter if that is the master", schema.IFC4, lines + arc(zero, "west,"+straight, forwards+" MasterRepresentation=.PARAMETER."), says("itself")},
		{"SWE001", "passes a segment against its sense", schema.IFC4, lines + arc("west", "east", backwards) + sketchComposite("-arc", "lines"), nil},
		{"SWE001", "passes a segment whose sense is wrong", schema.IFC4, lines + arc("west", "east", backwards), nil},
		{"SWE001", "passes a joint that overshoots a little", schema.IFC4, lines + arc("IfcParameterValue(-0.001)", half, forwards), nil},
		{"SWE001", "passes an ellipse that goes round the tip", schema.IFC4, lines + ellipse + "4.\n" + arc("east", "west", backwards), nil},
		{"SWE001", "fails an ellipse that cuts off the tip", schema.IFC4, lines + ellipse + "2.9\n" + arc(zero, half, backwards), crosses},
		{"SWE001", "passes a line that closes an arc", schema.IFC4, line + "(IfcParameterValue(2.))", nil},
		{"SWE001", "fails a line that runs on through the arc's end", schema.IFC4, line + "(IfcParameterValue(3.))", crosses},
		{"SWE001", "names a gap that is the cause", schema.IFC4, sketchPolyline("a", "0,0 4,0 4,4") + sketchPolyline("b", "2,-2 0,-2") + sketchComposite("a", "b"), says("across a gap")},
		{"SWE001", "cannot check a curve without trims", schema.IFC4, lines + "arc = IfcTrimmedCurve BasisCurve=basis", says("no point or number in Trim1")},
		{"SWE001", "cannot check a curve within itself", schema.IFC4, sketchComposite("outer"), says("is a part of itself")},
	})
}

func TestProfilesOfPlacedSegments(t *testing.T) {
	// From the origin eastwards, a circle to the left stays above the lines, and one to the right cuts them.
	placed := func(length string) string {
		return sketchPolyline("lines", "0,2 -1,2 -1,-1 3,-1 3,-0.5 0,0") + sketchComposite("lines") + `
			origin = IfcCartesianPoint Coordinates=(0.,0.)
			axes = IfcAxis2Placement2D Location=origin
			circle = IfcCircle Position=axes Radius=1.
			outer = IfcCompositeCurve Segments=(linessegment,arc)
			arc = IfcCurveSegment Placement=axes ParentCurve=circle SegmentStart=IfcLengthMeasure(0.) SegmentLength=` + length
	}
	runScenarios(t, []scenario{
		{"SWE001", "passes a length that turns left", schema.IFC4X3, placed("IfcLengthMeasure(3.1415926)"), nil},
		{"SWE001", "passes an angle that turns left", schema.IFC4X3, placed("IfcParameterValue(3.1415926)"), nil},
		{"SWE001", "fails a length that turns right", schema.IFC4X3, placed("IfcLengthMeasure(-3.1415926)"), says("crosses")},
		{"SWE001", "passes a clothoid", schema.IFC4X3, placed("IfcLengthMeasure(1.)") + "\ncircle = IfcClothoid ClothoidConstant=9.", nil},
	})
}

func TestProfilesOfSplines(t *testing.T) {
	spline := func(entity, points, rest string) string {
		lines, list := sketchPoints("curve", points)
		return lines + "curve = " + entity + " ControlPointsList=" + list + " " + rest + sketchComposite("curve", "lines")
	}
	box := func(floor string) string { return sketchPolyline("lines", "3,0 3,"+floor+" 0,"+floor+" 0,0") }
	const withKnots, cubic = "IfcBSplineCurveWithKnots", "Degree=3 Knots=(0.,1.) KnotMultiplicities=(4,4)"
	const sag = "0,0 1,-4 2,-4 3,0" // which reaches down to -3
	const loop = "0,0 9,3 -6,3 3,0"
	runScenarios(t, []scenario{
		{"SWE001", "passes a spline whose control points alone cross a line", schema.IFC4, spline(withKnots, sag, cubic) + box("-3.0001"), nil},
		{"SWE001", "fails a spline that crosses a line", schema.IFC4, spline(withKnots, sag, cubic) + box("-2.9999"), says("crosses")},
		{"SWE001", "fails a spline with a loop", schema.IFC4, spline(withKnots, loop, cubic) + box("-1"), says("crosses")},
		{"SWE001", "fails a spline that its weights pull through a line", schema.IFC4, spline("IfcRationalBSplineCurveWithKnots", sag, cubic+" WeightsData=(1.,2.,2.,1.)") + box("-3.1"), says("crosses")},
		{"SWE001", "passes a spline of several spans", schema.IFC4, spline(withKnots, sag, "Degree=2 Knots=(0.,1.,2.) KnotMultiplicities=(3,1,3)") + box("-4.001"), nil},
		{"SWE001", "fails a spline that touches a line at a knot", schema.IFC4, spline(withKnots, sag, "Degree=2 Knots=(0.,1.,2.) KnotMultiplicities=(3,1,3)") + box("-4"), says("touches")},
		{"SWE001", "passes a Bézier curve", schema.IFC2X3, spline("IfcBezierCurve", sag, "Degree=3") + box("-3.1"), nil},
		{"SWE001", "fails a Bézier curve with a loop", schema.IFC2X3, spline("IfcBezierCurve", loop, "Degree=3") + box("-1"), says("crosses")},
		{"SWE001", "cannot check a spline with too few knots", schema.IFC4, spline(withKnots, sag, "Degree=3 Knots=(0.,1.) KnotMultiplicities=(4,3)") + box("-5"), says("lacks 8 Knots")},
	})
}

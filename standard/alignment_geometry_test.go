package standard_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
)

// The railway's precision is 0.001, and its segments are 100 long.
func TestSegmentsMeet(t *testing.T) {
	var scenarios []scenario
	for rule, l := range map[string]railwayLayout{"ALS016": railwayKinds[0], "ALS017": railwayKinds[1]} {
		gap := func(y string) string { return l.id + "Point = IfcCartesianPoint Coordinates=(100.," + y + ")\n" }
		kink := l.id + "Way = IfcDirection DirectionRatios=(1.,0.1)\n"
		piece := func(transition, parent string) string {
			return fmt.Sprintf("%sPiece = IfcCurveSegment Transition=%s Placement=start SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(100.) ParentCurve=%s\n", l.id, transition, parent)
		}
		scenarios = append(scenarios,
			onRailway(rule, "a gap within the precision passes", gap("0.0009")),
			onRailway(rule, "a wider gap does not", gap("0.0011"), "0.0011 from the start of"),
			onRailway(rule, "a discontinuous joint may have a gap", gap("5.")+piece(".DISCONTINUOUS.", "line")),
			onRailway(rule, "a continuous joint may not", gap("5.")+piece(".CONTINUOUS.", "line"), "5 from the start of"),
			onRailway(rule, "a continuous joint may have a kink", kink+piece(".CONTINUOUS.", "line")),
			onRailway(rule, "one with the same curvature may not", kink+piece(".CONTSAMEGRADIENTSAMECURVATURE.", "line"), "expected"),
			onRailway(rule, "an unknown parent curve does not pass", piece(".CONTINUOUS.", "oval")+"oval = IfcEllipse", "could not be checked"),
			onRailway(rule, "no transition does not pass", piece("$", "line"), "could not be checked"),
			onRailway(rule, "the older kind of segment is out of scope", l.id+"Piece = IfcCompositeCurveSegment Transition=.CONTINUOUS."),
		)
	}
	const westwards = `west = IfcDirection DirectionRatios=(-1.,1.E-9)
		start = IfcAxis2Placement2D Location=origin RefDirection=west
		hPoint = IfcCartesianPoint Coordinates=(-100.,0.)
		hWay = IfcDirection DirectionRatios=(-1.,-1.E-9)`
	const rightTurn = `hPiece = IfcCurveSegment Transition=.CONTSAMEGRADIENT. Placement=start SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(-157.0796327) ParentCurve=circle
		hPoint = IfcCartesianPoint Coordinates=(100.,-100.)
	`
	runScenarios(t, append(scenarios,
		onRailway("ALS016", "an angle below precision over length passes", "hWay = IfcDirection DirectionRatios=(1.,0.000009)"),
		onRailway("ALS016", "a greater angle does not", "hWay = IfcDirection DirectionRatios=(1.,0.000011)", "an angle of 1.1e-05 rad"),
		onRailway("ALS016", "directions on both sides of west agree", westwards),
		onRailway("ALS016", "a negative length turns right", rightTurn+"hWay = IfcDirection DirectionRatios=(0.,-1.)"),
		onRailway("ALS016", "and is held to its direction too", rightTurn, "an angle of 1.57 rad"),
		onRailway("ALS016", "a curve that is only used in 3D is out of scope", "shape = IfcProductDefinitionShape Representations=(axis)\nhWay = IfcDirection DirectionRatios=(0.,1.)"),
		onRailway("ALS017", "a change of gradient within the precision passes", "vWay = IfcDirection DirectionRatios=(1.,0.0009)"),
		onRailway("ALS017", "a greater change does not", "vWay = IfcDirection DirectionRatios=(1.,0.0011)", "starts with 0.0011"),
	))
}

func TestALinearPlacementHasItsFallback(t *testing.T) {
	const signal = `
		signal = IfcLinearPlacement RelativePlacement=along CartesianPosition=fallback
		along = IfcAxis2PlacementLinear Location=distance
		distance = IfcPointByDistanceExpression DistanceAlong=IfcLengthMeasure(30.) OffsetLateral=2. BasisCurve=cCurve
		fallback = IfcAxis2Placement3D Location=spot
		spot = IfcCartesianPoint Coordinates=`
	const inMillimetres = `
		project = IfcProject UnitsInContext=units
		units = IfcUnitAssignment Units=(millimetre)
		millimetre = IfcSIUnit UnitType=.LENGTHUNIT. Prefix=.MILLI. Name=.METRE.`
	const turnedParent = `
		signal = IfcLinearPlacement PlacementRelTo=placement RelativePlacement=along CartesianPosition=fallback
		placement = IfcLocalPlacement RelativePlacement=turned
		turned = IfcAxis2Placement2D Location=hPoint RefDirection=north
		north = IfcDirection DirectionRatios=(0.,1.)`
	runScenarios(t, []scenario{
		onRailway("LIP002", "it must be there", "IfcLinearPlacement", "has no CartesianPosition"),
		onRailway("LIP002", "within a tenth of a millimetre it agrees", signal+"(30.00009,2.00009,0.)"),
		onRailway("LIP002", "further along it does not", signal+"(30.00011,2.,0.)", "expected (30.00000, 2.00000)"),
		onRailway("LIP002", "nor on the other side", signal+"(30.,-2.,0.)", "expected (30.00000, 2.00000)"),
		onRailway("LIP002", "the height is not compared", signal+"(30.,2.,9.)"),
		onRailway("LIP002", "the tolerance does not depend on the unit", signal+"(30.09,2.,0.)"+inMillimetres),
		onRailway("LIP002", "both positions are within the parent placement", signal+"(30.,2.,0.)"+turnedParent),
		onRailway("LIP002", "a curve that cannot be followed does not pass", signal+"(30.,2.,0.)\nline = IfcEllipse", "could not be checked"),
		onRailway("LIP002", "a fallback without coordinates does not pass", signal+"$", "could not be checked"),
	})
}

// longRailway has a curve of that many segments, and a placement on each.
func longRailway(b *testing.B, count int) *schema.Model {
	var sketch strings.Builder
	var segments []string
	for i := range count {
		segments = append(segments, fmt.Sprint("s", i))
		fmt.Fprintf(&sketch, `p%[1]d = IfcCartesianPoint Coordinates=(%[1]d.,0.,0.)
			a%[1]d = IfcAxis2Placement3D Location=p%[1]d
			s%[1]d = IfcCurveSegment Placement=a%[1]d SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(1.) ParentCurve=spiral
			d%[1]d = IfcPointByDistanceExpression DistanceAlong=IfcLengthMeasure(%[1]d.) BasisCurve=curve
			l%[1]d = IfcAxis2PlacementLinear Location=d%[1]d
			IfcLinearPlacement RelativePlacement=l%[1]d CartesianPosition=a%[1]d
		`, i)
	}
	fmt.Fprintf(&sketch, "spiral = IfcClothoid ClothoidConstant=1000.\ncurve = IfcCompositeCurve Segments=(%s)", strings.Join(segments, ","))
	return modeltest.Sketch(b, schema.IFC4X3, sketch.String())
}

// The time for each placement stays level when both they and the segments grow tenfold.
func BenchmarkLinearPlacements(b *testing.B) {
	for _, count := range []int{300, 3000} {
		m, rule := longRailway(b, count), ruleOf(b, "LIP002")
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				report, err := schema.CheckRules(b.Context(), m, rule)
				require.NoError(b, err)
				require.Empty(b, report.Findings)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/placement")
		})
	}
}

package alignment_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/geometry/alignment"
)

// track runs 100 to the east, and then bends left with the radius 100. Its profile rises
// by 3 in 4, and from the distance 40 is a parabola. Its cant rolls to the angle whose
// sine is 0.6.
const track = `
	zero = IfcCurveSegment Placement=here SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(0.) ParentCurve=line
	straight = IfcCurveSegment Placement=here SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(100.) ParentCurve=line
	joint = IfcCartesianPoint Coordinates=(100.,0.)
	atJoint = IfcAxis2Placement2D Location=joint
	circle = IfcCircle Radius=100.
	bend = IfcCurveSegment Placement=atJoint SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(200.) ParentCurve=circle
	plan = IfcCompositeCurve Segments=(straight,bend,zero)

	up = IfcDirection DirectionRatios=(4.,3.)
	atFoot = IfcAxis2Placement2D Location=origin RefDirection=up
	slope = IfcCurveSegment Placement=atFoot SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(50.) ParentCurve=line
	shoulder = IfcCartesianPoint Coordinates=(40.,30.)
	atShoulder = IfcAxis2Placement2D Location=shoulder RefDirection=up
	parabola = IfcPolynomialCurve CoefficientsX=(0.,1.) CoefficientsY=(30.,0.75,-0.0125)
	crest = IfcCurveSegment Placement=atShoulder SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(70.) ParentCurve=parabola
	profile = IfcGradientCurve Segments=(slope,crest) BaseCurve=plan

	spiral = IfcSecondOrderPolynomialSpiral QuadraticTerm=500.
	ramp = IfcCurveSegment Placement=here SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(100.) ParentCurve=spiral
	rolled = IfcDirection DirectionRatios=(0.,-0.6,0.8)
	atFullCant = IfcAxis2Placement3D Location=joint Axis=rolled
	held = IfcCurveSegment Placement=atFullCant SegmentStart=IfcLengthMeasure(0.) SegmentLength=IfcLengthMeasure(200.) ParentCurve=line
	cant = IfcSegmentedReferenceCurve Segments=(ramp,held) BaseCurve=plan

	near = IfcPointByDistanceExpression DistanceAlong=IfcLengthMeasure(20.) OffsetLateral=2. BasisCurve=plan
	far = IfcPointByDistanceExpression DistanceAlong=IfcLengthMeasure(60.) OffsetLateral=6. BasisCurve=plan
	kerb = IfcOffsetCurveByDistances BasisCurve=plan OffsetValues=(near,far)

	top = IfcCartesianPoint Coordinates=(100.,40.,30.)
	polyline = IfcPolyline Points=(origin,origin,joint,top,top)
	points = IfcCartesianPointList2D CoordList=((0.,0.),(10.,0.),(20.,-10.),(0.,-10.))
	indexed = IfcIndexedPolyCurve Points=points Segments=(IfcLineIndex((1,2)),IfcArcIndex((2,3,4)))
`

func pointOn(curve, distance, rest string) string {
	return fmt.Sprintf("%spoint = IfcPointByDistanceExpression BasisCurve=%s DistanceAlong=%s %s", track, curve, distance, rest)
}

func TestAPointLiesWhereItsDistanceAndOffsetsLead(t *testing.T) {
	inBend, fullRoll := length(100+50*math.Pi), math.Asin(0.6)
	for _, c := range []struct {
		name, sketch string
		want         complex128
	}{
		{"on the first segment", pointOn("plan", length(30), ""), 30},
		{"on a later segment", pointOn("plan", inBend, ""), 200 + 100i},
		{"to the left and ahead", pointOn("plan", inBend, "OffsetLateral=3. OffsetVertical=9. OffsetLongitudinal=2."), 197 + 102i},
		{"before the start", pointOn("plan", length(-5), ""), -5},
		{"beyond the end", pointOn("plan", length(100+100*math.Pi), ""), 100 + 200i},
		{"on a curve that has only its closing segment", pointOn("plan", length(0), "\nplan = IfcCompositeCurve Segments=(zero)"), 0},
		{"a gradient curve is measured in plan", pointOn("profile", length(30), ""), 30},
		{"a vertical offset is square to the slope", pointOn("profile", length(30), "OffsetVertical=5."), 27},
		{"a longitudinal offset follows the slope", pointOn("profile", length(30), "OffsetLongitudinal=5."), 34},
		{"a parabola is level at its top", pointOn("profile", length(70), "OffsetVertical=5."), 70},
		{"a parabola falls beyond its top", pointOn("profile", length(100), "OffsetVertical=5."), 103},
		{"a point on the curve needs no heights", pointOn("profile", length(30), "\nprofile = IfcGradientCurve BaseCurve=plan"), 30},
		{"offsets roll with the cant", pointOn("cant", inBend, "OffsetLateral=5. OffsetVertical=10."), 202 + 100i},
		{"the cant grows as its spiral's curvature does", pointOn("cant", length(50), "OffsetLateral=1."), complex(50, math.Cos(fullRoll/4))},
		{"the cant goes to that of the EndPoint", pointOn("cant", length(100), `OffsetLateral=5.
			cant = IfcSegmentedReferenceCurve Segments=(ramp) BaseCurve=plan EndPoint=atFullCant`), 100 + 4i},
		{"an offset holds before the first value", pointOn("kerb", length(10), ""), 10 + 2i},
		{"an offset changes evenly between values", pointOn("kerb", length(30), ""), 30 + 3i},
		{"an offset holds after the last value", pointOn("kerb", inBend, "OffsetLateral=1."), 193 + 100i},
		{"a polyline is measured in space", pointOn("polyline", length(125), ""), 100 + 20i},
		{"a polyline's parameter counts its points", pointOn("polyline", parameter(2.5), ""), 100 + 20i},
		{"a repeated point has no direction of its own", pointOn("polyline", length(0), "OffsetLateral=1."), 1i},
		{"at a corner the earlier leg governs", pointOn("polyline", length(100.00001), "OffsetLateral=1."), 100.00001 + 1i},
		{"an arc may go the long way round", pointOn("indexed", length(10+10*math.Pi), "OffsetLateral=1."), 10 - 21i},
		{"a line has no end", pointOn("line", parameter(-4), "OffsetLateral=1."), -8 + 1i},
	} {
		t.Run(c.name, func(t *testing.T) {
			curves := alignment.Curves{Tolerance: 1e-4}
			got, err := curves.Locate(sketched(t, "point", c.sketch))
			require.NoError(t, err)
			assert.InDelta(t, 0, cmplx.Abs(got-c.want), 1e-9, "it is at %v, not %v", got, c.want)
		})
	}
}

func TestAPointThatCannotBeLocatedSaysWhy(t *testing.T) {
	ten := length(10)
	for _, c := range []struct{ name, sketch, want string }{
		{"no curve", pointOn("$", ten, ""), "has no BasisCurve"},
		{"a Cartesian point", "point = IfcCartesianPoint", "no IfcPointByDistanceExpression"},
		{"a circle", pointOn("circle", ten, ""), "no curve that distances can be measured along"},
		{"a parameter of a composite curve", pointOn("plan", parameter(1), ""), "no agreed meaning"},
		{"no segments", pointOn("plan", ten, "\nplan = IfcCompositeCurve"), "no segment with a length"},
		{"the older kind of segment", pointOn("plan", ten, "\nbend = IfcCompositeCurveSegment"), "no IfcCurveSegment"},
		{"a cycle", pointOn("profile", ten, "\nprofile = IfcGradientCurve BaseCurve=profile"), "is based on itself"},
		{"no base curve", pointOn("cant", ten, "\ncant = IfcSegmentedReferenceCurve"), "has no BaseCurve"},
		{"an offset without heights", pointOn("profile", ten, "OffsetVertical=1.\nprofile = IfcGradientCurve BaseCurve=plan"), "no segment with a length"},
		{"an offset without cant", pointOn("cant", ten, "OffsetVertical=1.\ncant = IfcSegmentedReferenceCurve BaseCurve=plan"), "no segment with a length"},
		{"an offset from a changing offset", pointOn("kerb", length(30), "OffsetLateral=1."), "no agreed direction"},
		{"offsets out of order", pointOn("kerb", ten, "\nkerb = IfcOffsetCurveByDistances BasisCurve=plan OffsetValues=(far,near)"), "not in the order"},
		{"an index out of range", pointOn("indexed", ten, "\npoints = IfcCartesianPointList2D CoordList=((0.,0.))"), "the index 2 and 1 points"},
		{"an offset from a vertical leg", pointOn("polyline", length(110), "OffsetLateral=1.\ntop = IfcCartesianPoint Coordinates=(100.,0.,30.)"), "is vertical"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := new(alignment.Curves).Locate(sketched(t, "point", c.sketch))
			assert.ErrorContains(t, err, c.want)
		})
	}
}

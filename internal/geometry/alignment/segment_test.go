package alignment_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/geometry/alignment"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4x3"
)

const atOrigin = `
	origin = IfcCartesianPoint Coordinates=(0.,0.)
	east = IfcDirection DirectionRatios=(1.,0.)
	here = IfcAxis2Placement2D Location=origin RefDirection=east
	double = IfcVector Orientation=east Magnitude=2.
	line = IfcLine Pnt=origin Dir=double
`

func sketched(tb testing.TB, id, sketch string) schema.Instance {
	tb.Helper()
	return schema.NewIndex(modeltest.Sketch(tb, schema.IFC4X3, atOrigin+sketch)).ByID(id)
}

func segmentOf(start, length, parent string) string {
	return fmt.Sprintf("segment = IfcCurveSegment Placement=here SegmentStart=%s SegmentLength=%s ParentCurve=parent\nparent = %s\n", start, length, parent)
}

func length(v float64) string    { return fmt.Sprintf("IfcLengthMeasure(%.17E)", v) }
func parameter(v float64) string { return fmt.Sprintf("IfcParameterValue(%.17E)", v) }

// powerSpiral is the end of a curve whose heading grows to turn with a power of its
// length, from the series of the exponential function.
func powerSpiral(length, turn, power float64) complex128 {
	sum, term := complex128(0), complex128(1)
	for n := 0.0; n < 40; n++ {
		sum += term / complex(n*power+1, 0)
		term *= complex(0, turn/(n+1))
	}
	return sum * complex(length, 0)
}

// parabolaLength is that of y = a·x² from its vertex.
func parabolaLength(a, x float64) float64 {
	return x*math.Hypot(1, 2*a*x)/2 + math.Asinh(2*a*x)/(4*a)
}

func TestASegmentEndsWhereItsClosedFormSays(t *testing.T) {
	const quarter = math.Pi / 2
	const fresnelC, fresnelS = 0.7798934003768228, 0.4382591473903548 // at 1
	fresnel := complex(fresnelC, fresnelS) * 100 * math.SqrtPi
	const corner = "IfcPolyline Points=(origin,bend,tip)\nbend = IfcCartesianPoint Coordinates=(0.,4.)\ntip = IfcCartesianPoint Coordinates=(-3.,4.)"
	const parabola = "IfcPolynomialCurve CoefficientsX=(0.,1.) CoefficientsY=(7.,0.,0.01)"
	for _, c := range []struct {
		name, sketch string
		end          complex128
		heading      float64
	}{
		{"a line goes straight", segmentOf(length(5), length(10), "IfcLine Dir=double"), 10, 0},
		{"a reversed line still follows its placement", segmentOf(length(5), length(-10), "IfcLine Dir=double"), 10, 0},
		{"a line's parameter counts in its vector", segmentOf(parameter(1), parameter(10), "IfcLine Dir=double"), 20, 0},
		{"no length needs no known parent", segmentOf(length(0), length(0), "IfcEllipse"), 0, 0},
		{"a circle turns left", segmentOf(length(3), length(10*quarter), "IfcCircle Radius=10."), 10 + 10i, quarter},
		{"a reversed circle turns right", segmentOf(length(3), length(-10*quarter), "IfcCircle Radius=10."), 10 - 10i, -quarter},
		{"a circle's parameter is an angle in the model's unit", segmentOf(length(3), parameter(90), "IfcCircle Radius=10."), 10 + 10i, quarter},
		{"a circle seen from below turns right", segmentOf(length(0), length(10*quarter), `IfcCircle Radius=10. Position=below
			below = IfcAxis2Placement3D Location=origin Axis=down
			down = IfcDirection DirectionRatios=(0.,0.,-1.)`), 10 - 10i, -quarter},
		{"the placement moves and turns it", segmentOf(length(0), length(10*quarter), `IfcCircle Radius=10.
			origin = IfcCartesianPoint Coordinates=(100.,200.)
			east = IfcDirection DirectionRatios=(0.,5.)`), 90 + 210i, math.Pi},
		{"a clothoid follows Fresnel's integrals", segmentOf(length(0), length(100*math.SqrtPi), "IfcClothoid ClothoidConstant=100."), fresnel, quarter},
		{"a negative constant turns right", segmentOf(parameter(0), parameter(1), "IfcClothoid ClothoidConstant=-100."), cmplx.Conj(fresnel), -quarter},
		{"a clothoid straightens before its origin", segmentOf(length(-100*math.SqrtPi), length(100*math.SqrtPi), "IfcClothoid ClothoidConstant=100."), fresnel * -1i, -quarter},
		{"a reversed clothoid straightens too", segmentOf(length(100*math.SqrtPi), length(-100*math.SqrtPi), "IfcClothoid ClothoidConstant=100."), fresnel * -1i, -quarter},
		{"a second order spiral turns with the cube", segmentOf(length(0), length(100), "IfcSecondOrderPolynomialSpiral QuadraticTerm=-100."), powerSpiral(100, -1.0/3, 3), -1.0 / 3},
		{"a third order spiral turns with the fourth power", segmentOf(length(0), length(100), "IfcThirdOrderPolynomialSpiral CubicTerm=-50."), powerSpiral(100, -4, 4), -4},
		{"a seventh order spiral turns with the eighth power", segmentOf(length(0), length(100), "IfcSeventhOrderPolynomialSpiral SepticTerm=100."), powerSpiral(100, 1.0/8, 8), 1.0 / 8},
		{"a constant term alone is a circle", segmentOf(length(0), length(10*quarter), "IfcSineSpiral SineTerm=0. ConstantTerm=10."), 10 + 10i, quarter},
		{"a sine spiral follows Bessel's function", segmentOf(length(0), length(200*math.Pi), "IfcSineSpiral SineTerm=100."), cmplx.Rect(200*math.Pi*math.J0(1), 1), 0},
		// Struve's function H₀(1) is 0.5686566270482879.
		{"a cosine spiral follows Bessel's and Struve's", segmentOf(length(0), length(100*math.Pi), "IfcCosineSpiral CosineTerm=100."), 100 * math.Pi * complex(math.J0(1), 0.5686566270482879), 0},
		{"a polynomial is measured along its arc", segmentOf(length(0), length(parabolaLength(0.01, 50)), parabola), 50 + 25i, quarter / 2},
		{"a polynomial's parameter is its variable", segmentOf(parameter(-50), parameter(100), parabola), cmplx.Rect(100, quarter/2), quarter},
		{"a polyline goes round its corner", segmentOf(length(1), length(6), corner), 3 + 3i, quarter},
		{"a polyline's parameter counts its legs", segmentOf(parameter(1), parameter(1), corner), 3, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			curves := alignment.Curves{Radians: math.Pi / 180}
			segment, err := curves.Segment(sketched(t, "segment", c.sketch))
			require.NoError(t, err)
			want := alignment.Pose{Point: c.end, Heading: c.heading}
			assert.InDelta(t, 0, segment.End.Gap(want), 1e-9, "it ends at %v, not %v", segment.End, want)
			assert.InDelta(t, 0, segment.End.Kink(want), 1e-11, "it ends at %v, not %v", segment.End, want)
		})
	}
}

// A transition from a straight to the radius R over the length L turns by L/2R, whatever
// its shape. The terms come from each shape's curvature, with L = 100 and R = 400.
func TestEachTransitionTurnsByHalfOfWhatItsArcWould(t *testing.T) {
	term := func(power, factor float64) float64 { // for factor/R·(s/L)^power
		return math.Copysign(math.Pow(400*math.Pow(100, power)/math.Abs(factor), 1/(power+1)), factor)
	}
	for name, parent := range map[string]string{
		"Bloss":  fmt.Sprintf("IfcThirdOrderPolynomialSpiral QuadraticTerm=%.17E CubicTerm=%.17E", term(2, 3), term(3, -2)),
		"cosine": "IfcCosineSpiral ConstantTerm=800. CosineTerm=-800.",
		"sine":   fmt.Sprintf("IfcSineSpiral LinearTerm=200. SineTerm=%.17E", -800*math.Pi),
		"Viennese": fmt.Sprintf("IfcSeventhOrderPolynomialSpiral QuarticTerm=%.17E QuinticTerm=%.17E SexticTerm=%.17E SepticTerm=%.17E",
			term(4, 35), term(5, -84), term(6, 70), term(7, -20)),
	} {
		t.Run(name, func(t *testing.T) {
			segment, err := new(alignment.Curves).Segment(sketched(t, "segment", segmentOf(length(0), length(100), parent)))
			require.NoError(t, err)
			assert.InDelta(t, 0.125, segment.End.Heading, 1e-12)
		})
	}
}

func TestASegmentThatCannotBeEvaluatedSaysWhy(t *testing.T) {
	zero, ten := length(0), length(10)
	for _, c := range []struct{ name, sketch, want string }{
		{"no length", segmentOf(zero, "$", "IfcLine"), "has no SegmentLength"},
		{"no radius", segmentOf(zero, ten, "IfcCircle"), "has no Radius"},
		{"the radius 0", segmentOf(zero, ten, "IfcCircle Radius=0."), "lead to no end point"},
		{"a spiral of countless turns", segmentOf(zero, length(1e6), "IfcClothoid ClothoidConstant=1."), "lead to no end point"},
		{"a polynomial that stands still", segmentOf(zero, ten, "IfcPolynomialCurve CoefficientsX=(1.,0.) CoefficientsY=(1.,0.)"), "lead to no end point"},
		{"an ellipse", segmentOf(zero, ten, "IfcEllipse"), "is no line, circle"},
		{"a parameter of a sine spiral", segmentOf(zero, parameter(1), "IfcSineSpiral SineTerm=1."), "no agreed meaning"},
		{"a length and a parameter on a polyline", segmentOf(ten, parameter(1), "IfcPolyline"), "a length as its SegmentStart and a parameter"},
		{"a polyline of one point", segmentOf(zero, ten, "IfcPolyline Points=(origin)"), "has the length 0"},
		{"a linear placement", segmentOf(zero, ten, "IfcLine\nhere = IfcAxis2PlacementLinear"), "no Placement with Cartesian coordinates"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := new(alignment.Curves).Segment(sketched(t, "segment", c.sketch))
			assert.ErrorContains(t, err, c.want)
		})
	}
}

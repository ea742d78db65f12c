package alignment

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/go-ifcxml/ifcxml/schema"
)

// parentCurve is the shape of a curve in the plane, by the length along it. Where it lies
// does not matter, since a segment puts its piece in a place of its own.
type parentCurve interface {
	// between returns the way from one point to another, and the heading at each.
	between(from, to float64) (chord complex128, fromHeading, toHeading float64)
}

// spiralTerms are the attributes of each spiral for the powers of the length in its
// curvature, from the constant upwards. "" is a power that the spiral lacks.
var spiralTerms = map[string][]string{
	"IfcClothoid":                     {"", "ClothoidConstant"},
	"IfcCosineSpiral":                 {"ConstantTerm"},
	"IfcSineSpiral":                   {"ConstantTerm", "LinearTerm"},
	"IfcSecondOrderPolynomialSpiral":  {"ConstantTerm", "LinearTerm", "QuadraticTerm"},
	"IfcThirdOrderPolynomialSpiral":   {"ConstantTerm", "LinearTerm", "QuadraticTerm", "CubicTerm"},
	"IfcSeventhOrderPolynomialSpiral": {"ConstantTerm", "LinearTerm", "QuadraticTerm", "CubicTerm", "QuarticTerm", "QuinticTerm", "SexticTerm", "SepticTerm"},
}

// readParent reads the ParentCurve of a segment. The sine and cosine spirals take their
// period from the segment's length.
func (c *Curves) readParent(curve schema.Instance, segmentLength float64) (parentCurve, error) {
	if err := requireMandatory(curve); err != nil {
		return nil, err
	}
	switch entity := curve.Type().Name(); {
	case entity == "IfcLine":
		return arc{}, nil
	case entity == "IfcCircle":
		return arc{curvature: 1 / curve.Get("Radius").Real()}, nil
	case spiralTerms[entity] != nil:
		return readSpiral(curve, segmentLength), nil
	case entity == "IfcPolynomialCurve" && !curve.Get("CoefficientsZ").IsSet():
		return readPolynomialCurve(curve), nil
	case entity == "IfcPolyline" || entity == "IfcIndexedPolyCurve":
		return c.pathOf(curve)
	}
	return nil, fmt.Errorf("%s is no line, circle, spiral, polyline or polynomial in the plane", curve)
}

// arc is a circle, or with the curvature 0 a line.
type arc struct{ curvature float64 }

func (a arc) between(from, to float64) (chord complex128, fromHeading, toHeading float64) {
	length := to - from
	if a.curvature != 0 {
		length = 2 * math.Sin(a.curvature*length/2) / a.curvature
	}
	return cmplx.Rect(length, a.curvature*(from+to)/2), a.curvature * from, a.curvature * to
}

// spiral has the curvature heading′(s) + sine·sin(2πs/length) + cosine·cos(πs/length).
type spiral struct {
	heading              polynomial
	sine, cosine, length float64
}

func readSpiral(curve schema.Instance, segmentLength float64) spiral {
	s := spiral{
		heading: polynomial{0},
		sine:    curvatureFactor(curve.Get("SineTerm"), 0),
		cosine:  curvatureFactor(curve.Get("CosineTerm"), 0),
		length:  math.Abs(segmentLength),
	}
	for power, term := range spiralTerms[curve.Type().Name()] {
		s.heading = append(s.heading, curvatureFactor(curve.Get(term), power)/float64(power+1))
	}
	return s
}

// curvatureFactor turns a spiral's term, which is a length, into the factor of that power
// of the length along. A term of 0 adds no curvature, as a radius of 0 in a layout does not.
func curvatureFactor(term schema.Value, power int) float64 {
	if term.Real() == 0 {
		return 0
	}
	return math.Copysign(math.Pow(math.Abs(term.Real()), -float64(power+1)), term.Real())
}

func (s spiral) headingAt(along float64) float64 {
	heading := s.heading.at(along)
	if s.sine != 0 || s.cosine != 0 {
		rate := math.Pi / s.length
		heading += s.sine*(1-math.Cos(2*rate*along))/(2*rate) + s.cosine*math.Sin(rate*along)/rate
	}
	return heading
}

func (s spiral) curvatureAt(along float64) float64 {
	angle := math.Pi * along / s.length
	return s.heading.slopeAt(along) + s.sine*math.Sin(2*angle) + s.cosine*math.Cos(angle)
}

func (s spiral) between(from, to float64) (chord complex128, fromHeading, toHeading float64) {
	tangent := func(along float64) complex128 { return cmplx.Rect(1, s.headingAt(along)) }
	return integrate(tangent, from, to), s.headingAt(from), s.headingAt(to)
}

// polynomialCurve is measured from where its parameter is 0.
type polynomialCurve struct{ x, y polynomial }

func readPolynomialCurve(curve schema.Instance) polynomialCurve {
	return polynomialCurve{realsOf(curve.Get("CoefficientsX")), realsOf(curve.Get("CoefficientsY"))}
}

func (c polynomialCurve) velocityAt(u float64) complex128 {
	return complex(c.x.slopeAt(u), c.y.slopeAt(u))
}

func (c polynomialCurve) lengthTo(u float64) float64 {
	speed := func(u float64) complex128 { return complex(cmplx.Abs(c.velocityAt(u)), 0) }
	return real(integrate(speed, 0, u))
}

func (c polynomialCurve) parameterAt(along float64) float64 {
	length := func(u float64) (float64, float64) { return c.lengthTo(u), cmplx.Abs(c.velocityAt(u)) }
	return solve(length, along, along/cmplx.Abs(c.velocityAt(0)))
}

func (c polynomialCurve) between(from, to float64) (chord complex128, fromHeading, toHeading float64) {
	u, v := c.parameterAt(from), c.parameterAt(to)
	chord = complex(c.x.at(v)-c.x.at(u), c.y.at(v)-c.y.at(u))
	return chord, cmplx.Phase(c.velocityAt(u)), cmplx.Phase(c.velocityAt(v))
}

// measure is an IfcCurveMeasureSelect: a length along a curve, or a value of its parameter.
type measure struct {
	value       float64
	isParameter bool
}

func measureOf(v schema.Value) measure { return measure{v.Real(), v.TypeName() == "IfcParameterValue"} }

// lengthOn returns the length along a curve that a measure stands for.
func (c *Curves) lengthOn(curve schema.Instance, m measure) (float64, error) {
	value := m.value
	if !m.isParameter || value == 0 || c.parametersAreLengths {
		return value, nil
	}
	switch curve.Type().Name() {
	case "IfcLine":
		return value * curve.Get("Dir").Get("Magnitude").Real(), nil
	case "IfcCircle":
		return value * c.Radians * curve.Get("Radius").Real(), nil
	case "IfcClothoid":
		return value * math.Abs(curve.Get("ClothoidConstant").Real()) * math.SqrtPi, nil
	case "IfcPolynomialCurve":
		return readPolynomialCurve(curve).lengthTo(value), nil
	case "IfcPolyline":
		polyline, err := c.pathOf(curve)
		if err != nil {
			return 0, err
		}
		return polyline.lengthTo(value), nil
	}
	return 0, fmt.Errorf("the IfcParameterValue %g has no agreed meaning on %s", value, curve)
}

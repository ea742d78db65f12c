package rescale

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A parameter has no measure of its own. It is an angle on a circle, a length on a plane, and a
// mere number on a polyline, or on a line, whose direction has the length.

// curveParameters has the attributes that are parameters of a curve, after the one with that curve.
var curveParameters = map[string][]string{
	"IfcTrimmedCurve":                 {"BasisCurve", "Trim1", "Trim2"},
	"IfcPointOnCurve":                 {"BasisCurve", "PointParameter"},
	"IfcPointByDistanceExpression":    {"BasisCurve", "DistanceAlong"},
	"IfcCurveSegment":                 {"ParentCurve", "SegmentStart", "SegmentLength"},
	"IfcSweptDiskSolid":               {"Directrix", "StartParam", "EndParam"},
	"IfcSurfaceCurveSweptAreaSolid":   {"Directrix", "StartParam", "EndParam"},
	"IfcFixedReferenceSweptAreaSolid": {"Directrix", "StartParam", "EndParam"},
}

// surfaceParameters has those of a BasisSurface, U and V in turn.
var surfaceParameters = map[string][]string{
	"IfcRectangularTrimmedSurface": {"U1", "V1", "U2", "V2"},
	"IfcPointOnSurface":            {"PointParameterU", "PointParameterV"},
}

// A parameterChange is to be made to each number or list of numbers in a place.
type parameterChange struct {
	model.Place
	change func(model.Value)
}

// parameterSurvey collects the changes that a plan makes.
type parameterSurvey struct {
	*survey
	lengths, angles float64 // the plan's factors
	changes         []parameterChange
}

func (s *survey) parameters(plan Plan) []parameterChange {
	p := &parameterSurvey{survey: s, lengths: plan.factor(semantics.LengthUnit), angles: plan.factor(semantics.AngleUnit)}
	for entity, attributes := range curveParameters {
		for _, i := range s.g.All(entity) {
			for _, attribute := range attributes[1:] {
				p.onCurve(i, attribute, s.g.Target(i, attributes[0]))
			}
		}
	}
	for entity, attributes := range surfaceParameters {
		for _, i := range s.g.All(entity) {
			factors := p.surfaceFactors(s.g.Target(i, "BasisSurface"))
			for n, attribute := range attributes {
				p.multiply(i, attribute, func(int) float64 { return factors[n%2] })
			}
		}
	}
	p.pointsOfPcurves()
	for _, curve := range s.g.All("IfcPolynomialCurve") {
		for _, attribute := range []string{"CoefficientsX", "CoefficientsY", "CoefficientsZ"} {
			p.multiply(curve, attribute, func(power int) float64 { return math.Pow(p.lengths, float64(1-power)) })
		}
	}
	return p.changes
}

func (p *parameterSurvey) add(i schema.Instance, attribute string, change func(model.Value)) {
	r := model.Ref(i)
	p.changes = append(p.changes, parameterChange{model.Place{Owner: r, Attr: r.Entity().Attr(attribute)}, change})
}

// multiply has each number of an attribute multiplied by the factor for its place among them.
func (p *parameterSurvey) multiply(i schema.Instance, attribute string, factor func(n int) float64) {
	if !i.Get(attribute).IsSet() || factor(0) == 1 && factor(1) == 1 {
		return
	}
	p.add(i, attribute, func(v model.Value) {
		if v.Kind() == model.KindReal {
			model.Slot(v).SetReal(Step{Factor: factor(0)}.Convert(v.Real()))
			return
		}
		for n, x := range v.Reals() {
			v.Reals()[n] = Step{Factor: factor(n)}.Convert(x)
		}
	})
}

func (p *parameterSurvey) pointsOfPcurves() {
	isDone := map[schema.Instance]bool{}
	for _, curve := range p.g.All("IfcPcurve") {
		factors := p.surfaceFactors(p.g.Target(curve, "BasisSurface"))
		for _, point := range p.parameterPoints(curve) {
			if !isDone[point] {
				isDone[point] = true
				p.multiply(point, "Coordinates", func(n int) float64 { return factors[n%2] })
				p.multiply(point, "CoordList", func(n int) float64 { return factors[n%2] })
			}
		}
	}
}

func isParameter(v schema.Value) bool { return v.TypeName() == "IfcParameterValue" }

// parameterIn returns that of a value or of a list of trims. It may be unset.
func parameterIn(v schema.Value) schema.Value {
	for _, candidate := range append(slices.Collect(v.Items()), v) {
		if isParameter(candidate) {
			return candidate
		}
	}
	return schema.Value{}
}

func (p *parameterSurvey) onCurve(i schema.Instance, attribute string, curve schema.Instance) {
	before := parameterIn(i.Get(attribute))
	if !before.IsSet() {
		return
	}
	curve = p.basisOf(curve)
	after := Step{Factor: p.curveFactor(curve)}.Convert(before.Real())
	if segments := p.g.Targets(curve, "Segments"); semantics.First(segments).Type().Is("IfcCompositeCurveSegment") {
		after = p.alongSegments(segments, before.Real())
	}
	if after != before.Real() {
		p.add(i, attribute, func(v model.Value) { model.Slot(v).SetReal(after) })
	}
}

// basisOf returns the curve that gives another its parameter.
func (p *parameterSurvey) basisOf(curve schema.Instance) schema.Instance {
	const mostLevels = 64 // more is a cycle
	for level := 0; level < mostLevels && curve.Get("BasisCurve").IsSet(); level++ {
		curve = p.g.Target(curve, "BasisCurve")
	}
	return curve
}

func (p *parameterSurvey) curveFactor(curve schema.Instance) float64 {
	switch curve = p.basisOf(curve); {
	case curve.Type().Is("IfcConic"):
		return p.angles
	case curve.Type().Is("IfcClothoid"): // whose parameter is a multiple of its constant
		return 1
	case semantics.IsAny(curve, "IfcSpiral", "IfcPolynomialCurve"), curve.Get("Segments").Index(0).Instance().Type().Is("IfcCurveSegment"):
		return p.lengths
	}
	return 1
}

func (p *parameterSurvey) surfaceFactors(surface schema.Instance) [2]float64 {
	profile := p.curveFactor(surface.Get("SweptCurve").Get("Curve").Instance())
	switch t := surface.Type(); {
	case t.Is("IfcPlane"):
		return [2]float64{p.lengths, p.lengths}
	case t.Is("IfcCylindricalSurface"):
		return [2]float64{p.angles, p.lengths}
	case t.Is("IfcSphericalSurface"), t.Is("IfcToroidalSurface"):
		return [2]float64{p.angles, p.angles}
	case t.Is("IfcSurfaceOfRevolution"):
		return [2]float64{p.angles, profile}
	case t.Is("IfcSurfaceOfLinearExtrusion"):
		return [2]float64{profile, 1}
	}
	return [2]float64{1, 1}
}

// alongSegments converts the parameter of a composite curve, which is the sum of those of the
// segments before it: angles for some, and mere numbers for others.
func (p *parameterSurvey) alongSegments(segments []schema.Instance, parameter float64) float64 {
	if p.angles == 1 {
		return parameter
	}
	converted := 0.0
	for _, segment := range segments {
		curve := p.g.Target(segment, "ParentCurve")
		span, factor := p.spanOf(curve), p.curveFactor(curve)
		if own := segment.Get("ParamLength"); own.IsSet() {
			span, factor = own.Real(), 1
		}
		if parameter <= span {
			return converted + parameter*factor
		}
		converted += span * factor
		parameter -= span
	}
	return converted + parameter
}

// spanOf returns by how much the parameter of a bounded curve grows along it.
func (p *parameterSurvey) spanOf(curve schema.Instance) float64 {
	if knots := curve.Get("Knots"); knots.IsSet() {
		return knots.Index(knots.Len()-1).Real() - knots.Index(0).Real()
	}
	if !curve.Type().Is("IfcTrimmedCurve") {
		return float64(max(curve.Get("Points").Len()-1, curve.Get("Segments").Len(), 1))
	}
	basis := p.g.Target(curve, "BasisCurve")
	span := p.trimOf(curve.Get("Trim2"), basis) - p.trimOf(curve.Get("Trim1"), basis)
	if !basis.Type().Is("IfcConic") {
		return math.Abs(span)
	}
	if curve.Get("SenseAgreement").Logical() == schema.False {
		span = -span
	}
	if span <= 0 {
		span += 2 * math.Pi / p.g.ProjectScale(semantics.AngleUnit).Factor
	}
	return span
}

// trimOf returns the parameter of a trim, which may be given only as a point on a conic or a line.
func (p *parameterSurvey) trimOf(trim schema.Value, basis schema.Instance) float64 {
	if parameter := parameterIn(trim); parameter.IsSet() {
		return parameter.Real()
	}
	point, _ := geometry.Point(semantics.First(semantics.EntitiesIn(trim))) // a faulty curve has no parameter to keep
	if basis.Type().Is("IfcLine") {
		start, _ := geometry.Point(basis.Get("Pnt").Instance())
		direction, _ := geometry.VectorIn(model.Value(basis.Get("Dir").Get("Orientation").Get("DirectionRatios")))
		return point.Minus(start).Dot(direction) / direction.Length() / basis.Get("Dir").Get("Magnitude").Real()
	}
	frame, _ := geometry.Axes(basis.Get("Position").Instance())
	x, y := point.Minus(frame.Origin).Dot(frame.X), point.Minus(frame.Origin).Dot(frame.Y)
	if basis.Type().Is("IfcEllipse") {
		x, y = x/basis.Get("SemiAxis1").Real(), y/basis.Get("SemiAxis2").Real()
	}
	return math.Atan2(y, x) / p.g.ProjectScale(semantics.AngleUnit).Factor
}

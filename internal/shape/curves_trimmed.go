package shape

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/schema"
)

// trim is one end of a part of a curve.
type trim struct {
	isPoint   bool
	point     vector
	parameter float64
}

// trimOf reads Trim1 or Trim2. Where it has both forms, the point counts unless the MasterRepresentation is PARAMETER.
func (r *Reader) trimOf(c instance, attribute string) trim {
	var point, parameter schema.Value
	for item := range c.Get(attribute).Items() {
		if item.Kind() == schema.KindEntity {
			point = item
		} else {
			parameter = item
		}
	}
	if parameter.IsSet() && (!point.IsSet() || c.Get("MasterRepresentation").Text() == "PARAMETER") {
		return trim{parameter: numberIn(parameter, c, attribute)}
	}
	if !point.IsSet() {
		fail("%s has no point or number in %s", c, attribute)
	}
	return trim{isPoint: true, point: r.point(point.Instance())}
}

func (r *Reader) trimmed(c instance) path.Path {
	return r.part(target(c, "BasisCurve"), r.trimOf(c, "Trim1"), r.trimOf(c, "Trim2"), isTrue(c, "SenseAgreement"))
}

// isArcWithoutLength is true for a conic that is trimmed twice at one place. Alone, that is a full turn.
func (r *Reader) isArcWithoutLength(c instance) bool {
	if !c.Get("BasisCurve").Instance().Type().Is("IfcConic") || !c.Type().Is("IfcTrimmedCurve") {
		return false
	}
	conic := r.conic(target(c, "BasisCurve"))
	from, to := r.angleOn(conic, r.trimOf(c, "Trim1")), r.angleOn(conic, r.trimOf(c, "Trim2"))
	return math.Abs(to-from) < math.Pi && conic.At(from).Distance(conic.At(to)) <= r.precision
}

// part returns that of any curve from one end to another. On a closed curve, the sense tells which of the two.
func (r *Reader) part(basis instance, start, end trim, isForwards bool) path.Path {
	r.enter(basis)
	defer r.leave()
	switch kind := basis.Type(); {
	case kind.Is("IfcConic"):
		return path.Path{r.partOfConic(r.conic(basis), start, end, isForwards)}
	case kind.Is("IfcLine"):
		return r.partOfLine(basis, start, end)
	case kind.Is("IfcSurfaceCurve"):
		return r.part(target(basis, "Curve3D"), start, end, isForwards)
	case kind.Is("IfcSpiral") || kind.Is("IfcPolynomialCurve"):
		return r.partOfEndless(basis, start, end)
	}
	whole := r.afford(r.curve(basis))
	from, to := r.positionOn(basis, whole, start), r.positionOn(basis, whole, end)
	if !isForwards {
		from, to = to, from
	}
	p := whole.Between(from, to)
	if isClosed := whole.Start().Distance(whole.End()) <= r.precision; isClosed && (to < from || whole.At(from).Distance(whole.At(to)) <= r.precision) {
		if to-from < float64(len(whole))/2 {
			p = append(whole.Between(from, float64(len(whole))), whole.Between(0, to)...)
		}
	}
	if !isForwards {
		return p.Reversed()
	}
	return p
}

func (r *Reader) positionOn(c instance, p path.Path, end trim) float64 {
	switch {
	case !end.isPoint:
		return p.PositionOf(end.parameter - firstParameter(c, p))
	case end.point.Distance(p.Start()) <= r.precision:
		return 0
	case end.point.Distance(p.End()) <= r.precision:
		return float64(len(p))
	}
	return p.Nearest(end.point, p.Positions(r.fineness))
}

func firstParameter(c instance, p path.Path) float64 {
	if c.Type().Is("IfcBSplineCurve") || isTrack(c) {
		return p[0].From
	}
	return 0
}

func (r *Reader) angleOn(c path.Conic, end trim) float64 {
	if end.isPoint {
		return c.AngleOf(end.point)
	}
	return r.inRadians(end.parameter)
}

func (r *Reader) partOfConic(c path.Conic, start, end trim, isForwards bool) path.Piece {
	from, to, sense := r.angleOn(c, start), r.angleOn(c, end), 1.0
	if !isForwards {
		sense = -1
	}
	sweep := path.WithinTurn(sense * (to - from))
	if c.At(from).Distance(c.At(to)) <= r.precision { // rounding must not decide between all and nothing
		sweep = path.FullTurn
	}
	from = path.WithinTurn(from)
	return r.arc(c, from, from+sense*sweep)
}

func (r *Reader) partOfLine(line instance, start, end trim) path.Path {
	origin, way := r.line(line)
	at := func(t trim) vector {
		if t.isPoint {
			return t.point
		}
		return origin.Plus(t.parameter, way)
	}
	p := path.Through(at(start), at(end))
	if way.Length() > 0 {
		p[0].Span = p.Start().Distance(p.End()) / way.Length()
	}
	return p
}

// line returns the points of an IfcLine at the parameter 0, and the way from there to 1.
func (r *Reader) line(line instance) (origin, way vector) {
	dir := target(line, "Dir")
	return r.point(target(line, "Pnt")), direction(dir, "Orientation").Times(number(dir, "Magnitude"))
}

// parametrised is a curve by the parameter that the model counts in.
type parametrised struct {
	at func(float64) vector
	// breaks are the parameters between which it is smooth, with its ends. A line has none.
	breaks []float64
}

func (r *Reader) parametrised(c instance) parametrised {
	switch {
	case c.Type().Is("IfcLine"):
		origin, way := r.line(c)
		return parametrised{at: func(t float64) vector { return origin.Plus(t, way) }}
	case c.Type().Is("IfcConic"):
		conic := r.conic(c)
		return parametrised{func(t float64) vector { return conic.At(r.inRadians(t)) }, r.quarterTurns(0, 4)}
	}
	p := r.curve(c)
	return r.byParameter(p, firstParameter(c, p))
}

func (r *Reader) byParameter(p path.Path, first float64) parametrised {
	breaks := []float64{first}
	for i := range p {
		if last := breaks[len(breaks)-1]; last+p[i].Span > last {
			breaks = append(breaks, last+p[i].Span)
		}
	}
	return parametrised{func(t float64) vector {
		r.spend(len(p) / costOfPiece)
		return p.At(p.PositionOf(t - breaks[0]))
	}, breaks}
}

// quarterTurns returns the angles from one multiple of a right angle to another, in the project's unit.
func (r *Reader) quarterTurns(from, to int) (angles []float64) {
	for n := from; n <= to; n++ {
		angles = append(angles, float64(n)*math.Pi/2/r.inRadians(1))
	}
	return angles
}

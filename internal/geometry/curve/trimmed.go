package curve

import (
	"fmt"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// trim is one end of a trimmed curve.
type trim struct {
	isPoint   bool
	point     vector
	parameter float64
}

// trimOf reads Trim1 or Trim2. Where it has both forms, the point counts unless the
// MasterRepresentation is PARAMETER.
func trimOf(curve schema.Instance, attribute string) (trim, error) {
	var point, parameter schema.Value
	for item := range curve.Get(attribute).Items() {
		if item.Kind() == schema.KindEntity {
			point = item
		} else if item.IsSet() {
			parameter = item
		}
	}
	hasParameter := parameter.IsSet() && (vector{parameter.Real()}).IsInRange()
	switch {
	case hasParameter && (!point.IsSet() || curve.Get("MasterRepresentation").Text() == "PARAMETER"):
		return trim{parameter: parameter.Real()}, nil
	case point.IsSet():
		at, err := geometry.Point(point.Instance())
		return trim{isPoint: true, point: at}, err
	}
	return trim{}, fmt.Errorf("%s has no point or number in %s", curve, attribute)
}

func (t *Tracer) traceTrimmed(curve schema.Instance) error {
	start, err := trimOf(curve, "Trim1")
	if err != nil {
		return err
	}
	end, err := trimOf(curve, "Trim2")
	if err != nil {
		return err
	}
	switch basis := t.target(curve, "BasisCurve"); {
	case basis.Type().Is("IfcConic"):
		return t.traceTrimmedConic(curve, basis, start, end)
	case basis.Type().Is("IfcLine"):
		return t.traceTrimmedLine(basis, start, end)
	default:
		return fmt.Errorf("%s trims %s, and only lines, circles and ellipses can be traced there", curve, basis)
	}
}

// traceTrimmedLine needs no SenseAgreement, since a line has one way between two points.
// Where the two disagree, the neighbours in a composite curve settle the direction.
func (t *Tracer) traceTrimmedLine(line schema.Instance, start, end trim) error {
	from, err := start.onLine(line)
	if err != nil {
		return err
	}
	to, err := end.onLine(line)
	if err != nil {
		return err
	}
	t.Outline.AddLines(from, to)
	return nil
}

func (end trim) onLine(line schema.Instance) (vector, error) {
	if end.isPoint {
		return end.point, nil
	}
	origin, err := geometry.Point(line.Get("Pnt").Instance())
	if err != nil {
		return vector{}, err
	}
	ratios, _ := geometry.VectorIn(model.Value(line.Get("Dir").Get("Orientation").Get("DirectionRatios")))
	direction, hasDirection := ratios.Unit()
	magnitude := line.Get("Dir").Get("Magnitude")
	if !hasDirection || !magnitude.IsSet() {
		return vector{}, fmt.Errorf("%s has no direction", line)
	}
	return origin.Plus(end.parameter*magnitude.Real(), direction), nil
}

func (t *Tracer) angleOn(c path.Conic, end trim) (float64, error) {
	if end.isPoint {
		return c.AngleOf(end.point), nil
	}
	return t.inRadians(end.parameter)
}

func (t *Tracer) traceTrimmedConic(curve, basis schema.Instance, start, end trim) error {
	c, err := conicOf(basis)
	if err != nil {
		return err
	}
	from, err := t.angleOn(c, start)
	if err != nil {
		return err
	}
	to, err := t.angleOn(c, end)
	if err != nil {
		return err
	}
	sense := 1.0
	switch curve.Get("SenseAgreement").Logical() {
	case schema.True:
	case schema.False:
		sense = -1
	default:
		return fmt.Errorf("%s has no SenseAgreement", curve)
	}
	sweep := path.WithinTurn(sense * (to - from))
	if math.IsNaN(sweep) {
		return fmt.Errorf("%s is trimmed at no angle to compute with", curve)
	}
	// Ends that are the same mean a full turn or nothing, and rounding must not decide which.
	if c.At(from).Distance(c.At(to)) < t.Outline.Limits().Precision {
		areTurnApart := !start.isPoint && !end.isPoint && math.Abs(to-from) > math.Pi
		sweep = 0
		if areTurnApart || t.isAlone {
			sweep = path.FullTurn
		}
	}
	t.addArc(c, path.WithinTurn(from), sense*sweep)
	return nil
}

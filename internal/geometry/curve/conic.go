package curve

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/schema"
)

const fullTurn = 2 * math.Pi

// conic is a circle or an ellipse: its centre, and where it is from there at the angles of 0° and 90°.
type conic struct{ centre, x, y vector }

func (c conic) at(angle float64) vector {
	sin, cos := math.Sincos(angle)
	return c.centre.Plus(cos, c.x).Plus(sin, c.y)
}

// angleOf is the inverse of at.
func (c conic) angleOf(point vector) float64 {
	offset := point.Minus(c.centre)
	return math.Atan2(offset.Dot(c.y)/c.y.Dot(c.y), offset.Dot(c.x)/c.x.Dot(c.x))
}

func frameOf(placement schema.Instance) (geometry.Frame, error) {
	if _, err := geometry.Point(placement.Get("Location").Instance()); err != nil {
		return geometry.Frame{}, err
	}
	return geometry.Axes(placement)
}

func conicOf(curve schema.Instance) (conic, error) {
	frame, err := frameOf(curve.Get("Position").Instance())
	if err != nil {
		return conic{}, fmt.Errorf("%s has no position: %w", curve, err)
	}
	first, second := curve.Get("Radius").Real(), curve.Get("Radius").Real()
	if curve.Type().Is("IfcEllipse") {
		first, second = curve.Get("SemiAxis1").Real(), curve.Get("SemiAxis2").Real()
	}
	if hasSize := first > 0 && second > 0 && (vector{first, second}).IsInRange(); !hasSize {
		return conic{}, fmt.Errorf("%s has no positive radius", curve)
	}
	return conic{frame.Origin, vector{}.Plus(first, frame.X), vector{}.Plus(second, frame.Y)}, nil
}

// addArc adds a conic from an angle on, through a sweep either way.
func (t *Tracer) addArc(c conic, start, sweep float64) {
	// Two chords at least keep a shallow arc apart from the line that closes it.
	const widestStep, fewestSteps = 0.5, 2
	t.Outline.AddCurve(c.at, start, start+sweep, max(int(math.Ceil(math.Abs(sweep)/widestStep)), fewestSteps))
}

func (t *Tracer) traceWholeConic(curve schema.Instance) error {
	c, err := conicOf(curve)
	if err == nil {
		t.addArc(c, 0, fullTurn)
	}
	return err
}

// addArcThrough adds the arc through three points, or lines if they define no circle.
func (t *Tracer) addArcThrough(start, middle, end vector) {
	u, v := middle.Minus(start), end.Minus(start)
	normal := u.Cross(v)
	// With a larger radius, rounding moves the arc by more than it bulges.
	const flattest = 1e-7
	isFlat := normal.Length() <= flattest*u.Length()*v.Length()
	if isFlat || middle.DistanceFromLine(start, end) < t.Outline.Limits().Precision {
		t.Outline.AddLines(start, middle, end)
		return
	}
	toCentre := vector{}.Plus(u.Dot(u), v).Plus(-v.Dot(v), u).Cross(normal)
	x := vector{}.Plus(-0.5/normal.Dot(normal), toCentre)
	c := conic{start.Minus(x), x, vector{}.Plus(1/normal.Length(), normal.Cross(x))}
	t.addArc(c, 0, withinTurn(c.angleOf(end)))
}

// withinTurn returns the same angle, from 0 up to a full turn.
func withinTurn(angle float64) float64 {
	angle = math.Mod(angle, fullTurn)
	if angle < 0 {
		return angle + fullTurn
	}
	return angle
}

func (t *Tracer) inRadians(angle float64) (float64, error) {
	if t.Radians == 0 {
		return 0, errors.New("the project's unit of angles has no known size")
	}
	return angle * t.Radians, nil
}

package curve

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/schema"
)

func frameOf(placement schema.Instance) (geometry.Frame, error) {
	if _, err := geometry.Point(placement.Get("Location").Instance()); err != nil {
		return geometry.Frame{}, err
	}
	return geometry.Axes(placement)
}

func conicOf(curve schema.Instance) (path.Conic, error) {
	frame, err := frameOf(curve.Get("Position").Instance())
	if err != nil {
		return path.Conic{}, fmt.Errorf("%s has no position: %w", curve, err)
	}
	first, second := curve.Get("Radius").Real(), curve.Get("Radius").Real()
	if curve.Type().Is("IfcEllipse") {
		first, second = curve.Get("SemiAxis1").Real(), curve.Get("SemiAxis2").Real()
	}
	if hasSize := first > 0 && second > 0 && (vector{first, second}).IsInRange(); !hasSize {
		return path.Conic{}, fmt.Errorf("%s has no positive radius", curve)
	}
	return path.Conic{Centre: frame.Origin, X: vector{}.Plus(first, frame.X), Y: vector{}.Plus(second, frame.Y)}, nil
}

// addArc adds a conic from an angle on, through a sweep either way.
func (t *Tracer) addArc(c path.Conic, start, sweep float64) {
	// Two chords at least keep a shallow arc apart from the line that closes it.
	const widestStep, fewestSteps = 0.5, 2
	t.Outline.AddCurve(c.At, start, start+sweep, max(int(math.Ceil(math.Abs(sweep)/widestStep)), fewestSteps))
}

func (t *Tracer) traceWholeConic(curve schema.Instance) error {
	c, err := conicOf(curve)
	if err == nil {
		t.addArc(c, 0, path.FullTurn)
	}
	return err
}

// addArcThrough adds the arc through three points, or lines if they define no circle.
func (t *Tracer) addArcThrough(start, middle, end vector) {
	c, isRound := path.CircleThrough(start, middle, end, t.Outline.Limits().Precision)
	if !isRound {
		t.Outline.AddLines(start, middle, end)
		return
	}
	t.addArc(c, 0, path.WithinTurn(c.AngleOf(end)))
}

func (t *Tracer) inRadians(angle float64) (float64, error) {
	if t.Radians == 0 {
		return 0, errors.New("the project's unit of angles has no known size")
	}
	return angle * t.Radians, nil
}

// Package curve turns the bounded curves of a model into outlines.
package curve

import (
	"errors"
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/outline"
	"github.com/go-ifcxml/ifcxml/schema"
)

type vector = geometry.Vector

// Tracer adds curves to an outline. It is for one goroutine.
type Tracer struct {
	Outline *outline.Outline
	// Index is that of the model.
	Index *schema.Index
	// Radians is the size of the project's unit of angles, or 0 if that is unknown.
	Radians float64

	points []vector
	// composites are those within the curve that is being traced, to tell a cycle by.
	composites map[schema.Instance]bool
	isAlone    bool // whether the piece that is being traced is the whole curve
}

// Trace adds a curve to the outline. It fails for a curve that is incomplete, endless or
// of a kind that it does not know.
func (t *Tracer) Trace(curve schema.Instance) error {
	t.composites, t.isAlone = nil, true
	return t.trace(curve)
}

func (t *Tracer) trace(curve schema.Instance) error {
	switch kind := curve.Type(); {
	case curve.IsZero():
		return errors.New("a curve is missing")
	case kind.Is("IfcPolyline"):
		return t.tracePolyline(curve)
	case kind.Is("IfcTrimmedCurve"):
		return t.traceTrimmed(curve)
	case kind.Is("IfcIndexedPolyCurve"):
		return t.traceIndexed(curve)
	case kind.Is("IfcCompositeCurve"):
		return t.traceComposite(curve)
	case kind.Is("IfcConic"):
		return t.traceWholeConic(curve)
	case kind.Is("IfcBSplineCurve"):
		return t.traceSpline(curve)
	}
	return fmt.Errorf("%s is no kind of curve that can be traced", curve)
}

// target returns the entity in an attribute as the model has it, and not as a supertype's part.
func (t *Tracer) target(from schema.Instance, attribute string) schema.Instance {
	return t.Index.Whole(from.Get(attribute).Instance())
}

func appendPoints(points []vector, list schema.Value) ([]vector, error) {
	for item := range list.Items() {
		point, err := geometry.Point(item.Instance())
		if err != nil {
			return points, err
		}
		points = append(points, point)
	}
	return points, nil
}

func (t *Tracer) tracePolyline(polyline schema.Instance) (err error) {
	t.points, err = appendPoints(t.points[:0], polyline.Get("Points"))
	if err != nil {
		return err
	}
	if len(t.points) < 2 {
		return fmt.Errorf("%s has fewer than 2 points", polyline)
	}
	t.Outline.AddLines(t.points...)
	return nil
}

func (t *Tracer) traceIndexed(curve schema.Instance) error {
	list, err := geometry.NewPointList(t.target(curve, "Points"), schema.Value{})
	if err != nil {
		return err
	}
	segments := curve.Get("Segments")
	if segments.Len() == 0 {
		t.points, err = list.AppendAll(t.points[:0])
		t.Outline.AddLines(t.points...)
		return err
	}
	for segment := range segments.Items() {
		t.points, err = list.Append(t.points[:0], geometry.Indices(segment))
		isArc := segment.TypeName() == "IfcArcIndex"
		switch {
		case err != nil:
			return err
		case len(t.points) < 2 || isArc && len(t.points) != 3:
			return fmt.Errorf("a segment of %s has %d points", curve, len(t.points))
		case isArc:
			t.addArcThrough(t.points[0], t.points[1], t.points[2])
		default:
			t.Outline.AddLines(t.points...)
		}
	}
	return nil
}

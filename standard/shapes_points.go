package standard

import (
	"iter"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/outline"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

func checkPolygonsRepeatNoPoint(p *schema.Pass) {
	c := polygonChecker{shapeReader: newShapeReader(p), precisions: precisionsOf(p)}
	for loop := range c.all("IfcPolyLoop") {
		c.check(loop, c.polygon)
	}
	for polyline := range c.all("IfcPolyline") {
		c.check(polyline, c.line)
	}
}

type polygonChecker struct {
	*shapeReader
	precisions precisionTable
	repeats    outline.Repeats
	points     []geometry.Vector
}

func (c *polygonChecker) check(polygon uint32, list *model.Attr) {
	points, err := c.appendPoints(c.points[:0], polygon, list)
	c.points = points
	if err != nil {
		c.pass.NotEvaluatedf(c.instance(polygon), "%v", err)
		return
	}
	precision, last := c.precisions.at(int(polygon)), len(points)-1
	isClosed := list == c.line && points[0].Distance(points[last]) < precision
	switch repeat, found, err := c.repeats.Find(points, precision, isClosed); {
	case err != nil:
		c.pass.NotEvaluatedf(c.instance(polygon), "%v", err)
	case found:
		c.pass.Reportf(c.instance(polygon), "has %s as point %d and %s as point %d, expected points at least %g apart",
			points[repeat.First], repeat.First+1, points[repeat.Second], repeat.Second+1, precision)
	}
	if uses := c.Uses(int(polygon)); isClosed && uses[0].To != uses[last].To {
		c.pass.Reportf(c.instance(polygon), "closes at %s with %s, expected its first point, %s, and not a copy",
			points[0], c.instance(uses[last].To), c.instance(uses[0].To))
	}
}

// indexedSegment is a segment of an IfcIndexedPolyCurve. Its points last until the next is read.
type indexedSegment struct {
	number int // from 1
	points []geometry.Vector
}

// indexedReader reads the segments of indexed poly curves, and reports those that it cannot.
type indexedReader struct {
	pass   *schema.Pass
	points []geometry.Vector
}

// segments yields those of a curve, or only its arcs. A curve without any is one line through all its points.
func (r *indexedReader) segments(curve schema.Instance, onlyArcs bool) iter.Seq[indexedSegment] {
	return func(yield func(indexedSegment) bool) {
		segments := curve.Get("Segments")
		list, noList := geometry.NewPointList(r.pass.Index.Whole(curve.Get("Points").Instance()), schema.Value{})
		for i := range max(segments.Len(), 1) {
			segment, err := segments.Index(i), noList
			switch {
			case onlyArcs && segment.TypeName() != "IfcArcIndex":
				continue
			case err != nil:
			case segments.Len() == 0:
				r.points, err = list.AppendAll(r.points[:0])
			default:
				r.points, err = list.Append(r.points[:0], geometry.Indices(segment))
			}
			if err != nil {
				r.pass.NotEvaluatedf(curve, "%v", err)
				return
			}
			if !yield(indexedSegment{i + 1, r.points}) {
				return
			}
		}
	}
}

func checkIndexedCurvesRepeatNoPoint(p *schema.Pass) {
	reader := indexedReader{pass: p}
	for curve := range p.All("IfcIndexedPolyCurve") {
		precision := precisionOf(p, curve)
		for segment := range reader.segments(curve, false) {
			if i := repeatInRow(segment.points, precision); i >= 0 {
				p.Reportf(curve, "goes from %s to %s in segment %d, expected points at least %g apart",
					segment.points[i-1], segment.points[i], segment.number, precision)
				break
			}
		}
	}
}

// repeatInRow returns the index of the first point that is the same as the one before it, or -1.
func repeatInRow(points []geometry.Vector, precision float64) int {
	for i := 1; i < len(points); i++ {
		if points[i-1].Distance(points[i]) < precision {
			return i
		}
	}
	return -1
}

func checkArcsAreBent(p *schema.Pass) {
	reader := indexedReader{pass: p}
	for curve := range p.All("IfcIndexedPolyCurve") {
		for arc := range reader.segments(curve, true) {
			if len(arc.points) != 3 {
				p.NotEvaluatedf(curve, "the arc in segment %d has %d points", arc.number, len(arc.points))
				continue
			}
			start, middle, end, precision := arc.points[0], arc.points[1], arc.points[2], precisionOf(p, curve)
			// Ends that are exactly the same lie on one line with any point.
			if start == end || middle.DistanceFromLine(start, end) < precision {
				p.Reportf(curve, "has an arc through %s, %s and %s in segment %d, expected points at least %g off one line",
					start, middle, end, arc.number, precision)
			}
		}
	}
}

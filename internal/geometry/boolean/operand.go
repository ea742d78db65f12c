package boolean

import "github.com/go-ifcxml/ifcxml/internal/geometry/space"

type operandKind uint8

const (
	bounded operandKind = iota
	halfSpace
	column
)

type operand struct {
	Solid
	term Term
	kind operandKind
	box  space.Box
	// frame is that of a column. A half-space is below its XY plane.
	frame space.Frame
	// tree has the boxes of the triangles, once they have been searched often.
	tree     *space.Tree
	searches int
	// isMended is set if it was not closed. Of its triangles, ownTriangles were given, and the rest fill its gaps.
	isMended, hasGaps, isSheet bool
	ownTriangles               int
	makeshift                  Makeshift
}

func (o *operand) plane() space.Plane { return space.PlaneThrough(o.frame.Origin, o.frame.Z) }

func (o *operand) move(by vector) {
	o.frame.Origin = o.frame.Origin.Plus(1, by)
	if o.kind != bounded {
		return
	}
	for i, p := range o.Points {
		o.Points[i] = by.Plus(1, p)
	}
	o.box = space.BoxOf(o.Points)
}

// lengthen gives a column a mesh that reaches beyond a box at both ends.
func (o *operand) lengthen(box space.Box) {
	middle, points := o.frame.Local(box.Middle())[2], make([][3]float64, len(o.Points))
	for i, p := range o.Points {
		side := -1.0
		if p[2] > 0 {
			side = 1
		}
		points[i] = o.frame.Point(vector{p[0], p[1], middle + side*box.Diagonal()})
	}
	o.Points, o.box = points, space.BoxOf(points)
}

// trianglesNear returns the numbers of some, among which are all that meet a box. The slice lasts until the next call.
func (e *Evaluator) trianglesNear(o *operand, box space.Box) []int32 {
	const fewTriangles, fewSearches = 48, 8
	if o.searches++; o.tree == nil && len(o.Triangles) > fewTriangles && o.searches > fewSearches {
		o.tree = o.Tree()
	}
	e.found = e.found[:0]
	if o.tree != nil {
		e.found = o.tree.AppendMeeting(e.found, box)
	}
	for number := 0; o.tree == nil && number < len(o.Triangles); number++ {
		e.found = append(e.found, int32(number))
	}
	e.Spend(len(e.found))
	return e.found
}

// contains reports whether an operand winds around a point. It looks along the axis on which that is thinnest.
func (e *Evaluator) contains(o *operand, p vector) bool {
	if o.kind == halfSpace {
		return p.Minus(o.frame.Origin).Dot(o.frame.Z) < 0
	}
	ray := space.Box{Min: p, Max: p}
	if !o.box.Meets(&ray) {
		return false
	}
	size := o.box.Size()
	axis := vector{1 / size[0], 1 / size[1], 1 / size[2]}.LongestAxis()
	ray.Max[axis] = o.box.Max[axis]
	const costOfCrossing = 4
	near := e.trianglesNear(o, ray)
	e.Spend(costOfCrossing * len(near))
	winding := 0
	for _, number := range near {
		winding += o.Crossing(o.Triangles[number], &p, axis)
	}
	return winding != 0
}

// paintAt returns that of an operand's surface at a point, or that for cuts if the point is not on it.
func (e *Evaluator) paintAt(o *operand, p vector) Paint {
	paint, least := o.Paint, 2*e.precision
	for _, number := range e.trianglesNear(o, space.Box{Min: p, Max: p}.Grown(least)) {
		if distance := o.DistanceFrom(o.Triangles[number], p); distance < least {
			paint, least = o.paintOf(int(number)), distance
		}
	}
	return paint
}

func (s *Solid) paintOf(triangle int) Paint {
	if triangle < len(s.Paints) {
		return s.Paints[triangle]
	}
	return s.Paint
}

// holdsAnything tells a solid, even one far thinner than the precision, from a mere surface.
func (s *Solid) holdsAnything(precision float64) bool {
	const noise = 1e-6
	return s.IsClosed() && s.Volume() > noise*precision*s.Area()
}

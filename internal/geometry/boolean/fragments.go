package boolean

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/cells"
	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// fragment is the part of an operand's face that is within a cell. It only tells which planes matter there, so its rounded corners do no harm.
type fragment struct {
	plane   cells.PlaneID
	operand int32
	// Its corners are a range of the partition's.
	first, end int32
	// rank is about the area of the face. The plane of a larger one is better known, and settles more.
	rank float32
}

func (p *partition) cornersOf(f *fragment) []vector { return p.corners[f.first:f.end] }

// addFragments adds the faces of an operand.
func (e *Evaluator) addFragments(number int32) {
	o, p := &e.operands[number], &e.general
	switch {
	case o.kind == halfSpace:
		plane := o.plane()
		frame, far := space.FrameAround(plane.Projected(p.box.Middle()), plane.Normal), p.box.Diagonal()
		e.addFragment(number, []vector{frame.Point(vector{-far, -far}), frame.Point(vector{far, -far}), frame.Point(vector{far, far}), frame.Point(vector{-far, far})})
	case o.box.Meets(&p.box):
		for next := 0; next < len(o.Triangles); {
			p.face, next = appendConvexFace(p.face[:0], &o.Mesh, next)
			e.addFragment(number, p.face)
		}
		if o.Paints != nil {
			e.addFences(number)
		}
	}
}

// appendConvexFace adds the corners of a triangle, and of those after it that fan out with it into a flat and convex polygon.
func appendConvexFace(corners []vector, m *mesh.Mesh, first int) (face []vector, next int) {
	t := m.Triangles[first]
	corners = append(corners, m.At(t[0]), m.At(t[1]), m.At(t[2]))
	normal := m.AreaVector(t)
	for next = first + 1; next < len(m.Triangles); next++ {
		u := m.Triangles[next]
		if u[0] != t[0] || u[1] != m.Triangles[next-1][2] {
			break
		}
		const flat = 1e-12
		added, last, beforeLast := m.At(u[2]), corners[len(corners)-1], corners[len(corners)-2]
		turnsLeft := func(a, b, c vector) bool { return b.Minus(a).Cross(c.Minus(b)).Dot(normal) > 0 }
		isInPlane := math.Abs(added.Minus(last).Dot(normal)) <= flat*normal.Length()*added.Distance(corners[0])
		if !isInPlane || !turnsLeft(beforeLast, last, added) || !turnsLeft(last, added, corners[0]) || !turnsLeft(added, corners[0], corners[1]) {
			break
		}
		corners = append(corners, added)
	}
	return corners, next
}

func (e *Evaluator) addFragment(operand int32, polygon []vector) {
	p := &e.general
	normal, area, hasArea := normalOf(polygon, e.precision)
	if !hasArea {
		return
	}
	if polygon = e.within(p.box, polygon); len(polygon) < 3 {
		return
	}
	number, _ := e.planes.find(polygon, normal)
	if int(number) == len(p.planeIDs) {
		p.planeIDs = append(p.planeIDs, p.AddPlane(e.planes.planes[number]))
	}
	first := len(p.corners)
	p.corners = appendWidened(p.corners, polygon, normal, p.overlap)
	// Equal faces must come in no order: neighbours would each take only a sliver off a cell.
	dice := float64(mesh.Scramble(uint64(number))>>11) / (1 << 53)
	p.fragments = append(p.fragments, fragment{p.planeIDs[number], operand, int32(first), int32(len(p.corners)), float32(area * (1 + dice/8))})
}

// appendWidened adds the corners of a convex polygon whose edges have moved outwards by a margin.
func appendWidened(corners, polygon []vector, normal vector, margin float64) []vector {
	if margin == 0 {
		return append(corners, polygon...)
	}
	for i, from := range polygon {
		to := polygon[(i+1)%len(polygon)]
		outwards, hasLength := to.Minus(from).Cross(normal).Unit()
		if !hasLength {
			outwards = vector{}
		}
		corners = append(corners, from.Plus(margin, outwards), to.Plus(margin, outwards))
	}
	return corners
}

// within returns the part of a convex polygon in a box. It lasts until the next call.
func (e *Evaluator) within(box space.Box, polygon []vector) []vector {
	own := space.BoxOf(polygon)
	if !own.Meets(&box) {
		return nil
	}
	if box.Contains(own) {
		return polygon
	}
	for _, wall := range box.Walls() {
		polygon = wall.AppendBehind(e.polygons[0][:0], polygon)
		e.polygons = [2][]vector{e.polygons[1], polygon}
	}
	return polygon
}

// addFences adds a fragment across each edge where the paint changes within a flat face, so that the cells part there.
func (e *Evaluator) addFences(number int32) {
	o := &e.operands[number]
	owners := make(map[[2]uint32]int, 3*len(o.Triangles))
	for n, t := range o.Triangles {
		for i, from := range t {
			to := t[(i+1)%3]
			owners[[2]uint32{from, to}] = n
			other, isKnown := owners[[2]uint32{to, from}]
			if !isKnown || o.paintOf(other) == o.paintOf(n) {
				continue
			}
			normal, _ := o.AreaVector(t).Unit()
			if otherNormal, _ := o.AreaVector(o.Triangles[other]).Unit(); normal.Dot(otherNormal) > parallel {
				a, b, height := o.At(from), o.At(to), 4*e.precision
				e.addFragment(number, []vector{a.Plus(-height, normal), b.Plus(-height, normal), b.Plus(height, normal), a.Plus(height, normal)})
			}
		}
	}
}

// position is where a fragment lies to a plane.
type position uint8

const (
	behind position = iota
	inFront
	across
	flush
)

func (e *Evaluator) positionOf(f *fragment, plane *space.Plane) position {
	p := &e.general
	lowest, highest := plane.Heights(p.cornersOf(f))
	isWithin := func(distance float64) bool { return lowest >= -distance && highest <= distance }
	switch {
	case isWithin(e.precision) && (isWithin(p.slack) || e.areParallel(p.Plane(f.plane).Normal, plane.Normal)):
		return flush
	case highest <= p.slack:
		return behind
	case lowest >= -p.slack:
		return inFront
	}
	return across
}

// areParallel is strict where fragments overlap, since a face that merely grazes a thin cell may be the one that ends it.
func (e *Evaluator) areParallel(a, b vector) bool {
	if e.general.overlap > 0 {
		return a.Cross(b).Length()*e.general.box.Diagonal() <= e.precision
	}
	return math.Abs(a.Dot(b)) > parallel
}

// divideFragments drops those that are flush with a plane. The ones behind it take the place of all, and the others go on the stack.
func (e *Evaluator) divideFragments(all []fragment, by cells.PlaneID) (rear, front []fragment) {
	p := &e.general
	plane, firstInFront := p.Plane(by), len(p.fragments)
	rear = all[:0]
	for _, f := range all {
		p.Steps += int(f.end - f.first)
		if f.plane == by {
			continue
		}
		switch e.positionOf(&f, &plane) {
		case behind:
			rear = append(rear, f)
		case inFront:
			p.fragments = append(p.fragments, f)
		case across:
			rear = append(rear, p.partBehind(f, plane))
			p.fragments = append(p.fragments, p.partBehind(f, plane.Reversed()))
		}
	}
	return rear, p.fragments[firstInFront:]
}

func (p *partition) partBehind(f fragment, plane space.Plane) fragment {
	const costOfPart = 20 // which also bounds the memory
	p.Steps += costOfPart
	first := len(p.corners)
	p.corners = plane.AppendBehind(p.corners, p.cornersOf(&f))
	f.first, f.end = int32(first), int32(len(p.corners))
	return f
}

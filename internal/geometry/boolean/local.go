package boolean

import (
	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// byCellsNearCutters takes the general way only around what is subtracted from a large mesh, such as a
// terrain, and sews the result to the rest. It fails if that saves little, or the seam does not close.
func (e *Evaluator) byCellsNearCutters(root Term) (result Solid, isDone bool) {
	const largeMesh = 1000
	host, _ := e.firstOperand(root)
	if host.kind != bounded || len(host.Triangles) < largeMesh {
		return Solid{}, false
	}
	boxes, near := e.boxesOf(root), space.NoBox
	for term := int32(root); e.operandOf(term) == nil; term = e.nodes[term].first {
		if e.nodes[term].operator != Difference {
			return Solid{}, false
		}
		near = near.Joined(boxes[e.nodes[term].second].Common(e.box))
	}
	if near.IsEmpty() {
		return host.Solid, true
	}
	whole := e.box
	defer func() { e.box = whole }()
	e.box = near
	if 2*countMeeting(&host.Mesh, e.surroundings()) > len(host.Triangles) {
		return Solid{}, false
	}
	const costOfRebuilding = 40 // a triangle is joined to its neighbours again, welded and checked
	e.Spend(costOfRebuilding * len(host.Triangles))
	inner, err := e.withinSurroundings(root)
	if err != nil {
		return Solid{}, false
	}
	result = e.withRest(inner, host)
	e.weld(&result.Mesh)
	result.dropTriangles(func(t mesh.Triangle) bool { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0] })
	return result, e.closeCracks(&result)
}

// countMeeting counts the triangles whose boxes meet one.
func countMeeting(m *mesh.Mesh, box space.Box) (count int) {
	for _, t := range m.Triangles {
		corners := m.Corners(t)
		if own := space.BoxOf(corners[:]); own.Meets(&box) {
			count++
		}
	}
	return count
}

// withRest returns the faces of a result within the surroundings, and those of its host beyond them.
func (e *Evaluator) withRest(inner Solid, host *operand) Solid {
	result, b, box := Solid{Paint: host.Paint}, &e.builder, e.surroundings()
	b.Reset()
	add := func(polygon []vector, paint Paint) {
		first := len(b.Triangles)
		b.Fan(polygon)
		result.paintRange(first, len(b.Triangles), paint)
	}
	for n, t := range inner.Triangles {
		if corners := inner.Corners(t); inner.paintOf(n) != wallPaint {
			add(corners[:], inner.paintOf(n))
		}
	}
	for n, t := range host.Triangles {
		corners := host.Corners(t)
		rest := corners[:]
		if len(e.within(box, rest)) < 3 {
			add(rest, host.paintOf(n))
			continue
		}
		for _, wall := range box.Walls() {
			beyond := wall.Reversed()
			add(beyond.AppendBehind(nil, rest), host.paintOf(n))
			rest = wall.AppendBehind(nil, rest)
		}
	}
	result.Mesh = b.Finish()
	return result
}

package boolean

import (
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// mostClips bounds the half-spaces that clip one after another, since each costs the whole solid.
const mostClips = 4

// byShortWays works out a solid less some half-spaces and prisms. It fails for any other expression.
func (e *Evaluator) byShortWays(root Term) (result Solid, isDone bool) {
	host, _ := e.firstOperand(root)
	if host.kind != bounded || host.isMended {
		return Solid{}, false
	}
	var planes []space.Plane
	var cutters []*operand
	inner := e.box.Grown(-e.precision)
	for term := int32(root); e.operandOf(term) == nil; term = e.nodes[term].first {
		n := e.nodes[term]
		cutter := e.cutterOf(n.second, host)
		switch {
		case n.operator != Difference || cutter == nil || cutter.isMended || len(planes) > mostClips:
			return Solid{}, false
		case cutter.kind == halfSpace:
			planes = append(planes, cutter.plane().Reversed())
		case cutter.box.Meets(&inner):
			cutters = append(cutters, cutter)
		}
	}
	result, isDone = host.Solid, true
	for i := 0; i < len(planes) && isDone; i++ {
		result, isDone = e.clip(result, planes[i])
	}
	if isDone && len(cutters) > 0 && len(result.Triangles) > 0 {
		return e.subtractPrisms(result, cutters)
	}
	return result, isDone
}

// cutterOf returns the operand that a term is, or nil. A half-space within a column is just
// that half-space, if the column has all of the host that is in it.
func (e *Evaluator) cutterOf(term int32, host *operand) *operand {
	n := e.nodes[term]
	if n.operator != Intersection {
		return e.operandOf(term)
	}
	half, bound := e.operandOf(n.first), e.operandOf(n.second)
	if half == nil || bound == nil || half.kind != halfSpace || bound.kind != column {
		return nil
	}
	plane, removed := half.plane(), e.polygons[0][:0]
	for _, t := range host.Triangles {
		corners := host.Corners(t)
		removed = plane.AppendBehind(removed, corners[:])
	}
	e.polygons[0] = removed
	e.Spend(len(host.Triangles) + len(removed)*len(bound.Triangles))
	for _, t := range bound.Triangles {
		corners := bound.Corners(t)
		if normal, _, hasArea := normalOf(corners[:], 0); hasArea && len(removed) > 0 {
			wall := space.PlaneThrough(corners[0], normal)
			if _, highest := wall.Heights(removed); highest > e.precision {
				return nil
			}
		}
	}
	return half
}

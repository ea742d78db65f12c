package boolean

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// mend closes an operand. It has no gaps to speak of if that was evident: it had only cracks, or faces that were turned over.
func (e *Evaluator) mend(o *operand) {
	o.isMended, o.ownTriangles, o.Triangles = true, len(o.Triangles), slices.Clone(o.Triangles)
	area := o.Area()
	e.weld(&o.Mesh)
	var gaps float64
	if !o.IsClosed() && !o.Orient() {
		gaps = e.fillGaps(&o.Mesh)
	}
	o.TurnOutwards()
	const negligible, mostOfSolid = 1e-4, 0.5
	if math.Abs(o.Volume()) < e.precision*area/4 {
		o.makeshift = Empty
	}
	o.isSheet = o.makeshift == Empty || gaps > mostOfSolid*area && !o.IsMeantClosed
	o.hasGaps = o.isSheet || gaps > negligible*area
}

// isDoubleSided is true for a closed mesh that holds nothing, since it has each face both ways round.
func (o *operand) isDoubleSided() bool {
	const noise = 1e-12
	volume, size := math.Abs(o.Volume()), o.box.Diagonal()
	return volume <= noise*size*size*size && volume <= noise*size*o.Area()
}

// keepOneSide goes by an odd direction, since the two sides of a face may be divided differently.
func (o *operand) keepOneSide() {
	o.Triangles, o.Paints = slices.Clone(o.Triangles), slices.Clone(o.Paints)
	o.dropTriangles(func(t mesh.Triangle) bool { return o.AreaVector(t).Dot(oddDirection) <= 0 })
}

// dropTriangles does that in place.
func (s *Solid) dropTriangles(isUnwanted func(mesh.Triangle) bool) {
	kept := 0
	for n, t := range s.Triangles {
		if isUnwanted(t) {
			continue
		}
		if s.Paints != nil {
			s.Paints[kept] = s.Paints[n]
		}
		s.Triangles[kept] = t
		kept++
	}
	s.Triangles, s.Paints = s.Triangles[:kept], s.Paints[:min(kept, len(s.Paints))]
}

// findRim leaves in the rims the edges of a mesh that have a face on one side only.
func (e *Evaluator) findRim(m *mesh.Mesh) {
	e.rims.resetTo(m, e.Spend)
	for _, t := range m.Triangles {
		e.rims.addTriangle(t)
	}
}

// openCorners returns those of the rims, with a tree of their surroundings.
func (e *Evaluator) openCorners() (corners []int32, tree *space.Tree) {
	r := &e.rims
	var boxes []space.Box
	for point, first := range r.leaving {
		if first >= 0 {
			corners = append(corners, int32(point))
			boxes = append(boxes, space.Box{Min: r.points[point], Max: r.points[point]}.Grown(e.precision))
		}
	}
	return corners, space.NewTree(boxes)
}

// weld makes one of the points on the rim that are within the precision.
func (e *Evaluator) weld(m *mesh.Mesh) {
	e.findRim(m)
	standIns := map[uint32]uint32{}
	e.eachNearPair(func(kept, other int32) { standIns[uint32(other)] = uint32(kept) })
	for n, t := range m.Triangles {
		for i, corner := range t {
			if standIn, isWelded := standIns[corner]; isWelded {
				m.Triangles[n][i] = standIn
			}
		}
	}
}

// fillGaps closes a mesh with more triangles, and returns their area. Cracks, where corners lie within an edge, take none.
func (e *Evaluator) fillGaps(m *mesh.Mesh) (area float64) {
	r, first := &e.rims, len(m.Triangles)
	e.findRim(m)
	corners, tree := e.openCorners()
	for _, s := range slices.Clone(r.sides) {
		if s.isGone {
			continue
		}
		from := s.from
		for _, within := range e.cornersWithin(s, corners, tree) {
			m.Triangles = append(m.Triangles, mesh.Triangle{uint32(from), uint32(within), uint32(s.to)})
			r.addTriangle(m.Triangles[len(m.Triangles)-1])
			from = within
		}
	}
	firstFilling := len(m.Triangles)
	r.trace()
	for _, l := range r.loops {
		loop := r.cornersOf(l)
		for i := 2; i < len(loop); i++ {
			m.Triangles = append(m.Triangles, mesh.Triangle{uint32(loop[0]), uint32(loop[i]), uint32(loop[i-1])})
		}
	}
	e.Spend(len(m.Triangles) - first)
	return (&mesh.Mesh{Points: m.Points, Triangles: m.Triangles[firstFilling:]}).Area()
}

// cornersWithin returns those that lie on a side, in its direction.
func (e *Evaluator) cornersWithin(s side, corners []int32, tree *space.Tree) (within []int32) {
	points := e.rims.points
	from, to := points[s.from], points[s.to]
	along := func(corner int32) float64 { return points[corner].Minus(from).Dot(to.Minus(from)) }
	e.found = tree.AppendMeeting(e.found[:0], space.BoxOf([]vector{from, to}))
	e.Spend(len(e.found))
	for _, near := range e.found {
		corner := corners[near]
		if along(corner) > 0 && along(corner) < along(s.to) && points[corner].DistanceFromLine(from, to) <= e.precision {
			within = append(within, corner)
		}
	}
	slices.SortFunc(within, func(a, b int32) int { return cmp.Compare(along(a), along(b)) })
	return within
}

package boolean

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// assemble makes a solid of the rims, which must be those of a closed surface. Each step keeps them closed.
func (e *Evaluator) assemble(usual Paint, normalOf func(plane int32) vector) (Solid, error) {
	const mostRounds = 4
	for round := 0; ; round++ {
		e.dropCornersInLine() // first, so that none of those can pull a true corner to itself
		if round == 0 && e.weldCorners() {
			e.dropCornersInLine()
		}
		e.rims.trace()
		if round == mostRounds || !e.absorbSlivers(normalOf) {
			break
		}
	}
	result := Solid{Paint: usual}
	e.builder.Reset()
	for loops := e.rims.loops; len(loops) > 0; {
		face, count := loops[0].face, 1
		for count < len(loops) && loops[count].face == face {
			count++
		}
		normal := normalOf(face.plane)
		if face.isReversed {
			normal = normal.Times(-1)
		}
		first := len(e.builder.Triangles)
		if err := e.addFace(normal, loops[:count]); err != nil {
			return Solid{}, err
		}
		result.paintRange(first, len(e.builder.Triangles), face.paint)
		loops = loops[count:]
	}
	result.Mesh = e.builder.Finish()
	// Rounding can make an outline touch itself, and its triangles then miss a crack.
	if !result.IsClosed() && e.fillGaps(&result.Mesh) > e.precision*e.box.Diagonal() {
		return Solid{}, ErrUnclosed
	}
	result.paintRange(len(e.builder.Triangles), len(result.Triangles), usual)
	return result, nil
}

// paintRange gives paint to the triangles that have just been added. Paints stays nil while all have the usual.
func (s *Solid) paintRange(first, end int, paint Paint) {
	if first == end || s.Paints == nil && paint == s.Paint {
		return
	}
	s.Paints = append(s.Paints, slices.Repeat([]Paint{s.Paint}, first-len(s.Paints))...)
	s.Paints = append(s.Paints, slices.Repeat([]Paint{paint}, end-first)...)
}

func (e *Evaluator) addFace(normal vector, loops []loop) error {
	points, ends := e.polygons[0][:0], e.ends[:0]
	for _, l := range loops {
		points = e.rims.appendPoints(points, l)
		ends = append(ends, len(points))
	}
	e.polygons[0], e.ends = points, ends
	const costOfCorner = 20
	e.Spend(costOfCorner * len(points))
	return e.builder.EvenFace(normal, points, ends)
}

// dropCornersInLine takes out those that lie within a straight edge.
func (e *Evaluator) dropCornersInLine() {
	r := &e.rims
	for point := range int32(len(r.leaving)) {
		if r.leaving[point] < 0 {
			continue
		}
		if onto := e.neighbourInLine(point); onto >= 0 {
			r.collapse(point, onto)
		}
	}
	e.Spend(len(r.leaving))
}

// weldCorners makes one of those within the precision, and reports whether there were any.
func (e *Evaluator) weldCorners() (hasWelded bool) {
	e.eachNearPair(func(kept, other int32) {
		e.rims.collapse(other, kept)
		hasWelded = true
	})
	return hasWelded
}

// swept is a point with its place along the sweep.
type swept struct {
	along float64
	point int32
}

// eachNearPair calls visit for each corner of the rims that is within the precision of one that is kept.
func (e *Evaluator) eachNearPair(visit func(kept, other int32)) {
	r, direction := &e.rims, vector{0.3711, 0.5737, 0.7301} // along which no model lines up its corners
	e.sweep = e.sweep[:0]
	for point, first := range r.leaving {
		if first >= 0 {
			e.sweep = append(e.sweep, swept{r.points[point].Dot(direction), int32(point)})
		}
	}
	slices.SortFunc(e.sweep, func(a, b swept) int { return cmp.Compare(a.along, b.along) })
	const isTaken = -1
	for i, kept := range e.sweep {
		for j := i + 1; kept.point != isTaken && j < len(e.sweep) && e.sweep[j].along-kept.along <= e.precision; j++ {
			e.Spend(1)
			if other := e.sweep[j].point; other != isTaken && r.points[other].Distance(r.points[kept.point]) <= e.precision {
				visit(kept.point, other)
				e.sweep[j].point = isTaken
			}
		}
	}
}

// neighbourInLine returns one of a point that has just two, and lies between them. Otherwise it is -1.
func (e *Evaluator) neighbourInLine(point int32) int32 {
	r := &e.rims
	one, other := r.sides[r.leaving[point]].to, int32(-1)
	for at := r.leaving[point]; at >= 0; at = r.sides[at].next {
		switch to := r.sides[at].to; {
		case to == one || to == other:
		case other >= 0:
			return -1
		default:
			other = to
		}
	}
	if other < 0 || r.points[point].DistanceFromLine(r.points[one], r.points[other]) > e.precision {
		return -1
	}
	return one
}

// absorbSlivers gives each loop that is narrower than the precision to the face beyond its longest side, and reports whether there was one.
func (e *Evaluator) absorbSlivers(normalOf func(plane int32) vector) (hasAbsorbed bool) {
	r := &e.rims
	for _, l := range r.loops {
		e.polygons[0] = r.appendPoints(e.polygons[0][:0], l)
		longest, isSliver := longestSideOfSliver(e.polygons[0], e.precision)
		if !isSliver {
			continue
		}
		corners := r.cornersOf(l)
		beyond := r.between(corners[(longest+1)%len(corners)], corners[longest])
		if beyond == nil || beyond.face == l.face {
			continue
		}
		plane := space.PlaneThrough(r.points[beyond.from], normalOf(beyond.face.plane))
		if lowest, highest := plane.Heights(e.polygons[0]); highest-lowest > 4*e.precision {
			continue // it bends away from that face
		}
		r.addLoop(beyond.face, corners)
		slices.Reverse(corners)
		r.addLoop(l.face, corners)
		hasAbsorbed = true
	}
	return hasAbsorbed
}

func longestSideOfSliver(loop []vector, precision float64) (longest int, isSliver bool) {
	var most, perimeter float64
	for i, from := range loop {
		length := from.Distance(loop[(i+1)%len(loop)])
		if perimeter += length; length > most {
			longest, most = i, length
		}
	}
	return longest, 4*space.AreaVector(loop).Length() < precision*perimeter
}

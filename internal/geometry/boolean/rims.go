package boolean

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
)

// faceKey is the same for all pieces of a face.
type faceKey struct {
	plane      int32
	isReversed bool
	paint      Paint
}

func (k faceKey) facing(normalOf func(plane int32) vector) vector {
	if k.isReversed {
		return normalOf(k.plane).Times(-1)
	}
	return normalOf(k.plane)
}

// side is an edge of a face, which lies on its left.
type side struct {
	face     faceKey
	from, to int32
	// next is another side from the same point, or -1.
	next           int32
	isGone, isSeen bool
}

// rims has the outlines of faces. An edge that a face has both ways round is within it, and is not kept.
type rims struct {
	points []vector
	// leaving has, for each point, a side that starts there, or -1.
	leaving []int32
	sides   []side
	spend   func(steps int)

	// loops are what trace has found, each with a range of traced.
	loops  []loop
	traced []int32
}

type loop struct {
	face       faceKey
	first, end int32
}

func (r *rims) reset(spend func(steps int)) {
	r.points, r.leaving, r.sides, r.spend = r.points[:0], r.leaving[:0], r.sides[:0], spend
}

// resetTo starts with the points of a mesh.
func (r *rims) resetTo(m *mesh.Mesh, spend func(steps int)) {
	r.reset(spend)
	for _, p := range m.Points {
		r.points = append(r.points, p)
	}
}

func (r *rims) addLoop(face faceKey, corners []int32) {
	for len(r.leaving) < len(r.points) {
		r.leaving = append(r.leaving, -1)
	}
	from := corners[len(corners)-1]
	for _, to := range corners {
		r.add(face, from, to)
		from = to
	}
}

func (r *rims) addTriangle(t mesh.Triangle) {
	r.addLoop(faceKey{}, []int32{int32(t[0]), int32(t[1]), int32(t[2])})
}

func (r *rims) add(face faceKey, from, to int32) {
	if from == to || r.remove(face, to, from) {
		return
	}
	r.sides = append(r.sides, side{face: face, from: from, to: to, next: r.leaving[from]})
	r.leaving[from] = int32(len(r.sides) - 1)
}

// remove reports whether there was such a side.
func (r *rims) remove(face faceKey, from, to int32) bool {
	const longWalk = 256
	for link, steps := &r.leaving[from], 1; *link >= 0; link, steps = &r.sides[*link].next, steps+1 {
		if s := &r.sides[*link]; s.to == to && s.face == face {
			s.isGone, *link = true, s.next
			return true
		}
		if steps%longWalk == 0 {
			r.spend(longWalk)
		}
	}
	return false
}

// between returns a side from one point to another, or nil.
func (r *rims) between(from, to int32) *side {
	for at := r.leaving[from]; at >= 0; at = r.sides[at].next {
		if r.sides[at].to == to {
			return &r.sides[at]
		}
	}
	return nil
}

// collapse moves a point onto a neighbour. Each of its edges must have sides both ways, as in a closed surface.
func (r *rims) collapse(point, onto int32) {
	for r.leaving[point] >= 0 {
		out := r.sides[r.leaving[point]]
		r.remove(out.face, point, out.to)
		r.add(out.face, onto, out.to)
		if back := r.between(out.to, point); back != nil {
			face := back.face
			r.remove(face, out.to, point)
			r.add(face, out.to, onto)
		}
	}
}

// trace joins the sides into loops, with those of each face together.
func (r *rims) trace() {
	r.loops, r.traced = r.loops[:0], r.traced[:0]
	for i := range r.sides {
		r.sides[i].isSeen = r.sides[i].isGone
	}
	for i := range r.sides {
		if r.sides[i].isSeen {
			continue
		}
		first := len(r.traced)
		for s := &r.sides[i]; s != nil; s = r.after(s, r.sides[i].from) {
			s.isSeen = true
			r.traced = append(r.traced, s.from)
		}
		r.loops = append(r.loops, loop{r.sides[i].face, int32(first), int32(len(r.traced))})
	}
	slices.SortFunc(r.loops, func(a, b loop) int {
		if a.face.plane != b.face.plane {
			return cmp.Compare(a.face.plane, b.face.plane)
		}
		return cmp.Or(cmp.Compare(a.face.sideAndPaint(), b.face.sideAndPaint()), cmp.Compare(a.first, b.first))
	})
	r.spend(len(r.sides))
}

func (k faceKey) sideAndPaint() int {
	if k.isReversed {
		return 2*int(k.paint) + 1
	}
	return 2 * int(k.paint)
}

// after returns the side that follows one in its loop, or nil if that is back at its start.
func (r *rims) after(s *side, start int32) *side {
	for at := r.leaving[s.to]; at >= 0 && s.to != start; at = r.sides[at].next {
		if next := &r.sides[at]; !next.isSeen && next.face == s.face {
			return next
		}
	}
	return nil
}

func (r *rims) cornersOf(l loop) []int32 { return r.traced[l.first:l.end] }

func (r *rims) appendPoints(points []vector, l loop) []vector {
	for _, corner := range r.cornersOf(l) {
		points = append(points, r.points[corner])
	}
	return points
}

func (r *rims) middleOf(corners []int32) (middle vector) {
	for _, corner := range corners {
		middle = middle.Plus(1/float64(len(corners)), r.points[corner])
	}
	return middle
}

package boolean

import "slices"

// assemble makes a solid of the rims, which must be those of a closed surface.
func (e *Evaluator) assemble(usual Paint, normalOf func(plane int32) vector) (Solid, error) {
	e.tidyRims()
	e.rims.trace()
	result := Solid{Paint: usual}
	e.builder.Reset()
	for loops := e.rims.loops; len(loops) > 0; {
		face, count := loops[0].face, 1
		for count < len(loops) && loops[count].face == face {
			count++
		}
		first := len(e.builder.Triangles)
		if err := e.addFace(face.facing(normalOf), loops[:count]); err != nil {
			return Solid{}, err
		}
		result.paintRange(first, len(e.builder.Triangles), face.paint)
		loops = loops[count:]
	}
	result.Mesh = e.builder.Finish()
	if !e.closeCracks(&result) { // rounding can make an outline touch itself, and its triangles then miss one
		return Solid{}, ErrUnclosed
	}
	return result, nil
}

// closeCracks fails if a solid has wider gaps.
func (e *Evaluator) closeCracks(s *Solid) bool {
	first := len(s.Triangles)
	if !s.IsClosed() && e.fillGaps(&s.Mesh) > e.precision*e.box.Diagonal() {
		return false
	}
	s.paintRange(first, len(s.Triangles), s.Paint)
	e.flipSlivers(s)
	return true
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
	points, ends := e.polygons[0][:0], e.faceEnds[:0]
	for _, l := range loops {
		points = e.rims.appendPoints(points, l)
		ends = append(ends, len(points))
	}
	e.polygons[0], e.faceEnds = points, ends
	const costOfCorner = 20
	e.Spend(costOfCorner * len(points))
	return e.builder.EvenFace(normal, points, ends)
}

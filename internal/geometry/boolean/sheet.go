package boolean

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// trimmer keeps those parts of a mere surface that would be left of a solid around it.
type trimmer struct {
	*Evaluator
	sheet      *operand
	expression []node
	normal     vector // of the triangle at hand
}

func (e *Evaluator) trimSheet(root Term, sheet *operand) (result Solid, isUnchanged bool) {
	p := &e.general
	p.overlap = 0
	e.startPartition(sheet)
	boxes := make([]space.Box, len(p.fragments))
	for i := range boxes {
		boxes[i] = space.BoxOf(p.cornersOf(&p.fragments[i])).Grown(e.precision)
	}
	tree, t := space.NewTree(boxes), trimmer{Evaluator: e, sheet: sheet, expression: e.nodes[:root+1]}
	result, isUnchanged = Solid{Paint: sheet.Paint}, true
	e.builder.Reset()
	for number, triangle := range sheet.Triangles[:sheet.ownTriangles] {
		corners, first := sheet.Corners(triangle), len(e.builder.Triangles)
		t.normal, _, _ = normalOf(corners[:], 0)
		if pieces, isWhole := t.trim(corners[:], tree.AppendMeeting(nil, space.BoxOf(corners[:]))); isWhole {
			e.builder.Fan(corners[:])
		} else {
			isUnchanged = false
			for _, piece := range pieces {
				e.builder.Fan(piece)
			}
		}
		result.paintRange(first, len(e.builder.Triangles), sheet.paintOf(number))
	}
	if isUnchanged {
		return Solid{}, true
	}
	result.Mesh = e.builder.Finish()
	return result, false
}

// trim returns what is left of a convex polygon. near has the fragments that may cross it.
func (t *trimmer) trim(polygon []vector, near []int32) (pieces [][]vector, isWhole bool) {
	p, box := &t.general, space.BoxOf(polygon).Grown(t.precision)
	const costOfFragment = 10
	t.Spend(costOfFragment * (1 + len(near)))
	near = slices.DeleteFunc(slices.Clone(near), func(number int32) bool {
		plane, own := p.Plane(p.fragments[number].plane), space.BoxOf(p.cornersOf(&p.fragments[number]))
		lowest, highest := plane.Heights(polygon)
		return lowest >= -t.precision || highest <= t.precision || !own.Meets(&box)
	})
	if len(near) == 0 {
		if !t.isLeft(polygon) {
			return nil, false
		}
		return [][]vector{polygon}, true
	}
	plane := p.Plane(p.fragments[near[len(near)/2]].plane)
	rear, isRearWhole := t.trim(plane.AppendBehind(nil, polygon), near)
	plane = plane.Reversed()
	front, isFrontWhole := t.trim(plane.AppendBehind(nil, polygon), near)
	if isRearWhole && isFrontWhole {
		return [][]vector{polygon}, true
	}
	return append(rear, front...), false
}

// isLeft looks on both sides of a polygon, so that a flush cut takes it.
func (t *trimmer) isLeft(polygon []vector) bool {
	var middle vector
	for _, corner := range polygon {
		middle = middle.Plus(1/float64(len(polygon)), corner)
	}
	for _, height := range []float64{-2 * t.precision, 2 * t.precision} {
		t.Spend(len(t.expression))
		t.general.stack = t.general.stack[:0]
		left := t.general.simplify(t.expression, func(number int32) presence {
			if &t.operands[number] == t.sheet {
				return wholly
			}
			return t.presenceAt(number, middle.Plus(height, t.normal))
		})
		if len(left) == 0 {
			return false
		}
	}
	return true
}

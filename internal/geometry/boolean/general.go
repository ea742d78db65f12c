package boolean

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/cells"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// partition is the memory of the general way.
type partition struct {
	cells.Complex
	simplifier
	box space.Box
	// planeIDs has the id for each plane of the table.
	planeIDs []cells.PlaneID
	// slack is how far a fragment may reach across a plane through rounding and snapping alone.
	slack float64
	// overlap is by how much each fragment is larger than its face.
	overlap float64
	// fragments and corners are stacks, as the cells are taken depth first.
	fragments []fragment
	corners   []vector
	face      []vector
	// marks has a stamp for each operand, which tells one set of them at a time.
	marks []int32
	stamp int32
}

// wallPaint is that of the faces where a result ends at the walls of the surroundings.
const wallPaint Paint = -1

// byCells is the general way.
func (e *Evaluator) byCells(root Term) (Solid, error) {
	result, err := e.withinSurroundings(root)
	if result.reachesWall() && e.general.overlap == 0 {
		result, err = e.withOverlap(root)
	}
	if result.reachesWall() {
		return Solid{}, ErrGrown
	}
	return result, err
}

// withinSurroundings first lets a fragment that barely crosses a plane stay on one side, which saves most of the
// splits. A cell that is thinner than that may then miss the face that ends it, and stand out as a fin. If there
// is a sign of one, it starts again with fragments that overlap.
func (e *Evaluator) withinSurroundings(root Term) (Solid, error) {
	e.general.overlap = 0
	result, err := e.partitioned(root)
	if err == nil && !e.rims.hasFold(e.general.normalOf) {
		return result, nil
	}
	if better, laterErr := e.withOverlap(root); laterErr == nil {
		return better, nil
	}
	return result, err
}

func (e *Evaluator) withOverlap(root Term) (Solid, error) {
	e.general.overlap = 2 * e.precision
	return e.partitioned(root)
}

func (s *Solid) reachesWall() bool { return slices.Contains(s.Paints, wallPaint) }

func (p *partition) normalOf(plane int32) vector { return p.Plane(cells.PlaneID(plane)).Normal }

func (e *Evaluator) partitioned(root Term) (Solid, error) {
	p := &e.general
	whole := e.startPartition(nil)
	e.settle(whole, e.nodes[:root+1], p.fragments)

	e.rims.reset(e.Spend)
	e.rims.points = p.AppendCorners(e.rims.points)
	p.EachFace(func(f cells.Face) {
		o := &e.operands[f.Filling-1]
		paint := o.Paint
		if f.Plane < cells.BoxPlanes {
			paint = wallPaint
		} else if o.Paints != nil {
			paint = e.paintAt(o, e.rims.middleOf(f.Corners))
		}
		e.rims.addLoop(faceKey{int32(f.Plane), f.IsReversed, paint}, f.Corners)
	})
	first, _ := e.firstOperand(root)
	return e.assemble(first.Paint, p.normalOf)
}

// startPartition makes the fragments of all operands but one, and returns the cell that has them.
func (e *Evaluator) startPartition(except *operand) cells.Cell {
	p := &e.general
	p.box = e.surroundings()
	p.stack, p.planeIDs, p.fragments, p.corners = p.stack[:0], p.planeIDs[:0], p.fragments[:0], p.corners[:0]
	p.marks, p.stamp = append(p.marks[:0], make([]int32, len(e.operands))...), 0
	whole := p.Start(p.box)
	e.planes.reset(e.precision)
	for number := range e.operands {
		if &e.operands[number] != except {
			e.addFragments(int32(number))
		}
	}
	const noise = 1e-10
	p.slack = noise * p.box.Diagonal()
	if p.overlap == 0 {
		p.slack = min(max(2*e.planes.worstMiss, p.slack), e.precision/8)
	}
	return whole
}

// settle divides a cell until each part is wholly inside an expression or outside it, and fills those inside.
func (e *Evaluator) settle(cell cells.Cell, expression []node, fragments []fragment) {
	p := &e.general
	nodesBefore, cornersBefore := len(p.stack), len(p.corners)
	for cell != nil {
		e.Spend(p.Steps + len(expression) + len(fragments))
		p.Steps = 0
		p.stack = append(p.stack[:nodesBefore], e.simplifyWithin(cell, expression, fragments)...)
		expression = p.stack[nodesBefore:]
		if len(expression) == 0 {
			break
		}
		if root := expression[len(expression)-1]; root.operator == allWithin {
			p.Fill(cell, cells.Filling(root.first+1))
			break
		}
		fragments = p.thoseThatMatter(fragments, expression)
		fragmentsBefore := len(p.fragments)
		by, rear, front := e.split(cell, fragments)
		rearFragments, frontFragments := e.divideFragments(fragments, by)
		// The lesser side takes the call, which keeps the stacks low.
		if len(frontFragments) <= len(rearFragments) {
			e.settle(front, expression, frontFragments)
			cell, fragments = rear, rearFragments
		} else {
			e.settle(rear, expression, rearFragments)
			cell, fragments = front, append(fragments[:0], frontFragments...)
		}
		p.fragments = p.fragments[:fragmentsBefore]
	}
	p.stack, p.corners = p.stack[:nodesBefore], p.corners[:cornersBefore]
}

// simplifyWithin decides each operand that has no fragment in a cell, by one point of that.
func (e *Evaluator) simplifyWithin(cell cells.Cell, expression []node, fragments []fragment) []node {
	p := &e.general
	p.stamp++
	for i := range fragments {
		p.marks[fragments[i].operand] = p.stamp
	}
	var inside vector
	hasInside := false
	return p.simplify(expression, func(number int32) presence {
		if p.marks[number] == p.stamp {
			return partly
		}
		if !hasInside {
			inside, hasInside = p.Inside(cell), true
		}
		return e.presenceAt(number, inside)
	})
}

func (e *Evaluator) presenceAt(operand int32, point vector) presence {
	if e.contains(&e.operands[operand], point) {
		return wholly
	}
	return absent
}

// thoseThatMatter drops the fragments of operands that an expression no longer has.
func (p *partition) thoseThatMatter(fragments []fragment, expression []node) []fragment {
	p.stamp++
	for _, n := range expression {
		if n.operator == justOperand {
			p.marks[n.first] = p.stamp
		}
	}
	return slices.DeleteFunc(fragments, func(f fragment) bool { return p.marks[f.operand] != p.stamp })
}

package boolean

import (
	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// Term is a part of an expression. It may be used any number of times.
type Term int32

// Operator joins two terms.
type Operator uint8

// The operators. The last two are for nodes that have an operand.
const (
	Union Operator = iota
	Intersection
	Difference
	justOperand
	// allWithin is for an operand that fills the cell at hand.
	allWithin
)

// node has the numbers of two earlier ones, or in first that of an operand. So no walk of an expression needs recursion.
type node struct {
	operator      Operator
	first, second int32
}

// Reset starts another expression.
func (e *Evaluator) Reset() {
	clear(e.operands)
	e.operands, e.nodes, e.points = e.operands[:0], e.nodes[:0], e.points[:0]
}

// Solid adds one that is given within a frame. It does not change the mesh.
func (e *Evaluator) Solid(s Solid, within space.Frame) Term {
	first := len(e.points)
	e.points = append(e.points, s.Points...)
	s.Points = e.points[first:len(e.points):len(e.points)]
	for i := 0; within != space.Identity && i < len(s.Points); i++ {
		s.Points[i] = within.Point(s.Points[i])
	}
	return e.addOperand(operand{Solid: s, box: space.BoxOf(s.Points)})
}

// HalfSpace adds all that is behind the plane through a point.
func (e *Evaluator) HalfSpace(point, normal vector) Term {
	return e.addOperand(operand{kind: halfSpace, box: space.Everywhere, frame: space.Frame{Origin: point, Z: normal}})
}

// Column adds a prism that rises from the XY plane of a frame, and makes it endless both ways.
func (e *Evaluator) Column(prism mesh.Mesh, within space.Frame) Term {
	return e.addOperand(operand{kind: column, box: space.Everywhere, Solid: Solid{Mesh: prism}, frame: within})
}

// Combine adds an operation.
func (e *Evaluator) Combine(operator Operator, first, second Term) Term {
	e.nodes = append(e.nodes, node{operator, int32(first), int32(second)})
	return Term(len(e.nodes) - 1)
}

func (e *Evaluator) addOperand(o operand) Term {
	o.term = e.Combine(justOperand, Term(len(e.operands)), 0)
	e.operands = append(e.operands, o)
	return o.term
}

// operandOf is nil for an operation.
func (e *Evaluator) operandOf(term int32) *operand {
	if n := e.nodes[term]; n.operator == justOperand {
		return &e.operands[n.first]
	}
	return nil
}

// firstOperand also reports whether the result lies within that.
func (e *Evaluator) firstOperand(root Term) (first *operand, onlyRemoves bool) {
	term, onlyRemoves := int32(root), true
	for e.operandOf(term) == nil {
		onlyRemoves = onlyRemoves && e.nodes[term].operator != Union
		term = e.nodes[term].first
	}
	return e.operandOf(term), onlyRemoves
}

// boxesOf returns one around each term up to the root.
func (e *Evaluator) boxesOf(root Term) []space.Box {
	boxes := make([]space.Box, root+1)
	for i, n := range e.nodes[:root+1] {
		switch n.operator {
		case Union:
			boxes[i] = boxes[n.first].Joined(boxes[n.second])
		case Intersection:
			boxes[i] = boxes[n.first].Common(boxes[n.second])
		case Difference:
			boxes[i] = boxes[n.first]
		default:
			boxes[i] = e.operands[n.first].box
		}
	}
	return boxes
}

// presence is what an operand is to a cell.
type presence uint8

const (
	absent presence = iota
	partly
	wholly
)

// simplifier finds what is left of an expression within a cell.
type simplifier struct {
	// stack has the expressions of a cell and of those that it is a part of. The last node of each is its root.
	stack   []node
	numbers []int32
}

// nothing stands for the empty set among the numbers of nodes.
const nothing = -1

// simplify puts an expression on the stack, and returns it. It has no node if nothing is left.
func (s *simplifier) simplify(expression []node, presenceOf func(operand int32) presence) []node {
	base := len(s.stack)
	s.numbers = s.numbers[:0]
	for _, n := range expression {
		if n.operator == justOperand {
			n = nodeFor(n.first, presenceOf(n.first))
		}
		s.numbers = append(s.numbers, s.reduce(n, base))
	}
	root := s.numbers[len(expression)-1]
	s.stack = s.stack[:base+int(root)+1]
	s.stack = s.stack[:base+s.dropUnused(s.stack[base:])]
	return s.stack[base:]
}

func nodeFor(operand int32, is presence) node {
	switch is {
	case absent:
		return node{operator: justOperand, first: nothing}
	case wholly:
		return node{operator: allWithin, first: operand}
	}
	return node{operator: justOperand, first: operand}
}

// reduce returns the number that a node has in the new expression. Where one operand fills
// the cell and the other may take from it, the first stays, since the result has its paint.
func (s *simplifier) reduce(n node, base int) int32 {
	if n.operator < justOperand {
		n.first, n.second = s.numbers[n.first], s.numbers[n.second]
	}
	isAll := func(number int32) bool { return number != nothing && s.stack[base+int(number)].operator == allWithin }
	switch {
	case n.operator == Union && (n.second == nothing || isAll(n.first)):
		return n.first
	case n.operator == Union && (n.first == nothing || isAll(n.second)):
		return n.second
	case n.first == nothing, n.operator == Intersection && n.second == nothing, n.operator == Difference && isAll(n.second):
		return nothing
	case n.operator == Intersection && isAll(n.second), n.operator == Difference && n.second == nothing:
		return n.first
	}
	s.stack = append(s.stack, n)
	return int32(len(s.stack) - base - 1)
}

// dropUnused moves the nodes that the last one needs to the front, and counts them.
func (s *simplifier) dropUnused(nodes []node) (count int) {
	const isUsed = 1
	numbers := s.numbers[:len(nodes)]
	clear(numbers)
	for i := len(nodes) - 1; i >= 0; i-- {
		if i == len(nodes)-1 {
			numbers[i] = isUsed
		}
		if n := nodes[i]; numbers[i] == isUsed && n.operator < justOperand {
			numbers[n.first], numbers[n.second] = isUsed, isUsed
		}
	}
	for i, n := range nodes {
		if numbers[i] != isUsed {
			continue
		}
		if n.operator < justOperand {
			n.first, n.second = numbers[n.first], numbers[n.second]
		}
		nodes[count], numbers[i] = n, int32(count)
		count++
	}
	return count
}

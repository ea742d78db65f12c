// Package boolean unites, intersects and subtracts solids.
//
// Its one guarantee: closed in, closed out, or an error. Faces that are flush within a precision leave no
// skin, and no face of the result is narrower than that.
//
// There are three ways to a result. Half-spaces clip by their planes, and prisms along one axis are
// subtracted as polygons. All else, and whatever those two do not leave closed and clean, goes the
// general way: space is divided by the planes of the faces until each cell is wholly in or out.
package boolean

import (
	"errors"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

type vector = space.Vector

// oddDirection is one along which no model lines anything up. It is not longer than 1.
var oddDirection = vector{0.3711, 0.5737, 0.7301}

// Paint stands for a colour of the caller's. It is not negative.
type Paint int32

// Solid is a mesh with its paint.
type Solid struct {
	mesh.Mesh
	// Paint is that of the faces which a cut makes in it, and without Paints that of all.
	Paint Paint
	// Paints is nil, or has one for each triangle.
	Paints []Paint
	// IsMeantClosed has its gaps filled however large they are, so long as it then holds something.
	IsMeantClosed bool
}

// Result is the value of an expression. It has no triangles if nothing is left.
type Result struct {
	Solid
	// IsUnchanged is set if it is just the first operand, and then has no mesh.
	IsUnchanged bool
	// Unclosed has the operands with gaps that are more than cracks.
	Unclosed []Unclosed
}

// Unclosed is an operand, and how it has been taken.
type Unclosed struct {
	Term Term
	As   Makeshift
}

// Makeshift is a way to take an operand that is not closed.
type Makeshift uint8

// The makeshifts.
const (
	GapsFilled Makeshift = iota
	Trimmed              // the first operand, as a mere surface that stays open
	Empty                // since it holds nothing
)

// The ways in which a result fails its check.
var (
	ErrEndless  = errors.New("the result has no end")
	ErrUnclosed = errors.New("the result does not close")
	ErrSlender  = errors.New("it is too long for its thickness to compute with")
	ErrGrown    = errors.New("the result is larger than its operands allow")
)

// Evaluator builds one expression after another, and keeps its memory. It is for one goroutine.
type Evaluator struct {
	// Spend is told of the work as it is done, in steps that each cost about as much as looking at a point. It may panic.
	Spend func(steps int)

	operands []operand
	nodes    []node
	// points has those of the operands, in the coordinates of the expression.
	points [][3]float64
	// precision is the distance within which two faces are flush.
	precision float64
	// box is around the result.
	box space.Box

	planes   planeTable
	rims     rims
	builder  mesh.Builder
	general  partition
	found    []int32
	faceEnds []int
	sweep    []swept
	polygons [2][]vector
}

// Evaluate works out a term of the expression, of which it uses up the operands.
func (e *Evaluator) Evaluate(root Term, precision float64) (Result, error) {
	return e.evaluate(root, precision, true)
}

func (e *Evaluator) evaluate(root Term, precision float64, triesShortWays bool) (result Result, err error) {
	e.box = e.boxesOf(root)[root]
	if e.box.IsEmpty() {
		return Result{}, nil
	}
	if math.IsInf(e.box.Diagonal(), 0) {
		return Result{}, ErrEndless
	}
	first, onlyRemoves := e.firstOperand(root)
	var isFlat bool
	e.precision, isFlat = precisionWithin(e.box, precision)
	if isFlat && e.box == first.box && first.holdsAnything(e.precision) {
		return Result{}, ErrSlender
	}
	origin := e.moveNearOrigin()
	e.prepareOperands()
	if onlyRemoves && first.isSheet {
		first.makeshift = Trimmed
		result.Solid, result.IsUnchanged = e.trimSheet(root, first)
	} else {
		result.Solid, result.IsUnchanged, err = e.checkedSolid(root, triesShortWays)
	}
	for i := range e.operands {
		if o := &e.operands[i]; o.hasGaps && (o != first || !result.IsUnchanged) {
			result.Unclosed = append(result.Unclosed, Unclosed{o.term, o.makeshift})
		}
	}
	for i := 0; origin != (vector{}) && i < len(result.Points); i++ {
		result.Points[i] = origin.Plus(1, result.Points[i])
	}
	return result, err
}

// precisionWithin keeps a coarse one from swallowing a thin solid, and a fine one above the noise of rounding.
// No precision does both for a flat box.
func precisionWithin(box space.Box, wanted float64) (precision float64, isFlat bool) {
	const shareOfThickness, shareOfSize = 1.0 / 8, 1e-9
	size := box.Size()
	coarsest, finest := shareOfThickness*min(size[0], size[1], size[2]), shareOfSize*box.Diagonal()
	if coarsest < finest {
		return max(wanted, finest), true
	}
	return max(min(wanted, coarsest), finest), false
}

// moveNearOrigin moves all that is far from it, and returns by how much the result must be moved back.
func (e *Evaluator) moveNearOrigin() (origin vector) {
	const farAway = 4 // times its size
	if origin = e.box.Middle(); origin.Length() <= farAway*e.box.Diagonal() {
		return vector{}
	}
	for i := range e.operands {
		e.operands[i].move(origin.Times(-1))
	}
	e.box = space.Box{Min: e.box.Min.Minus(origin), Max: e.box.Max.Minus(origin)}
	return origin
}

// prepareOperands makes each but the half-spaces a closed mesh.
func (e *Evaluator) prepareOperands() {
	for i := range e.operands {
		o := &e.operands[i]
		e.Spend(len(o.Triangles))
		switch {
		case o.kind == column:
			o.lengthen(e.surroundings())
		case o.kind == halfSpace || !o.box.Meets(&e.box):
		case !o.IsClosed():
			e.mend(o)
		case o.isDoubleSided():
			o.keepOneSide()
			e.mend(o)
		}
	}
}

// surroundings is the box with a margin, so that no face of the result is flush with it.
func (e *Evaluator) surroundings() space.Box {
	return e.box.Grown(e.box.Diagonal()/61 + 4*e.precision)
}

func (e *Evaluator) checkedSolid(root Term, triesShortWays bool) (result Solid, isUnchanged bool, err error) {
	first, onlyRemoves := e.firstOperand(root)
	var isDone bool
	if triesShortWays {
		result, isDone = e.byShortWays(root)
	}
	if triesShortWays && !isDone {
		result, isDone = e.byCellsNearCutters(root)
	}
	if !isDone {
		if result, err = e.byCells(root); err != nil {
			return Solid{}, false, err
		}
	}
	const noise = 1e-12
	before, after, isPartOfFirst := math.Abs(first.Volume()), result.Volume(), onlyRemoves && first.kind == bounded
	switch {
	case isPartOfFirst && math.Abs(after-before) <= noise*before:
		return Solid{}, true, nil
	case after <= e.precision*result.Area()/4: // it is only a skin
		return Solid{}, false, nil
	case isPartOfFirst && after > before && e.isLargerThan(after, first):
		return Solid{}, false, ErrGrown
	}
	return result, false, nil
}

// isLargerThan does not trust the sum over an operand's triangles, which is too small if a part of it is inside out.
func (e *Evaluator) isLargerThan(volume float64, o *operand) bool {
	volume -= e.precision * o.Area()
	if volume <= math.Abs(o.Volume()) {
		return false
	}
	whole, err := e.byCells(o.term)
	return err != nil || volume > whole.Volume()
}

package shape

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/boolean"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

// expression is the bodies of one boolean. It is worked out in the coordinates of the first, whose faces are mostly along those axes.
type expression struct {
	*Reader
	to       *content
	first    Placed
	hasFrame bool
	// subtracts is set if the later operands are taken from the first.
	subtracts bool
	// tolerance is the model's precision, unless an operand has finer details than that.
	tolerance float64
	// palette has the colour for each paint, and items what each solid operand came from.
	palette []*Colour
	items   []operandItem
}

type operandItem struct {
	term boolean.Term
	item instance
}

func (r *Reader) newExpression(to *content, operator boolean.Operator) *expression {
	r.evaluator.Reset()
	return &expression{Reader: r, to: to, subtracts: operator == boolean.Difference, tolerance: r.beforeMagnifying(r.flush)}
}

// beforeMagnifying returns what a length in the world is within the maps that are being read.
func (r *Reader) beforeMagnifying(metres float64) float64 {
	return math.Ldexp(metres, -r.magnification)
}

// within returns a frame in the coordinates of the expression.
func (x *expression) within(f space.Frame) space.Frame {
	if !x.hasFrame {
		x.first.Frame, x.hasFrame = f, true
		return space.Identity
	}
	return x.first.Frame.Within(f)
}

func (x *expression) addBody(item instance, p Placed) boolean.Term {
	if !x.hasFrame {
		x.first = p
	}
	if least := x.beforeMagnifying(finest); x.tolerance > least {
		x.tolerance = min(x.tolerance, max(p.Mesh.ShortestEdge()/4, least))
	}
	solid := boolean.Solid{Mesh: p.Mesh, Paint: x.paintFor(cmp.Or(p.Parts[0].Colour, p.Colour)), IsMeantClosed: p.isMeantClosed}
	if x.subtracts && len(x.items) > 0 && x.first.Body != nil {
		solid.Mesh = x.pastSharedCylinders(p)
	}
	if p.partOf != nil {
		paints := make([]boolean.Paint, len(p.Parts))
		for n, part := range p.Parts {
			paints[n] = x.paintFor(cmp.Or(part.Colour, p.Colour))
		}
		for _, part := range p.partOf {
			solid.Paints = append(solid.Paints, paints[part])
		}
	}
	term := x.evaluator.Solid(solid, x.within(p.Frame))
	x.items = append(x.items, operandItem{term, item})
	return term
}

// paintFor gives a colour the same paint as before, if that is among the recent ones. Equal colours become one part in any case.
func (x *expression) paintFor(colour *Colour) boolean.Paint {
	const recent = 64
	first := max(len(x.palette)-recent, 0)
	if known := slices.Index(x.palette[first:], colour); known >= 0 {
		return boolean.Paint(first + known)
	}
	x.palette = append(x.palette, colour)
	return boolean.Paint(len(x.palette) - 1)
}

// evaluate returns a result that has no body if nothing is left. Where it fails, the first operand stands in, with a finding.
func (x *expression) evaluate(root boolean.Term, item instance) Placed {
	var result boolean.Result
	x.steps = &x.to.steps
	fault := attempt(func() { result = must(x.evaluator.Evaluate(root, x.tolerance)) })
	if fault != nil && (fault.isFatal || x.first.Body == nil) {
		panic(fault)
	}
	if fault != nil {
		x.to.note(item, leftUncut(fault))
		return x.first
	}
	x.noteUnclosed(result.Unclosed)
	if result.IsUnchanged {
		return x.first
	}
	if len(result.Triangles) == 0 {
		return Placed{}
	}
	x.runs = append(x.runs[:0], run{colour: x.palette[result.Paint]})
	for triangle, paint := range result.Paints {
		x.paintFrom(triangle, x.palette[paint])
	}
	body := newBody(result.Mesh, x.runs)
	if x.first.Body != nil {
		body.cylinders = x.first.cylinders
	}
	return Placed{Body: body, Frame: x.first.Frame}
}

func leftUncut(cause *Fault) Fault {
	return Fault{Code: cause.Code, Message: cause.Message + ", so it is left uncut"}
}

var makeshifts = map[boolean.Makeshift]string{
	boolean.GapsFilled: "it is not closed, and takes part in a boolean with its gaps filled",
	boolean.Trimmed:    "it is not closed, and is cut as a surface",
	boolean.Empty:      "it encloses nothing, and so has no effect in a boolean",
}

func (x *expression) noteUnclosed(operands []boolean.Unclosed) {
	for _, o := range operands {
		at, _ := slices.BinarySearchFunc(x.items, o.Term, func(i operandItem, term boolean.Term) int { return cmp.Compare(i.term, term) })
		x.to.note(x.items[at].item, Fault{Code: schema.CodeShapeInexact, Message: makeshifts[o.As]})
	}
}

// spendSteps counts the work of a boolean.
func (r *Reader) spendSteps(steps int) {
	before := *r.steps
	if *r.steps += steps; *r.steps > r.MostSteps {
		panic(r.tooManySteps())
	}
	r.lookAtContext(before, *r.steps)
}

func (s *Source) tooManySteps() *Fault {
	return &Fault{Code: schema.CodeShapeTooLarge, Message: fmt.Sprintf("its booleans need more than %d steps", s.MostSteps)}
}

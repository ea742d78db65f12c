package shape

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/boolean"
	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

var operators = map[string]boolean.Operator{"UNION": boolean.Union, "INTERSECTION": boolean.Intersection, "DIFFERENCE": boolean.Difference}

// addBoolean works out an IfcBooleanResult with all that is within it, at once.
func (r *Reader) addBoolean(to *content, root instance, colour *Colour) {
	x := r.newExpression(to, operatorOf(root))
	body := x.evaluate(x.read(root, colour), root)
	if body.Body == nil {
		to.note(root, Fault{Code: schema.CodeShapeInexact, Message: "nothing is left of it"})
		return
	}
	to.add(body)
}

// pending is an item of a tree whose operands may still have to be read.
type pending struct {
	item instance
	// colour is that of the outermost item around it that has one.
	colour    *Colour
	isEntered bool
}

// read adds a tree of any depth, in which an item may stand many times.
func (x *expression) read(root instance, colour *Colour) boolean.Term {
	const isBeingRead = -1
	terms := map[instance]boolean.Term{}
	for stack := []pending{{item: root, colour: colour}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		item, operands := top.item, operandsOf(top.item)
		switch term, isKnown := terms[item]; {
		case top.isEntered && len(operands) == 1:
			terms[item] = terms[operands[0]]
		case top.isEntered:
			terms[item] = x.evaluator.Combine(operatorOf(item), terms[operands[0]], terms[operands[1]])
		case isKnown && term == isBeingRead:
			fail("%s is a part of itself", item)
		case isKnown:
		case operands == nil:
			terms[item] = x.addLeaf(item, top.colour)
		default:
			terms[item], top.isEntered = isBeingRead, true
			outer := cmp.Or(top.colour, x.colourOf(item))
			for _, operand := range slices.Backward(operands) {
				stack = append(stack, pending{item: operand, colour: outer})
			}
			continue
		}
		stack = stack[:len(stack)-1]
	}
	return terms[root]
}

func operandsOf(item instance) []instance {
	switch {
	case item.Type().Is("IfcBooleanResult"):
		return []instance{target(item, "FirstOperand"), target(item, "SecondOperand")}
	case item.Type().Is("IfcCsgSolid"):
		return []instance{target(item, "TreeRootExpression")}
	}
	return nil
}

func operatorOf(result instance) boolean.Operator {
	operator, isKnown := operators[required(result, "Operator").Text()]
	if !isKnown {
		fail("%s has no known Operator", result)
	}
	return operator
}

// addLeaf lets any operand but the first fail alone. It then counts as empty.
func (x *expression) addLeaf(item instance, colour *Colour) (term boolean.Term) {
	x.depth, x.warnings = 0, nil
	fault := attempt(func() {
		switch read := x.readerOf(item); {
		case item.Type().Is("IfcHalfSpaceSolid"):
			term = x.addHalfSpace(item)
		case read != nil:
			term = x.addBody(item, x.meshItem(read, item, cmp.Or(colour, x.colourOf(item))))
		default:
			fail("%s is no solid", item)
		}
	})
	switch {
	case fault == nil:
		x.to.note(item, x.warnings...)
		return term
	case fault.isFatal || !x.hasFrame:
		fault.Item = item
		panic(fault)
	}
	fault.Message = fmt.Sprint("this operand is left out: ", fault.Message)
	x.to.note(item, *fault)
	return x.evaluator.Solid(boolean.Solid{}, space.Identity)
}

// addHalfSpace passes over the Enclosure of a boxed one, which by the specification does not alter the result.
func (x *expression) addHalfSpace(solid instance) boolean.Term {
	base := target(solid, "BaseSurface")
	if basis := base.Get("BasisSurface").Instance(); !basis.IsZero() {
		base = basis
	}
	if !base.Type().Is("IfcPlane") {
		fail("its BaseSurface is no plane")
	}
	plane := x.within(x.inMetres(x.frame(base, "Position")))
	if pointsAwayFromMaterial := isTrue(solid, "AgreementFlag"); !pointsAwayFromMaterial {
		plane.Z = plane.Z.Times(-1)
	}
	if !solid.Type().Is("IfcPolygonalBoundedHalfSpace") {
		return x.evaluator.HalfSpace(plane.Origin, plane.Z)
	}
	prism := mesh.Prism(x.sectionWithin(solid, x.curve(target(solid, "PolygonalBoundary"))), space.Identity.Z)
	x.scaleToMetres(&prism)
	position := x.within(x.inMetres(x.frame(solid, "Position")))
	return x.evaluator.Combine(boolean.Intersection, x.evaluator.HalfSpace(plane.Origin, plane.Z), x.evaluator.Column(prism, position))
}

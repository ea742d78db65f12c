package rules

import (
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

// outcome is what a test asks of a LOGICAL, named by the method of eval.Logical.
// Asking it of each operand turns AND and OR into Go's, which stop early.
type outcome string

const (
	isTrue   outcome = "IsTrue"
	notFalse outcome = "NotFalse"
)

// dual is the outcome that x must not have for NOT x to have o.
func (o outcome) dual() outcome {
	if o == isTrue {
		return notFalse
	}
	return isTrue
}

// condition is a Go expression of type bool, and its outermost binary operator.
type condition struct{ code, op string }

// under returns the code as an operand of op.
func (c condition) under(op string) string {
	if c.op == "" || c.op == op && op != "!=" {
		return c.code
	}
	return "(" + c.code + ")"
}

func join(x condition, op string, y condition) condition {
	gap := " "
	if len(x.code)+len(y.code) > 90 || strings.Contains(x.code, "\n") {
		gap = "\n"
	}
	return condition{x.under(op) + " " + op + gap + y.under(op), op}
}

// test compiles the question whether x has the outcome.
func (s *scope) test(x express.Expr, want outcome) condition {
	if arg := argumentOf(x, "EXISTS"); arg != nil {
		return condition{code: s.value(arg) + ".Exists()"}
	}
	switch x := x.(type) {
	case *express.UnaryExpr:
		if x.Op == "NOT" {
			return condition{code: "!" + s.test(x.X, want.dual()).under("!")}
		}
	case *express.BinaryExpr:
		switch {
		case x.Op == "AND":
			return join(s.test(x.X, want), "&&", s.test(x.Y, want))
		case x.Op == "OR":
			return join(s.test(x.X, want), "||", s.test(x.Y, want))
		case x.Op == "XOR" && isTwoValued(x):
			return join(s.test(x.X, want), "!=", s.test(x.Y, want))
		case isTwoValued(x):
			return condition{code: fmt.Sprintf("c.Is(%s, %s)", s.value(argumentOf(x.Y, "TYPEOF")), s.typeID(x.X))}
		}
	}
	return condition{code: fmt.Sprintf("%s.%s()", s.logical(x), want)}
}

// isTwoValued reports whether x is a test that is never UNKNOWN.
func isTwoValued(x express.Expr) bool {
	switch x := x.(type) {
	case *express.UnaryExpr:
		return x.Op == "NOT" && isTwoValued(x.X)
	case *express.BinaryExpr:
		if connectives[x.Op] != "" {
			return isTwoValued(x.X) && isTwoValued(x.Y)
		}
		return x.Op == "IN" && argumentOf(x.Y, "TYPEOF") != nil
	}
	return argumentOf(x, "EXISTS") != nil
}

var (
	connectives = map[express.Op]string{"AND": "eval.And", "OR": "eval.Or", "XOR": "eval.Xor"}
	comparisons = map[express.Op]string{
		"=": "c.Eq", "<>": "c.Ne", ":=:": "c.Same", ":<>:": "c.NotSame",
		"<": "c.Lt", "<=": "c.Le", ">": "c.Gt", ">=": "c.Ge", "IN": "c.In",
	}
	truths = map[string]string{"TRUE": "eval.True", "FALSE": "eval.False", "UNKNOWN": "eval.Unknown"}
)

// logical compiles x to an eval.Logical.
func (s *scope) logical(x express.Expr) string {
	if code := s.predicate(x); code != "" {
		return code
	}
	return s.value(x) + ".Logical()"
}

// predicate is logical for an expression that can only give a LOGICAL, and
// returns "" for any other.
func (s *scope) predicate(x express.Expr) string {
	if isTwoValued(x) {
		return call("eval.Bool", s.test(x, isTrue).code)
	}
	switch x := x.(type) {
	case *express.Ident:
		return truths[fold(x.Name)]
	case *express.UnaryExpr:
		if x.Op == "NOT" {
			return call("eval.Not", s.logical(x.X))
		}
	case *express.Interval:
		item := s.value(x.X)
		return call("eval.Between", call(comparisons[x.LowOp], s.value(x.Low), item), call(comparisons[x.HighOp], item, s.value(x.High)))
	case *express.BinaryExpr:
		if name := connectives[x.Op]; name != "" {
			return call(name, s.logical(x.X), s.logical(x.Y))
		}
		if comparisons[x.Op] != "" {
			return s.comparison(x)
		}
	}
	return ""
}

func (s *scope) comparison(x *express.BinaryExpr) string {
	a, b := argumentOf(x.X, "TYPEOF"), argumentOf(x.Y, "TYPEOF")
	if a != nil && b != nil && (x.Op == "=" || x.Op == "<>" || x.Op == ":=:" || x.Op == ":<>:") {
		return call(comparisons[x.Op], call("c.TypeOf", s.value(a)), call("c.TypeOf", s.value(b)))
	}
	return call(comparisons[x.Op], s.value(x.X), s.value(x.Y))
}

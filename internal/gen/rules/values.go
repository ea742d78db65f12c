package rules

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

// call spells a call, with an argument on each line where one line is too long.
func call(function string, args ...string) string {
	inline := strings.Join(args, ", ")
	if len(args) < 2 || len(inline) <= 110 || strings.Contains(inline, "\n") && len(args) == 2 && !strings.Contains(args[1], "\n") && len(args[1]) < 30 {
		return function + "(" + inline + ")"
	}
	return function + "(\n" + strings.Join(args, ",\n") + ",\n)"
}

func (s *scope) values(xs []express.Expr) []string {
	codes := make([]string, len(xs))
	for i, x := range xs {
		codes[i] = s.value(x)
	}
	return codes
}

var arithmetic = map[express.Op]string{"+": "c.Add", "-": "eval.Sub", "*": "c.Mul", "/": "eval.Div", "MOD": "eval.Mod"}

// value compiles x to an eval.Value.
func (s *scope) value(x express.Expr) string {
	if code := s.predicate(x); code != "" {
		return code + ".Value()"
	}
	switch x := x.(type) {
	case *express.IntegerLit:
		return fmt.Sprintf("eval.Int(%d)", x.Value)
	case *express.RealLit:
		return fmt.Sprintf("eval.Real(%g)", x.Value)
	case *express.StringLit:
		return call("c.Text", strconv.Quote(x.Value))
	case *express.Indeterminate:
		return "eval.Indeterminate()"
	case *express.UnaryExpr:
		if x.Op == "-" {
			return call("eval.Neg", s.value(x.X))
		}
		return s.value(x.X)
	case *express.BinaryExpr:
		if x.Op == "||" {
			return s.construct(x)
		}
		if arithmetic[x.Op] == "" {
			fail(x, "the operator %s is not supported", x.Op)
		}
		return call(arithmetic[x.Op], s.value(x.X), s.value(x.Y))
	case *express.Call:
		return s.call(x)
	case *express.Query:
		return s.query(x, false)
	case *express.Aggregate:
		return s.aggregate(x)
	}
	return s.reference(x)
}

// reference compiles a name with its qualifiers.
func (s *scope) reference(x express.Expr) string {
	if item := s.item(x); item != "" {
		return call("c.Text", strconv.Quote(item))
	}
	if v := s.variable(root(x)); v != nil && s.inPlace[v.key] {
		return call("c.Share", s.path(x))
	}
	if s.queries > 0 && !s.isSelf(x) && s.usesSelf(x) && !s.usesVariable(x) {
		return s.hoist(x)
	}
	return s.path(x)
}

func (s *scope) path(x express.Expr) string {
	if s.isSelf(x) {
		return "self"
	}
	switch x := x.(type) {
	case *express.Ident:
		return s.ident(x)
	case *express.Group:
		return call("c.As", s.path(x.X), "id"+s.entity(x.Pos, x.Entity).Name)
	case *express.Index:
		return call("c.Index", s.path(x.X), s.value(x.Index))
	case *express.Selector:
		if s.isSelf(x.X) && !s.has(s.self, x.Name) {
			fail(x, "SELF has no attribute %s in %s", x.Name, s.name)
		}
		return call("c.Get", s.path(x.X), s.attr(x.Pos, x.Name))
	}
	return s.value(x)
}

func (s *scope) ident(x *express.Ident) string {
	v := s.variable(x)
	switch {
	case v != nil && v.counter:
		return call("eval.Int", v.name)
	case v != nil:
		return v.name
	case !s.has(s.self, x.Name):
		fail(x, "%s is not declared in %s", x.Name, s.name)
	}
	return call("c.Get", "self", s.attr(x.Pos, x.Name))
}

// item returns the enumeration item that x names, or "".
func (s *scope) item(x express.Expr) string {
	id, ok := root(x).(*express.Ident)
	if !ok || s.variable(id) != nil || s.has(s.self, id.Name) {
		return ""
	}
	if x == id {
		return s.items[fold(id.Name)]
	}
	selector, ok := x.(*express.Selector)
	enum := s.types[fold(id.Name)]
	if !ok || enum == nil {
		return ""
	}
	if enum.Type.Kind != express.Enumeration || !hasName(enum.Type.Items, selector.Name) {
		fail(x, "%s has no item %s", enum.Name, selector.Name)
	}
	return s.items[fold(selector.Name)]
}

func (s *scope) aggregate(x *express.Aggregate) string {
	var items []string
	for _, e := range x.Elements {
		switch {
		case e.Count == nil:
			items = append(items, s.value(e.Value))
		case len(x.Elements) == 1:
			return call("c.Repeat", s.value(e.Value), s.value(e.Count))
		default:
			fail(x, "a repeated element among others is not supported")
		}
	}
	return call("c.List", items...)
}

// valueAs compiles x for a place of type t. An aggregate initializer takes its
// kind from there.
func (s *scope) valueAs(t *express.Type, x express.Expr) string {
	if _, ok := x.(*express.Aggregate); ok && t != nil {
		switch {
		case t.Kind == express.Set:
			return call("c.ToSet", s.value(x))
		case t.Kind == express.Array && t.Low != nil:
			return call("c.ToArray", s.value(x), s.value(t.Low))
		}
	}
	return s.value(x)
}

// construct compiles an entity constructor, or several that || joins.
func (s *scope) construct(x express.Expr) string {
	parts := map[*express.Entity]*express.Call{}
	var lineage []*express.Entity
	for _, part := range joined(x) {
		e := s.entity(part.Pos, part.Name)
		if len(part.Args) != len(e.Explicit) {
			fail(part, "%s takes %d attributes, found %d", e.Name, len(e.Explicit), len(part.Args))
		}
		parts[e] = part
		if own := s.lineage(e); len(own) > len(lineage) {
			lineage = own
		}
	}
	entity := lineage[len(lineage)-1]
	args := []string{"id" + entity.Name}
	for _, e := range lineage {
		if parts[e] == nil && e.Explicit != nil {
			fail(x, "the constructor of %s lacks that of %s", entity.Name, e.Name)
		}
		for i, a := range e.Explicit {
			args = append(args, s.valueAs(a.Type, parts[e].Args[i]))
		}
		delete(parts, e)
	}
	if len(parts) > 0 {
		fail(x, "a complex entity is not supported")
	}
	return call("c.New", args...)
}

func joined(x express.Expr) []*express.Call {
	if join, ok := x.(*express.BinaryExpr); ok && join.Op == "||" {
		return slices.Concat(joined(join.X), joined(join.Y))
	}
	part, ok := x.(*express.Call)
	if !ok {
		fail(x, "an operand of || must be a constructor")
	}
	return []*express.Call{part}
}

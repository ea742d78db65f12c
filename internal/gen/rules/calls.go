package rules

import (
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

// builtins are those that need no special form. EXISTS is a test, and TYPEOF is
// compiled as part of the expression around it.
var builtins = map[string]struct {
	function string
	arity    int
}{
	"ABS": {"eval.Abs", 1}, "BLENGTH": {"eval.BLength", 1}, "HIINDEX": {"c.HiIndex", 1}, "LOINDEX": {"c.LoIndex", 1},
	"NVL": {"eval.Nvl", 2}, "SIZEOF": {"eval.SizeOf", 1}, "SQRT": {"eval.Sqrt", 1},
}

func (s *scope) call(x *express.Call) string {
	name := fold(x.Name)
	if code := s.count(argumentOf(x, "SIZEOF")); code != "" {
		return code
	}
	switch builtin, f := builtins[name], s.functions[name]; {
	case name == "USEDIN" && len(x.Args) == 2:
		return s.usedIn(x)
	case s.entities[name] != nil:
		return s.construct(x)
	case builtin.function != "" && builtin.arity == len(x.Args):
		return call(builtin.function, s.values(x.Args)...)
	case f != nil && len(f.Params) == len(x.Args):
		s.noteCall(f)
		args := []string{"c"}
		for i, arg := range x.Args {
			args = append(args, s.valueAs(f.Params[i].Type, arg))
		}
		return call(lowerFirst(f.Name), args...)
	}
	fail(x, "this call of %s, with %d arguments, is not supported", x.Name, len(x.Args))
	return ""
}

// count compiles SIZEOF(x) where x need not be built, and otherwise returns "".
func (s *scope) count(x express.Expr) string {
	if query, ok := x.(*express.Query); ok {
		return s.query(query, true)
	}
	product, ok := x.(*express.BinaryExpr)
	if !ok || product.Op != "*" {
		return ""
	}
	for _, pair := range [][2]express.Expr{{product.X, product.Y}, {product.Y, product.X}} {
		names, isList := pair[0].(*express.Aggregate)
		if subject := argumentOf(pair[1], "TYPEOF"); isList && subject != nil {
			args := []string{s.value(subject)}
			for _, name := range names.Elements {
				args = append(args, s.typeID(name.Value))
			}
			return call("c.CountTypes", args...)
		}
	}
	return ""
}

// query compiles QUERY, or with counted SIZEOF(QUERY).
func (s *scope) query(x *express.Query, counted bool) string {
	source := s.value(x.Source)
	// An attribute of another instance can be the source for many, with one result.
	selector, ok := x.Source.(*express.Selector)
	shared := ok && !s.isSelf(selector.X) && !s.usesSelf(x.Cond) &&
		!anyExpr(x.Cond, func(e express.Expr) bool { v := s.variable(e); return v != nil && v.key != fold(x.Var) })

	item := s.declare(x.Var, nil)
	s.queries++
	test := fmt.Sprintf("func(%s value) bool {\nreturn %s\n}", item.name, s.test(x.Cond, isTrue).code)
	s.queries--
	s.forget(item)

	switch {
	case !counted:
		return fmt.Sprintf("c.Query(%s, %s)", source, test)
	case shared:
		return fmt.Sprintf("c.CountOnce(%d, %s, %s)", s.site(), source, test)
	}
	return fmt.Sprintf("c.Count(%s, %s)", source, test)
}

// hoist evaluates x, which is the same for each item of a QUERY, ahead of it.
func (s *scope) hoist(x express.Expr) string {
	queries := s.queries
	s.queries = 0
	code := s.path(x)
	s.queries = queries
	for _, v := range s.variables {
		if v.key == code {
			return v.name
		}
	}
	name := "item"
	switch x := x.(type) {
	case *express.Ident:
		name = x.Name
	case *express.Selector:
		name = x.Name
	}
	v := s.declare(name, nil)
	v.key = code // no name of EXPRESS finds it
	s.line("%s := %s", v.name, code)
	return v.name
}

func (s *scope) usedIn(x *express.Call) string {
	role := constantText(x.Args[1])
	dot := max(0, strings.LastIndexByte(role, '.'))
	entity := s.entities[fold(s.typeNamed(role[:dot]))]
	if entity == nil || !s.has(entity, role[dot+1:]) {
		fail(x, "the role %q is no attribute of an entity", role)
	}
	return call("c.UsedIn", s.value(x.Args[0]), "id"+entity.Name, s.attr(x.Pos, role[dot+1:]))
}

// typeID compiles a string that is looked for in TYPEOF.
func (s *scope) typeID(x express.Expr) string {
	written := constantText(x)
	if name := s.typeNamed(written); name != "" {
		return "id" + name
	}
	if !s.isKnownUndeclared(s.name, written) {
		fail(x, "%s tests for %q, which is no type of the schema and no known defect", s.name, written)
	}
	return "eval.NoType"
}

func constantText(x express.Expr) string {
	if sum, ok := x.(*express.BinaryExpr); ok && sum.Op == "+" {
		return constantText(sum.X) + constantText(sum.Y)
	}
	text, ok := x.(*express.StringLit)
	if !ok {
		fail(x, "the name of a type or a role must be a constant string")
	}
	return text.Value
}

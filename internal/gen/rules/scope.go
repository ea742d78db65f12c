package rules

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

// scope compiles one rule, function or DERIVE expression.
type scope struct {
	*compiler
	name    string // "IfcCartesianPoint.CP2Dor3D", or that of a function
	hasSelf bool
	self    *express.Entity // nil in the rule of a defined type
	result  *express.Type   // of a function

	variables []*variable     // those in scope, innermost last
	inPlace   map[string]bool // the variables of which a part is assigned
	queries   int             // around the expression being compiled
	canEscape bool
	lines     []string
}

type variable struct {
	key, name string // in EXPRESS, folded, and in Go
	typ       *express.Type
	counter   bool // an int64 in Go
}

func (g *compiler) newScope(name string) *scope {
	return &scope{compiler: g, name: name, inPlace: map[string]bool{}}
}

func (g *compiler) selfScope(name string, self *express.Entity) *scope {
	s := g.newScope(name)
	s.hasSelf, s.self = true, self
	return s
}

func (s *scope) line(format string, args ...any) {
	s.lines = append(s.lines, fmt.Sprintf(format, args...))
}

func (s *scope) finish() string { return strings.Join(s.lines, "\n") + "\n" }

// closure returns a function of self that ends by returning result.
func (s *scope) closure(resultType, result string) string {
	s.line("return %s", result)
	return fmt.Sprintf("func(c *env, self value) %s {\n%s}", resultType, s.finish())
}

func lowerFirst(name string) string {
	if name == fold(name) {
		return strings.ToLower(name)
	}
	return strings.ToLower(name[:1]) + name[1:]
}

// goName returns a name for a variable that hides nothing that the code uses.
func (s *scope) goName(name string) string {
	name = lowerFirst(name)
	for token.IsKeyword(name) || slices.Contains([]string{"c", "self", "env", "value", "eval", "last", "bool"}, name) ||
		slices.ContainsFunc(s.variables, func(v *variable) bool { return v.name == name }) {
		name += "_"
	}
	return name
}

func (s *scope) declare(name string, typ *express.Type) *variable {
	v := &variable{key: fold(name), name: s.goName(name), typ: typ}
	s.variables = append(s.variables, v)
	return v
}

// forget ends the scope of a variable.
func (s *scope) forget(v *variable) {
	s.variables = slices.DeleteFunc(s.variables, func(other *variable) bool { return other == v })
}

// variable returns the variable that x names, or nil.
func (s *scope) variable(x express.Expr) *variable {
	if id, ok := x.(*express.Ident); ok {
		for _, v := range slices.Backward(s.variables) {
			if v.key == fold(id.Name) {
				return v
			}
		}
	}
	return nil
}

// isSelf reports whether x is SELF, perhaps qualified by one of its supertypes.
func (s *scope) isSelf(x express.Expr) bool {
	if group, ok := x.(*express.Group); ok {
		return s.isSelf(group.X) && slices.Contains(s.lineage(s.self), s.entity(group.Pos, group.Entity))
	}
	id, ok := x.(*express.Ident)
	return ok && s.hasSelf && fold(id.Name) == "SELF"
}

// usesSelf reports whether x reads SELF or one of its attributes.
func (s *scope) usesSelf(x express.Expr) bool {
	return anyExpr(x, func(x express.Expr) bool {
		id, ok := x.(*express.Ident)
		return ok && (s.isSelf(x) || s.variable(x) == nil && s.has(s.self, id.Name))
	})
}

// usesVariable reports whether x reads one of the variables now in scope.
func (s *scope) usesVariable(x express.Expr) bool {
	return anyExpr(x, func(x express.Expr) bool { return s.variable(x) != nil })
}

package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
)

func (g *compiler) functionsFile() *gofile.File {
	f := &gofile.File{Name: "functions_gen.go"}
	f.Import("internal/check/eval")
	scopes := make([]*scope, len(g.schema.Functions))
	for i, function := range g.schema.Functions {
		scopes[i] = g.function(function)
	}
	for i, function := range g.schema.Functions {
		f.Printf("\n%s", scopes[i].declaration(function))
	}
	return f
}

func (g *compiler) function(f *express.Function) *scope {
	s := g.newScope(f.Name)
	s.result = f.Result
	for _, p := range f.Params {
		s.declare(p.Name, p.Type)
	}
	if !s.body(f.Locals, f.Body) {
		s.line("return eval.Indeterminate()")
	}
	return s
}

// declaration spells the function that s has compiled. One that can recur, or
// that loops over its argument, goes through Env.Once.
func (s *scope) declaration(f *express.Function) string {
	params := []string{"c *env"}
	for _, v := range s.variables[:len(f.Params)] {
		params = append(params, v.name)
	}
	if len(f.Params) > 0 {
		params[len(f.Params)] += " value"
	}
	loops := false
	eachStmt(f.Body, func(stmt express.Stmt) {
		_, isLoop := stmt.(*express.Repeat)
		loops = loops || isLoop
	})
	body := s.finish()
	if shortcut := shortcuts[f.Name]; shortcut != "" {
		body = fmt.Sprintf("if known, ok := c.%s(%s); ok {\nreturn known\n}\n%s", shortcut, s.variables[0].name, body)
	}
	switch recurs := s.reaches(f.Name, f.Name, map[string]bool{}); {
	case len(f.Params) == 1 && (recurs || loops):
		body = fmt.Sprintf("return c.Once(%d, %s, func() value {\n%s})\n", s.site(), s.variables[0].name, body)
	case recurs:
		fail(f, "a recursive function must have one parameter, %s has %d", f.Name, len(f.Params))
	case f.Result.Kind == express.Logical && s.callees[f.Name] != nil:
		body = "defer c.Release(c.Mark())\n" + body
	}
	return fmt.Sprintf("func %s(%s) value {\n%s}", lowerFirst(f.Name), strings.Join(params, ", "), body)
}

// shortcuts names the methods of eval.Env that know a function's result where its own
// text would take quadratic time.
var shortcuts = map[string]string{"IfcUniqueDefinitionNames": "UniqueSetNames"}

func (s *scope) noteCall(f *express.Function) { s.callees[s.name] = append(s.callees[s.name], f.Name) }

// reaches reports whether the function from calls, in the end, the function to.
func (g *compiler) reaches(from, to string, seen map[string]bool) bool {
	if seen[from] {
		return false
	}
	seen[from] = true
	return slices.ContainsFunc(g.callees[from], func(next string) bool { return next == to || g.reaches(next, to, seen) })
}

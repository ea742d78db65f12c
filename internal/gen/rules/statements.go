package rules

import (
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

// body compiles the locals and statements of a function or a global rule, and
// reports whether every path through them returns.
func (s *scope) body(locals []*express.Variable, body []express.Stmt) bool {
	eachStmt(body, func(stmt express.Stmt) {
		if assign, ok := stmt.(*express.Assign); ok && qualified(assign.Target) != nil {
			s.inPlace[fold(root(assign.Target).(*express.Ident).Name)] = true
		}
	})
	for _, local := range locals {
		if local.Init == nil {
			s.line("var %s value", s.declare(local.Name, local.Type).name)
		} else {
			initial := s.valueAs(local.Type, local.Init)
			s.line("%s := %s", s.declare(local.Name, local.Type).name, initial)
		}
	}
	return s.statements(body)
}

// statements reports whether control never leaves body at its end.
func (s *scope) statements(body []express.Stmt) bool {
	for _, stmt := range body {
		if s.statement(stmt) {
			return true
		}
	}
	return false
}

func (s *scope) statement(stmt express.Stmt) (ends bool) {
	switch stmt := stmt.(type) {
	case *express.Assign:
		s.assign(stmt)
	case *express.If:
		return s.ifStmt("if", stmt)
	case *express.Case:
		return s.caseStmt(stmt)
	case *express.Repeat:
		s.repeat(stmt)
	case *express.Return:
		if s.result == nil || stmt.Value == nil {
			fail(stmt, "RETURN must give the value of a function")
		}
		s.line("return %s", s.valueAs(s.result, stmt.Value))
		return true
	case *express.Escape:
		if !s.canEscape {
			fail(stmt, "ESCAPE must be in a REPEAT, with no CASE between")
		}
		s.line("break")
	default:
		fail(stmt, "this statement is not supported")
	}
	return false
}

func (s *scope) assign(stmt *express.Assign) {
	v := s.variable(root(stmt.Target))
	if v == nil || v.counter {
		fail(stmt, "only a parameter or a LOCAL variable can be assigned")
	}
	if qualified(stmt.Target) == nil {
		s.line("%s = %s", v.name, s.valueAs(v.typ, stmt.Value))
		return
	}
	// A change to a part gives a new whole, which is a change to the part above.
	code := s.value(stmt.Value)
	for target := stmt.Target; qualified(target) != nil; target = qualified(target) {
		switch target := target.(type) {
		case *express.Index:
			code = call("c.WithItem", s.path(target.X), s.value(target.Index), code)
		case *express.Selector:
			code = call("c.WithAttr", s.path(target.X), s.attr(target.Pos, target.Name), code)
		}
	}
	s.line("%s = %s", v.name, code)
}

// ifStmt takes the ELSE branch for UNKNOWN, as EXPRESS does.
func (s *scope) ifStmt(opening string, stmt *express.If) bool {
	s.line("%s %s {", opening, s.test(stmt.Cond, isTrue).code)
	ends := s.statements(stmt.Then)
	if len(stmt.Else) == 1 {
		if next, ok := stmt.Else[0].(*express.If); ok {
			return s.ifStmt("} else if", next) && ends
		}
	}
	if stmt.Else != nil {
		s.line("} else {")
	}
	ends = s.statements(stmt.Else) && ends
	s.line("}")
	return ends
}

func (s *scope) caseStmt(stmt *express.Case) bool {
	defer func(outer bool) { s.canEscape = outer }(s.canEscape)
	s.canEscape = false
	selector := s.value(stmt.Selector)
	byText := true
	for _, action := range stmt.Actions {
		for _, label := range action.Labels {
			byText = byText && s.labelText(label) != ""
		}
	}
	if byText {
		s.line("switch c.Label(%s) {", selector)
	} else {
		s.line("switch {")
	}
	ends := true
	for _, action := range stmt.Actions {
		var labels []string
		for _, label := range action.Labels {
			if byText {
				labels = append(labels, strconv.Quote(s.labelText(label)))
			} else {
				labels = append(labels, call("c.Eq", selector, s.value(label))+".IsTrue()")
			}
		}
		s.line("case %s:", strings.Join(labels, ", "))
		ends = s.statements(action.Body) && ends
	}
	if stmt.Otherwise != nil {
		s.line("default:")
	}
	ends = s.statements(stmt.Otherwise) && ends
	s.line("}")
	return ends
}

// labelText returns the string or enumeration item that x is, or "".
func (s *scope) labelText(x express.Expr) string {
	if text, ok := x.(*express.StringLit); ok {
		return text.Value
	}
	return s.item(x)
}

func (s *scope) repeat(stmt *express.Repeat) {
	if stmt.Var == "" || stmt.By != nil || stmt.While != nil || stmt.Until != nil {
		fail(stmt, "only a REPEAT that counts by one is supported")
	}
	defer func(outer bool) { s.canEscape = outer }(s.canEscape)
	s.canEscape = true
	bounds := call("c.Range", s.value(stmt.From), s.value(stmt.To))
	counter := s.declare(stmt.Var, nil)
	counter.counter = true
	s.line("for %s, last := %s; %[1]s <= last; %[1]s++ {", counter.name, bounds)
	s.statements(stmt.Body)
	s.line("}")
	s.forget(counter)
}

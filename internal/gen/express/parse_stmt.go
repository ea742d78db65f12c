package express

// statements parses up to, and not including, one of the closing keywords.
func (p *parser) statements(closing ...string) []Stmt {
	var body []Stmt
	for !p.at(closing...) {
		body = append(body, p.statement()...)
	}
	return body
}

// statement parses one statement, which is a list if it is compound or null.
func (p *parser) statement() []Stmt {
	var body []Stmt
	switch pos := p.tok.Pos; {
	case p.at(";"):
	case p.accept("BEGIN"):
		body = p.statements("END")
		p.expect("END")
	case p.accept("IF"):
		body = append(body, p.ifStmt(pos))
	case p.accept("CASE"):
		body = append(body, p.caseStmt(pos))
	case p.accept("REPEAT"):
		body = append(body, p.repeatStmt(pos))
	case p.accept("RETURN"):
		s := &Return{Pos: pos}
		if !p.at(";") {
			s.Value = p.expr()
		}
		body = append(body, s)
	case p.accept("ESCAPE"):
		body = append(body, &Escape{pos})
	case p.accept("SKIP"):
		body = append(body, &Skip{pos})
	case p.atName():
		target := p.qualifiers(&Ident{pos, p.name()})
		p.expect(":=")
		body = append(body, &Assign{pos, target, p.expr()})
	default:
		p.unexpected("a statement")
	}
	p.expect(";")
	return body
}

func (p *parser) ifStmt(pos Pos) Stmt {
	s := &If{Pos: pos, Cond: p.expr()}
	p.expect("THEN")
	s.Then = p.statements("ELSE", "END_IF")
	if p.accept("ELSE") {
		s.Else = p.statements("END_IF")
	}
	p.expect("END_IF")
	return s
}

func (p *parser) caseStmt(pos Pos) Stmt {
	s := &Case{Pos: pos, Selector: p.expr()}
	p.expect("OF")
	for !p.at("OTHERWISE", "END_CASE") {
		labels := separated(p, p.expr)
		p.expect(":")
		s.Actions = append(s.Actions, Action{labels, p.statement()})
	}
	if p.accept("OTHERWISE") {
		p.expect(":")
		s.Otherwise = p.statement()
	}
	p.expect("END_CASE")
	return s
}

func (p *parser) repeatStmt(pos Pos) Stmt {
	s := &Repeat{Pos: pos}
	if p.atName() {
		s.Var = p.name()
		p.expect(":=")
		s.From = p.simpleExpr()
		p.expect("TO")
		s.To = p.simpleExpr()
		if p.accept("BY") {
			s.By = p.simpleExpr()
		}
	}
	if p.accept("WHILE") {
		s.While = p.expr()
	}
	if p.accept("UNTIL") {
		s.Until = p.expr()
	}
	p.expect(";")
	s.Body = p.statements("END_REPEAT")
	p.expect("END_REPEAT")
	return s
}

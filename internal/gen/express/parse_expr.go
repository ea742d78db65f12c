package express

import "strconv"

func (p *parser) expr() Expr {
	x := p.simpleExpr()
	if p.at("<", ">", "<=", ">=", "<>", "=", ":<>:", ":=:", "IN", "LIKE") {
		return p.operation(x, p.simpleExpr)
	}
	return x
}

func (p *parser) simpleExpr() Expr { return p.chain(p.term, "+", "-", "OR", "XOR") }

func (p *parser) term() Expr { return p.chain(p.factor, "*", "/", "DIV", "MOD", "AND", "||") }

// chain parses operands joined by left-associative operators of one precedence.
func (p *parser) chain(operand func() Expr, ops ...string) Expr {
	x := operand()
	for p.at(ops...) {
		x = p.operation(x, operand)
	}
	return x
}

// operation parses the operator and the right operand that follow x.
func (p *parser) operation(x Expr, operand func() Expr) Expr {
	op := p.advance()
	return &BinaryExpr{op.Pos, Op(op.key), x, operand()}
}

func (p *parser) factor() Expr {
	x := p.unary()
	if p.at("**") {
		return p.operation(x, p.unary)
	}
	return x
}

func (p *parser) unary() Expr {
	if p.at("+", "-", "NOT") {
		op := p.advance()
		return &UnaryExpr{op.Pos, Op(op.key), p.unary()}
	}
	return p.qualifiers(p.primary())
}

func (p *parser) qualifiers(x Expr) Expr {
	for {
		switch pos := p.tok.Pos; {
		case p.accept("."):
			x = &Selector{pos, x, p.name()}
		case p.accept(`\`):
			x = &Group{pos, x, p.name()}
		case p.accept("["):
			x = &Index{pos, x, p.simpleExpr()}
			p.expect("]")
		default:
			return x
		}
	}
}

func (p *parser) primary() Expr {
	switch pos := p.tok.Pos; {
	case p.tok.kind == tokenInteger:
		return &IntegerLit{pos, p.integer()}
	case p.tok.kind == tokenReal:
		text := p.advance().text
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			fail(pos, "the real %s is out of range", text)
		}
		return &RealLit{pos, value}
	case p.tok.kind == tokenString:
		return &StringLit{pos, p.advance().text}
	case p.accept("?"):
		return &Indeterminate{pos}
	case p.accept("("):
		x := p.expr()
		p.expect(")")
		return x
	case p.accept("["):
		return &Aggregate{pos, enclosed(p, p.element, "]")}
	case p.accept("{"):
		return p.interval(pos)
	case p.accept("QUERY"):
		return p.query(pos)
	case p.atName():
		name := p.name()
		if p.accept("(") {
			return &Call{pos, name, enclosed(p, p.expr, ")")}
		}
		return &Ident{pos, name}
	}
	p.unexpected("an expression")
	return nil
}

// enclosed parses zero or more comma-separated items and the closing symbol.
func enclosed[T any](p *parser, item func() T, closing string) []T {
	if p.accept(closing) {
		return nil
	}
	items := separated(p, item)
	p.expect(closing)
	return items
}

func (p *parser) integer() int64 {
	if p.tok.kind != tokenInteger {
		p.unexpected("an integer")
	}
	t := p.advance()
	value, err := strconv.ParseInt(t.text, 10, 64)
	if err != nil {
		fail(t.Pos, "the integer %s is out of range", t.text)
	}
	return value
}

func (p *parser) element() Element {
	e := Element{Value: p.expr()}
	if p.accept(":") {
		e.Count = p.simpleExpr()
	}
	return e
}

func (p *parser) interval(pos Pos) Expr {
	op := func() Op {
		if !p.at("<", "<=") {
			p.unexpected(`"<" or "<="`)
		}
		return Op(p.advance().key)
	}
	x := &Interval{Pos: pos, Low: p.simpleExpr(), LowOp: op(), X: p.simpleExpr(), HighOp: op(), High: p.simpleExpr()}
	p.expect("}")
	return x
}

func (p *parser) query(pos Pos) Expr {
	p.expect("(")
	q := &Query{Pos: pos, Var: p.name()}
	p.expect("<*")
	q.Source = p.simpleExpr()
	p.expect("|")
	q.Cond = p.expr()
	p.expect(")")
	return q
}

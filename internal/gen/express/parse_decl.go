package express

func (p *parser) schema() *Schema {
	p.expect("SCHEMA")
	s := &Schema{Name: p.name()}
	p.expect(";")
	for !p.accept("END_SCHEMA") {
		pos := p.tok.Pos
		switch {
		case p.accept("TYPE"):
			s.Types = append(s.Types, p.typeDecl(pos))
		case p.accept("ENTITY"):
			s.Entities = append(s.Entities, p.entity(pos))
		case p.accept("FUNCTION"):
			s.Functions = append(s.Functions, p.function(pos))
		case p.accept("RULE"):
			s.Rules = append(s.Rules, p.rule(pos))
		default:
			p.unexpected("TYPE, ENTITY, FUNCTION, RULE or END_SCHEMA")
		}
	}
	p.expect(";")
	return s
}

func (p *parser) typeDecl(pos Pos) *TypeDecl {
	d := &TypeDecl{Pos: pos, Name: p.name()}
	p.expect("=")
	switch pos := p.tok.Pos; {
	case p.accept("ENUMERATION"):
		p.expect("OF")
		d.Type = &Type{Pos: pos, Kind: Enumeration, Items: p.nameList()}
	case p.accept("SELECT"):
		d.Type = &Type{Pos: pos, Kind: Select, Items: p.nameList()}
	default:
		d.Type = p.typeSpec()
	}
	p.expect(";")
	d.Where = clause(p, "WHERE", p.where)
	p.expect("END_TYPE", ";")
	return d
}

var kindByKeyword = map[string]Kind{
	"REAL": Real, "NUMBER": Number, "INTEGER": Integer, "BOOLEAN": Boolean, "LOGICAL": Logical,
	"STRING": String, "BINARY": Binary, "GENERIC": Generic,
	"LIST": List, "SET": Set, "BAG": Bag, "ARRAY": Array,
}

func (p *parser) typeSpec() *Type {
	t := &Type{Pos: p.tok.Pos, Kind: kindByKeyword[p.tok.key]}
	if t.Kind == 0 {
		t.Kind, t.Name = Named, p.name()
		return t
	}
	p.advance()
	switch {
	case t.Kind.IsAggregate():
		p.bounds(t)
		p.expect("OF")
		t.Sparse = p.accept("OPTIONAL")
		t.Unique = p.accept("UNIQUE")
		t.Elem = p.typeSpec()
	case t.Kind == Generic && p.accept(":"):
		t.Name = p.name()
	case (t.Kind == String || t.Kind == Binary) && p.accept("("):
		t.Width = int(p.integer())
		p.expect(")")
		t.Fixed = p.accept("FIXED")
	}
	return t
}

func (p *parser) bounds(t *Type) {
	t.Max = Unbounded
	if !p.accept("[") {
		return
	}
	t.Low = p.simpleExpr()
	p.expect(":")
	t.High = p.simpleExpr()
	p.expect("]")
	if n, ok := t.Low.(*IntegerLit); ok {
		t.Min = int(n.Value)
	}
	if n, ok := t.High.(*IntegerLit); ok {
		t.Max = int(n.Value)
	}
}

func (p *parser) entity(pos Pos) *Entity {
	e := &Entity{Pos: pos, Name: p.name()}
	e.Abstract = p.accept("ABSTRACT")
	if p.accept("SUPERTYPE") && p.accept("OF") {
		p.expect("(", "ONEOF")
		e.Subtypes = p.nameList()
		p.expect(")")
	}
	if pos := p.tok.Pos; p.accept("SUBTYPE") {
		p.expect("OF")
		supertypes := p.nameList()
		if len(supertypes) > 1 {
			fail(pos, "%s has %d supertypes: multiple inheritance is not supported", e.Name, len(supertypes))
		}
		e.Supertype = supertypes[0]
	}
	p.expect(";")
	for p.atName() {
		e.Explicit = append(e.Explicit, p.attributes()...)
	}
	e.Derived = clause(p, "DERIVE", p.derived)
	e.Inverse = clause(p, "INVERSE", p.inverse)
	e.Unique = clause(p, "UNIQUE", p.unique)
	e.Where = clause(p, "WHERE", p.where)
	p.expect("END_ENTITY", ";")
	return e
}

// attributes parses "a, b : OPTIONAL T;".
func (p *parser) attributes() []*Attribute {
	attrs := separated(p, func() *Attribute {
		pos := p.tok.Pos
		return &Attribute{Pos: pos, Name: p.name()}
	})
	p.expect(":")
	optional := p.accept("OPTIONAL")
	t := p.typeSpec()
	p.expect(";")
	for _, a := range attrs {
		a.Optional, a.Type = optional, t
	}
	return attrs
}

func (p *parser) derived() *Derived {
	d := &Derived{Pos: p.tok.Pos}
	if p.accept("SELF") {
		p.expect(`\`)
		d.Redeclares = p.name()
		p.expect(".")
	}
	d.Name = p.label()
	d.Type = p.typeSpec()
	p.expect(":=")
	d.Expr = p.expr()
	return d
}

// label parses "name :".
func (p *parser) label() string {
	name := p.name()
	p.expect(":")
	return name
}

func (p *parser) inverse() *Inverse {
	inv := &Inverse{Pos: p.tok.Pos}
	inv.Name = p.label()
	inv.Type = p.typeSpec()
	target := inv.Type
	if target.Kind == Set || target.Kind == Bag {
		target = target.Elem
	}
	if target.Kind != Named {
		fail(target.Pos, "the inverse %s must be an entity, or a SET or BAG of one", inv.Name)
	}
	inv.Entity = target.Name
	p.expect("FOR")
	inv.For = p.name()
	return inv
}

func (p *parser) unique() *Unique {
	u := &Unique{Pos: p.tok.Pos}
	u.Label = p.label()
	u.Attributes = separated(p, p.name)
	return u
}

func (p *parser) where() *Where {
	w := &Where{Pos: p.tok.Pos}
	w.Label = p.label()
	w.Expr = p.expr()
	return w
}

func (p *parser) function(pos Pos) *Function {
	f := &Function{Pos: pos, Name: p.name()}
	if p.accept("(") {
		for len(f.Params) == 0 || p.accept(";") {
			f.Params = append(f.Params, p.variables()...)
		}
		p.expect(")")
	}
	p.expect(":")
	f.Result = p.typeSpec()
	p.expect(";")
	f.Locals = p.locals()
	f.Body = p.statements("END_FUNCTION")
	p.expect("END_FUNCTION", ";")
	return f
}

func (p *parser) rule(pos Pos) *Rule {
	r := &Rule{Pos: pos, Name: p.name()}
	p.expect("FOR")
	r.For = p.nameList()
	p.expect(";")
	r.Locals = p.locals()
	r.Body = p.statements("WHERE")
	r.Where = clause(p, "WHERE", p.where)
	p.expect("END_RULE", ";")
	return r
}

// variables parses "a, b : T".
func (p *parser) variables() []*Variable {
	vars := separated(p, func() *Variable {
		pos := p.tok.Pos
		return &Variable{Pos: pos, Name: p.name()}
	})
	p.expect(":")
	t := p.typeSpec()
	for _, v := range vars {
		v.Type = t
	}
	return vars
}

func (p *parser) locals() []*Variable {
	if !p.accept("LOCAL") {
		return nil
	}
	var locals []*Variable
	for !p.accept("END_LOCAL") {
		vars := p.variables()
		if p.accept(":=") {
			value := p.expr()
			for _, v := range vars {
				v.Init = value
			}
		}
		p.expect(";")
		locals = append(locals, vars...)
	}
	p.expect(";")
	return locals
}

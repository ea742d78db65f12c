package eval

import "github.com/go-ifcxml/ifcxml/internal/model"

// NoType stands for a name that a schema tests for and does not declare.
const NoType model.ID = -1

// linkTypes works out TYPEOF for each named type: itself, its supertypes or the
// defined types beneath it, and every SELECT that holds one of those.
func (p *Program) linkTypes() {
	var selects []*model.Type
	for _, t := range p.release.Types {
		if t.Kind == model.KindSelect {
			selects = append(selects, t)
		}
	}
	p.words = (len(p.release.Types) + 63) / 64
	p.typeOf = make([]uint64, len(p.release.Types)*p.words)
	for _, t := range p.release.Types {
		row := p.typeOf[int(t.ID)*p.words:]
		add := func(id model.ID) { row[id>>6] |= 1 << (id & 63) }
		for e := t.Entity; e != nil; e = e.Super {
			add(e.ID)
		}
		for u := t; u != nil && u.ID >= 0; u = u.Under {
			add(u.ID)
			for _, s := range selects {
				if s.Holds(u) {
					add(s.ID)
				}
			}
		}
	}
}

// typeID returns the most specific named type of v, or a negative ID.
func (c *Env) typeID(v Value) model.ID {
	switch {
	case v.kind == instance:
		return model.ID(v.n)
	case v.kind == builtEntity:
		return c.tempOf(v).entity.ID
	case v.src.IsSet():
		return v.src.Type().ID
	}
	return NoType
}

// Is is the test 'NAME' IN TYPEOF(v). TYPEOF of an indeterminate value is the
// empty set, so the test is never UNKNOWN.
func (c *Env) Is(v Value, name model.ID) bool {
	return c.inTypeOf(c.typeID(v), name)
}

func (p *Program) inTypeOf(own, name model.ID) bool {
	return own|name >= 0 && p.typeOf[int(own)*p.words+int(name>>6)]>>(name&63)&1 != 0
}

// CountTypes is SIZEOF(['A', 'B'] * TYPEOF(v)).
func (c *Env) CountTypes(v Value, names ...model.ID) Value {
	var n int64
	for _, name := range names {
		if c.Is(v, name) {
			n++
		}
	}
	return Int(n)
}

// TypeOf is TYPEOF(v) as an operand of a test for equality. The most specific
// type stands for the set, since it decides the rest.
func (c *Env) TypeOf(v Value) Value {
	if id := c.typeID(v); id >= 0 {
		return Value{kind: typeSet, n: 1<<32 | uint64(id)}
	}
	return Value{kind: typeSet, n: uint64(v.kind)}
}

// As is the group qualifier v\Entity: v if it is one, else indeterminate.
func (c *Env) As(v Value, entity model.ID) Value {
	if !c.Is(v, entity) {
		return Value{}
	}
	return v
}

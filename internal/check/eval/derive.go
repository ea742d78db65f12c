package eval

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// maxDeriveDepth takes the place of MaxDepth when a program asks for a derived
// attribute. The model may change between two such calls, so nothing is
// remembered, and asking along a whole chain costs this much for each link.
const maxDeriveDepth = 1000

// Derive returns a derived attribute of r as its Go type T, or false if it is
// indeterminate, wholly or in part.
func Derive[T any](p *Program, r model.Ref, name Name) (value T, ok bool) {
	slot, ok := p.linked().evaluate(r, name)
	if !ok {
		return value, false
	}
	return model.Contents[T](slot), true
}

// derive is [model.Release.Derive].
func (p *Program) derive(r model.Ref, d *model.Derived) model.Value {
	if slot, ok := p.linked().evaluate(r, p.names[strings.ToUpper(d.Name)]); ok {
		return slot.Value()
	}
	return model.Value{}
}

func (p *Program) evaluate(r model.Ref, name Name) (model.Slot, bool) {
	if r.IsNil() {
		return model.Slot{}, false
	}
	c, _ := p.envs.Get().(*Env)
	if c == nil {
		c = p.NewEnv(nil)
		c.giveUp = maxDeriveDepth
	}
	value := c.Get(Instance(r), name)
	slot := c.arena.Slot(p.field(r.Entity().ID, name).derived.Type)
	ok := !c.stopped && c.store(slot, value)
	if c.memo == nil && c.lookups == nil { // else it knows of a model that may change
		c.reset()
		p.envs.Put(c)
	}
	return slot, ok
}

// store puts v in s, and reports whether the type of s can hold it. Instances of
// the model are shared; all else is copied.
func (c *Env) store(s model.Slot, v Value) bool {
	switch t := s.Type(); {
	case v.isEntity():
		return c.storeEntity(s, v)
	case v.isAggregate():
		return c.storeItems(s, v)
	case t.Kind == model.KindReal && v.isNumber():
		s.SetReal(v.float())
	case t.Kind == model.KindInteger && v.kind == integer:
		s.SetInt(v.int())
	case t.Kind == model.KindLogical && v.kind == logical:
		s.SetLogical(model.Logical(v.n))
	case t.Kind == model.KindBoolean && v.Logical() != Unknown:
		s.SetBool(v.Logical() == True)
	case t.Kind == model.KindString && v.kind == text:
		s.SetText(c.Label(v))
	case t.Kind == model.KindEnum && slices.Contains(t.Items, c.Label(v)):
		s.SetEnum(1 + slices.Index(t.Items, c.Label(v)))
	default:
		return false
	}
	return true
}

func (c *Env) storeEntity(s model.Slot, v Value) bool {
	entity := c.entityOf(v)
	if !s.Type().Holds(&entity.Type) {
		return false
	}
	r := v.src.Ref()
	if v.isBuilt() {
		r = c.arena.New(entity)
		for _, a := range entity.Attrs {
			value := c.explicit(v, a)
			if (value.Exists() || !a.Optional) && !c.store(r.Slot(a, &c.arena), value) {
				return false
			}
		}
	}
	s.SetRef(r)
	return true
}

func (c *Env) storeItems(s model.Slot, v Value) bool {
	if t := s.Type(); t.Kind != model.KindAggregate || t.IsRow() && t.Max != v.size() {
		return false
	}
	s.MakeList(v.size(), &c.arena)
	for i := range v.size() {
		if !c.store(s.Index(i), c.item(v, i)) {
			return false
		}
	}
	return true
}

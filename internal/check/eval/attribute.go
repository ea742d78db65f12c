package eval

import "github.com/go-ifcxml/ifcxml/internal/model"

// Get is v.name, for an explicit, derived or inverse attribute. It is
// indeterminate if v has none of that name.
func (c *Env) Get(v Value, name Name) Value {
	if !v.isEntity() {
		return Value{}
	}
	if c.trace != nil {
		return c.getTraced(v, name)
	}
	switch f := c.field(c.typeID(v), name); {
	case f.attr != nil:
		return c.explicit(v, f.attr)
	case f.site != 0:
		return c.Once(f.site, v, func() Value { return f.value(c, v) })
	case f.value != nil:
		return f.value(c, v)
	case f.inverse != nil:
		all := c.referrers(v, f.inverse.Entity, f.inverse.For)
		if f.inverse.Of == 0 {
			return c.Index(all, Int(1))
		}
		return all
	}
	return Value{}
}

func (c *Env) entityOf(v Value) *model.Entity { return c.release.Entities[c.typeID(v)] }

func (c *Env) explicit(v Value, a *model.Attr) Value {
	if v.kind == instance {
		return c.Load(v.src.Ref().Get(a))
	}
	return c.tempOf(v).items[a.Index]
}

// UsedIn is the function USEDIN, for the role that an entity and one of its
// explicit attributes name.
func (c *Env) UsedIn(v Value, entity model.ID, attr Name) Value {
	if !v.isEntity() {
		return Value{}
	}
	users := c.referrers(v, c.release.Entities[entity], c.field(entity, attr).attr)
	if c.trace != nil {
		c.note(read{label: "used in " + c.Names[attr] + " of", value: users})
	}
	return users
}

// referrers returns the set of instances of entity that have v in attr. Without
// an index, it is indeterminate.
func (c *Env) referrers(v Value, entity *model.Entity, attr *model.Attr) Value {
	if c.index == nil {
		return Value{}
	}
	t := c.newTemp()
	t.set = true
	if v.kind == instance {
		for _, edge := range c.index.Through(c.index.Ordinal(v.src.Ref()), attr) {
			if from := c.index.Refs()[edge.From]; from.Entity().IsA(entity) {
				t.items = append(t.items, Instance(from))
			}
		}
	}
	c.steps += len(t.items)
	return t.value()
}

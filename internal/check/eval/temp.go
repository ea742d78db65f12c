package eval

import "github.com/go-ifcxml/ifcxml/internal/model"

// temp is an aggregate or an entity value that an evaluation has built. An Env
// reuses its temps, so that evaluating allocates nothing once it is warm.
//
// A Value is a view of the first items of a temp. Appending leaves other views
// as they were; any other change needs a private temp.
type temp struct {
	id     int32         // its place in Env.temps, or the complement of that in Env.kept
	items  []Value       // an entity's are its explicit attributes
	entity *model.Entity // nil for an aggregate
	first  int64         // the index of items[0]
	set    bool
	// private means that one variable alone leads here. Only a private temp
	// holds private temps.
	private bool
	lookup  lookup
}

// newTemp returns an empty list.
func (c *Env) newTemp() *temp {
	if c.used == len(c.temps) {
		c.temps = append(c.temps, &temp{id: int32(c.used)})
	}
	t := c.temps[c.used]
	c.used++
	t.items, t.entity, t.first, t.set, t.private = t.items[:0], nil, 1, false, false
	t.lookup.reset()
	return t
}

// value returns a view of all items, with the temp's id above their number.
func (t *temp) value() Value {
	v := Value{kind: builtList, n: uint64(t.id)<<32 | uint64(len(t.items))}
	if t.entity != nil {
		v.kind = builtEntity
	}
	return v
}

func (c *Env) tempOf(v Value) *temp {
	id := int32(v.n >> 32)
	if id < 0 {
		return c.kept[^id]
	}
	return c.temps[id]
}

// isTransient reports whether v is void after its evaluation.
func (v Value) isTransient() bool {
	return v.isBuilt() && int32(v.n>>32) >= 0 || v.kind == text && !v.src.IsSet()
}

// Mark returns the state to go back to with Release.
func (c *Env) Mark() int { return c.used }

// Release voids what was built since Mark. Calls whose result is a simple value
// use it, so that a loop around them takes no more memory with each round.
func (c *Env) Release(mark int) { c.used = mark }

// size returns the number of items of an aggregate.
func (v Value) size() int { return int(uint32(v.n)) }

// item returns item i of an aggregate, counted from 0.
func (c *Env) item(v Value, i int) Value {
	if v.kind == list {
		return c.Load(v.src.Index(i))
	}
	return c.tempOf(v).items[i]
}

// firstIndex returns the index of an aggregate's first item.
func (c *Env) firstIndex(v Value) int64 {
	switch {
	case v.kind == builtList:
		return c.tempOf(v).first
	case v.src.Type().Of == model.Array:
		return int64(v.src.Type().First)
	}
	return 1
}

func (c *Env) isSet(v Value) bool {
	if v.kind == list {
		return v.src.Type().Of == model.Set
	}
	return c.tempOf(v).set
}

// clone copies the top level of an aggregate or an entity.
func (c *Env) clone(v Value) *temp {
	t := c.newTemp()
	if v.isEntity() {
		t.entity = c.entityOf(v)
		for _, a := range t.entity.Attrs {
			t.items = append(t.items, c.explicit(v, a))
		}
		return t
	}
	t.first, t.set = c.firstIndex(v), c.isSet(v)
	for i := range v.size() {
		t.items = append(t.items, c.item(v, i))
	}
	c.steps += v.size()
	return t
}

// writable returns a temp with the contents of v that no other value leads to.
func (c *Env) writable(v Value) *temp {
	if v.isBuilt() && c.tempOf(v).private {
		return c.tempOf(v)
	}
	t := c.clone(v)
	t.private = true
	return t
}

// Share returns v, and sees to it that later changes to the variable that v was
// read from leave v as it is. Assignment in EXPRESS would otherwise have to copy.
func (c *Env) Share(v Value) Value {
	if v.isBuilt() {
		if t := c.tempOf(v); t.private {
			t.private = false
			for _, item := range t.items {
				c.Share(item)
			}
		}
	}
	return v
}

// WithItem is the assignment v[index] := item, and returns the new v. The index
// after the last one appends. The model never changes.
func (c *Env) WithItem(v, index, item Value) Value {
	if !v.isAggregate() || index.kind != integer {
		return Value{}
	}
	t := c.writable(v)
	t.lookup.reset()
	switch i := index.int() - t.first; {
	case i < 0 || i > int64(len(t.items)):
		return Value{}
	case i == int64(len(t.items)):
		t.items = append(t.items, item)
	default:
		t.items[i] = item
	}
	return t.value()
}

// WithAttr is the assignment v.name := value, and returns the new v.
func (c *Env) WithAttr(v Value, name Name, value Value) Value {
	if !v.isEntity() {
		return Value{}
	}
	attr := c.field(c.entityOf(v).ID, name).attr
	if attr == nil {
		return Value{}
	}
	t := c.writable(v)
	t.items[attr.Index] = value
	return t.value()
}

// New is an entity constructor. It takes all explicit attributes, inherited first.
func (c *Env) New(entity model.ID, attrs ...Value) Value {
	t := c.newTemp()
	t.entity = c.release.Entities[entity]
	t.items = append(t.items, attrs...)
	return t.value()
}

package eval

import (
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// instances calls visit for each instance of an entity, in the model's order.
func (c *Env) instances(entity model.ID, visit func(model.Ref)) {
	if c.present == nil {
		c.present = make([]bool, len(c.release.Entities))
		for _, r := range c.index.Refs() {
			for e := r.Entity(); e != nil && !c.present[e.ID]; e = e.Super {
				c.present[e.ID] = true
			}
		}
	}
	if !c.present[entity] {
		return
	}
	for _, r := range c.index.Refs() {
		if c.inTypeOf(r.Entity().ID, entity) {
			visit(r)
		}
	}
}

// Extent returns the set of all instances of an entity, in the model's order.
func (c *Env) Extent(entity model.ID) Value {
	t := c.newTemp()
	t.set = true
	c.instances(entity, func(r model.Ref) { t.items = append(t.items, Instance(r)) })
	c.note(read{label: c.release.Entities[entity].Name + " =", value: t.value()})
	return t.value()
}

// Clashes calls found for each instance that breaks a UNIQUE rule, with the first
// instance that has the same values. An unset value clashes with nothing.
func (c *Env) Clashes(rule *Unique, found func(first, again model.Ref)) {
	c.reset()
	var refs []model.Ref
	c.instances(rule.Of, func(r model.Ref) { refs = append(refs, r) })
	keys := c.newTemp()
	keys.items = make([]Value, len(refs))
	for i, r := range refs {
		if len(rule.Attrs) == 1 {
			keys.items[i] = c.Get(Instance(r), rule.Attrs[0])
			continue
		}
		key := c.newTemp()
		for _, name := range rule.Attrs {
			key.items = append(key.items, c.Get(Instance(r), name))
		}
		keys.items[i] = key.value()
	}
	c.Repeats(keys.value(), func(first, again int) { found(refs[first], refs[again]) })
}

// ExplainClash lists the values that a UNIQUE rule reads of r.
func (c *Env) ExplainClash(rule *Unique, r model.Ref) string {
	parts := make([]string, len(rule.Attrs))
	for i, name := range rule.Attrs {
		parts[i] = c.Names[name] + " = " + c.Show(c.Get(Instance(r), name))
	}
	return strings.Join(parts, ", ")
}

package upgrade

import (
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// get reads an attribute by name, of any instance or of none.
func get(r model.Ref, attribute string) model.Value {
	return model.Value(schema.Instance(r).Get(attribute))
}

func textOf(r model.Ref, attribute string) string { return schema.Instance(r).Get(attribute).Text() }

func listOf(refs ...model.Ref) model.Value {
	items := make([]model.Value, len(refs))
	for i, r := range refs {
		items[i] = r.Value()
	}
	return model.ListOf(items)
}

// itemsIn returns those of a list, and none for any other value.
func itemsIn(v model.Value) (items []model.Value) {
	for item := range schema.Value(v).Items() {
		items = append(items, model.Value(item))
	}
	return items
}

// refsIn returns the entities in a value, which may be absent.
func refsIn(v model.Value) (refs []model.Ref) {
	v.EachRef(func(r model.Ref) { refs = append(refs, r) })
	return refs
}

// first returns nil for no instance.
func first(refs []model.Ref) model.Ref {
	if len(refs) == 0 {
		return model.Ref{}
	}
	return refs[0]
}

package edit

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// isEqual reports whether two resources have the same values, at any depth.
func isEqual(a, b schema.Instance) bool {
	assumed := map[[2]schema.Instance]bool{} // for a cycle, and for what many share
	var compare func(a, b schema.Instance) bool
	compare = func(a, b schema.Instance) bool {
		if a == b || assumed[[2]schema.Instance{a, b}] {
			return true
		}
		if a.Type() != b.Type() {
			return false
		}
		assumed[[2]schema.Instance{a, b}] = true
		return !slices.ContainsFunc(model.Ref(a).Entity().Attrs, func(attr *model.Attr) bool {
			return !isSameBy(schema.Value(model.Ref(a).Get(attr)), schema.Value(model.Ref(b).Get(attr)), compare)
		})
	}
	return compare(a, b)
}

// namesakes finds the resources that could be equal to one, without looking at the others.
type namesakes struct {
	byName map[schema.EntityType]map[string][]schema.Instance
	seen   int // how many of the model's changes it has
}

// nameOf returns what tells most resources of one entity apart.
func nameOf(i schema.Instance) string {
	if definition := cmp.Or(i.Get("ForLayerSet").Instance(), i.Get("ForProfileSet").Instance()); !definition.IsZero() {
		i = definition
	}
	return i.Get("Name").Text() + i.Get("LayerSetName").Text() + i.Get("Identification").Text() + i.Get("ItemReference").Text()
}

// namesakesOf returns the model's instances of the same entity and name.
func (tx *Tx) namesakesOf(i schema.Instance) []schema.Instance {
	known := &tx.namesakes
	note := func(i schema.Instance) {
		if byName := known.byName[i.Type()]; byName != nil {
			byName[nameOf(i)] = append(byName[nameOf(i)], i)
		}
	}
	for _, r := range tx.index.Changed()[known.seen:] {
		note(schema.Instance(r))
	}
	known.seen = tx.g.Revision()
	if known.byName[i.Type()] == nil {
		known.byName[i.Type()] = map[string][]schema.Instance{}
		for _, other := range tx.g.All(i.Type().Name()) {
			note(other)
		}
	}
	name := nameOf(i)
	isStale := func(other schema.Instance) bool { return !tx.g.Has(other) || nameOf(other) != name }
	return slices.DeleteFunc(slices.Clone(known.byName[i.Type()][name]), isStale)
}

// equalInModel returns a resource of the model that is equal to one outside it, or the zero Instance.
func (tx *Tx) equalInModel(i schema.Instance) schema.Instance {
	for _, candidate := range tx.namesakesOf(i) {
		if isEqual(candidate, i) {
			return candidate
		}
	}
	return schema.Instance{}
}

// sharedParts are the resources that an equal one of the model stands in for inside another.
// A layer is not among them, since it belongs to one set.
var sharedParts = []string{"IfcMaterial", "IfcMaterialLayerSet", "IfcMaterialProfileSet", "IfcClassification", "IfcClassificationReference"}

// adopt returns an entity that a program gives to an edit, as the model has it. One that the
// model lacks is added, unless it has an equal resource.
func (tx *Tx) adopt(e schema.Entity) schema.Instance {
	i := tx.g.Whole(e)
	switch {
	case i.IsZero():
		tx.refuse(i, "there is no entity to relate to")
		return i
	case model.Ref(i).Entity().Release() != tx.g.Release():
		tx.refuse(i, "%s is of %s, and the model of %s", i, model.Ref(i).Entity().Release().Name, tx.m.Release())
		return schema.Instance{}
	case tx.g.Has(i):
		return i
	}
	if equal := tx.equalInModel(i); !equal.IsZero() {
		return equal
	}
	newcomers := tx.newcomersIn(i)
	standIns := map[schema.Instance]schema.Instance{}
	for _, part := range newcomers[1:] {
		if semantics.IsAny(part, sharedParts...) {
			standIns[part] = tx.equalInModel(part)
		}
	}
	tx.add(i)
	for _, part := range newcomers {
		tx.redirect(part, standIns)
		tx.completeRoot(part)
	}
	return i
}

// newcomersIn returns an entity with all that it leads to and the model lacks.
func (tx *Tx) newcomersIn(i schema.Instance) []schema.Instance {
	return semantics.Closure([]schema.Instance{i}, func(from schema.Instance) (next []schema.Instance) {
		model.Ref(from).References(func(_ *model.Attr, to model.Ref) {
			if !tx.g.Has(schema.Instance(to)) {
				next = append(next, schema.Instance(to))
			}
		})
		return next
	})
}

package upgrade

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Short names for the tables.
type (
	entityChange = editions.EntityChange
	attrChange   = editions.AttrChange
	conversion   = editions.Conversion
	name         = editions.Name
)

const (
	none        = editions.NoCounterpart
	absorbed    = editions.Absorbed
	userDefined = editions.UserDefined
	// everyAttribute, in Takes, stands for those that the successor has no place for.
	everyAttribute = "*"
)

// table is how one release differs from a later one. What it does not list has the same name
// and meaning in both.
type table struct {
	editions.Changes
	// values are the types whose values are now written as those of another.
	values []valueChange
	// redefined has the types whose names now mean something else, each with what converts its values.
	redefined map[string]func(*conversion, model.Value) model.Value
	// isEmpty tells, by entity, an instance that says nothing and has no valid successor.
	isEmpty map[string]func(model.Ref) bool
	// standsAlone tells, by entity, an instance that has a successor even without what it refers to.
	standsAlone map[string]func(model.Ref) bool
}

// valueChange turns a value of one named type into one of another.
type valueChange struct {
	from, to string
	convert  func(w *conversion, v model.Value) model.Value
}

// tableFor returns the table for a hop. Its steps are bound to h.
func tableFor(from, to schema.Release, h *hop) *table {
	t := &table{}
	switch {
	case from == to:
	case from == schema.IFC2X3:
		t = h.fromIFC2X3()
	case to == schema.IFC4X3:
		t = h.toIFC4X3(from)
	case from == schema.IFC4X1:
		t.Attributes = map[name]attrChange{{Of: "IfcLinearPlacement", Name: "PlacementRelTo"}: {Is: "PlacementMeasuredAlong"}}
	}
	t.Adapt = t.adapt
	return t
}

// adapt converts a value, or each item of a list, for an attribute.
func (t *table) adapt(w *conversion, to *model.Attr, v model.Value) model.Value {
	leaf, depth := to.Type.Leaf()
	if depth == 1 && v.IsSet() && v.Kind() != model.KindAggregate {
		v = model.ListOf([]model.Value{v})
	}
	if depth != 1 || !v.IsSet() {
		return t.adaptItem(w, leaf, v)
	}
	items := make([]model.Value, v.Len())
	for i := range items {
		items[i] = t.adaptItem(w, leaf, v.Index(i))
	}
	return model.ListOf(items)
}

func (t *table) adaptItem(w *conversion, to *model.Type, v model.Value) model.Value {
	if !v.IsSet() {
		return v
	}
	if convert := t.redefined[v.Type().Name]; convert != nil {
		return convert(w, v)
	}
	if change := t.valueChange(v.Type(), to); change != nil {
		return change.convert(w, v)
	}
	return v
}

// valueChange returns the first that makes a value of one type fit another, or nil.
func (t *table) valueChange(from, to *model.Type) *valueChange {
	for i, change := range t.values {
		if change.from != from.Name {
			continue
		}
		if to.Name == change.to || to.Kind == model.KindSelect && to.Holds(to.Release().Type(change.to)) && !holdsAsItIs(to, from) {
			return &t.values[i]
		}
	}
	return nil
}

// holdsAsItIs reports whether a SELECT of a later release has a member for a type that is no entity.
func holdsAsItIs(choice, earlier *model.Type) bool {
	member := choice.MemberOver(choice.Release().Type(earlier.Name))
	return member != nil && member.Kind == earlier.Kind
}

// plan is what becomes of the instances of one entity.
type plan struct {
	change    entityChange
	successor *model.Entity // nil if there is none
	places    []place
	// needsConversion is set if even an instance whose values all have a place needs more work.
	needsConversion bool
}

// place is an earlier attribute with the one that takes its values as they are, or nil.
type place struct{ from, to *model.Attr }

func (t *table) planFor(e *model.Entity, later *model.Release) plan {
	p := plan{change: t.Entities[e.Name], successor: t.Successor(later, e.Name)}
	if p.successor == nil {
		return p
	}
	wasMandatory := map[*model.Attr]bool{}
	for _, from := range e.Attrs {
		if e.IsDerived(from) {
			continue
		}
		change := t.Attribute(e.Name, from.Owner.Name, from.Name)
		to := p.successor.Attr(cmp.Or(change.Is, from.Name))
		wasMandatory[to] = !from.Optional
		if change.Value != nil || slices.Contains(p.change.Takes, from.Name) {
			to = nil
		}
		p.places = append(p.places, place{from, to})
	}
	needsUnknown := slices.ContainsFunc(p.successor.Attrs, func(a *model.Attr) bool {
		return !a.Optional && !wasMandatory[a] && editions.UnknownOf(a.Type).IsSet()
	})
	p.needsConversion = needsUnknown || p.successor.Name != e.Name || p.change.Step != nil || p.change.Type != ""
	return p
}

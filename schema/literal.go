package schema

import "github.com/go-ifcxml/ifcxml/internal/model"

// Text returns a string, or the name of an enumeration's item, for [Instance.Set].
func Text(v string) Value { return Value(model.TextOf(v)) }

// Real returns a real, for [Instance.Set].
func Real(v float64) Value { return Value(model.RealOf(v)) }

// Int returns an integer, for [Instance.Set].
func Int(v int64) Value { return Value(model.IntOf(v)) }

// Bool returns a boolean, for [Instance.Set].
func Bool(v bool) Value { return Value(model.BoolOf(v)) }

// Value returns l for [Instance.Set]. That of the zero Logical is not set.
func (l Logical) Value() Value { return Value(model.LogicalOf(model.Logical(l))) }

// Value returns b for [Instance.Set].
func (b Binary) Value() Value { return Value(model.BinaryOf(model.Binary(b))) }

// Ref returns a reference to e, for [Instance.Set]. That of nil is not set.
func Ref(e Entity) Value { return Value(refOf(e).Value()) }

// List returns a LIST, SET, BAG or ARRAY, for [Instance.Set].
func List(items ...Value) Value { return Value(model.ListOf(views(items))) }

// Typed names the type of v, which chooses the member of a SELECT:
//
//	property.Set("NominalValue", schema.Typed("IfcLengthMeasure", schema.Real(0.24)))
//
// [Instance.Set] checks the name. An entity has only its own type, and keeps it.
func Typed(typeName string, v Value) Value { return Value(v.view().Named(typeName)) }

func views(values []Value) []model.Value {
	all := make([]model.Value, len(values))
	for i, v := range values {
		all[i] = v.view()
	}
	return all
}

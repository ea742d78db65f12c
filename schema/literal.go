package schema

import "github.com/go-ifcxml/ifcxml/internal/core"

// Text returns a string, or the name of an enumeration's item, for [Instance.Set].
func Text(v string) Value { return Value(core.TextOf(v)) }

// Real returns a real, for [Instance.Set].
func Real(v float64) Value { return Value(core.RealOf(v)) }

// Int returns an integer, for [Instance.Set].
func Int(v int64) Value { return Value(core.IntOf(v)) }

// Bool returns a boolean, for [Instance.Set].
func Bool(v bool) Value { return Value(core.BoolOf(v)) }

// Value returns l for [Instance.Set]. That of the zero Logical is not set.
func (l Logical) Value() Value { return Value(core.LogicalOf(core.Logical(l))) }

// Value returns b for [Instance.Set].
func (b Binary) Value() Value { return Value(core.BinaryOf(core.Binary(b))) }

// Ref returns a reference to e, for [Instance.Set]. That of nil is not set.
func Ref(e Entity) Value { return Value(refOf(e).Value()) }

// List returns a LIST, SET, BAG or ARRAY, for [Instance.Set].
func List(items ...Value) Value { return Value(core.ListOf(views(items))) }

// Typed names the type of v, which chooses the member of a SELECT:
//
//	property.Set("NominalValue", schema.Typed("IfcLengthMeasure", schema.Real(0.24)))
//
// [Instance.Set] checks the name. An entity has only its own type, and keeps it.
func Typed(typeName string, v Value) Value { return Value(v.view().Named(typeName)) }

func views(values []Value) []core.Value {
	all := make([]core.Value, len(values))
	for i, v := range values {
		all[i] = v.view()
	}
	return all
}

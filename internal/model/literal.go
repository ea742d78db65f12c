package model

import "slices"

// The functions here make values that are in no model, for [Ref.Set].

// RealOf returns a REAL.
func RealOf(v float64) Value { return Value{Simple(REAL), addrOf(&v)} }

// IntOf returns an INTEGER.
func IntOf(v int64) Value { return Value{Simple(INTEGER), addrOf(&v)} }

// TextOf returns a STRING.
func TextOf(v string) Value { return Value{Simple(STRING), addrOf(&v)} }

// BoolOf returns a BOOLEAN.
func BoolOf(v bool) Value { return Value{Simple(BOOLEAN), addrOf(&v)} }

// LogicalOf returns a LOGICAL, which is absent if v is zero.
func LogicalOf(v Logical) Value { return Simple(LOGICAL).load(addrOf(&v)) }

// BinaryOf returns a BINARY.
func BinaryOf(v Binary) Value { return Value{Simple(BINARY), addrOf(&v)} }

// AnyEntity is the type of a place outside any struct that holds an entity of any
// type, for an attribute that the structs lack. Items of [ListOf] have it too.
var AnyEntity = &Type{Name: "an entity", ID: -1, Kind: KindSelect, HasRefs: true, layout: asValue, size: 2 * wordSize}

// AnyList is a list of [AnyEntity], and the type of [ListOf].
var AnyList = &Type{
	Name: "LIST", ID: -1, Kind: KindAggregate, HasRefs: true, layout: asSlice, size: 3 * wordSize,
	Bounds: Bounds{Of: List, Max: Unbounded}, Elem: AnyEntity,
}

// ListOf returns a list whose items may each have another type.
func ListOf(items []Value) Value {
	items = append([]Value{}, items...)
	return Value{AnyList, addrOf(&items)}
}

// Named returns v as a value of the type of that name, in whichever release it is
// stored. An absent value and an entity have no other type, and stay as they are.
func (v Value) Named(name string) Value {
	if !v.IsSet() || v.Kind() == KindEntity {
		return v
	}
	t := &Type{
		Name: name, ID: -1, Kind: v.t.Kind, layout: v.t.layout, size: v.t.size,
		Elem: v.t.Elem, Bounds: v.t.Bounds, Items: v.t.Items,
	}
	return Value{t, v.p}
}

// HasTypeName reports whether the value says which type of a schema it is.
func (v Value) HasTypeName() bool {
	isSimple := slices.ContainsFunc(simpleIDs, func(id ID) bool { return Simple(id) == v.t })
	return v.t.Name != "" && v.t != AnyList && !isSimple
}

var simpleIDs = []ID{REAL, NUMBER, INTEGER, STRING, BOOLEAN, LOGICAL, BINARY}

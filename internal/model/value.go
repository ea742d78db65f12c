package model

import "math"

// Logical is a value of LOGICAL, in EXPRESS's order. Zero is unset.
type Logical uint8

// The logical values.
const (
	False Logical = iota + 1
	Unknown
	True
)

// Binary is a value of BINARY: the bits of Bytes, less the last ExtraBits.
type Binary struct {
	Bytes     []byte
	ExtraBits uint8
}

// Value is a view of a value in a model. Its type is never a SELECT but the
// member that the SELECT holds, and for an entity it is the instance's own. The
// zero Value is absent.
//
// The accessors are unchecked for speed: call only those of the value's Kind.
type Value struct {
	t *Type
	p addr
}

func (t *Type) load(p addr) Value {
	switch t.layout {
	case asCode:
		if *at[uint8](p) == 0 {
			return Value{}
		}
	case asPointer:
		p = *at[addr](p)
		if p == nil {
			return Value{}
		}
	case asInterface:
		return t.loadInterface(p)
	case asSlice:
		if at[sliceHeader](p).data == nil {
			return Value{}
		}
	case asValue:
		return *at[Value](p)
	}
	return Value{t, p}
}

func (t *Type) isZero(p addr) bool {
	switch t.Kind {
	case KindReal:
		return math.Float64bits(*at[float64](p)) == 0
	case KindInteger:
		return *at[int64](p) == 0
	case KindString:
		return *at[string](p) == ""
	case KindBinary:
		return len(at[Binary](p).Bytes) == 0
	}
	return !*at[bool](p)
}

// IsSet reports whether the value is present.
func (v Value) IsSet() bool { return v.t != nil }

// Type returns the value's own type, or nil if it is absent.
func (v Value) Type() *Type { return v.t }

// Kind returns the kind of the value's type, or KindNone if it is absent.
func (v Value) Kind() Kind {
	if v.t == nil {
		return KindNone
	}
	return v.t.Kind
}

// Real reads a KindReal.
func (v Value) Real() float64 { return *at[float64](v.p) }

// Int reads a KindInteger.
func (v Value) Int() int64 { return *at[int64](v.p) }

// Text reads a KindString.
func (v Value) Text() string { return *at[string](v.p) }

// Bool reads a KindBoolean.
func (v Value) Bool() bool { return *at[bool](v.p) }

// Logical reads a KindLogical. A program can have stored one above True.
func (v Value) Logical() Logical { return *at[Logical](v.p) }

// Binary reads a KindBinary.
func (v Value) Binary() Binary { return *at[Binary](v.p) }

// Enum reads a KindEnum as its number, which counts from 1.
func (v Value) Enum() int { return int(*at[uint8](v.p)) }

// Item reads a KindEnum as its upper-case name. It is "" when a program has
// stored a number that the enumeration lacks.
func (v Value) Item() string {
	if n := v.Enum(); n >= 1 && n <= len(v.t.Items) {
		return v.t.Items[n-1]
	}
	return ""
}

// Ref reads a KindEntity. Of any other value it is the zero Ref.
func (v Value) Ref() Ref {
	if v.t == nil || v.t.Entity == nil {
		return Ref{}
	}
	return Ref{v.t.Entity, v.p}
}

func (v Value) items() (addr, int) {
	if v.t.layout == asArray {
		return v.p, v.t.Max
	}
	s := at[sliceHeader](v.p)
	return s.data, s.len
}

// Len counts the items of a KindAggregate.
func (v Value) Len() int {
	_, n := v.items()
	return n
}

// Index reads item i of a KindAggregate, counted from 0. The item is absent if
// a program has left a nil there.
func (v Value) Index(i int) Value {
	data, n := v.items()
	if uint(i) >= uint(n) {
		panic("ifcxml: index out of range")
	}
	return v.t.Elem.load(add(data, uintptr(i)*v.t.Elem.size))
}

// Reals returns the memory of a list of reals, or of a list of rows of them.
func (v Value) Reals() []float64 { return numbers[float64](v) }

// Ints returns the memory of a list of integers, or of a list of rows of them.
func (v Value) Ints() []int64 { return numbers[int64](v) }

func numbers[T float64 | int64](v Value) []T {
	data, n := v.items()
	return sliceAt[T](data, n*int(v.t.Elem.size/8))
}

// Interface returns a value of a named type as its generated Go type, and nil
// for any other.
func (v Value) Interface() any {
	switch {
	case v.t == nil || v.t.goWord == nil:
		return nil
	case v.t.Kind == KindEntity:
		return v.Ref().Interface()
	}
	return reflectAt(v.t.goType, v.p).Interface()
}

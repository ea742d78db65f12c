package schema

import (
	"iter"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Logical is a value of EXPRESS's LOGICAL. Its zero is unset.
type Logical uint8

// The logical values, in EXPRESS's order.
const (
	False   = Logical(model.False)
	Unknown = Logical(model.Unknown)
	True    = Logical(model.True)
)

// String returns TRUE, FALSE, UNKNOWN, or "" for unset.
func (l Logical) String() string { return model.Logical(l).String() }

// MarshalText returns what String does, and an error for any other value.
func (l Logical) MarshalText() ([]byte, error) { return model.Logicals.FormatItem(uint8(l)) }

// UnmarshalText reads the name of a value, in any letter case, or its number.
func (l *Logical) UnmarshalText(text []byte) error {
	return model.Logicals.ParseItem((*uint8)(l), text)
}

// UnmarshalJSON reads a string as UnmarshalText does, a number or a boolean.
func (l *Logical) UnmarshalJSON(data []byte) error {
	return model.Logicals.ParseJSONItem((*uint8)(l), data)
}

// Binary is a value of EXPRESS's BINARY, a string of bits.
type Binary struct {
	Bytes     []byte
	ExtraBits uint8 // how many low bits of the last byte are padding
}

// Kind is what a [Value] comes down to, beneath the name of its type.
type Kind uint8

// The kinds.
const (
	KindUnset   = Kind(model.KindNone)
	KindReal    = Kind(model.KindReal)
	KindInteger = Kind(model.KindInteger)
	KindString  = Kind(model.KindString)
	KindBoolean = Kind(model.KindBoolean)
	KindLogical = Kind(model.KindLogical)
	KindBinary  = Kind(model.KindBinary)
	KindEnum    = Kind(model.KindEnum)
	KindEntity  = Kind(model.KindEntity)
	KindList    = Kind(model.KindAggregate) // a LIST, SET, BAG or ARRAY
)

// Value is a view of an attribute's value; for a SELECT, of the member that it
// holds. An accessor for another kind of value returns zero.
type Value model.Value

func (v Value) view() model.Value { return model.Value(v) }

// Kind tells which accessor applies.
func (v Value) Kind() Kind { return Kind(v.view().Kind()) }

// IsSet reports whether there is a value.
func (v Value) IsSet() bool { return v.view().IsSet() }

// TypeName returns the value's own type, such as "IfcLabel", or "" if unset.
func (v Value) TypeName() string {
	if !v.IsSet() {
		return ""
	}
	return v.view().Type().String()
}

// Real returns a real, or an integer as a real.
func (v Value) Real() float64 {
	if v.Kind() == KindReal {
		return v.view().Real()
	}
	return float64(v.Int())
}

// Int returns an integer.
func (v Value) Int() int64 {
	if v.Kind() != KindInteger {
		return 0
	}
	return v.view().Int()
}

// Text returns a string, or the upper-case name of an enumeration's item.
func (v Value) Text() string {
	switch v.Kind() {
	case KindString:
		return v.view().Text()
	case KindEnum:
		return v.view().Item()
	}
	return ""
}

// Logical returns a logical, or a boolean as True or False.
func (v Value) Logical() Logical {
	switch {
	case v.Kind() == KindLogical:
		return Logical(v.view().Logical())
	case v.Kind() != KindBoolean:
		return 0
	case v.view().Bool():
		return True
	}
	return False
}

// Binary returns a binary, which shares its bytes with the model.
func (v Value) Binary() Binary {
	if v.Kind() != KindBinary {
		return Binary{}
	}
	return Binary(v.view().Binary())
}

// Instance returns an entity.
func (v Value) Instance() Instance { return Instance(v.view().Ref()) }

// Get is short for v.Instance().Get(attribute).
func (v Value) Get(attribute string) Value {
	if !v.IsSet() {
		return v // with the reason why it is not
	}
	return v.Instance().Get(attribute)
}

// Len counts the items of a list.
func (v Value) Len() int {
	if v.Kind() != KindList {
		return 0
	}
	return v.view().Len()
}

// Index returns item i of a list, counted from 0. Out of range it is not set.
func (v Value) Index(i int) Value {
	if !v.IsSet() {
		return v
	}
	if i < 0 || i >= v.Len() {
		return Value{}
	}
	return Value(v.view().Index(i))
}

// Items yields the items of a list.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for i := range v.Len() {
			if !yield(v.Index(i)) {
				return
			}
		}
	}
}

// String shows the value for a message. Long strings and lists are cut short.
func (v Value) String() string { return v.view().String() }

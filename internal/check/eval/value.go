// Package eval is the run-time of the rules, functions and DERIVE attributes
// that the generator compiles from EXPRESS.
//
// Generated code computes with [Value] and [Logical] through the methods of an
// [Env], one for each operator and built-in function. None of them fails: an
// operand that is indeterminate, or of the wrong kind, gives an indeterminate
// value or UNKNOWN.
package eval

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Value is an EXPRESS value. The zero Value is indeterminate. It is four words,
// so that it travels in registers; what does not fit lies in the model or in the
// Env that made it, and is valid until that Env's next evaluation.
type Value struct {
	kind kind
	n    uint64
	src  model.Value // set for whatever was read from the model
}

type kind uint8

// The kinds, with the meaning of Value.n.
const (
	indeterminate kind = iota
	integer            // the number
	floating           // its bits
	logical            // the Logical
	text               // a string or an enumeration item; for a literal, its place in Env.texts
	binary             // the number of bits
	typeSet            // the result of TYPEOF: the most specific type, or 0 for the empty set
	instance           // the entity's ID
	list               // an aggregate of the model: its size
	builtEntity        // see temp.value
	builtList
)

// Indeterminate returns "?".
func Indeterminate() Value { return Value{} }

// Int returns an INTEGER.
func Int(n int64) Value { return Value{kind: integer, n: uint64(n)} }

// Real returns a REAL.
func Real(f float64) Value { return Value{kind: floating, n: math.Float64bits(f)} }

// Instance returns an entity instance of the model.
func Instance(r model.Ref) Value {
	return Value{instance, uint64(r.Entity().ID), r.Value()}
}

// Load returns a value of the model.
func (c *Env) Load(v model.Value) Value {
	switch v.Kind() {
	case model.KindEntity:
		r := v.Ref()
		if r.Entity().Subtypes != nil && c.index != nil {
			r = c.index.Whole(r)
		}
		return Instance(r)
	case model.KindAggregate:
		return Value{list, uint64(v.Len()), v}
	case model.KindReal:
		return Value{floating, math.Float64bits(v.Real()), v}
	case model.KindInteger:
		return Value{integer, uint64(v.Int()), v}
	case model.KindString, model.KindEnum:
		return Value{text, 0, v}
	case model.KindBoolean:
		return Value{logical, uint64(Bool(v.Bool())), v}
	case model.KindLogical:
		return Value{logical, uint64(min(Logical(v.Logical()), True)), v}
	case model.KindBinary:
		return Value{binary, uint64(Bits(v.Binary())), v}
	}
	return Value{}
}

// Bits returns the length of b.
func Bits(b model.Binary) int { return max(0, 8*len(b.Bytes)-int(b.ExtraBits)) }

// Text returns a string literal, or an enumeration item by its upper-case name.
// It stays a call, or each of its many callers would hold a copy.
//
//go:noinline
func (c *Env) Text(s string) Value {
	c.texts = append(c.texts, s)
	return Value{kind: text, n: uint64(len(c.texts) - 1)}
}

// Label returns a string or the name of an enumeration item, and "" for any
// other value.
func (c *Env) Label(v Value) string {
	switch {
	case v.kind != text:
		return ""
	case !v.src.IsSet():
		return c.texts[v.n]
	case v.src.Kind() == model.KindEnum:
		return v.src.Item()
	}
	return v.src.Text()
}

// Exists is the function EXISTS.
func (v Value) Exists() bool { return v.kind != indeterminate }

// Nvl is the function NVL.
func Nvl(v, substitute Value) Value {
	if v.Exists() {
		return v
	}
	return substitute
}

// BLength is the function BLENGTH.
func BLength(v Value) Value {
	if v.kind != binary {
		return Value{}
	}
	return Int(int64(v.n))
}

func (v Value) isNumber() bool    { return v.kind == integer || v.kind == floating }
func (v Value) isEntity() bool    { return v.kind == instance || v.kind == builtEntity }
func (v Value) isAggregate() bool { return v.kind == list || v.kind == builtList }
func (v Value) isBuilt() bool     { return v.kind >= builtEntity }

func (v Value) int() int64 { return int64(v.n) }

func (v Value) float() float64 {
	if v.kind == integer {
		return float64(v.int())
	}
	return math.Float64frombits(v.n)
}

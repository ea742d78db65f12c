package eval

import "github.com/go-ifcxml/ifcxml/internal/model"

// Logical is the result of a test in EXPRESS's three-valued logic.
type Logical model.Logical

// The logical values, in their order.
const (
	False   = Logical(model.False)
	Unknown = Logical(model.Unknown)
	True    = Logical(model.True)
)

// Bool returns True or False.
func Bool(b bool) Logical {
	if b {
		return True
	}
	return False
}

// Logical returns v as an operand of logic, where indeterminate acts as UNKNOWN.
func (v Value) Logical() Logical {
	if v.kind != logical {
		return Unknown
	}
	return Logical(v.n)
}

// Value returns l as a value.
func (l Logical) Value() Value { return Value{kind: logical, n: uint64(l)} }

// IsTrue is the test of IF and QUERY.
func (l Logical) IsTrue() bool { return l == True }

// NotFalse is the test of a rule.
func (l Logical) NotFalse() bool { return l != False }

// Not is the operator NOT.
func Not(l Logical) Logical { return True + False - l }

// And is the operator AND.
func And(a, b Logical) Logical { return min(a, b) }

// Or is the operator OR.
func Or(a, b Logical) Logical { return max(a, b) }

// Xor is the operator XOR.
func Xor(a, b Logical) Logical {
	if a == Unknown || b == Unknown {
		return Unknown
	}
	return Bool(a != b)
}

package eval

import "math"

// exactBelow bounds the integer results that are kept as integers. A larger one
// may have overflowed, and becomes a real.
const exactBelow = 1 << 62

// number returns the result of an operation on a and b, which the caller has
// done in both arithmetics.
func number(a, b Value, whole int64, approximate float64) Value {
	switch {
	case !a.isNumber() || !b.isNumber():
		return Value{}
	case a.kind == integer && b.kind == integer && math.Abs(approximate) < exactBelow:
		return Int(whole)
	}
	return Real(approximate)
}

// Add is the operator +: a sum, or the union of an aggregate with an element or
// with another aggregate.
func (c *Env) Add(a, b Value) Value {
	if a.isAggregate() {
		return c.union(a, b)
	}
	return number(a, b, a.int()+b.int(), a.float()+b.float())
}

// Sub is the operator - on numbers.
func Sub(a, b Value) Value { return number(a, b, a.int()-b.int(), a.float()-b.float()) }

// Mul is the operator *: a product, or the intersection of two sets.
func (c *Env) Mul(a, b Value) Value {
	if a.isAggregate() {
		return c.intersection(a, b)
	}
	return number(a, b, a.int()*b.int(), a.float()*b.float())
}

// Div is the operator /. Division by zero is indeterminate.
func Div(a, b Value) Value {
	if !a.isNumber() || !b.isNumber() || b.float() == 0 {
		return Value{}
	}
	return Real(a.float() / b.float())
}

// Mod is the operator MOD on integers. The result has the sign of b.
func Mod(a, b Value) Value {
	if a.kind != integer || b.kind != integer || b.n == 0 {
		return Value{}
	}
	rest := a.int() % b.int()
	if rest != 0 && (rest < 0) != (b.int() < 0) {
		rest += b.int()
	}
	return Int(rest)
}

// Neg is the unary operator -. It never gives a negative zero.
func Neg(v Value) Value { return Sub(Int(0), v) }

// Abs is the function ABS.
func Abs(v Value) Value {
	return number(v, v, max(v.int(), -v.int()), math.Abs(v.float()))
}

// Sqrt is the function SQRT. The root of a negative number is indeterminate.
func Sqrt(v Value) Value {
	if !v.isNumber() || v.float() < 0 {
		return Value{}
	}
	return Real(math.Sqrt(v.float()))
}

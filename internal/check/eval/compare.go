package eval

import "bytes"

// Eq is the operator =, which compares values: two instances of one entity are
// equal if their attributes are.
func (c *Env) Eq(a, b Value) Logical {
	switch {
	case a.kind == integer && b.kind == integer:
		return Bool(a.n == b.n)
	case a.isEntity() && b.isEntity():
		return c.equalEntities(a, b)
	case a.isAggregate() && b.isAggregate():
		return c.equalAggregates(a, b, c.Eq)
	}
	return c.Same(a, b)
}

// Ne is the operator <>.
func (c *Env) Ne(a, b Value) Logical { return Not(c.Eq(a, b)) }

// Same is the operator :=:, under which an instance equals only itself.
func (c *Env) Same(a, b Value) Logical {
	switch {
	case !a.Exists() || !b.Exists():
		return Unknown
	case a.isAggregate() && b.isAggregate():
		return c.equalAggregates(a, b, c.Same)
	case a.kind != b.kind:
		return Bool(a.isNumber() && b.isNumber() && a.float() == b.float())
	}
	switch a.kind {
	case instance:
		return Bool(a.src.Ref().Base() == b.src.Ref().Base())
	case text:
		return Bool(c.Label(a) == c.Label(b))
	case floating:
		return Bool(a.float() == b.float())
	case binary:
		return Bool(a.n == b.n && bytes.Equal(a.src.Binary().Bytes, b.src.Binary().Bytes))
	}
	return Bool(a.n == b.n)
}

// NotSame is the operator :<>:.
func (c *Env) NotSame(a, b Value) Logical { return Not(c.Same(a, b)) }

func (c *Env) equalEntities(a, b Value) Logical {
	entity := c.entityOf(a)
	switch {
	case c.Same(a, b) == True:
		return True
	case entity != c.entityOf(b):
		return False
	}
	c.noteDifference(a, b)
	defer c.swapTrace(c.swapTrace(nil))
	return c.remember(memoKey{equalitySite, a.src, b.src}, !a.isBuilt() && !b.isBuilt(), func() Value {
		equal := True
		for _, attr := range entity.Attrs {
			if equal != False && !entity.IsDerived(attr) {
				equal = And(equal, c.Eq(c.explicit(a, attr), c.explicit(b, attr)))
			}
		}
		return equal.Value()
	}).Logical()
}

// equalAggregates compares item by item. Sets that differ in that order are
// equal if they have the same instances, and otherwise not known to be.
func (c *Env) equalAggregates(a, b Value, compare func(a, b Value) Logical) Logical {
	if a.size() != b.size() {
		return False
	}
	c.steps += a.size()
	equal := True
	for i := 0; i < a.size() && equal != False; i++ {
		equal = And(equal, compare(c.item(a, i), c.item(b, i)))
	}
	if equal != False || !c.isSet(a) && !c.isSet(b) {
		return equal
	}
	if c.intersection(a, b).size() == a.size() {
		return True
	}
	if c.item(a, 0).isEntity() {
		return Unknown
	}
	return False
}

// Lt is the operator <. NaN is neither less than, equal to nor more than a number.
func (c *Env) Lt(a, b Value) Logical {
	switch {
	case a.kind == integer && b.kind == integer, a.kind == logical && b.kind == logical:
		return Bool(a.int() < b.int())
	case a.isNumber() && b.isNumber():
		return Bool(a.float() < b.float())
	case a.kind == text && b.kind == text:
		return Bool(c.Label(a) < c.Label(b))
	}
	return Unknown
}

// Le is the operator <=.
func (c *Env) Le(a, b Value) Logical {
	if less := c.Lt(a, b); less != False {
		return less
	}
	return c.Same(a, b)
}

// Gt is the operator >.
func (c *Env) Gt(a, b Value) Logical { return c.Lt(b, a) }

// Ge is the operator >=.
func (c *Env) Ge(a, b Value) Logical { return c.Le(b, a) }

// Between joins the two comparisons of an interval expression. Unlike AND, it is
// UNKNOWN as soon as either is.
func Between(low, high Logical) Logical {
	if low == Unknown || high == Unknown {
		return Unknown
	}
	return And(low, high)
}

package eval

// List is the aggregate initializer [a, b, c].
func (c *Env) List(items ...Value) Value {
	t := c.newTemp()
	t.items = append(t.items, items...)
	return t.value()
}

// Repeat is the aggregate initializer [item : count].
func (c *Env) Repeat(item, count Value) Value {
	if count.kind != integer || count.int() < 0 {
		return Value{}
	}
	t := c.newTemp()
	for range count.n {
		t.items = append(t.items, item)
	}
	c.steps += len(t.items)
	return t.value()
}

// ToSet returns v as a variable of a SET type holds it, without repeats.
func (c *Env) ToSet(v Value) Value {
	if !v.isAggregate() || c.isSet(v) {
		return v
	}
	t := c.newTemp()
	t.set = true
	return c.union(t.value(), v)
}

// ToArray returns v as a variable of an ARRAY type holds it, indexed from first.
func (c *Env) ToArray(v, first Value) Value {
	switch {
	case !v.isAggregate() || first.kind != integer:
		return Value{}
	case c.firstIndex(v) == first.int():
		return v
	}
	t := c.clone(v)
	t.first = first.int()
	return t.value()
}

// SizeOf is the function SIZEOF.
func SizeOf(v Value) Value {
	if !v.isAggregate() {
		return Value{}
	}
	return Int(int64(v.size()))
}

// LoIndex is the function LOINDEX.
func (c *Env) LoIndex(v Value) Value {
	if !v.isAggregate() {
		return Value{}
	}
	return Int(c.firstIndex(v))
}

// HiIndex is the function HIINDEX.
func (c *Env) HiIndex(v Value) Value {
	if !v.isAggregate() {
		return Value{}
	}
	return Int(c.firstIndex(v) + int64(v.size()) - 1)
}

// Index is v[index]. Outside the bounds it is indeterminate.
func (c *Env) Index(v, index Value) Value {
	if !v.isAggregate() || index.kind != integer {
		return Value{}
	}
	i := index.int() - c.firstIndex(v)
	if uint64(i) >= uint64(v.size()) {
		return Value{}
	}
	return c.item(v, int(i))
}

// Range returns the first and last value of a REPEAT loop's variable. With an
// indeterminate bound, the loop does not run.
func (c *Env) Range(from, to Value) (first, last int64) {
	if from.kind != integer || to.kind != integer {
		return 1, 0
	}
	c.steps += int(max(0, to.int()-from.int()))
	return from.int(), to.int()
}

// Query is QUERY: the items of source for which the condition is TRUE.
func (c *Env) Query(source Value, isTrue func(Value) bool) Value {
	if !source.isAggregate() {
		return Value{}
	}
	t := c.newTemp()
	t.set = c.isSet(source)
	c.Count(source, func(item Value) bool {
		selected := isTrue(item)
		if selected {
			t.items = append(t.items, item)
		}
		return selected
	})
	return t.value()
}

// Count is SIZEOF(QUERY(...)).
func (c *Env) Count(source Value, isTrue func(Value) bool) Value {
	if !source.isAggregate() {
		return Value{}
	}
	c.steps += source.size()
	if c.trace != nil {
		return c.countTraced(source, isTrue)
	}
	var n int64
	for i := range source.size() {
		if isTrue(c.item(source, i)) {
			n++
		}
	}
	return Int(n)
}

// CountOnce is Count for a condition that depends on nothing but the item, so
// that a source which many instances lead to is searched once.
func (c *Env) CountOnce(site Site, source Value, isTrue func(Value) bool) Value {
	return c.Once(site, source, func() Value { return c.Count(source, isTrue) })
}

// In is the operator IN.
func (c *Env) In(item, aggregate Value) Logical {
	if !item.Exists() || !aggregate.isAggregate() {
		return Unknown
	}
	if aggregate.size() > searchBelow {
		return c.lookupOf(aggregate).has(c, aggregate, item)
	}
	found := False
	for i := 0; i < aggregate.size() && found != True; i++ {
		found = Or(found, c.Same(item, c.item(aggregate, i)))
	}
	return found
}

// union appends b, or its items, to the aggregate a. Building an aggregate item
// by item takes linear time, because the newest view of a temp grows in place.
func (c *Env) union(a, b Value) Value {
	if !b.Exists() {
		return Value{}
	}
	var t *temp
	if a.isTransient() && len(c.tempOf(a).items) == a.size() {
		t = c.tempOf(a)
	} else {
		t = c.clone(a)
	}
	if !b.isAggregate() {
		c.include(t, b)
		return t.value()
	}
	c.steps += b.size()
	for i := range b.size() {
		c.include(t, c.item(b, i))
	}
	return t.value()
}

func (c *Env) include(t *temp, item Value) {
	if t.set && c.In(item, t.value()) == True {
		c.noteRepeat(item)
		return
	}
	t.items = append(t.items, item)
}

func (c *Env) intersection(a, b Value) Value {
	if !b.isAggregate() {
		return Value{}
	}
	return c.ToSet(c.Query(a, func(item Value) bool { return c.In(item, b) == True }))
}

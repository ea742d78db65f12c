package eval

import (
	"math/bits"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// A result is remembered if it took more work than this, in loop rounds and
// calls, or more levels of calls.
const (
	worthKeeping       = 256
	worthKeepingLevels = 16
)

// calls is what an Env knows of the running calls and of the finished ones.
type calls struct {
	memo   map[memoKey]memo
	kept   []*temp // of the values in memo
	inMemo []bool  // by Site, to spare most calls the search
	steps  int

	depth   int // of the running call
	deepest int // the greatest depth since the running call began
	giveUp  int // the depth at which evaluation stops
	stopped bool
	// marks has the running calls whose depth is a power of two. A cycle soon
	// repeats the innermost of them, as in Brent's algorithm.
	marks [16]memoKey
}

// Site numbers, from 1, the places in generated code whose results can be remembered.
type Site uint16

const equalitySite Site = 0

type memoKey struct {
	site Site
	a, b model.Value
}

// memo is a result, and how many levels of calls it took. Counting those again
// at each use makes verdicts independent of what happens to be remembered.
type memo struct {
	value  Value
	levels int
}

// Once returns compute(), which depends on nothing but arg. It guards against
// endless recursion, and does a costly computation only once for each instance
// or aggregate of the model.
func (c *Env) Once(site Site, arg Value, compute func() Value) Value {
	if arg.kind == builtList && arg.size() == 1 && c.isSet(arg) {
		// An INVERSE is built anew for each instance, but its one item tells it.
		item := c.item(arg, 0)
		return c.remember(memoKey{site: site, b: item.src}, item.kind == instance, compute)
	}
	return c.remember(memoKey{site: site, a: arg.src}, arg.kind == instance || arg.kind == list, compute)
}

// remember is Once for any key. keyed says whether the key decides the result.
func (c *Env) remember(key memoKey, keyed bool, compute func() Value) Value {
	if c.stopped {
		return Value{}
	}
	if c.trace != nil {
		return c.rememberTraced(key, keyed, compute)
	}
	if keyed && c.inMemo[key.site] {
		if m, ok := c.memo[key]; ok {
			c.deepest, c.stopped = max(c.deepest, c.depth+m.levels), m.levels > MaxDepth
			return m.value
		}
	}
	if c.depth >= 4 && c.endless(key, keyed) {
		c.stopped = true
		return Value{}
	}

	outer, start, mark := c.deepest, c.steps, c.Mark()
	c.steps++
	c.depth++
	c.deepest = c.depth
	value := compute()
	c.depth--
	levels := c.deepest - c.depth
	c.deepest = max(c.deepest, outer)
	if !value.isBuilt() {
		c.Release(mark)
	}

	switch {
	case levels > MaxDepth:
		c.stopped, value = true, Value{}
	case c.stopped || c.steps-start <= worthKeeping && levels <= worthKeepingLevels:
		return value
	}
	if !keyed {
		return value
	}
	if kept, ok := c.lasting(value); ok {
		if c.memo == nil {
			c.memo = map[memoKey]memo{}
		}
		c.memo[key], c.inMemo[key.site], value = memo{kept, levels}, true, kept
		c.Release(mark)
	}
	return value
}

// endless reports whether a call is too deep, or is running already.
func (c *calls) endless(key memoKey, keyed bool) bool {
	mark := &c.marks[bits.Len(uint(c.depth))]
	if c.depth&(c.depth-1) == 0 {
		*mark = key
	} else if keyed && *mark == key {
		c.deepest = c.depth + MaxDepth + 1
		return true
	}
	return c.depth == c.giveUp
}

// lasting returns a copy of v that outlives the evaluation. A string literal has none.
func (c *Env) lasting(v Value) (_ Value, ok bool) {
	if !v.isTransient() {
		return v, true
	}
	if !v.isBuilt() {
		return Value{}, false
	}
	from := c.tempOf(v)
	t := &temp{id: ^int32(len(c.kept)), items: make([]Value, v.size()), entity: from.entity, first: from.first, set: from.set}
	c.kept = append(c.kept, t)
	for i := range t.items {
		t.items[i], ok = c.lasting(from.items[i])
		if !ok {
			return Value{}, false
		}
	}
	return t.value(), true
}

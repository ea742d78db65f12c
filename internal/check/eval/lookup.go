package eval

import (
	"hash/maphash"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// searchBelow is the size up to which searching an aggregate beats hashing it.
const searchBelow = 8

// lookup is a hash table of the positions of an aggregate's first items.
type lookup struct {
	slots   []slot // a power of two, at most half of them in use
	covered int    // the items that have been entered
	gap     int    // one more than the position of the first indeterminate item, or 0
	// byType tells apart equal values of different members of a SELECT.
	byType bool
}

type slot struct{ hash, after uint32 } // after is one more than the position

func (l *lookup) reset() { l.slots, l.covered, l.gap = l.slots[:0], 0, 0 }

// reserve makes room for n items, and may empty the table to do so.
func (l *lookup) reserve(n int) {
	if 2*n <= len(l.slots) {
		return
	}
	size := 64
	for size < 3*n {
		size *= 2
	}
	l.reset()
	l.slots = slices.Grow(l.slots, size)[:size]
	clear(l.slots)
}

// find returns the slot of the first item of aggregate that is the same as item,
// or else the free slot for it.
func (l *lookup) find(c *Env, aggregate, item Value) *slot {
	hash := uint32(c.hash(item))
	for i := hash; ; i++ {
		s := &l.slots[i&uint32(len(l.slots)-1)]
		if s.after == 0 {
			s.hash = hash
			return s
		}
		if s.hash == hash && int(s.after) <= aggregate.size() && l.same(c, c.item(aggregate, int(s.after-1)), item) {
			return s
		}
	}
}

func (l *lookup) same(c *Env, a, b Value) bool {
	if a.kind == instance {
		return b.kind == instance && a.src.Ref().Base() == b.src.Ref().Base()
	}
	if l.byType && a.src.Type() != b.src.Type() {
		return false
	}
	return c.Same(a, b) == True
}

// enter takes in the next item, and returns the position of an earlier one that
// is the same, or -1.
func (l *lookup) enter(c *Env, aggregate Value) int {
	item := c.item(aggregate, l.covered)
	l.covered++
	if !item.Exists() && l.gap == 0 {
		l.gap = l.covered
	}
	if c.Same(item, item) != True { // what equals nothing would only lengthen searches
		return -1
	}
	s := l.find(c, aggregate, item)
	if s.after != 0 {
		return int(s.after - 1)
	}
	s.after = uint32(l.covered)
	return -1
}

func (l *lookup) has(c *Env, aggregate, item Value) Logical {
	l.reserve(aggregate.size())
	for l.covered < aggregate.size() {
		l.enter(c, aggregate)
	}
	switch {
	case l.find(c, aggregate, item).after != 0:
		return True
	case l.gap != 0 && l.gap <= aggregate.size():
		return Unknown
	}
	return False
}

// lookupOf returns the table that is kept for an aggregate.
func (c *Env) lookupOf(aggregate Value) *lookup {
	if aggregate.isBuilt() {
		return &c.tempOf(aggregate).lookup
	}
	l := c.lookups[aggregate.src]
	if l == nil {
		if c.lookups == nil {
			c.lookups = map[model.Value]*lookup{}
		}
		l = &lookup{}
		c.lookups[aggregate.src] = l
	}
	return l
}

// Repeats calls found with the position of each item of an aggregate that is the
// same as an earlier one, and with that of the first such. Positions count
// from 0.
func (c *Env) Repeats(aggregate Value, found func(first, again int)) {
	l := &c.scratch
	l.reset()
	l.byType = true
	if aggregate.size() <= searchBelow {
		c.fewRepeats(aggregate, found)
		return
	}
	l.reserve(aggregate.size())
	for i := range aggregate.size() {
		if first := l.enter(c, aggregate); first >= 0 {
			found(first, i)
		}
	}
}

func (c *Env) fewRepeats(aggregate Value, found func(first, again int)) {
	var items [searchBelow]Value
	for i := range aggregate.size() {
		items[i] = c.item(aggregate, i)
		first := slices.IndexFunc(items[:i], func(old Value) bool { return c.scratch.same(c, old, items[i]) })
		if first >= 0 {
			found(first, i)
		}
	}
}

// seed varies between runs, so that no file can be made of collisions. It
// changes no result.
var seed = maphash.MakeSeed()

// hash is equal for values that are the same.
func (c *Env) hash(v Value) uint64 {
	switch v.kind {
	case instance:
		return maphash.Comparable(seed, v.src.Ref().Base())
	case text:
		return maphash.String(seed, c.Label(v))
	case binary:
		return maphash.Bytes(seed, v.src.Binary().Bytes)
	case integer, floating:
		return maphash.Comparable(seed, math.Float64bits(v.float()+0)) // +0 makes -0 into 0
	case list, builtList:
		var sum uint64
		for i := range v.size() {
			sum += c.hash(c.item(v, i))
			if !c.isSet(v) {
				sum = maphash.Comparable(seed, sum)
			}
		}
		return sum
	}
	return maphash.Comparable(seed, v.n)
}

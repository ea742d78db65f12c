package eval

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// maxReads is how many values a message shows.
const maxReads = 8

// trace is what a rule has read.
type trace struct {
	reads  []read
	repeat string // the first name that was added to a set that had it

	// assume has each outermost count come out as if such items were not there.
	// blame is the items of which such a count names the first.
	assume, blame items
	counted       bool // the rule has counted the items of a QUERY
	counting      bool // it is doing so
}

// items is those of an aggregate that meet a condition, or those that do not.
type items uint8

const (
	neither items = iota
	meeting
	failing
)

type read struct {
	owner model.Ref // none if the value is no attribute
	label string
	value Value
	typed bool   // the value comes from a SELECT, so its type is news
	shown string // in the place of a value that does not outlive its evaluation
}

// tracedCall is the result of a costly call, with what it read.
type tracedCall struct {
	value Value
	trace
}

// note records a read, if a finding is being explained.
func (c *Env) note(r read) {
	t := c.trace
	if t == nil || len(t.reads) >= maxReads ||
		slices.ContainsFunc(t.reads, func(old read) bool { return old.owner == r.owner && old.label == r.label }) {
		return
	}
	if r.value.isTransient() {
		r.value, r.shown = Value{}, c.show(r.value, r.typed)
	}
	t.reads = append(t.reads, r)
}

func (c *Env) noteRepeat(v Value) {
	if t := c.trace; t != nil && t.repeat == "" && v.kind == text {
		t.repeat = c.Show(v)
	}
}

// swapTrace makes t the trace, and returns the one before.
func (c *Env) swapTrace(t *trace) *trace {
	t, c.trace = c.trace, t
	return t
}

// Explain evaluates a rule again, and lists the values that it reads:
// "Coordinates = (7)". The rule's verdict must not be TooDeep.
func (c *Env) Explain(rule *Rule, self Value) string {
	t := &trace{}
	c.traceRule(rule, self, t)
	if t.counted {
		t = &trace{blame: c.culprits(rule, self)}
		c.traceRule(rule, self, t)
	}
	var parts []string
	for _, r := range t.reads {
		if !r.owner.IsNil() && r.owner != self.src.Ref() {
			if t.repeat != "" {
				continue // the repeat says it all
			}
			r.label = cmp.Or(finding.Shorten(r.owner.ID()), r.owner.Entity().Name) + "." + r.label
		}
		parts = append(parts, r.label+" "+cmp.Or(r.shown, c.show(r.value, r.typed)))
	}
	if t.repeat != "" {
		parts = append(parts, t.repeat+" occurs more than once")
	}
	return strings.Join(parts, ", ")
}

func (c *Env) traceRule(rule *Rule, self Value, t *trace) (holds bool) {
	c.reset()
	c.trace = t
	defer func() { c.trace = nil }()
	return rule.Holds(c, self)
}

// culprits tells which items break a rule that counts them, by trying it without.
func (c *Env) culprits(rule *Rule, self Value) items {
	for _, suspects := range []items{meeting, failing} {
		if c.traceRule(rule, self, &trace{assume: suspects}) {
			return suspects
		}
	}
	return neither
}

// getTraced notes an attribute's value, but not how a derived one comes about.
func (c *Env) getTraced(v Value, name Name) Value {
	t := c.swapTrace(nil)
	value := c.Get(v, name)
	c.trace = t
	if f := c.field(c.typeID(v), name); !v.isBuilt() && f != &c.fields[0] && len(t.reads) < maxReads {
		r := read{owner: v.src.Ref(), label: c.Names[name] + " =", value: value}
		if f.attr != nil {
			leaf, _ := f.attr.Type.Leaf()
			r.typed = leaf.Kind == model.KindSelect
		}
		c.note(r)
	}
	return value
}

// rememberTraced remembers what a costly call reads, so that a large aggregate
// is not searched again to explain each instance that shares it.
func (c *Env) rememberTraced(key memoKey, keyed bool, compute func() Value) Value {
	call := c.traced[key]
	if call == nil || !keyed {
		call = &tracedCall{trace: trace{counting: true}} // what is remembered assumes nothing
		outer, start := c.swapTrace(&call.trace), c.steps
		call.value = compute()
		c.trace = outer
		if keyed && c.steps-start > worthKeeping && !call.value.isTransient() {
			c.traced[key] = call
		}
	}
	for _, r := range call.reads {
		c.note(r)
	}
	c.trace.repeat = cmp.Or(c.trace.repeat, call.repeat)
	return call.value
}

// countTraced counts the items that meet a condition, and names the first culprit.
func (c *Env) countTraced(source Value, isTrue func(Value) bool) Value {
	t := c.trace
	if t.counting {
		return c.countAndSample(source, isTrue)
	}
	t.counted, t.counting = true, true
	defer func() { t.counting = false }()
	switch {
	case t.assume == meeting:
		return Int(0)
	case t.assume == failing:
		return Int(int64(source.size()))
	case t.blame == neither:
		return c.countAndSample(source, isTrue)
	}
	met, named := int64(0), false
	for i := range source.size() {
		item, before := c.item(source, i), len(t.reads)
		if !named {
			c.note(itemRead(i, item))
		}
		meets := isTrue(item)
		if meets {
			met++
		}
		if named || meets != (t.blame == meeting) {
			t.reads = t.reads[:before]
		} else {
			named = true
		}
	}
	return Int(met)
}

func itemRead(index int, item Value) read {
	return read{label: "item " + strconv.Itoa(index+1) + " =", value: item}
}

// countAndSample keeps the reads for the first item that meets the condition and
// for the first that does not: whichever way a rule counts, one is the culprit.
func (c *Env) countAndSample(source Value, isTrue func(Value) bool) Value {
	t := c.trace
	var met, others int64
	for i := range source.size() {
		item, before := c.item(source, i), len(t.reads)
		if i >= shownItems(item) && min(met, others) == 0 {
			c.note(itemRead(i, item))
		}
		count := &others
		if isTrue(item) {
			count = &met
		}
		*count++
		if *count > 1 {
			t.reads = t.reads[:before]
		}
	}
	return Int(met)
}

// noteDifference notes the first attribute that keeps the instance a from being
// equal to b, which is of the same entity.
func (c *Env) noteDifference(a, b Value) {
	if c.trace == nil || a.isBuilt() {
		return
	}
	t := c.swapTrace(nil)
	attrs := c.entityOf(a).Attrs
	i := slices.IndexFunc(attrs, func(attr *model.Attr) bool { return c.Eq(c.explicit(a, attr), c.explicit(b, attr)) != True })
	c.trace = t
	if i >= 0 {
		c.note(read{owner: a.src.Ref(), label: attrs[i].Name + " =", value: c.explicit(a, attrs[i])})
	}
}

package eval

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/core"
)

// A message shows this many reads, and this many items of an aggregate.
const (
	maxReads = 8
	maxItems = 8
)

// trace is what a rule has read. Its methods do nothing on a nil trace.
type trace struct {
	self   Value
	reads  []read
	repeat Value // the first value that was added to a set that had it
}

type read struct {
	owner core.Ref // unset for the rule's own instance
	label string
	value Value
	typed bool // the value comes from a SELECT, so its type is news
}

func (t *trace) note(r read) {
	if t == nil || len(t.reads) >= maxReads {
		return
	}
	if !slices.ContainsFunc(t.reads, func(old read) bool { return old.owner == r.owner && old.label == r.label }) {
		t.reads = append(t.reads, r)
	}
}

func (t *trace) repeated(v Value) {
	if t != nil && !t.repeat.Exists() && v.kind == text {
		t.repeat = v
	}
}

// suspend stops tracing until resume is called with its result.
func (c *Env) suspend() *trace {
	t := c.trace
	c.trace = nil
	return t
}

func (c *Env) resume(t *trace) { c.trace = t }

// Explain evaluates a rule again, and lists the values that it reads:
// "Coordinates = (7)".
func (c *Env) Explain(rule *Rule, self Value) string {
	c.trace = &trace{self: self}
	c.Check(rule, self)
	t := c.suspend()
	var parts []string
	for _, r := range t.reads {
		label := r.label
		if !r.owner.IsNil() {
			label = cmp.Or(core.Shorten(r.owner.ID()), r.owner.Entity().Name) + "." + label
		}
		parts = append(parts, label+" "+c.show(r.value, r.typed))
	}
	if t.repeat.Exists() {
		parts = append(parts, c.Show(t.repeat)+" occurs more than once")
	}
	return strings.Join(parts, ", ")
}

// getTraced notes an attribute's value, but not how a derived one comes about.
func (c *Env) getTraced(v Value, name Name) Value {
	t := c.suspend()
	defer c.resume(t)
	r := read{value: c.Get(v, name)}
	f := c.field(c.typeID(v), name)
	if v.isBuilt() || len(t.reads) >= maxReads || f == &c.fields[0] {
		return r.value
	}
	r.label = c.Names[name] + " ="
	if v != t.self {
		r.owner = v.src.Ref()
	}
	if f.attr != nil {
		leaf, _ := f.attr.Type.Leaf()
		r.typed = leaf.Kind == core.KindSelect
	}
	t.note(r)
	return r.value
}

// countTraced keeps the reads for the first item that meets the condition and
// for the first that does not: whichever way a rule counts, one is the culprit.
func (c *Env) countTraced(source Value, isTrue func(Value) bool) Value {
	t := c.trace
	var met, others int64
	for i := range source.size() {
		item, before := c.item(source, i), len(t.reads)
		if i >= maxItems && min(met, others) == 0 {
			t.note(read{label: "item " + strconv.Itoa(i+1) + " =", value: item})
		}
		count := &others
		if isTrue(item) {
			count = &met
		}
		if *count++; *count > 1 {
			t.reads = t.reads[:before]
		}
	}
	return Int(met)
}

// Show spells a value for a message, shortened.
func (c *Env) Show(v Value) string { return c.show(v, false) }

func (c *Env) show(v Value, typed bool) string {
	switch {
	case typed && v.kind != instance && v.src.IsSet() && v.src.Type().Name != "":
		if v.kind == list {
			return v.src.Type().Name + c.Show(v)
		}
		return v.src.Type().Name + "(" + c.Show(v) + ")"
	case v.isAggregate():
		return "(" + c.showItems(v, typed) + ")"
	case v.src.IsSet():
		return v.src.String()
	}
	switch v.kind {
	case integer:
		return strconv.FormatInt(v.int(), 10)
	case floating:
		return strconv.FormatFloat(v.float(), 'g', -1, 64)
	case logical:
		return core.Logical(v.n).String()
	case text:
		return strconv.Quote(c.Label(v))
	case builtEntity:
		return c.entityOf(v).Name + "(" + c.showItems(v, false) + ")"
	}
	return "unset"
}

func (c *Env) showItems(v Value, typed bool) string {
	var items []string
	for i := range min(v.size(), maxItems) {
		items = append(items, c.show(c.item(v, i), typed))
	}
	if v.size() > maxItems {
		items = append(items, fmt.Sprintf("… %d items", v.size()))
	}
	return strings.Join(items, ", ")
}

package compare

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// A comparer compares and describes under one pairing.
type comparer struct{ sides [2]speller }

func newComparer(m *models, p pairing) *comparer {
	var c comparer
	for side := range c.sides {
		c.sides[side].name = func(r model.Ref) node {
			n := m.node(side, r)
			if side == 1 && p[n] != nobody {
				return p[n]
			}
			return n
		}
	}
	return &c
}

func (c *comparer) equal(a, b model.Value) bool {
	return bytes.Equal(c.sides[0].spell(a), c.sides[1].spell(b))
}

// entities returns the differences of a pair. If they are of different entities,
// it covers the attributes that the two inherit in common.
func (c *comparer) entities(a, b model.Ref) (found []Difference) {
	ea, eb := a.Entity(), b.Entity()
	if ea != eb {
		found = append(found, Difference{A: a, B: b, Message: fmt.Sprintf("%s is %s in the second model", a, b)})
	}
	for i, attr := range ea.Attrs {
		if i >= len(eb.Attrs) || eb.Attrs[i] != attr || ea.IsDerived(attr) || eb.IsDerived(attr) {
			continue
		}
		if va, vb := a.Get(attr), b.Get(attr); !c.equal(va, vb) {
			who := a.String()
			if b.ID() != a.ID() && b.ID() != "" {
				who += " (" + finding.Shorten(b.ID()) + " in the second model)"
			}
			found = append(found, Difference{a, b, attr.Name, who + ": " + c.explain(attr.Name, va, vb)})
		}
	}
	return found
}

// explain says how two values differ, at a place that a message has room for.
func (c *comparer) explain(name string, a, b model.Value) string {
	const shortList = 4
	first, second := a.String(), b.String()
	switch {
	case !a.IsSet() || !b.IsSet():
	case a.Kind() == model.KindEntity && b.Kind() == model.KindEntity:
		if first == second {
			second = "another " + second
		}
	case a.Type() != b.Type():
		first, second = withType(a), withType(b)
	case a.Kind() == model.KindAggregate && unordered(a.Type()):
		return name + c.members(a, b)
	case a.Kind() == model.KindAggregate && (first == second || max(a.Len(), b.Len()) > shortList):
		return c.items(name, a, b)
	case first != second:
	case a.Kind() == model.KindString:
		at := commonPrefix(a.Text(), b.Text())
		return fmt.Sprintf("%s from byte %d on is %q in the first model, %q in the second",
			name, at, finding.Shorten(a.Text()[at:]), finding.Shorten(b.Text()[at:]))
	default:
		return name + " has other bits in the second model"
	}
	return fmt.Sprintf("%s is %s in the first model, %s in the second", name, first, second)
}

func withType(v model.Value) string {
	if v.Kind() == model.KindEntity {
		return v.String()
	}
	return fmt.Sprintf("%s(%s)", v.Type(), v)
}

// commonPrefix counts the bytes of the characters that start both texts.
func commonPrefix(a, b string) int {
	n := 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	for n > 0 && n < len(a) && !utf8.RuneStart(a[n]) {
		n--
	}
	return n
}

// items explains two lists by their first difference, counted from 1.
func (c *comparer) items(name string, a, b model.Value) string {
	var parts []string
	if a.Len() != b.Len() {
		parts = append(parts, fmt.Sprintf("%s has %d items in the first model, %d in the second", name, a.Len(), b.Len()))
	}
	for i := range min(a.Len(), b.Len()) {
		if !c.equal(a.Index(i), b.Index(i)) {
			parts = append(parts, c.explain(fmt.Sprintf("%s[%d]", name, i+1), a.Index(i), b.Index(i)))
			break
		}
	}
	return strings.Join(parts, "; ")
}

// members explains two sets by what only one of them has.
func (c *comparer) members(a, b model.Value) string {
	const most = 4
	sets := [2]model.Value{a, b}
	var parts []string
	for side, model := range [2]string{"first", "second"} {
		other := map[string]int{}
		for i := range sets[1-side].Len() {
			other[string(c.sides[1-side].spell(sets[1-side].Index(i)))]++
		}
		var shown []string
		count := 0
		for i := range sets[side].Len() {
			item := sets[side].Index(i)
			if key := string(c.sides[side].spell(item)); other[key] > 0 {
				other[key]--
				continue
			}
			count++
			if count <= most {
				shown = append(shown, item.String())
			}
		}
		if count > most {
			shown = append(shown, fmt.Sprintf("and %d more", count-most))
		}
		if count > 0 {
			parts = append(parts, fmt.Sprintf(" has %s only in the %s model", strings.Join(shown, ", "), model))
		}
	}
	return strings.Join(parts, ", and")
}

package query

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Complex properties can nest without end and share their parts, so that their
// names would grow quadratically and their number exponentially.
const (
	maxNameParts = 16   // past these, an ellipsis stands for the inner names
	maxRepeats   = 1000 // properties of one set that are listed for a second time
)

// An entry is a property as its set has it.
type entry struct {
	Property
	outermost string // the name by which it is overridden
}

// setInContext is a set with the project or library that gives its default units.
type setInContext struct{ set, context schema.Instance }

// A setReader turns the members of one set into entries.
type setReader struct {
	*Query
	name     string
	defaults semantics.Units
}

func (q *Query) readerOf(s setInContext) setReader {
	return setReader{q, s.set.Get("Name").Text(), q.graph.UnitsIn(s.context)}
}

// contents returns the entries of a set. Many objects share a set, so it is read
// once, and the caller must not change the result.
func (q *Query) contents(s setInContext) []entry {
	if known, ok := q.memory().sets.Load(s); ok {
		return known.([]entry)
	}
	var entries []entry
	if members, ok := q.members(s.set); ok {
		entries = q.readerOf(s).flatten(members)
	} else {
		entries = q.readerOf(s).predefined(s.set)
	}
	q.memory().sets.Store(s, entries)
	return entries
}

// members returns what a set, a complex property or a complex quantity consists
// of, and false for anything else.
func (q *Query) members(i schema.Instance) ([]schema.Instance, bool) {
	attribute := semantics.MembersAttribute(i)
	return q.graph.Targets(i, attribute), attribute != ""
}

// flatten lists properties, with each complex one replaced by its parts. One that
// contains itself, or is repeated too often, is listed with a pointer to its parts.
func (r setReader) flatten(members []schema.Instance) []entry {
	if !slices.ContainsFunc(members, isComplex) {
		return r.flat(members)
	}
	type level struct {
		complex schema.Instance
		waiting []schema.Instance
	}
	var (
		entries  []entry
		stack    = []level{{waiting: members}}
		path     []string
		open     = map[schema.Instance]bool{}
		listedAs = map[schema.Instance]string{}
		repeats  int
	)
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		if len(top.waiting) == 0 {
			delete(open, top.complex)
			stack = stack[:len(stack)-1]
			continue
		}
		member := top.waiting[0]
		top.waiting = top.waiting[1:]
		if len(stack) > maxNameParts { // the names on the way are not shown
			member = cmp.Or(r.memory().chainEnds()[member], member)
		}
		path = append(path[:len(stack)-1], member.Get("Name").Text())
		p := Property{Set: r.name, Name: joinNames(path), Source: member}

		first, repeated := listedAs[member]
		if repeated && (open[member] || repeats >= maxRepeats) {
			p.Text = "see " + first
		} else if parts, _ := r.members(member); len(parts) > 0 {
			if repeated {
				repeats += len(parts)
			} else {
				listedAs[member] = p.Name
			}
			open[member] = true
			stack = append(stack, level{member, parts})
			continue
		} else {
			r.readValue(&p)
		}
		entries = append(entries, entry{p, path[0]})
	}
	return entries
}

func isComplex(member schema.Instance) bool { return semantics.MembersAttribute(member) != "" }

// flat is flatten for the usual set, which has no complex property.
func (r setReader) flat(members []schema.Instance) []entry {
	entries := make([]entry, len(members))
	for n, member := range members {
		name := member.Get("Name").Text()
		entries[n] = entry{Property{Set: r.name, Name: name, Source: member}, name}
		r.readValue(&entries[n].Property)
	}
	return entries
}

func joinNames(path []string) string {
	if len(path) > maxNameParts {
		path = slices.Concat(path[:maxNameParts-1], []string{"…", path[len(path)-1]})
	}
	return strings.Join(path, ".")
}

// predefined lists the attributes that a predefined set has values for, without
// the name and the others that every set has.
func (r setReader) predefined(set schema.Instance) []entry {
	root := set.Type()
	for super, ok := root.Supertype(); ok; super, ok = root.Supertype() {
		root = super
	}
	var entries []entry
	common := root.Attributes()
	for _, a := range set.Type().Attributes() {
		if a.Role != schema.Explicit || slices.Contains(common, a) {
			continue
		}
		if v, symbol := r.inUnit(schema.Instance{}, r.get(set, a.Name)); v.IsSet() {
			entries = append(entries, entry{Property{
				Set: cmp.Or(r.name, set.Type().Name()), Name: a.Name,
				Value: v, Text: r.text(v), Unit: symbol, Source: set,
			}, a.Name})
		}
	}
	return entries
}

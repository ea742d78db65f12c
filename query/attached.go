package query

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/schema"
)

// isLarge tells a set of which it pays to remember something, since all objects may share it.
func isLarge(entries []entry) bool { return len(entries) >= 64 }

// attachedSets has the contents of the sets of an object, and of those of its type.
type attachedSets struct{ own, inherited [][]entry }

func (q *Query) setsOf(object schema.Instance) attachedSets {
	return attachedSets{q.attached(object), q.attached(q.Type(object))}
}

func (s attachedSets) countEntries() (count int) {
	for _, entries := range s.own {
		count += len(entries)
	}
	for _, entries := range s.inherited {
		count += len(entries)
	}
	return count
}

func (s attachedSets) hasLargeSet() bool {
	return slices.ContainsFunc(s.own, isLarge) || slices.ContainsFunc(s.inherited, isLarge)
}

// properties is [Query.Properties].
func (s attachedSets) properties() []Property {
	all := slices.Grow([]Property(nil), s.countEntries())
	for _, entries := range s.own {
		for _, e := range entries {
			all = append(all, e.Property)
		}
	}
	if s.inherited == nil {
		return all
	}
	return appendInherited(all, s.inherited, s.own)
}

// appendInherited appends those of a type's entries that the object's own sets do not override.
func appendInherited(all []Property, inherited, own [][]entry) []Property {
	hasName := map[string]bool{}
	for _, entries := range inherited {
		if len(entries) > 0 {
			hasName[entries[0].Set] = true
		}
	}
	type overrideKey struct{ set, name string }
	isOverridden := map[overrideKey]bool{}
	for _, entries := range own {
		for n := 0; n < len(entries) && hasName[entries[0].Set]; n++ {
			isOverridden[overrideKey{entries[n].Set, entries[n].outermost}] = true
		}
	}
	for _, entries := range inherited {
		for _, e := range entries {
			if !isOverridden[overrideKey{e.Set, e.outermost}] {
				e.FromType = true
				all = append(all, e.Property)
			}
		}
	}
	return all
}

// byName parts the sets by their names. The properties of one part do not depend on another.
func (s attachedSets) byName() map[string]attachedSets {
	parts := map[string]attachedSets{}
	for side, sets := range [][][]entry{s.own, s.inherited} {
		for _, entries := range sets {
			if len(entries) == 0 {
				continue
			}
			part := parts[entries[0].Set]
			if side == 0 {
				part.own = append(part.own, entries)
			} else {
				part.inherited = append(part.inherited, entries)
			}
			parts[entries[0].Set] = part
		}
	}
	return parts
}

// A setsKey is the same for the objects that share a part.
type setsKey struct{ own, inherited *entry }

// key fails for a part with several sets on one side.
func (s attachedSets) key() (key setsKey, ok bool) {
	if len(s.own) == 1 {
		key.own = &s.own[0][0]
	}
	if len(s.inherited) == 1 {
		key.inherited = &s.inherited[0][0]
	}
	return key, len(s.own) <= 1 && len(s.inherited) <= 1
}

// A nameTest chooses properties. Two with the same key choose the same.
type nameTest struct {
	key     nameTestKey
	accepts func(set, name string) bool
}

// A nameTestKey has two names, which may be patterns, or else the first keys of a path.
type nameTestKey struct {
	set, name                   string
	isSetPattern, isNamePattern bool
	isAnySet                    bool
	path                        *paths.Key
	keys                        int
}

// propertiesNamed returns some of [Query.Properties], without the cost of the others.
func (q *Query) propertiesNamed(object schema.Instance, test nameTest) (found []Property) {
	sets := q.setsOf(object)
	for _, entries := range sets.own {
		for _, e := range q.accepted(entries, test) {
			found = append(found, e.Property)
		}
	}
	var inherited [][]entry
	for _, entries := range sets.inherited {
		if accepted := q.accepted(entries, test); accepted != nil {
			inherited = append(inherited, accepted)
		}
	}
	if inherited == nil {
		return found
	}
	return appendInherited(found, inherited, sets.own)
}

func (q *Query) accepted(entries []entry, test nameTest) (accepted []entry) {
	type choice struct {
		set  *entry
		test nameTestKey
	}
	if isLarge(entries) {
		if known, ok := q.memory().accepted.Load(choice{&entries[0], test.key}); ok {
			return known.([]entry)
		}
	}
	for n := range entries {
		if test.accepts(entries[n].Set, entries[n].Name) {
			accepted = append(accepted, entries[n])
		}
	}
	if isLarge(entries) {
		q.memory().accepted.Store(choice{&entries[0], test.key}, accepted)
	}
	return accepted
}

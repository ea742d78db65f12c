package eval

import "github.com/go-ifcxml/ifcxml/internal/model"

// The function IfcUniqueDefinitionNames gathers all the property sets of an object. A
// large set of sets that many objects share would be gathered again for each of them,
// so its names are worked out once, and the object's other sets are held against those.

const (
	// largeGroup is the size from which an IfcPropertySetDefinitionSet is remembered.
	largeGroup = 64
	// mostLargeGroups bounds the pairs of them that one object has.
	mostLargeGroups = 16
)

// setNames is what the function needs to know of some property sets.
type setNames struct {
	owners        map[string]model.Ref
	repeats       bool // two sets have one name
	indeterminate bool // one has none
	clashes       map[*setNames]bool
}

// UniqueSetNames gives the result of that function for an object's relationships. It
// does so only if they have a large group, and no finding is being explained.
func (c *Env) UniqueSetNames(relations Value) (result Value, ok bool) {
	if c.trace != nil || !relations.isAggregate() {
		return Value{}, false
	}
	var groups []*setNames
	for i := range relations.size() {
		if definition := definitionOf(c.item(relations, i)); definition.Kind() == model.KindAggregate && definition.Len() >= largeGroup {
			groups = append(groups, c.namesOfGroup(definition))
		}
	}
	if len(groups) == 0 || len(groups) > mostLargeGroups {
		return Value{}, false
	}
	own := newSetNames()
	for i := range relations.size() {
		if definition := definitionOf(c.item(relations, i)); definition.Kind() == model.KindEntity ||
			definition.Kind() == model.KindAggregate && definition.Len() < largeGroup {
			own.add(definition)
		}
	}
	repeats, indeterminate := own.repeats, own.indeterminate
	for i, group := range groups {
		repeats = repeats || group.repeats || own.clashesWith(group)
		indeterminate = indeterminate || group.indeterminate
		for _, other := range groups[:i] {
			repeats = repeats || group.clashesWithGroup(other)
		}
	}
	c.steps += relations.size() + largeGroup
	switch {
	case indeterminate:
		return Unknown.Value(), true
	case repeats:
		return False.Value(), true
	}
	return True.Value(), true
}

func definitionOf(relation Value) model.Value {
	if relation.kind != instance {
		return model.Value{}
	}
	r := relation.src.Ref()
	return r.Get(r.Entity().Attr("RelatingPropertyDefinition"))
}

func newSetNames() *setNames { return &setNames{owners: map[string]model.Ref{}} }

func (c *Env) namesOfGroup(group model.Value) *setNames {
	if c.groups == nil {
		c.groups = map[model.Value]*setNames{}
	}
	if c.groups[group] == nil {
		c.groups[group] = newSetNames()
		c.groups[group].add(group)
	}
	return c.groups[group]
}

// add takes a set, or a group of them.
func (s *setNames) add(definition model.Value) {
	switch set := definition.Ref(); {
	case definition.Kind() == model.KindAggregate:
		for i := range definition.Len() {
			s.add(definition.Index(i))
		}
	case set.IsNil():
		s.indeterminate = true
	case set.Entity().Name == "IfcPropertySet":
		name := set.Get(set.Entity().Attr("Name"))
		if !name.IsSet() {
			s.indeterminate = true
			return
		}
		s.repeats = s.repeats || s.hasOther(name.Text(), set)
		s.owners[name.Text()] = set
	}
}

func (s *setNames) hasOther(name string, set model.Ref) bool {
	owner, taken := s.owners[name]
	return taken && owner != set
}

func (s *setNames) clashesWith(other *setNames) bool {
	if len(s.owners) > len(other.owners) {
		s, other = other, s
	}
	for name, set := range s.owners {
		if other.hasOther(name, set) {
			return true
		}
	}
	return false
}

func (s *setNames) clashesWithGroup(other *setNames) bool {
	if s.clashes == nil {
		s.clashes = map[*setNames]bool{}
	}
	clash, known := s.clashes[other]
	if !known {
		clash = s.clashesWith(other)
		s.clashes[other] = clash
	}
	return clash
}

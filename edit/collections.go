package edit

import "github.com/go-ifcxml/ifcxml/schema"

func listOf(instances []schema.Instance) schema.Value {
	items := make([]schema.Value, len(instances))
	for n, i := range instances {
		items[n] = schema.Ref(i)
	}
	return schema.List(items...)
}

// set is a set of instances.
type set map[schema.Instance]bool

func setOf(instances []schema.Instance) set {
	s := make(set, len(instances))
	for _, i := range instances {
		s[i] = true
	}
	return s
}

func (s set) has(i schema.Instance) bool { return s[i] }

func (s set) lacks(i schema.Instance) bool { return !s[i] }

// groups keeps lists of instances by a key, in the order in which the keys first come.
type groups struct {
	keys    []schema.Instance
	members map[schema.Instance][]schema.Instance
}

func (s *groups) add(key, member schema.Instance) {
	if s.members == nil {
		s.members = map[schema.Instance][]schema.Instance{}
	}
	if s.members[key] == nil {
		s.keys = append(s.keys, key)
	}
	s.members[key] = append(s.members[key], member)
}

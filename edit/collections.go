package edit

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/schema"
)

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
	keys  []schema.Instance
	lists [][]schema.Instance
	// numbers has that of each key, once there are many.
	numbers map[schema.Instance]int
}

func (s *groups) numberOf(key schema.Instance) (number int, isThere bool) {
	if s.numbers != nil {
		number, isThere = s.numbers[key]
		return number, isThere
	}
	number = slices.Index(s.keys, key)
	return number, number >= 0
}

func (s *groups) add(key, member schema.Instance) {
	const many = 8
	if number, isThere := s.numberOf(key); isThere {
		s.lists[number] = append(s.lists[number], member)
		return
	}
	s.keys, s.lists = append(s.keys, key), append(s.lists, []schema.Instance{member})
	if s.numbers == nil && len(s.keys) > many {
		s.numbers = map[schema.Instance]int{}
	}
	for number := len(s.numbers); s.numbers != nil && number < len(s.keys); number++ {
		s.numbers[s.keys[number]] = number
	}
}

func (s *groups) members(key schema.Instance) []schema.Instance {
	if number, isThere := s.numberOf(key); isThere {
		return s.lists[number]
	}
	return nil
}

// Package modeltest builds arbitrary models from the descriptors, and lists a
// model's contents, for tests of the readers and writers.
//
// The models are well typed and keep the bounds of their lists. They make no
// sense as buildings: references are shared, run in cycles and break rules.
package modeltest

import (
	"math/rand/v2"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Builder describes a model. Equal builders build equal models.
type Builder struct {
	// Release must be imported by the program.
	Release schema.Release
	Seed    uint64

	// Gaps leaves some mandatory values out, as files do.
	Gaps bool
	// NonFinite adds infinities and NaN, which STEP cannot hold.
	NonFinite bool
	// Controls adds the characters that XML 1.0 forbids.
	Controls bool
}

// Concrete lists the entities of a release that can have instances.
func Concrete(release schema.Release) []string {
	var names []string
	for _, e := range model.Lookup(string(release)).Entities {
		if !e.Abstract {
			names = append(names, e.Name)
		}
	}
	return names
}

// Every returns a model with an instance of every concrete entity.
func (b Builder) Every() *schema.Model { return b.Of(Concrete(b.Release)...) }

// Of returns a model that starts with an instance of each named entity. All that
// they refer to follows.
func (b Builder) Of(entities ...string) *schema.Model {
	m := &schema.Model{}
	s := &state{
		Builder: b, rand: rand.New(rand.NewPCG(b.Seed, 0)), store: model.StoreOf(m),
		instances: map[*model.Entity][]model.Ref{}, spare: len(entities) + 4,
	}
	release := model.Lookup(string(b.Release))
	s.store.SetRelease(release)
	m.Header = s.header()
	for _, name := range entities {
		s.create(release.Entity(name))
	}
	for i := 0; i < len(s.store.Refs()); i++ {
		s.fillEntity(s.store.Refs()[i])
	}
	return m
}

// state is a model under construction.
type state struct {
	Builder
	rand  *rand.Rand
	arena model.Arena
	store *model.Store
	// instances has those of each entity and of its subtypes.
	instances map[*model.Entity][]model.Ref
	// spare is how many more instances may be made where an old one would serve.
	// It is what makes building end.
	spare int
}

func (s *state) oneIn(n int) bool { return s.rand.IntN(n) == 0 }

func pick[T any](s *state, from []T) T { return from[s.rand.IntN(len(from))] }

func (s *state) create(e *model.Entity) model.Ref {
	r := s.arena.New(e)
	s.store.Append(r)
	for ; e != nil; e = e.Super {
		s.instances[e] = append(s.instances[e], r)
	}
	return r
}

// target returns an instance of e or of a subtype.
func (s *state) target(e *model.Entity) model.Ref {
	if known := s.instances[e]; len(known) > 0 {
		if s.spare == 0 || !s.oneIn(4) {
			return pick(s, known)
		}
		s.spare--
	}
	return s.create(pick(s, concreteBelow(e, nil)))
}

// concreteBelow appends e and its subtypes, less the abstract ones.
func concreteBelow(e *model.Entity, found []*model.Entity) []*model.Entity {
	if !e.Abstract {
		found = append(found, e)
	}
	for _, sub := range e.Subtypes {
		found = concreteBelow(sub, found)
	}
	return found
}

func (s *state) fillEntity(r model.Ref) {
	for _, a := range r.Entity().Attrs {
		if r.Entity().IsDerived(a) || a.Optional && s.oneIn(3) || s.Gaps && s.oneIn(8) {
			continue
		}
		slot := r.Slot(a, &s.arena)
		if a.Optional && a.Type.Kind == model.KindAggregate && s.oneIn(8) {
			slot.MakeList(0, &s.arena) // present and empty, as exporters write it
		} else {
			s.fill(slot)
		}
	}
}

func (s *state) fill(slot model.Slot) {
	switch t := slot.Type(); t.Kind {
	case model.KindReal:
		slot.SetReal(s.real())
	case model.KindInteger:
		slot.SetInt(s.integer())
	case model.KindString:
		slot.SetText(s.textOf(t))
	case model.KindBoolean:
		slot.SetBool(s.oneIn(2))
	case model.KindLogical:
		slot.SetLogical(pick(s, []model.Logical{model.False, model.Unknown, model.True}))
	case model.KindBinary:
		slot.SetBinary(s.binary())
	case model.KindEnum:
		slot.SetEnum(1 + s.rand.IntN(len(t.Items)))
	case model.KindEntity:
		slot.SetRef(s.target(t.Entity))
	case model.KindAggregate:
		s.fillList(slot)
	case model.KindSelect:
		s.fillSelect(slot)
	}
}

func (s *state) fillList(slot model.Slot) {
	t := slot.Type()
	n := t.Min + s.rand.IntN(3)
	if t.Max != model.Unbounded {
		n = min(n, t.Max)
	}
	slot.MakeList(n, &s.arena)
	for i := range n {
		s.fill(slot.Index(i))
	}
}

func (s *state) fillSelect(slot model.Slot) {
	member := slot.Type()
	for member.Kind == model.KindSelect {
		member = pick(s, member.Members)
	}
	if member.Kind == model.KindEntity {
		slot.SetRef(s.target(member.Entity))
	} else {
		s.fill(slot.Member(member, &s.arena))
	}
}

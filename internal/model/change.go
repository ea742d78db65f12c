package model

import (
	"bytes"
	"fmt"
	"reflect"
)

// New returns an instance of e in which every attribute is absent. It shares its
// memory with no other, unlike one from an [Arena].
func New(e *Entity) Ref {
	r := Ref{e, dataOf(reflect.New(e.structType))}
	r.Base().missing = e.allMissing
	return r
}

// Set gives a a copy of v, or makes it absent. After an error a is as it was. The
// error continues a sentence that starts with the attribute's name.
func (r Ref) Set(a *Attr, v Value) error {
	if !v.IsSet() {
		r.Unset(a)
		return nil
	}
	var arena Arena
	converted := arena.Slot(a.Type)
	if err := converted.convert(v, &arena); err != nil {
		return err
	}
	r.Slot(a, &arena).Copy(converted)
	return nil
}

// Append adds copies of items to the aggregate a, which may be absent. Errors are
// as for [Ref.Set].
func (r Ref) Append(a *Attr, items []Value) error {
	if a.Type.Kind != KindAggregate {
		return fmt.Errorf("is no list but %s", a.Type.Expectation())
	}
	var arena Arena
	added := arena.Slot(a.Type)
	if err := added.convert(ListOf(items), &arena); err != nil {
		return err
	}
	list := r.Slot(a, &arena)
	_, first := Value(list).items()
	if err := a.Type.checkRoom(first + len(items)); err != nil {
		return err
	}
	list.extend(len(items), &arena)
	for i := range items {
		list.Index(first + i).Copy(added.Index(i))
	}
	return nil
}

// extend is [Slot.Grow] in amortised constant time for a list of entities. Copies
// of a struct share its lists, so the room behind one is used only while it is
// nil, which shows that no other has used it. A number cannot show that.
func (s Slot) extend(n int, arena *Arena) {
	list, item := at[sliceHeader](s.p), s.t.Elem
	if n == 0 {
		return
	}
	if item.layout != asPointer && item.layout != asInterface {
		s.Grow(n, arena)
		return
	}
	length := list.len + n
	if length > list.cap || *at[addr](add(list.data, uintptr(list.len)*item.size)) != nil {
		s.Grow(n+list.len, arena)
	}
	list.len = length
}

// Copy returns a new instance with the values of r, and no id or position. It
// refers to the same entities, and shares nothing else.
func (r Ref) Copy() Ref {
	var arena Arena
	c := New(r.e)
	for _, a := range r.e.Attrs {
		if v := r.Get(a); v.IsSet() {
			c.Slot(a, &arena).Fill(v, &arena)
		}
	}
	return c
}

// Fill stores a copy of v, which must fit the slot as it is. Entities are shared.
func (s Slot) Fill(v Value, arena *Arena) {
	switch {
	case !v.IsSet():
	case v.Kind() == KindEntity:
		s.SetRef(v.Ref())
	case s.t.Kind == KindSelect:
		s.Member(v.t, arena).Fill(v, arena)
	case s.t == v.t && s.t.holdsRunOf(KindReal):
		s.SetReals(append(arena.Reals(len(v.Reals()))[:0], v.Reals()...))
	case s.t == v.t && s.t.holdsRunOf(KindInteger):
		s.SetInts(append(arena.Ints(len(v.Ints()))[:0], v.Ints()...))
	case v.Kind() == KindAggregate:
		s.MakeList(v.Len(), arena)
		for i := range v.Len() {
			s.Index(i).Fill(v.Index(i), arena)
		}
	case v.Kind() == KindBinary:
		s.SetBinary(Binary{bytes.Clone(v.Binary().Bytes), v.Binary().ExtraBits})
	default:
		s.Copy(Slot(v))
	}
}

// holdsRunOf reports whether t is a list of numbers of a kind, or of rows of them, and so
// lies in one run of memory.
func (t *Type) holdsRunOf(kind Kind) bool {
	return t.layout == asSlice && (t.Elem.Kind == kind || t.Elem.IsRow() && t.Elem.Elem.Kind == kind)
}

// Assign overwrites the struct with that of from, which has the same entity.
func (r Ref) Assign(from Ref) {
	reflectAt(r.e.structType, r.p).Set(reflectAt(r.e.structType, from.p))
}

// Redirect replaces each entity that r refers to by what to returns for it, which
// must fit the same place. Lists change in place, so r must not share them.
func (r Ref) Redirect(to func(Ref) Ref) {
	for _, a := range r.e.refAttrs {
		Slot{a.Type, add(r.p, a.offset)}.redirect(to)
	}
}

func (s Slot) redirect(to func(Ref) Ref) {
	switch v := s.Value(); {
	case v.Kind() == KindEntity:
		s.SetRef(to(v.Ref()))
	case v.Kind() == KindAggregate && v.t.HasRefs:
		for i := range v.Len() {
			Slot(v).Index(i).redirect(to)
		}
	}
}

// IsCopyOf reports whether two instances are alike as an assignment leaves them:
// of one entity, with the same id, position and values, down to the addresses.
func (r Ref) IsCopyOf(other Ref) bool {
	if r.e != other.e || *r.Base() != *other.Base() {
		return false
	}
	for _, a := range r.e.Attrs {
		size := int(a.Type.size)
		switch {
		case a.boxed:
			size = int(wordSize)
		case a.Type.Kind == KindBinary:
			size = int(3*wordSize) + 1 // the rest is padding
		}
		if !bytes.Equal(sliceAt[byte](add(r.p, a.offset), size), sliceAt[byte](add(other.p, a.offset), size)) {
			return false
		}
	}
	return true
}

// EachValue calls visit with the place of each value in a that is set and is no
// aggregate, and with the place of each SELECT before that of its member.
func (r Ref) EachValue(a *Attr, visit func(Slot)) {
	switch v := r.Get(a); {
	case !v.IsSet():
	case a.boxed:
		visit(Slot(v))
	default:
		Slot{a.Type, add(r.p, a.offset)}.eachValue(visit)
	}
}

func (s Slot) eachValue(visit func(Slot)) {
	v := s.Value()
	switch {
	case !v.IsSet():
	case s.t.Kind == KindAggregate:
		for i := range v.Len() {
			s.Index(i).eachValue(visit)
		}
	case s.t.Kind == KindSelect && v.Kind() != KindEntity:
		visit(s)
		Slot(s.Value()).eachValue(visit)
	default:
		visit(s)
	}
}

package model

import (
	"reflect"
	"sync/atomic"
)

// typeTable finds the descriptor of a Go type. It is an open-addressed hash
// table, because every read of an interface field goes through it.
type typeTable struct {
	slots *[typeSlots]typeSlot
}

type typeSlot struct {
	word addr
	t    *Type
}

const (
	typeSlotBits = 12
	typeSlots    = 1 << typeSlotBits
)

// fibonacciFactor is 2⁶⁴ over the golden ratio. The high bits of a product with it
// spread neighbouring numbers evenly.
const fibonacciFactor = 0x9E3779B97F4A7C15

func firstSlot(word addr) uint64 { return numberOf(word) * fibonacciFactor >> (64 - typeSlotBits) }

func (m *typeTable) put(word addr, t *Type) {
	if m.slots == nil {
		m.slots = new([typeSlots]typeSlot)
	}
	for i, n := firstSlot(word), 0; n < typeSlots-1; i, n = (i+1)%typeSlots, n+1 {
		if m.slots[i].word == nil {
			m.slots[i] = typeSlot{word, t}
			return
		}
	}
	panic("ifcxml: a release has more types than typeSlots")
}

func (m *typeTable) get(word addr) *Type {
	for i := firstSlot(word); ; i++ {
		if s := &m.slots[i%typeSlots]; s.word == word || s.word == nil {
			return s.t
		}
	}
}

// Unwrap finds the instance in a value of a user's own type that embeds an
// entity, or returns the zero Ref. Package schema sets it.
var Unwrap func(any) Ref

// loadInterface reads the interface of type t at p.
func (t *Type) loadInterface(p addr) Value {
	v := at[iface](p)
	if v.data == nil {
		return Value{}
	}
	if member := t.release.byGoType.get(v.tab.dynamic); member != nil {
		return Value{member, v.data}
	}
	return t.release.loadEmbedded(reflectAt(t.goType, p).Elem())
}

// loadEmbedded reads a user's type that satisfies one of our interfaces, which
// it can only do by embedding one of our types.
func (r *Release) loadEmbedded(v reflect.Value) Value {
	if ref := Unwrap(v.Interface()); !ref.IsNil() {
		return ref.Value()
	}
	v = reflect.Indirect(v)
	if v.Kind() != reflect.Struct {
		return Value{}
	}
	for _, f := range reflect.VisibleFields(v.Type()) {
		field, err := v.FieldByIndexErr(f.Index)
		if err != nil || !f.Anonymous || !f.IsExported() {
			continue
		}
		if e := unpack(field.Interface()); e.data != nil && r.byGoType.get(e.dynamic) != nil {
			return Value{r.byGoType.get(e.dynamic), e.data}
		}
		if field.Kind() == reflect.Interface && !field.IsNil() {
			if inner := r.loadEmbedded(field.Elem()); inner.IsSet() {
				return inner
			}
		}
	}
	return Value{}
}

// itabFor returns the method table with which the interface t holds member.
// Tables are made on demand: as static data, those of a release would outweigh
// the rest of it.
func (t *Type) itabFor(member *Type) *itab {
	if cache := t.itabs.Load(); cache != nil {
		if tab := (*cache)[member.ID].Load(); tab != nil {
			return tab
		}
	}
	return t.makeItab(member)
}

func (t *Type) makeItab(member *Type) *itab {
	if t.itabs.Load() == nil {
		cache := make([]atomic.Pointer[itab], len(t.release.Types))
		t.itabs.CompareAndSwap(nil, &cache)
	}
	goType := member.goType
	if member.Kind == KindEntity {
		goType = reflect.PointerTo(member.Entity.structType)
	}
	holder := reflect.New(t.goType)
	holder.Elem().Set(reflect.Zero(goType)) // panics unless t can hold member
	tab := at[iface](dataOf(holder)).tab
	(*t.itabs.Load())[member.ID].Store(tab)
	return tab
}

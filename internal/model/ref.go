package model

import (
	"math"
	"reflect"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// Base starts every entity struct. A program can overwrite it or copy it along
// with the struct, so it holds only values of the entity, and nothing about the
// models that the entity is in.
type Base struct {
	id           string
	line, column uint32
	missing      missing
}

// Ref is an entity instance: a pointer to its struct, and its descriptor. The
// zero Ref is no instance.
type Ref struct {
	e *Entity
	p addr
}

// RefOf returns the instance that v, a pointer to one of r's entity structs,
// points to. For a nil pointer or any other value it returns the zero Ref.
func (r *Release) RefOf(v any) Ref {
	words := unpack(v)
	t := r.Linked().byGoType.get(words.dynamic)
	if t == nil || t.Entity == nil || words.data == nil {
		return Ref{}
	}
	return Ref{t.Entity, words.data}
}

// Struct is one of a release's entity structs, or a pointer to one. An interface
// with methods would cost a method table for each, and the structs have none in common.
type Struct any

// RefOfCopy returns the instance in v, one of r's entity structs by value. It must
// only be read.
func (r *Release) RefOfCopy(v Struct) Ref {
	pointer := reflect.PointerTo(reflect.TypeOf(v))
	return Ref{r.Linked().byGoType.get(typeWord(pointer)).Entity, unpack(v).data}
}

// IsNil reports whether r is no instance.
func (r Ref) IsNil() bool { return r.p == nil }

// Entity returns the descriptor.
func (r Ref) Entity() *Entity { return r.e }

// Base returns the start of the struct. It is the instance's identity: a Ref to
// a supertype's part of an instance has the same Base.
func (r Ref) Base() *Base { return at[Base](r.p) }

// Interface returns the pointer to the generated struct.
func (r Ref) Interface() any { return eface{r.e.goWord, r.p}.pack() }

// Value returns the instance as a value.
func (r Ref) Value() Value {
	if r.p == nil {
		return Value{}
	}
	return Value{&r.e.Type, r.p}
}

// ID returns the id that the instance had in its file: "i12" from XML, "#12"
// from STEP, "" for none.
func (r Ref) ID() string { return r.Base().id }

// SetID changes the id.
func (r Ref) SetID(id string) { r.Base().id = id }

// Position returns where the instance starts in its file, or zeros.
func (r Ref) Position() (line, column int) { return int(r.Base().line), int(r.Base().column) }

// SetPosition records where the instance starts in its file.
func (r Ref) SetPosition(line, column int) {
	b := r.Base()
	b.line, b.column = uint32(min(line, math.MaxInt32)), uint32(min(column, math.MaxInt32))
}

// String names the instance as findings do: "IfcWall i12".
func (r Ref) String() string {
	switch {
	case r.p == nil:
		return "no entity"
	case r.ID() == "":
		return r.e.Name
	}
	return r.e.Name + " " + finding.Shorten(r.ID())
}

// Get reads a, which must be an attribute of r's entity.
func (r Ref) Get(a *Attr) Value {
	p := add(r.p, a.offset)
	if a.Type.layout != asScalar {
		return a.Type.load(p)
	}
	if a.boxed {
		p = *at[addr](p)
		if p == nil {
			return Value{}
		}
	} else if r.Base().missing.has(a) && a.Type.isZero(p) {
		return Value{}
	}
	return Value{a.Type, p}
}

// Slot returns the place for the value of a, which must be an attribute of r's
// entity. A scalar counts as present from here on, so parse before calling.
func (r Ref) Slot(a *Attr, arena *Arena) Slot {
	p := add(r.p, a.offset)
	if a.boxed {
		box := arena.alloc(a.Type, 1)
		*at[addr](p) = box
		return Slot{a.Type, box}
	}
	r.Affirm(a)
	return Slot{a.Type, p}
}

// Unset makes a absent.
func (r Ref) Unset(a *Attr) {
	p := add(r.p, a.offset)
	if a.boxed {
		*at[addr](p) = nil
		return
	}
	Slot{a.Type, p}.clear()
	if a.Type.layout == asScalar {
		r.Base().missing.add(a)
	}
}

// Affirm makes the zero in a mandatory scalar field count as a value.
func (r Ref) Affirm(a *Attr) { r.Base().missing.remove(a) }

// CountItems sums the lengths of the attributes that are aggregates.
func (r Ref) CountItems() int {
	count := 0
	for _, a := range r.e.listAttrs {
		count += at[sliceHeader](add(r.p, a.offset)).len
	}
	return count
}

// References calls visit for each entity that r refers to, in the order of the
// attributes and of their items.
func (r Ref) References(visit func(*Attr, Ref)) {
	for _, a := range r.e.refAttrs {
		p := add(r.p, a.offset)
		if *at[addr](p) != nil { // the first word of a pointer, an interface or a slice
			a.Type.load(p).references(a, visit)
		}
	}
}

// EachRef calls visit for each entity in a value, at any depth.
func (v Value) EachRef(visit func(Ref)) {
	switch {
	case v.t == nil:
	case v.t.Kind == KindEntity:
		visit(v.Ref())
	case v.t.Kind == KindAggregate && v.t.Elem.HasRefs:
		for i := range v.Len() {
			v.Index(i).EachRef(visit)
		}
	}
}

func (v Value) references(a *Attr, visit func(*Attr, Ref)) {
	switch {
	case v.t == nil || !v.t.HasRefs:
	case v.t.Kind == KindEntity:
		visit(a, v.Ref())
	default:
		for i := range v.Len() {
			v.Index(i).references(a, visit)
		}
	}
}

// Prune takes out of a every reference for which drop is true, and every absent
// item. An aggregate closes up.
func (r Ref) Prune(a *Attr, drop func(Ref) bool) {
	if a.Type.HasRefs {
		Slot{a.Type, add(r.p, a.offset)}.prune(drop)
	}
}

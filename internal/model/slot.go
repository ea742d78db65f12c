package model

// Slot is a place in a model where a value of its Type can be stored.
//
// The setters are unchecked for speed: call only those of the type's Kind.
type Slot struct {
	t *Type
	p addr
}

// Type returns the declared type of the place.
func (s Slot) Type() *Type { return s.t }

// Value reads the place.
func (s Slot) Value() Value { return s.t.load(s.p) }

// SetReal stores a KindReal.
func (s Slot) SetReal(v float64) { *at[float64](s.p) = v }

// SetInt stores a KindInteger.
func (s Slot) SetInt(v int64) { *at[int64](s.p) = v }

// SetText stores a KindString.
func (s Slot) SetText(v string) { *at[string](s.p) = v }

// SetBool stores a KindBoolean.
func (s Slot) SetBool(v bool) { *at[bool](s.p) = v }

// SetLogical stores a KindLogical.
func (s Slot) SetLogical(v Logical) { *at[Logical](s.p) = v }

// SetBinary stores a KindBinary.
func (s Slot) SetBinary(v Binary) { *at[Binary](s.p) = v }

// SetEnum stores a KindEnum by its number, which counts from 1.
func (s Slot) SetEnum(n int) { *at[uint8](s.p) = uint8(n) }

// SetRef stores an entity in a KindEntity or KindSelect that [Type.Holds] it.
func (s Slot) SetRef(r Ref) {
	switch s.t.layout {
	case asPointer:
		*at[addr](s.p) = r.p
	case asValue:
		*at[Value](s.p) = r.Value()
	default:
		*at[iface](s.p) = iface{s.t.itabFor(&r.e.Type), r.p}
	}
}

// Member makes a KindSelect hold a new value of member, which it [Type.Holds]
// and which is no entity. It returns the place for that value.
func (s Slot) Member(member *Type, arena *Arena) Slot {
	box := arena.Slot(member)
	s.SetMember(box)
	return box
}

// SetMember makes a KindSelect hold box, which comes from [Arena.Slot].
func (s Slot) SetMember(box Slot) { *at[iface](s.p) = iface{s.t.itabFor(box.t), box.p} }

// MakeList gives a KindAggregate n zero items, to be filled through Index. A row
// has its items already, and n must be its width.
func (s Slot) MakeList(n int, arena *Arena) {
	if s.t.layout == asSlice {
		*at[sliceHeader](s.p) = sliceHeader{arena.alloc(s.t.Elem, n), n, n}
	}
}

// Index returns the place of item i of a KindAggregate, counted from 0.
func (s Slot) Index(i int) Slot {
	data, n := Value(s).items()
	if uint(i) >= uint(n) {
		panic("ifcxml: index out of range")
	}
	return Slot{s.t.Elem, add(data, uintptr(i)*s.t.Elem.size)}
}

// Grow appends n zero items to a list, and returns the index of the first. It
// moves the items, so earlier results of Index are void.
func (s Slot) Grow(n int, arena *Arena) int {
	old := *at[sliceHeader](s.p)
	s.MakeList(old.len+n, arena)
	for i := range old.len {
		s.Index(i).Copy(Slot{s.t.Elem, add(old.data, uintptr(i)*s.t.Elem.size)})
	}
	return old.len
}

// SetReals makes flat, without copying it, the memory of a list of reals or of
// a list of rows of them. A last row that is not whole is left out.
func (s Slot) SetReals(flat []float64) { s.adopt(startOf(flat), len(flat)) }

// SetInts is SetReals for integers.
func (s Slot) SetInts(flat []int64) { s.adopt(startOf(flat), len(flat)) }

func (s Slot) adopt(data addr, n int) {
	if s.t.Elem.layout == asArray {
		n /= s.t.Elem.Max
	}
	if n == 0 {
		data = addrOf(&nothing)
	}
	*at[sliceHeader](s.p) = sliceHeader{data, n, n}
}

// Copy stores what from holds, which must have the same type. Lists are shared.
func (s Slot) Copy(from Slot) {
	switch t := s.t; {
	case t.layout == asArray:
		for i := range t.Max {
			s.Index(i).Copy(from.Index(i))
		}
	case t.layout == asPointer:
		assign[addr](s, from)
	case t.layout == asInterface || t.layout == asValue:
		assign[iface](s, from)
	case t.layout == asSlice:
		assign[sliceHeader](s, from)
	case t.Kind == KindString:
		assign[string](s, from)
	case t.Kind == KindBinary:
		assign[Binary](s, from)
	case t.size == 1:
		assign[uint8](s, from)
	default:
		assign[uint64](s, from)
	}
}

func assign[T any](to, from Slot) { *at[T](to.p) = *at[T](from.p) }

// nothing is where empty lists point, since a nil list is absent. It is also
// the zero value of every type that is not a row.
var nothing struct {
	_ Binary
	_ [2]uint64
}

func (s Slot) clear() { s.Copy(Slot{s.t, addrOf(&nothing)}) }

// prune is [Ref.Prune] for one place. It reports whether a value is left. A list
// is rebuilt and not changed, because a program may share it between entities.
func (s Slot) prune(drop func(Ref) bool) bool {
	v := s.Value()
	switch {
	case v.t == nil:
		return false
	case v.t.Kind == KindEntity && drop(v.Ref()):
		s.clear()
		return false
	case v.t.layout != asSlice || !v.t.HasRefs || !v.needsPruning(drop):
		return true
	}
	var arena Arena
	list := s
	if s.t.Kind == KindSelect {
		list = s.Member(v.t, &arena)
		list.Copy(Slot(v))
	}
	kept := 0
	for i := range list.Grow(0, &arena) {
		if item := list.Index(i); item.prune(drop) {
			list.Index(kept).Copy(item)
			kept++
		}
	}
	at[sliceHeader](list.p).len, at[sliceHeader](list.p).cap = kept, kept
	return true
}

func (v Value) needsPruning(drop func(Ref) bool) bool {
	switch {
	case v.t == nil:
		return true
	case v.t.Kind == KindEntity:
		return drop(v.Ref())
	case v.t.HasRefs:
		for i := range v.Len() {
			if v.Index(i).needsPruning(drop) {
				return true
			}
		}
	}
	return false
}

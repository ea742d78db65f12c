package model

import "reflect"

// Arena allocates the parts of a model from slabs, which costs far less than
// one allocation each. The memory is ordinary garbage-collected memory: a slab
// lives while anything in it is reachable. The zero Arena is ready; it is not
// safe for concurrent use.
type Arena struct {
	entities []entitySlab // by entity ID
	words    slab[uint64]
	bytes    slab[byte]
	strings  slab[string]
	pointers slab[addr]
	lists    slab[sliceHeader]
}

// Slabs double up to these sizes, so that a small model stays small.
const (
	maxSlabItems = 1 << 13
	maxSlabBytes = 1 << 16
)

type slab[T any] struct {
	items []T
	used  int
}

func (s *slab[T]) take(n int) []T {
	if n > len(s.items)-s.used {
		return s.refill(n)
	}
	s.used += n
	return s.items[s.used-n : s.used : s.used]
}

func (s *slab[T]) refill(n int) []T {
	size := min(max(2*len(s.items), 16), maxSlabItems)
	if n > maxSlabItems/8 {
		return make([]T, n)
	}
	s.items, s.used = make([]T, max(size, n)), n
	return s.items[:n:n]
}

type entitySlab struct {
	start       addr
	used, total uintptr // in bytes
	size        uintptr // of one struct
}

// New returns an instance of e in which every attribute is absent.
func (a *Arena) New(e *Entity) Ref {
	if int(e.ID) >= len(a.entities) {
		a.entities = make([]entitySlab, len(e.release.Entities))
	}
	s := &a.entities[e.ID]
	if s.used == s.total {
		s.refill(e.structType)
	}
	p := add(s.start, s.used)
	s.used += s.size
	at[Base](p).missing = e.allMissing
	return Ref{e, p}
}

func (s *entitySlab) refill(t reflect.Type) {
	if s.size == 0 {
		*s = entitySlab{start: dataOf(reflect.New(t)), total: t.Size(), size: t.Size()}
		return
	}
	n := int(min(4*s.total, maxSlabBytes) / s.size)
	s.start, s.used, s.total = dataOf(reflect.MakeSlice(reflect.SliceOf(t), n, n)), 0, uintptr(n)*s.size
}

// Text returns a copy of b.
func (a *Arena) Text(b []byte) string {
	if len(b) == 0 {
		return ""
	}
	text := a.bytes.take(len(b))
	copy(text, b)
	return stringOf(text)
}

// Reals returns n zeros, for [Slot.SetReals].
func (a *Arena) Reals(n int) []float64 { return sliceAt[float64](startOf(a.words.take(n)), n) }

// Ints returns n zeros, for [Slot.SetInts].
func (a *Arena) Ints(n int) []int64 { return sliceAt[int64](startOf(a.words.take(n)), n) }

// Slot returns a new place for a value of t that belongs to no entity.
func (a *Arena) Slot(t *Type) Slot { return Slot{t, a.alloc(t, 1)} }

// alloc returns zeroed memory for n values of t.
func (a *Arena) alloc(t *Type, n int) addr {
	switch {
	case n == 0:
		return addrOf(&nothing)
	case t.layout == asArray:
		return a.alloc(t.Elem, n*t.Max)
	case t.layout == asPointer:
		return startOf(a.pointers.take(n))
	case t.layout == asInterface || t.layout == asValue:
		return startOf(a.pointers.take(2 * n))
	case t.layout == asSlice:
		return startOf(a.lists.take(n))
	case t.Kind == KindString:
		return startOf(a.strings.take(n))
	case t.Kind == KindBinary:
		return startOf(make([]Binary, n))
	case t.size == 1:
		return startOf(a.bytes.take(n))
	}
	return startOf(a.words.take(n))
}

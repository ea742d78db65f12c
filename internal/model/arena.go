package model

import "reflect"

// Arena allocates the parts of a model from slabs, which costs far less than
// one allocation each. The memory is ordinary garbage-collected memory: a slab
// lives while anything in it is reachable. The zero Arena is ready; it is not
// safe for concurrent use.
type Arena struct {
	growth float64 // see Expect

	entities []entitySlab // by entity ID
	words    slab[uint64]
	bytes    slab[byte]
	strings  slab[string]
	pointers slab[addr]
	lists    slab[sliceHeader]
}

// Slabs double up to smallSlab, so that a small model stays small.
const (
	smallSlab = 64 << 10
	ownPages  = 32 << 10 // above it, an allocation starts on a page and shares none
	hugePage  = 2 << 20
	largeSlab = 64 << 20
)

// Expect tells the arena how many bytes of an input have been read, of a total that
// may be -1. From then on a slab is made for the rest of the input. The heap so takes a
// few large steps, where it would double its way up with a collection at each, and
// large slabs can have huge pages.
func (a *Arena) Expect(done, total int64) {
	// The start of a file may be unlike the rest, so the estimate is followed only so far.
	const unknown, margin, most = 1.5, 1.03, 20
	a.growth = unknown
	if done > 0 && total >= done {
		a.growth = margin * float64(total) / float64(done)
		for a.growth > most {
			a.growth = max(a.growth/most, unknown)
		}
	}
}

// nextSlab returns the size in bytes of the slab that follows that many in all.
func (a *Arena) nextSlab(before uintptr) uintptr {
	usual := min(before+128, smallSlab)
	if a.growth == 0 || before < smallSlab/8 {
		return usual
	}
	return max(usual, uintptr(min((a.growth-1)*float64(before), largeSlab)))
}

// grown adds to a count of bytes, which a long stream must not make overflow.
func grown(before, more uintptr) uintptr { return min(before+more, 1<<30) }

// Prepare readies a new allocation that is about to be filled. A fault for each of
// its pages would cost several times as much.
func Prepare[T any](items []T) {
	prepare(startOf(items), uintptr(cap(items))*reflect.TypeFor[T]().Size())
}

func prepare(start addr, bytes uintptr) {
	memory := sliceAt[byte](start, int(bytes))
	if bytes >= hugePage/2 { // with its neighbours it can fill one
		adviseHugePages(memory)
	}
	// The end of a larger one may never be used, and should then take no memory.
	if bytes > ownPages && bytes < hugePage {
		populate(memory)
	}
}

type slab[T any] struct {
	items  []T
	used   int
	before uintptr // the bytes of all slabs so far
}

func (s *slab[T]) take(n int, a *Arena) []T {
	if n > len(s.items)-s.used {
		return s.refill(n, a)
	}
	s.used += n
	return s.items[s.used-n : s.used : s.used]
}

func (s *slab[T]) refill(n int, a *Arena) []T {
	size := reflect.TypeFor[T]().Size()
	length := int(a.nextSlab(s.before) / size)
	standsAlone := n > length/4 && n > 256
	if standsAlone || n > length {
		length = n
	}
	items := make([]T, length)
	prepare(startOf(items), uintptr(length)*size)
	s.before = grown(s.before, uintptr(length)*size)
	if !standsAlone {
		s.items, s.used = items, n
	}
	return items[:n:n]
}

type entitySlab struct {
	start       addr
	used, total uintptr // in bytes
	size        uintptr // of one struct
	before      uintptr // the bytes of all slabs so far
}

// New returns an instance of e in which every attribute is absent.
func (a *Arena) New(e *Entity) Ref {
	if int(e.ID) >= len(a.entities) {
		a.entities = make([]entitySlab, len(e.release.Entities))
	}
	s := &a.entities[e.ID]
	if s.used == s.total {
		s.refill(e.structType, a)
	}
	p := add(s.start, s.used)
	s.used += s.size
	at[Base](p).missing = e.allMissing
	return Ref{e, p}
}

func (s *entitySlab) refill(t reflect.Type, a *Arena) {
	if s.size == 0 {
		*s = entitySlab{start: dataOf(reflect.New(t)), total: t.Size(), size: t.Size(), before: 4 * t.Size()}
		return
	}
	n := int(a.nextSlab(s.before) / s.size)
	s.start, s.used, s.total = dataOf(reflect.MakeSlice(reflect.SliceOf(t), n, n)), 0, uintptr(n)*s.size
	s.before = grown(s.before, s.total)
	prepare(s.start, s.total)
}

// Text returns a copy of b.
func (a *Arena) Text(b []byte) string {
	if len(b) == 0 {
		return ""
	}
	text := a.bytes.take(len(b), a)
	copy(text, b)
	return stringOf(text)
}

// Reals returns n zeros, for [Slot.SetReals].
func (a *Arena) Reals(n int) []float64 { return sliceAt[float64](startOf(a.words.take(n, a)), n) }

// Ints returns n zeros, for [Slot.SetInts].
func (a *Arena) Ints(n int) []int64 { return sliceAt[int64](startOf(a.words.take(n, a)), n) }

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
		return startOf(a.pointers.take(n, a))
	case t.layout == asInterface || t.layout == asValue:
		return startOf(a.pointers.take(2*n, a))
	case t.layout == asSlice:
		return startOf(a.lists.take(n, a))
	case t.Kind == KindString:
		return startOf(a.strings.take(n, a))
	case t.Kind == KindBinary:
		return startOf(make([]Binary, n))
	case t.size == 1:
		return startOf(a.bytes.take(n, a))
	}
	return startOf(a.words.take(n, a))
}

package model

import (
	"reflect"

	"github.com/go-ifcxml/ifcxml/internal/pages"
)

// Arena allocates the parts of a model from slabs, which costs far less than
// one allocation each. The memory is ordinary garbage-collected memory: a slab
// lives while anything in it is reachable. The zero Arena is ready; it is not
// safe for concurrent use.
type Arena struct {
	growth float64 // see Expect

	entities []entitySlab // by entity ID
	words    slabOf[uint64]
	bytes    slabOf[byte]
	strings  slabOf[string]
	pointers slabOf[addr]
	lists    slabOf[sliceHeader]
}

// Slabs double up to smallSlab, so that a small model stays small.
const (
	smallSlab = 64 << 10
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

// Prepare readies a new allocation that is about to be filled.
func Prepare[T any](items []T) {
	memory := sliceAt[byte](startOf(items), cap(items)*int(sizeOf[T]()))
	pages.Advise(memory)
	// The end of a larger one may never be used, and should then take no memory.
	if len(memory) < pages.Huge {
		pages.Populate(memory)
	}
}

// A slab is memory that is handed out from its start. Its pages are mapped a step ahead.
type slab struct {
	start              addr
	used, ready, total uintptr // in bytes
	before             uintptr // the bytes of all slabs so far
}

func (s *slab) renew(start addr, total uintptr) {
	*s = slab{start: start, total: total, before: grown(s.before, total)}
	pages.Advise(sliceAt[byte](start, int(total)))
}

// advance returns that many more bytes, which the slab must have.
func (s *slab) advance(bytes uintptr) addr {
	p := add(s.start, s.used)
	s.used += bytes
	if s.used > s.ready {
		s.getReady()
	}
	return p
}

func (s *slab) getReady() {
	from := s.ready
	s.ready = min((s.used+pages.Step-1)/pages.Step*pages.Step, s.total)
	pages.Populate(sliceAt[byte](add(s.start, from), int(s.ready-from)))
}

type slabOf[T any] struct{ slab }

// take returns n items, where n is not 0.
func (s *slabOf[T]) take(n int, a *Arena) []T {
	bytes := uintptr(n) * sizeOf[T]()
	if bytes > s.total-s.used {
		return s.refill(n, a)
	}
	return sliceAt[T](s.advance(bytes), n)
}

func (s *slabOf[T]) refill(n int, a *Arena) []T {
	length := int(a.nextSlab(s.before) / sizeOf[T]())
	if standsAlone := n > length/4 && n > 256; standsAlone {
		items := make([]T, n)
		Prepare(items)
		s.before = grown(s.before, uintptr(n)*sizeOf[T]())
		return items
	}
	length = max(length, n)
	s.renew(startOf(make([]T, length)), uintptr(length)*sizeOf[T]())
	return s.take(n, a)
}

type entitySlab struct {
	slab
	size uintptr // of one struct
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
	p := s.advance(s.size)
	at[Base](p).missing = e.allMissing
	return Ref{e, p}
}

func (s *entitySlab) refill(t reflect.Type, a *Arena) {
	if s.size == 0 {
		*s = entitySlab{slab{start: dataOf(reflect.New(t)), ready: t.Size(), total: t.Size(), before: 4 * t.Size()}, t.Size()}
		return
	}
	n := int(a.nextSlab(s.before) / s.size)
	s.renew(dataOf(reflect.MakeSlice(reflect.SliceOf(t), n, n)), uintptr(n)*s.size)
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
func (a *Arena) Reals(n int) []float64 { return Numbers[float64](a, n) }

// Ints returns n zeros, for [Slot.SetInts].
func (a *Arena) Ints(n int) []int64 { return Numbers[int64](a, n) }

// Numbers returns n of them, which are zeros or else what was written to [NextNumbers].
func Numbers[T float64 | int64](a *Arena, n int) []T {
	if n == 0 {
		return nil
	}
	return sliceAt[T](startOf(a.words.take(n, a)), n)
}

// NextNumbers returns the memory that [Numbers] will hand out next, or nil if it has not that many at hand.
// What the caller writes there and does not then take, it must clear.
func NextNumbers[T float64 | int64](a *Arena, n int) []T {
	if s := &a.words; uintptr(n)*sizeOf[T]() < s.total-s.used {
		return sliceAt[T](add(s.start, s.used), n)
	}
	return nil
}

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

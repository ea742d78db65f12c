package link

import "github.com/go-ifcxml/ifcxml/internal/core"

// idTable finds an entity by its id. It is an open-addressed hash table of
// eight bytes an entry and no pointers: half is the hash, half the ordinal plus
// one, and the id itself is the entity's.
type idTable struct {
	slots []uint64
	shift uint // a hash's first slot is its top bits, so growing moves entries in order
	count int
}

// reserve makes room for n more ids.
func (t *idTable) reserve(n int) {
	if 2*(t.count+n) < len(t.slots) {
		return
	}
	old, size := t.slots, 256
	for t.shift = 24; size < 3*(t.count+n) && t.shift > 0; t.shift-- {
		size *= 2
	}
	t.slots = make([]uint64, size)
	for _, entry := range old {
		if entry != 0 {
			i := t.first(uint32(entry >> 32))
			for t.slots[i] != 0 {
				i = (i + 1) & (size - 1)
			}
			t.slots[i] = entry
		}
	}
}

func (t *idTable) first(hash uint32) int { return int(hash >> t.shift) }

// find returns the entity with that id, or else the free slot for it.
func find[S string | []byte](t *idTable, refs []core.Ref, hash uint32, id S) (core.Ref, int) {
	for i := t.first(hash); ; i = (i + 1) & (len(t.slots) - 1) {
		entry := t.slots[i]
		if entry == 0 {
			return core.Ref{}, i
		}
		if uint32(entry>>32) == hash {
			if r := refs[uint32(entry)-1]; r.ID() == string(id) {
				return r, i
			}
		}
	}
}

func (t *idTable) put(slot int, hash uint32, ordinal int) {
	t.slots[slot] = uint64(hash)<<32 | uint64(ordinal+1)
	t.count++
}

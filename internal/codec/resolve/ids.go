package resolve

import "github.com/go-ifcxml/ifcxml/internal/model"

// idTable finds an entity by an id that is no number. It is an open-addressed hash table of
// eight bytes an entry and no pointers: half is the hash, half the ordinal plus
// one, and the id itself is the entity's.
type idTable struct {
	slots []uint64
	room  int // for that many ids
}

// resize gives the table room for n ids in all.
func (t *idTable) resize(n int) {
	old := t.slots
	t.slots, t.room = make([]uint64, n+n/2+16), n
	model.Prepare(t.slots)
	// Fresh pages that are read before they are written cost two faults each.
	clear(t.slots)
	for _, entry := range old {
		if entry != 0 {
			i := t.first(uint32(entry >> 32))
			for t.slots[i] != 0 {
				i = t.next(i)
			}
			t.slots[i] = entry
		}
	}
}

// first keeps the order of the hashes, so that resizing moves entries in order.
func (t *idTable) first(hash uint32) int { return int(uint64(hash) * uint64(len(t.slots)) >> 32) }

func (t *idTable) next(i int) int {
	if i+1 == len(t.slots) {
		return 0
	}
	return i + 1
}

// find returns the entity with that id, or else the free slot for it.
func find[S string | []byte](t *idTable, refs []model.Ref, hash uint32, id S) (model.Ref, int) {
	for i := t.first(hash); ; i = t.next(i) {
		entry := t.slots[i]
		if entry == 0 {
			return model.Ref{}, i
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
}

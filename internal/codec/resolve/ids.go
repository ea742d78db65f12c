package resolve

import (
	"math/bits"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// idTable finds an entity by an id that is no number. It is an open-addressed hash table without
// pointers. A slot has a byte of the hash and the ordinal; the id itself is the entity's.
type idTable struct {
	groups []group
	room   int // for that many ids
	// touched keeps the compiler from dropping the loads that warm the cache. Loads that depend on nothing
	// overlap, so a loop of those has its cache misses many at a time, where finding would have them one by one.
	touched uint64
}

// A group is eight slots, whose bytes are compared at once. The free ones come last, and have 0.
type group struct {
	tags     uint64
	ordinals [groupLength]uint32
}

const (
	groupLength = 8
	ones, tops  = 0x0101010101010101, 0x8080808080808080
)

// resize gives the table room for n ids in all.
func (t *idTable) resize(n int, refs []model.Ref) {
	const usedOfGroup = 5
	old := t.groups
	t.groups, t.room = make([]group, n/usedOfGroup+2), n
	model.Prepare(t.groups)
	// Fresh pages that are read before they are written cost two faults each.
	clear(t.groups)
	for _, g := range old {
		for _, ordinal := range g.ordinals[:firstMarked(zeros(g.tags))] {
			id := refs[ordinal].ID()
			hash := hashOf(id)
			_, free := find(t, refs, hash, id)
			t.put(free, hash, int(ordinal))
		}
	}
}

func (t *idTable) first(hash uint32) int { return int(uint64(hash) * uint64(len(t.groups)) >> 32) }

// warmSlot has the cache fetch the place of an id.
func (t *idTable) warmSlot(hash uint32) {
	g := &t.groups[t.first(hash)]
	t.touched += g.tags + uint64(g.ordinals[groupLength-1])
}

// warmEntity does the same for the entity that is likeliest to have it. There must be one.
func (t *idTable) warmEntity(hash uint32, refs []model.Ref) {
	g := &t.groups[t.first(hash)]
	if id := refs[g.ordinals[firstMarked(zeros(g.tags^ones*tagOf(hash)))%groupLength]].ID(); id != "" {
		t.touched += uint64(id[0])
	}
}

func firstMarked(marks uint64) uint { return uint(bits.TrailingZeros64(marks)) / 8 }

func tagOf(hash uint32) uint64 { return uint64(max(uint8(hash), 1)) }

// zeros marks the bytes of a word that are zero by their top bits.
func zeros(w uint64) uint64 { return ^(w&^tops + ^uint64(tops) | w) & tops }

// find returns the entity with that id, or else the free slot for it.
func find[S string | []byte](t *idTable, refs []model.Ref, hash uint32, id S) (model.Ref, uint) {
	wanted := ones * tagOf(hash)
	for i := t.first(hash); ; {
		g := &t.groups[i]
		for alike := zeros(g.tags ^ wanted); alike != 0; alike &= alike - 1 {
			if r := refs[g.ordinals[firstMarked(alike)%groupLength]]; r.ID() == string(id) {
				return r, 0
			}
		}
		if free := zeros(g.tags); free != 0 {
			return model.Ref{}, uint(i)*groupLength + firstMarked(free)
		}
		i++
		if i == len(t.groups) {
			i = 0
		}
	}
}

func (t *idTable) put(slot uint, hash uint32, ordinal int) {
	g := &t.groups[slot/groupLength]
	g.tags |= tagOf(hash) << (slot % groupLength * 8)
	g.ordinals[slot%groupLength] = uint32(ordinal)
}

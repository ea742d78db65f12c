package model

// ordinals finds an instance's place in a list of them from its address alone.
// Nothing about membership is kept in the struct, where a program's assignment
// or copy would carry it along or wipe it out.
//
// Decoded entities lie side by side, so the table has a block for each page of
// memory with a cell for each place where an entity can start. Neighbours in
// memory are then neighbours here, which a hash of each address would scatter.
// The list keeps the instances alive, and Go does not move what is on the heap.
type ordinals struct {
	pages []page // open addressing; the length is zero or a power of two
	count int    // of the pages in use
	spare []block
}

const (
	pageShift = 11
	// cellShift is such that no two entities start in one cell: none is smaller.
	cellShift = 3 + wordSize/4
)

// block has, for each cell of a page, the ordinal plus one.
type block [1 << (pageShift - cellShift)]uint32

type page struct {
	number uint64
	cells  *block
}

func cellOf(address uint64) uint64 { return address >> cellShift % uint64(len(block{})) }

// find returns the entry of a page, or else the free one for it.
func (o *ordinals) find(number uint64) *page {
	mask := uint64(len(o.pages) - 1)
	for i := number * fibonacciFactor >> 32; ; i++ {
		if p := &o.pages[i&mask]; p.number == number || p.cells == nil {
			return p
		}
	}
}

// get returns the ordinal of r, or -1.
func (o *ordinals) get(r Ref) int {
	if o.count == 0 {
		return -1
	}
	address := numberOf(r.p)
	p := o.find(address >> pageShift)
	if p.cells == nil {
		return -1
	}
	return int(p.cells[cellOf(address)]) - 1
}

func (o *ordinals) put(r Ref, ordinal int) {
	if 2*o.count >= len(o.pages) {
		o.grow()
	}
	address := numberOf(r.p)
	p := o.find(address >> pageShift)
	if p.cells == nil {
		*p = page{address >> pageShift, o.newBlock()}
		o.count++
	}
	p.cells[cellOf(address)] = uint32(ordinal + 1)
}

func (o *ordinals) grow() {
	old := o.pages
	o.pages = make([]page, max(2*len(old), 8))
	for _, p := range old {
		if p.cells != nil {
			*o.find(p.number) = p
		}
	}
}

func (o *ordinals) newBlock() *block {
	if len(o.spare) == 0 {
		const mostBlocks = 1024
		o.spare = make([]block, min(o.count+1, mostBlocks))
	}
	b := &o.spare[0]
	o.spare = o.spare[1:]
	return b
}

func ordinalsOf(refs []Ref) ordinals {
	var o ordinals
	for i, r := range refs {
		o.put(r, i)
	}
	return o
}

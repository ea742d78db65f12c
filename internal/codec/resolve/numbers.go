package resolve

// numberTable finds an entity by the number in its id. Exports count upwards with
// small gaps, and refer mostly to what is near, so a plain array is both small and in
// the cache. It has pages, which are made only while the entities can fill a fair
// part of them: no number in a file sizes an allocation.
type numberTable struct {
	pages     []*[pageLength]uint32 // of ordinals plus one
	pageCount int
	count     int
	sparse    map[uint32]uint32 // for the numbers that have no page
}

const (
	pageLength = 1024
	freePages  = 64
	// Beyond the free ones, a page takes this many entities, and a place for one
	// in the list of pages that many.
	entitiesPerPage, entitiesPerPlace = 64, 4
)

// get returns the ordinal plus one, or 0.
func (t *numberTable) get(number uint32) uint32 {
	if i := int(number / pageLength); i < len(t.pages) && t.pages[i] != nil {
		if entry := t.pages[i][number%pageLength]; entry != 0 {
			return entry
		}
	}
	if t.sparse == nil {
		return 0
	}
	return t.sparse[number]
}

func (t *numberTable) put(number uint32, ordinal int) {
	t.count++
	i := int(number / pageLength)
	if i < len(t.pages) && t.pages[i] != nil || t.makePage(i) {
		t.pages[i][number%pageLength] = uint32(ordinal + 1)
		return
	}
	if t.sparse == nil {
		t.sparse = map[uint32]uint32{}
	}
	t.sparse[number] = uint32(ordinal + 1)
}

func (t *numberTable) makePage(i int) bool {
	if i >= freePages+t.count/entitiesPerPlace || t.pageCount >= freePages+t.count/entitiesPerPage {
		return false
	}
	for len(t.pages) <= i {
		t.pages = append(t.pages, nil)
	}
	t.pages[i] = new([pageLength]uint32)
	t.pageCount++
	return true
}

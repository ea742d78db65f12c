package resolve

import "iter"

// blockList is a list that grows by blocks, and so neither moves nor leaves garbage.
// Setting count to 0 empties it and keeps the blocks.
type blockList[T any] struct {
	blocks []*[blockLength]T
	count  int
}

// blockLength is small enough for the table entries of a block to stay in the
// processor's first cache.
const blockLength = 256

// add returns the place of one more item.
func (p *blockList[T]) add() *T {
	i := uint(p.count)
	if i/blockLength == uint(len(p.blocks)) {
		p.blocks = append(p.blocks, new([blockLength]T))
	}
	p.count++
	return &p.blocks[i/blockLength][i%blockLength]
}

// groups yields the items, a block at a time.
func (p *blockList[T]) groups() iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for i := 0; i < p.count; i += blockLength {
			if !yield(p.blocks[i/blockLength][:min(p.count-i, blockLength)]) {
				return
			}
		}
	}
}

// all yields the place of each item.
func (p *blockList[T]) all() iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for i := range uint(p.count) {
			if !yield(&p.blocks[i/blockLength][i%blockLength]) {
				return
			}
		}
	}
}

package resolve

import (
	"iter"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// blockList is a list that grows by blocks, and so neither moves nor leaves garbage.
// Setting count to 0 empties it and keeps the blocks.
type blockList[T any] struct {
	blocks []*[blockLength]T
	count  int
}

const blockLength = 256

// add returns the place of one more item.
func (p *blockList[T]) add() *T {
	i := uint(p.count)
	if i/blockLength == uint(len(p.blocks)) {
		p.grow()
	}
	p.count++
	return &p.blocks[i/blockLength][i%blockLength]
}

// grow adds the more blocks the longer the list is, so that their pages are mapped together.
func (p *blockList[T]) grow() {
	const most = 16
	blocks := make([][blockLength]T, min(1+len(p.blocks)/4, most))
	model.Prepare(blocks)
	for i := range blocks {
		p.blocks = append(p.blocks, &blocks[i])
	}
}

// clear empties the list, and lets go of what its items point to.
func (p *blockList[T]) clear() {
	for group := range p.groups() {
		clear(group)
	}
	p.count = 0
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

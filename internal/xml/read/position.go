package read

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/listattr"
)

// position is the value of pos. With one dimension, row is 0.
type position struct {
	row, index int32
	dimensions uint8
}

// extent is the value of arraySize: the position that counts the rows and items.
type extent position

func (d *decoder) position(c controls) position {
	if c.pos == 0 {
		return position{}
	}
	return d.indices(c.pos)
}

func (d *decoder) extent(c controls) extent {
	if c.arraySize == 0 {
		return extent{}
	}
	return extent(d.indices(c.arraySize))
}

func (d *decoder) indices(control uint16) (p position) {
	text := d.scan.Attrs[control-1].Value
	if index, ok := smallNumber(text); ok {
		return position{index: index, dimensions: 1}
	}
	for word := range listattr.Items(text) {
		n, ok := literal.ParseInt(word)
		if !ok || n < 0 || n > math.MaxInt32 || p.dimensions == 2 {
			d.errorf(finding.ListShape, d.pos(), "has %s=%q, expected one or two numbers that fit the list", d.scan.Attrs[control-1].Name.Local, finding.Excerpt(text))
			return position{}
		}
		p = position{row: p.index, index: int32(n), dimensions: p.dimensions + 1}
	}
	return p
}

// smallNumber reads a text that is only a few digits.
func smallNumber(text []byte) (n int32, ok bool) {
	for _, c := range text {
		if c-'0' > 9 {
			return 0, false
		}
		n = 10*n + int32(c-'0')
	}
	return n, len(text) > 0 && len(text) < 10
}

// isAbsurd reports whether n is no plausible index or size for a list that has
// count items. A file that was edited by hand may be a little off.
func isAbsurd(n int32, count int) bool { return int(n) > 2*count+1000 }

func isOrdered(t *model.Type) bool { return t.Of == model.List || t.Of == model.Array }

// areAsWritten reports whether each item has no position, or that of its place.
func areAsWritten(items []item) bool {
	for i := range items {
		if p := &items[i].pos; p.dimensions > 1 || p.dimensions == 1 && int(p.index) != i {
			return false
		}
	}
	return true
}

// order sorts the items of a t by their positions, and returns the number of
// dimensions that they all have.
func (d *decoder) order(t *model.Type, items []item, complete bool, at finding.Pos) uint8 {
	dimensions, mixed := items[0].pos.dimensions, false
	for i := range items {
		p := items[i].pos
		if isAbsurd(max(p.row, p.index), len(items)) && complete {
			d.errorf(finding.ListShape, at, "has an item at pos %d, but only %d items", max(p.row, p.index), len(items))
			return 0
		}
		mixed = mixed || p.dimensions != dimensions
	}
	ordered := isOrdered(t) // otherwise nothing can be wrong with the order
	switch {
	case areAsWritten(items):
		return 0
	case mixed && !ordered:
		return 0
	case mixed && !fillGaps(items):
		d.errorf(finding.ListShape, at, "gives a pos to only some of its items, and their order cannot be known")
		return 0
	case mixed:
		d.warnf(finding.ListPosition, at, "gives a pos to only some of its items, and the others take the free places in turn")
		dimensions = 1
	}
	slices.SortStableFunc(items, func(a, b item) int {
		return cmp.Or(cmp.Compare(a.pos.row, b.pos.row), cmp.Compare(a.pos.index, b.pos.index))
	})
	if ordered && complete {
		d.checkSequence(t, items, at)
	}
	return dimensions
}

// fillGaps gives the items without a position the indices that the others leave
// free, if those are exactly enough. ArchiCAD 9 numbers only the references.
func fillGaps(items []item) bool {
	taken := make([]bool, len(items))
	for i := range items {
		if p := items[i].pos; p.dimensions > 0 {
			if p.dimensions > 1 || int(p.index) >= len(items) || taken[p.index] {
				return false
			}
			taken[p.index] = true
		}
	}
	free := 0
	for i := range items {
		if items[i].pos.dimensions == 0 {
			free += slices.Index(taken[free:], false)
			items[i].pos, taken[free] = position{index: int32(free), dimensions: 1}, true
		}
	}
	return true
}

// checkSequence gives a finding unless sorted items count up by ones, from 0 or from 1.
func (d *decoder) checkSequence(t *model.Type, items []item, at finding.Pos) {
	first := items[0].pos
	gap := first.row > 1 || first.index > 1
	for i := 1; i < len(items); i++ {
		before, p := items[i-1].pos, items[i].pos
		switch {
		case p == before:
			d.warnf(finding.ListPosition, at, "has two items at the same pos, which keep the order of the file")
			return
		case p.row == before.row:
			gap = gap || p.index != before.index+1
		default:
			gap = gap || p.row != before.row+1 || p.index != first.index
		}
	}
	if gap && countsByPlace(t) {
		d.errorf(finding.ListShape, at, "skips a pos, and so the items after it would shift")
	} else if gap {
		d.warnf(finding.ListPosition, at, "skips a pos, and the items after it move up")
	}
}

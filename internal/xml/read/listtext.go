package read

import (
	"bytes"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/listattr"
)

// longText is the length from which a list is counted before it is converted, so
// that its bounds are checked before any memory is claimed and no copy is made.
const longText = 16 << 10

// listText reads a list whose items are separated by spaces, and reports whether
// it could.
func (d *decoder) listText(slot model.Slot, text []byte, size extent, at finding.Pos) bool {
	t := slot.Type()
	leaf := t.Elem
	if leaf.IsRow() {
		leaf = leaf.Elem
	}
	switch {
	case t.IsRow():
	case len(text) >= longText && t.Max != model.Unbounded:
	case leaf.Kind == model.KindReal:
		if reals, ok := convert(text, &d.reals, listattr.AppendReals[float64], &d.arena); ok {
			slot.SetReals(reals)
			_, ok = d.shape(t, len(reals), size, at)
			return ok
		}
	case leaf.Kind == model.KindInteger:
		if ints, ok := convert(text, &d.ints, listattr.AppendInts[int64], &d.arena); ok {
			slot.SetInts(ints)
			_, ok = d.shape(t, len(ints), size, at)
			return ok
		}
	}
	return d.listByItem(slot, text, size, at)
}

// convert is the fast path: numbers that are spelt as XSD has them, in the arena's memory.
func convert[T float64 | int64](text []byte, scratch *[]T, parse func([]T, []byte) ([]T, error), arena *model.Arena) ([]T, bool) {
	if room := model.NextNumbers[T](arena, len(text)/2+1); room != nil {
		numbers, err := parse(room[:0], text)
		if err != nil {
			clear(room[:min(len(numbers)+1, len(room))]) // the bad item may have been written
			return nil, false
		}
		return model.Numbers[T](arena, len(numbers)), true
	}
	if len(text) >= longText {
		numbers, err := parse(model.Numbers[T](arena, listattr.Count(text))[:0], text)
		return numbers, err == nil
	}
	var err error
	*scratch, err = parse((*scratch)[:0], text)
	if err != nil {
		return nil, false
	}
	numbers := model.Numbers[T](arena, len(*scratch))
	copy(numbers, *scratch)
	return numbers, true
}

// listByItem is listText for any kind of item, in any spelling.
func (d *decoder) listByItem(slot model.Slot, text []byte, size extent, at finding.Pos) bool {
	t, count := slot.Type(), listattr.Count(text)
	if leaf, _ := t.Leaf(); spelling(leaf) == model.KindReal && !commasAreDecimal(t, text, count) {
		d.errorf(finding.AmbiguousComma, at, "is %q, where a comma could be a decimal mark or separate items: expected spaces between items, and no comma", finding.Excerpt(text))
		return false
	}
	width, ok := d.shape(t, count, size, at)
	if !ok {
		return false
	}
	cells, i := d.layOut(slot, count, width), 0
	for word := range listattr.Items(text) {
		if !d.scalar(cells.at(i), word, at) {
			return false
		}
		i++
	}
	return true
}

// commasAreDecimal reports whether any commas in a list of count numbers can only
// be decimal marks: read as separators, they would break the bounds of t.
func commasAreDecimal(t *model.Type, text []byte, count int) bool {
	commas := bytes.Count(text, []byte(","))
	if commas == 0 {
		return true
	}
	facets := listattr.Facets{Min: t.Min, Max: max(t.Max, 0)}
	if t.Elem.IsRow() {
		facets.Width = t.Elem.Max
	}
	for word := range listattr.Items(text) {
		if i := bytes.IndexByte(word, ','); i == 0 || i == len(word)-1 || i != bytes.LastIndexByte(word, ',') {
			return false
		}
	}
	return bytes.IndexByte(text, '.') < 0 && facets.Check(count) == nil && facets.Check(count+commas) != nil
}

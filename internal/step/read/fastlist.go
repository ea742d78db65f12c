package read

import (
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// fastItem is a [pendingItem] of the fast reader.
type fastItem struct {
	value  model.Slot
	number uint32 // of the reference, if there is no value
	at     finding.Pos
}

// fastList takes a list that has items, and as many as it may.
func (f *fastReader) fastList(s model.Slot) bool {
	t := s.Type()
	if t.IsRow() || !f.take('(') {
		return false
	}
	leaf, width := t.Elem, 1
	if leaf.IsRow() {
		leaf, width = leaf.Elem, leaf.Max
	}
	ok := false
	switch leaf.Kind {
	case model.KindReal:
		f.reals, ok = fastNumbers(f, t.Elem, f.reals[:0], literal.AppendSTEPReals)
		s.SetReals(copied(f.arena.Reals(len(f.reals)), f.reals))
		return ok && isWithinBounds(t, len(f.reals)/width)
	case model.KindInteger:
		f.ints, ok = fastNumbers(f, t.Elem, f.ints[:0], literal.AppendSTEPInts)
		s.SetInts(copied(f.arena.Ints(len(f.ints)), f.ints))
		return ok && isWithinBounds(t, len(f.ints)/width)
	}
	first := len(f.items)
	ok = f.fastItems(t.Elem) && isWithinBounds(t, len(f.items)-first)
	if ok {
		f.fill(s, f.items[first:])
	}
	f.items = f.items[:first]
	return ok
}

// fastNumbers reads the items of a list, which are numbers or rows of them, and its
// closing parenthesis. It leaves to appendRun each stretch that has no white space.
func fastNumbers[T float64 | int64](f *fastReader, item *model.Type, flat []T, appendRun func([]T, []byte, int) ([]T, int)) ([]T, bool) {
	width := 0
	if item.IsRow() {
		width = item.Max
	}
	for {
		f.peek()
		var n int
		flat, n = appendRun(flat, f.text[f.i:], width)
		f.i += n
		ok := n > 0
		if !ok && width > 0 && f.take('(') {
			before := len(flat)
			flat, ok = fastNumbers(f, item.Elem, flat, appendRun)
			ok = ok && len(flat)-before == width
		}
		if !ok || !f.take(',') {
			return flat, ok && f.take(')')
		}
	}
}

// fastItems reads the items of any other list, and its closing parenthesis.
func (f *fastReader) fastItems(t *model.Type) bool {
	for {
		var item fastItem
		ok := false
		if f.peek() == '#' && takesReference(t) {
			item.at = f.pos()
			item.number, ok = f.number()
		} else {
			item.value = f.arena.Slot(t)
			ok = f.fastValue(item.value)
		}
		f.items = append(f.items, item)
		if !ok || !f.take(',') {
			return ok && f.take(')')
		}
	}
}

func (f *fastReader) fill(list model.Slot, items []fastItem) {
	list.MakeList(len(items), &f.arena)
	for i := range items {
		if item := &items[i]; item.value.Type() != nil {
			list.Index(i).Copy(item.value)
		} else {
			f.use.Slot, f.use.At = list.Index(i), item.at
			f.batch.ReferToNumber(&f.use, item.number)
		}
	}
}

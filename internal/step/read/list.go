package read

import (
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/step/scan"
)

// A pendingItem waits for the end of its list, which only then has a length and
// so a place in memory. It is a value, or else a reference.
type pendingItem struct {
	value      model.Slot
	start, end int // of the id, in reader.ids
	at         finding.Pos
}

// list reads an aggregate. One that can hold entities closes up over a bad item,
// as it does over a dangling reference. Any other is dropped whole, because the
// meaning of its items lies in their places.
func (r *reader) list(s model.Slot) bool {
	leaf := s.Type().Elem
	if leaf.IsRow() {
		leaf = leaf.Elem
	}
	switch leaf.Kind {
	case model.KindReal:
		r.reals = r.reals[:0]
		ok := numbers(r, s.Type(), &r.reals, (*reader).real, model.Value.Real)
		s.SetReals(copied(r.arena.Reals(len(r.reals)), r.reals))
		return ok
	case model.KindInteger:
		r.ints = r.ints[:0]
		ok := numbers(r, s.Type(), &r.ints, (*reader).integer, model.Value.Int)
		s.SetInts(copied(r.arena.Ints(len(r.ints)), r.ints))
		return ok
	}
	return r.values(s, func() bool { return false })
}

func copied[T float64 | int64](to, from []T) []T {
	copy(to, from)
	return to
}

// numbers appends to flat the items of a list of numbers, or of rows of them.
func numbers[T float64 | int64](r *reader, t *model.Type, flat *[]T,
	parse func(*reader, *model.Type) (T, bool), load func(model.Value) T,
) bool {
	if r.Token != '(' {
		return r.reject(finding.WrongType, t.String())
	}
	at, good := r.At, true
	count := r.listItems(func() {
		var value T
		var ok bool
		switch {
		case t.Elem.IsRow():
			good = numbers(r, t.Elem, flat, parse, load) && good
			return
		case r.Token == scan.Keyword:
			place := r.arena.Slot(t.Elem)
			ok = r.listValue(place)
			value = load(place.Value())
		default:
			value, ok = parse(r, t.Elem)
		}
		*flat = append(*flat, value)
		good = good && ok
	})
	return r.checkCount(t, count, at) && good
}

// listItems calls item at the start of each item, and returns their number.
func (r *reader) listItems(item func()) int {
	count := 0
	r.Items(func(int) {
		if r.Token == ')' {
			r.warnf(finding.STEPForm, "has a comma after its last item")
			return
		}
		item()
		count++
	})
	return count
}

func isWithinBounds(t *model.Type, count int) bool {
	return count >= t.Min && (count <= t.Max || t.Max == model.Unbounded)
}

// checkCount holds a list to its bounds, and reports whether it can be kept.
func (r *reader) checkCount(t *model.Type, count int, at finding.Pos) bool {
	switch {
	case isWithinBounds(t, count):
	case t.IsRow():
		r.batch.Errorf(finding.ListShape, at, r.owner, "%s has a row of %d items, expected %d", r.attr.Name, count, t.Max)
		r.batch.Blame(r.owner, r.attr)
		return false
	case count > 0 || t != r.attr.Type: // writers use () for a list that they lack, which is validation's business
		r.batch.Facets(at, r.owner, r.attr, t, count)
	}
	return true
}

// single reads one item that stands where a list of them is due.
func (r *reader) single(s model.Slot) bool {
	t := s.Type()
	leaf, depth := t.Leaf()
	isItem := r.suits(leaf) || r.Token == scan.Reference && takesReference(leaf) || r.Token == scan.Keyword && leaf.Kind == model.KindSelect
	// A lone number is no point, although the bounds of its coordinates allow that.
	if !isItem || depth > 1 || t.Min > 1 || t.Max != model.Unbounded && !t.HasRefs {
		return r.reject(finding.WrongType, t.String())
	}
	r.warnf(finding.STEPForm, "has %s, expected a list: read as a list of one", r.Shown())
	s.MakeList(1, &r.arena)
	return r.value(s.Index(0))
}

// values reads a list of anything but numbers, less the items that mean nothing.
func (r *reader) values(s model.Slot, meansNothing func() bool) bool {
	t, at := s.Type(), r.At
	first, firstID := len(r.pending), len(r.ids)
	count := r.listItems(func() {
		if meansNothing() {
			r.warnf(finding.EarlierEdition, "has %s, which means nothing and is left out", r.Shown())
			r.SkipValue()
		} else if r.Token == scan.Reference && takesReference(t.Elem) {
			start := len(r.ids)
			r.ids = append(r.ids, r.id()...)
			r.pending = append(r.pending, pendingItem{start: start, end: len(r.ids), at: r.At})
			r.Next()
		} else if place := r.arena.Slot(t.Elem); r.listValue(place) {
			r.pending = append(r.pending, pendingItem{value: place})
		}
	})
	items := r.pending[first:]
	ok := r.checkCount(t, count, at) && (len(items) == count || t.HasRefs && !t.IsRow())
	if ok {
		s.MakeList(len(items), &r.arena)
		for i, item := range items {
			if item.value.Type() != nil {
				s.Index(i).Copy(item.value)
			} else {
				r.batch.Refer(resolve.Use{Owner: r.owner, Attr: r.attr, Slot: s.Index(i), At: item.at}, r.ids[item.start:item.end])
			}
		}
	}
	r.pending, r.ids = r.pending[:first], r.ids[:firstID]
	return ok
}

// listValue is value for an item of a list, where no value at all is an error.
func (r *reader) listValue(s model.Slot) bool {
	at, errors := r.At, r.batch.Report.Errors()
	ok := r.value(s)
	if !ok && r.batch.Report.Errors() == errors {
		r.batch.Errorf(finding.BadValue, at, r.owner, "%s has an item without a value", r.attr.Name)
		r.batch.Blame(r.owner, r.attr)
	}
	return ok
}

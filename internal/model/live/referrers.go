package live

import (
	"iter"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// referrers are the instances that have one entity in one attribute, in the order in which
// they came. Each method but all takes constant time on average. A nil list is empty.
type referrers struct {
	attr *model.Attr
	// order has a nil for each that has left, and none at first.
	order []model.Ref
	first int
	count int
	// places is made when a long list is first searched.
	places map[model.Ref]int
}

// shortList is the length up to which searching beats hashing.
const shortList = 16

func newReferrers(a *model.Attr, order []model.Ref) *referrers {
	return &referrers{attr: a, order: order, count: len(order)}
}

func listFor(lists []*referrers, a *model.Attr) *referrers {
	for _, list := range lists {
		if list.attr == a {
			return list
		}
	}
	return nil
}

func (l *referrers) len() int {
	if l == nil {
		return 0
	}
	return l.count
}

func (l *referrers) all() iter.Seq[model.Ref] {
	return func(yield func(model.Ref) bool) {
		if l == nil {
			return
		}
		for _, r := range l.order[l.first:] {
			if !r.IsNil() && !yield(r) {
				return
			}
		}
	}
}

// find returns the place of an instance, or -1.
func (l *referrers) find(r model.Ref) int {
	if l.places == nil && len(l.order) <= shortList {
		return slices.Index(l.order, r)
	}
	if l.places == nil {
		l.places = make(map[model.Ref]int, len(l.order))
		for place, referrer := range l.order {
			l.places[referrer] = place
		}
	}
	if place, isThere := l.places[r]; isThere {
		return place
	}
	return -1
}

// add takes an instance that is not in the list, or is its last.
func (l *referrers) add(r model.Ref) {
	if len(l.order) > 0 && l.order[len(l.order)-1] == r {
		return
	}
	if l.places != nil {
		l.places[r] = len(l.order)
	}
	l.order = append(l.order, r)
	l.count++
}

func (l *referrers) remove(r model.Ref) {
	place := l.find(r)
	if place < 0 {
		return
	}
	l.order[place] = model.Ref{}
	delete(l.places, r)
	l.count--
	for l.first < len(l.order) && l.order[l.first].IsNil() {
		l.first++
	}
	if isMostlyGaps := len(l.order) > 2*l.count+shortList; isMostlyGaps {
		*l = *newReferrers(l.attr, slices.DeleteFunc(l.order, model.Ref.IsNil))
	}
}

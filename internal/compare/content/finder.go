package content

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Finder looks among values of A for one that is like a value of B, in logarithmic time.
type Finder struct {
	*Comparison
	byExact   map[uint64]int
	byOutline map[uint64][]candidate // each in the order of weight
	values    []model.Value
}

type candidate struct {
	number int
	weight float64
}

// NewFinder prepares the search among some values of A.
func (c *Comparison) NewFinder(values []model.Value) *Finder {
	f := &Finder{c, map[uint64]int{}, map[uint64][]candidate{}, values}
	for number, v := range slices.Backward(values) {
		d := c.A.digest(v, 0)
		f.byExact[d.exact] = number
		f.byOutline[d.outline] = append(f.byOutline[d.outline], candidate{number, d.weight})
	}
	for _, candidates := range f.byOutline {
		slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(a.weight, b.weight), a.number-b.number) })
	}
	return f
}

// Find returns the number of a value that is like v, or -1. Of those that differ only in their
// reals it looks at the nearest few, at the price of rarely missing a likeness.
func (f *Finder) Find(v model.Value) int {
	const nearby = 8
	d := f.B.digest(v, 0)
	if number, found := f.byExact[d.exact]; found {
		return number
	}
	candidates := f.byOutline[d.outline]
	at, _ := slices.BinarySearchFunc(candidates, d.weight, func(c candidate, weight float64) int { return cmp.Compare(c.weight, weight) })
	for _, c := range candidates[max(at-nearby, 0):min(at+nearby, len(candidates))] {
		if f.Alike(f.values[c.number], v) {
			return c.number
		}
	}
	return -1
}

// Hash returns a number that is the same for values that say exactly the same. It differs
// from run to run.
func (s *Side) Hash(v model.Value) uint64 { return s.digest(v, 0).exact }

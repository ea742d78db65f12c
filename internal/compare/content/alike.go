package content

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Comparison holds values of one side against those of another.
type Comparison struct {
	A, B *Side
	// Tolerance is for lengths, in metres.
	Tolerance float64
	verdicts  map[[2]model.Ref]bool
}

// Near reports whether two reals differ only as writing them with fewer digits makes them.
func Near(a, b float64) bool {
	const rounding = 1e-9
	return a == b || math.Abs(a-b) <= rounding*max(1, min(math.Abs(a), math.Abs(b))) || math.IsNaN(a) && math.IsNaN(b)
}

// Alike reports whether a value of A says the same as one of B.
func (c *Comparison) Alike(a, b model.Value) bool {
	first, second := c.A.digest(a, 0), c.B.digest(b, 0)
	switch {
	case a.Kind() != b.Kind() || first.outline != second.outline:
		return false
	case first.exact == second.exact:
		return true
	case a.Kind() == model.KindReal:
		x, isLength := c.A.real(a)
		y, _ := c.B.real(b)
		return Near(x, y) || isLength && math.Abs(x-y) <= c.Tolerance
	case a.Kind() == model.KindEntity:
		return c.entitiesAlike(c.A.index.Whole(a.Ref()), c.B.index.Whole(b.Ref()))
	case a.Kind() != model.KindAggregate || a.Len() != b.Len():
		return false
	case isUnordered(a):
		return c.setsAlike(itemsOf(a), itemsOf(b))
	}
	return slices.EqualFunc(itemsOf(a), itemsOf(b), c.Alike)
}

func itemsOf(list model.Value) []model.Value {
	items := make([]model.Value, list.Len())
	for i := range items {
		items[i] = list.Index(i)
	}
	return items
}

func (c *Comparison) entitiesAlike(a, b model.Ref) bool {
	pair := [2]model.Ref{a, b}
	if verdict, known := c.verdicts[pair]; known {
		return verdict
	}
	if c.verdicts == nil {
		c.verdicts = map[[2]model.Ref]bool{}
	}
	c.verdicts[pair] = true // for a cycle that comes back here
	sameValue := func(x, y *model.Attr) bool { return c.Alike(a.Get(x), b.Get(y)) }
	c.verdicts[pair] = slices.EqualFunc(c.A.counted(a.Entity()), c.B.counted(b.Entity()), sameValue) &&
		c.setsAlike(c.A.attached(c.A.index.Ordinal(a)), c.B.attached(c.B.index.Ordinal(b)))
	return c.verdicts[pair]
}

// setsAlike sorts both sets so that partners come to lie near each other, and looks
// only there. That keeps it linear, at the price of rarely missing a likeness.
func (c *Comparison) setsAlike(a, b []model.Value) bool {
	const nearby = 32
	if len(a) != len(b) {
		return false
	}
	c.A.sort(a)
	c.B.sort(b)
	for i, item := range a {
		partner := slices.IndexFunc(b[i:min(i+nearby, len(b))], func(other model.Value) bool { return c.Alike(item, other) })
		if partner < 0 {
			return false
		}
		b[i], b[i+partner] = b[i+partner], b[i]
	}
	return true
}

func (s *Side) sort(items []model.Value) {
	slices.SortFunc(items, func(a, b model.Value) int {
		x, y := s.digest(a, 0), s.digest(b, 0)
		return cmp.Or(cmp.Compare(x.outline, y.outline), cmp.Compare(x.weight, y.weight))
	})
}

// AlikeInAnyOrder is Alike for lists whose order means nothing, whatever their type says.
func (c *Comparison) AlikeInAnyOrder(a, b model.Value) bool {
	if a.Kind() != model.KindAggregate || b.Kind() != model.KindAggregate {
		return c.Alike(a, b)
	}
	return c.setsAlike(itemsOf(a), itemsOf(b))
}

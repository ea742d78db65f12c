package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
)

// A sum keeps the rounding errors of its additions apart, as Neumaier's does.
type sum struct {
	rounded, errors float64
	terms           int
}

func (s *sum) add(v value) {
	if v.Kind != Number {
		return
	}
	next := s.rounded + v.number
	if math.Abs(s.rounded) >= math.Abs(v.number) {
		s.errors += s.rounded - next + v.number
	} else {
		s.errors += v.number - next + s.rounded
	}
	s.rounded = next
	s.terms++
}

func (s *sum) number() float64 { return semantics.Tidy(s.rounded + s.errors) }

// cell is empty for a sum of nothing.
func (s *sum) cell() Cell {
	switch x := s.number(); {
	case s.terms == 0:
		return Cell{}
	case math.IsNaN(x) || math.IsInf(x, 0):
		return Cell{Text, "too large"}
	default:
		return Cell{Number, literal.RealText(x)}
	}
}

// A group is the elements that agree in some values.
type group struct {
	keys    []value
	members int
	sums    []sum // for each column
}

func newGroup(columns int) *group { return &group{sums: make([]sum, columns)} }

func (g *group) add(r row) {
	if r.shares == nil {
		return
	}
	g.members++
	for n, v := range r.shares {
		g.sums[n].add(v)
	}
}

func (s *Schedule) fillWithGroups(t *Table) {
	keys := len(s.options.GroupBy)
	for _, c := range s.columns[:keys] {
		t.Header = append(t.Header, c.title())
	}
	t.Header = append(t.Header, string(paths.Count))
	var summed []int
	for n, c := range s.columns {
		switch texts := c.filled - c.numbers; {
		case n < keys:
			continue
		case texts > 0 && c.numbers == 0:
			t.Notes = append(t.Notes, fmt.Sprintf("%s has no numbers to add up, and is left out: group by it instead", c.text))
			continue
		case texts > 0:
			t.Notes = append(t.Notes, fmt.Sprintf("the sums of %s leave out %s other than a number", c.text, count(texts, "value")))
		}
		summed, t.Header = append(summed, n), append(t.Header, c.title())
	}
	cellsOfGroup := func(g *group) []Cell {
		cells := append(cellsOf(g.keys), Cell{Number, strconv.Itoa(g.members)})
		for _, n := range summed {
			cells = append(cells, g.sums[n].cell())
		}
		return cells
	}
	groups, total := s.groups(keys)
	for _, g := range groups {
		t.Rows = append(t.Rows, cellsOfGroup(g))
	}
	t.Totals = cellsOfGroup(total)
}

// groups returns them in the order of their keys, and one of all elements.
func (s *Schedule) groups(keys int) (groups []*group, total *group) {
	total = newGroup(len(s.columns))
	total.keys = make([]value, keys)
	byKeys := map[string]*group{}
	for _, r := range s.rows {
		if r.shares == nil {
			continue
		}
		values, name := withoutNoise(r.values[:keys]), []byte(nil)
		for _, v := range values {
			name = strconv.AppendQuote(name, v.Text)
		}
		g := byKeys[string(name)]
		if g == nil {
			g = newGroup(len(s.columns))
			g.keys, byKeys[string(name)], groups = values, g, append(groups, g)
		}
		g.add(r)
		total.add(r)
	}
	alphabet := collate.New(language.Und, collate.Numeric)
	slices.SortStableFunc(groups, func(a, b *group) int {
		return slices.CompareFunc(a.keys, b.keys, func(x, y value) int { return compareKeys(x, y, alphabet) })
	})
	return groups, total
}

// withoutNoise rounds numbers, so that doors of 900 and of 899.9999999999 are of one width.
func withoutNoise(values []value) []value {
	const digits = 10
	rounded := slices.Clone(values)
	for n, v := range values {
		if v.Kind == Number && v.number != math.Trunc(v.number) {
			rounded[n] = numberValue(semantics.Rounded(v.number, digits), v.unit)
		}
	}
	return rounded
}

// compareKeys puts numbers first, then texts with "2" before "10", and empty cells last.
func compareKeys(a, b value, alphabet *collate.Collator) int {
	rank := func(v value) int { return slices.Index([]Kind{Number, Boolean, Text, Untyped}, v.Kind) }
	if a.Kind != b.Kind || a.Kind == Number {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(a.number, b.number))
	}
	return alphabet.CompareString(a.Text, b.Text)
}

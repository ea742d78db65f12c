package table

import (
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/internal/shape"
	"github.com/go-ifcxml/ifcxml/schema"
)

// wholes decides, for the elements of one model, whether a whole counts or its parts.
//
// The parts count if the whole has no shape of its own, if all of them are listed, and if no
// number is lost by that. Otherwise the whole counts, with the sum of its parts for a number that it lacks.
type wholes struct {
	g        *semantics.Graph
	elements []schema.Instance
	numbers  map[schema.Instance]int
	// parts has the nearest listed ones of each listed element that has any. They form a forest.
	parts map[int][]int
	// order has the elements in that forest, each whole before its parts.
	order   []int
	byParts map[int]bool
}

// mostLevels bounds the way through wholes that are not listed. More is a cycle.
const mostLevels = 64

func newWholes(g *semantics.Graph, elements []schema.Instance) *wholes {
	w := &wholes{g: g, elements: elements, numbers: make(map[schema.Instance]int, len(elements)), parts: map[int][]int{}, byParts: map[int]bool{}}
	for n, element := range elements {
		w.numbers[element] = n
	}
	isPart := map[int]bool{}
	for n, element := range elements {
		if whole, isListed := w.listedWholeOf(element); isListed {
			w.parts[whole] = append(w.parts[whole], n)
			isPart[n] = true
		}
	}
	for n := range elements {
		if w.parts[n] != nil && !isPart[n] { // the members of a cycle are not reached, and count as they are
			w.order = append(w.order, n)
		}
	}
	for next := 0; next < len(w.order); next++ {
		w.order = append(w.order, w.parts[w.order[next]]...)
	}
	return w
}

// isPartOf is false for the storeys of a building, which are no portions of one quantity.
func isPartOf(part, whole schema.Instance) bool {
	return part.Type() == whole.Type() || part.Type().Is("IfcElement") && whole.Type().Is("IfcElement")
}

func (w *wholes) listedWholeOf(part schema.Instance) (number int, isListed bool) {
	for range mostLevels {
		whole := semantics.First(w.g.Above(part, semantics.Aggregation))
		if whole.IsZero() || !isPartOf(part, whole) {
			break
		}
		if number, isListed = w.numbers[whole]; isListed {
			return number, true
		}
		part = whole
	}
	return 0, false
}

// settle makes the decisions, given a test for a number in a cell.
func (w *wholes) settle(hasNumber func(element, column int) bool, columns []int) {
	type cell struct{ element, column int }
	isInParts := map[cell]bool{}
	for _, n := range slices.Backward(w.order) {
		if w.parts[n] == nil {
			continue
		}
		losesNumber := false
		for _, column := range columns {
			hasIt := func(part int) bool { return isInParts[cell{part, column}] || hasNumber(part, column) }
			isInParts[cell{n, column}] = slices.ContainsFunc(w.parts[n], hasIt)
			losesNumber = losesNumber || !isInParts[cell{n, column}] && hasNumber(n, column)
		}
		w.byParts[n] = !losesNumber && !shape.HasOwnShape(w.elements[n]) && w.hasAllPartsListed(w.elements[n])
	}
}

func (w *wholes) hasAllPartsListed(whole schema.Instance) bool {
	areAllListed := true
	semantics.Closure([]schema.Instance{whole}, func(i schema.Instance) []schema.Instance {
		if _, isListed := w.numbers[i]; isListed && i != whole {
			return nil
		}
		parts := slices.DeleteFunc(w.g.Below(i, semantics.Aggregation), func(part schema.Instance) bool { return !isPartOf(part, i) })
		if len(parts) == 0 || shape.HasOwnShape(i) {
			areAllListed = false
		}
		return parts
	})
	return areAllListed
}

func (w *wholes) countsByParts(element int) bool { return w.byParts[element] }

// share gives each row what it adds to the sums, which start at a column.
func (w *wholes) share(rows []row, firstSummed int) (counts wholeCounts) {
	for n := range rows {
		rows[n].shares = rows[n].values
	}
	for _, n := range slices.Backward(w.order) {
		if w.parts[n] != nil {
			rows[n].shares = w.completed(rows, n, firstSummed)
		}
	}
	isWithinCounted := map[int]bool{}
	for _, n := range w.order {
		switch {
		case isWithinCounted[n]:
			rows[n].shares = nil
			counts.parts++
		case w.byParts[n]:
			rows[n].shares = nil
			counts.wholes++
		}
		for _, part := range w.parts[n] {
			isWithinCounted[part] = isWithinCounted[n] || !w.byParts[n]
		}
	}
	return counts
}

// completed returns the values of a whole, with the sum of its parts for each that it lacks.
func (w *wholes) completed(rows []row, whole, firstSummed int) []value {
	values := slices.Clone(rows[whole].values)
	for column := firstSummed; column < len(values); column++ {
		var total sum
		for _, part := range w.parts[whole] {
			total.add(rows[part].shares[column])
		}
		if values[column].Text == "" && total.terms > 0 {
			values[column] = numberValue(total.number(), "")
		}
	}
	return values
}

// wholeCounts has the numbers of listed elements that are in no count and no sum.
type wholeCounts struct{ wholes, parts int }

func (c *wholeCounts) add(more wholeCounts) {
	c.wholes += more.wholes
	c.parts += more.parts
}

func (c *wholeCounts) notes() (notes []string) {
	if c.wholes > 0 {
		notes = append(notes, fmt.Sprintf("counts and sums leave out %s, and have the parts instead", count(c.wholes, "whole")))
	}
	if c.parts > 0 {
		notes = append(notes, fmt.Sprintf("counts and sums leave out %s, and have the wholes instead", count(c.parts, "part")))
	}
	return notes
}

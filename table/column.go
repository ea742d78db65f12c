package table

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/paths"
)

// A column is one of a schedule, with what is known of its values so far.
type column struct {
	text string
	path paths.Path
	// unit is that of its measures. The header has it only if a model names one.
	unit      string
	showsUnit bool

	filled, numbers, unconverted int
	// lacks counts the empty cells by their reason, where one is known.
	lacks map[string]int
}

// take counts a value, and returns it in the column's unit.
func (c *column) take(v value, units scales) value {
	if v.Text == "" {
		return v
	}
	c.filled++
	c.showsUnit = c.showsUnit || v.unit != ""
	converted, err := units.in(c.unit, v)
	if err != nil {
		c.unconverted++
		return value{Cell: Cell{Text, v.withUnit()}}
	}
	if v.Kind == Number {
		c.numbers++
	}
	return converted
}

func (c *column) title() string {
	if unit := c.path.Measure().Unit(); unit != "" {
		return c.text + " [" + unit + "]"
	}
	if c.showsUnit {
		return c.text + " [" + c.unit + "]"
	}
	return c.text
}

// hasTotal is false for numbers that say where an element is, or that belong to something that elements share.
func (c *column) hasTotal() bool {
	withoutTotal := append([]paths.Keyword{paths.ID, paths.Container, paths.Parent, paths.Space, paths.Storey, paths.Building, paths.Site}, paths.Coordinates...)
	return c.numbers > 0 && !slices.ContainsFunc(c.path, func(key paths.Key) bool { return slices.Contains(withoutTotal, key.Keyword) })
}

func (c *column) notes(rows int, doubt paths.Doubt, tellsOfGaps bool) (notes []string) {
	if doubt.Message != "" {
		return []string{doubt.Message}
	}
	if c.filled < rows && tellsOfGaps {
		var reasons []string
		for _, reason := range slices.Sorted(maps.Keys(c.lacks)) {
			reasons = append(reasons, fmt.Sprintf("%d %s", c.lacks[reason], reason))
		}
		note := fmt.Sprintf("%s is empty for %d of %s", c.text, rows-c.filled, count(rows, "element"))
		notes = append(notes, strings.TrimSuffix(note+": "+strings.Join(reasons, ", "), ": "))
	}
	if c.unconverted > 0 {
		notes = append(notes, fmt.Sprintf("%s has %s that cannot be converted to %s, each as a text with its own unit", c.text, count(c.unconverted, "value"), c.unit))
	}
	return notes
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

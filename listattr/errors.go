package listattr

import "fmt"

// An ItemError reports an item that cannot be converted or joined.
type ItemError struct {
	Index int    // the item's place in the list, from 0
	Text  string // the item

	expected string
}

func newItemError[Text ~string | []byte](text Text, index int, expected string) error {
	return &ItemError{Index: index, Text: string(text), expected: expected}
}

// Error counts items from 1, as EXPRESS does, and quotes the start of the item.
func (e *ItemError) Error() string {
	return fmt.Sprintf("item %d is %.40q, expected %s", e.Index+1, e.Text, e.expected)
}

// A LengthError reports a list whose length breaks its facets.
type LengthError struct {
	Items  int // the number of items in the list, flattened
	Facets Facets
}

// Error names the facet that is broken.
func (e *LengthError) Error() string {
	f := e.Facets
	if !f.wholeRows(e.Items) {
		return fmt.Sprintf("list has %s, expected a multiple of %d", plural(e.Items, "item"), f.Width)
	}
	rows, unit := f.rows(e.Items), "item"
	if f.Width > 1 {
		unit = "row"
	}
	if rows < f.Min {
		return fmt.Sprintf("list has %s, expected at least %d", plural(rows, unit), f.Min)
	}
	return fmt.Sprintf("list has %s, expected at most %d", plural(rows, unit), f.Max)
}

func plural(n int, unit string) string {
	if n == 1 {
		return "1 " + unit
	}
	return fmt.Sprintf("%d %ss", n, unit)
}

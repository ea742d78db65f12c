package listattr

// Facets are the bounds that a schema puts on a list. The zero value allows any
// list.
type Facets struct {
	// Min and Max bound the number of rows, as minLength and maxLength do. A Max
	// of zero means no upper bound.
	Min, Max int
	// Width is the number of items in each row of a flattened list of lists. If
	// it is zero, each item is a row.
	Width int
}

// Check returns a [*LengthError] unless a list of that many items satisfies f.
func (f Facets) Check(items int) error {
	if !f.wholeRows(items) || f.rows(items) < f.Min || f.Max > 0 && f.rows(items) > f.Max {
		return &LengthError{Items: items, Facets: f}
	}
	return nil
}

func (f Facets) rows(items int) int { return items / max(f.Width, 1) }

func (f Facets) wholeRows(items int) bool { return items%max(f.Width, 1) == 0 }

// Pairs regroups a flattened list into rows of two. It returns a [*LengthError]
// if an item is left over.
func Pairs[T any](items []T) ([][2]T, error) { return regroup[[2]T](items) }

// Triples regroups a flattened list into rows of three. It returns a
// [*LengthError] if items are left over.
func Triples[T any](items []T) ([][3]T, error) { return regroup[[3]T](items) }

func regroup[Row [2]T | [3]T, T any](items []T) ([]Row, error) {
	var row Row
	width := len(row)
	if err := (Facets{Width: width}).Check(len(items)); err != nil {
		return nil, err
	}
	rows := make([]Row, len(items)/width)
	for i := range rows {
		rows[i] = Row(items[i*width:])
	}
	return rows, nil
}

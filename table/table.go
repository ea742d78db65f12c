// Package table lists a model's elements as rows and columns, and brings the values of a table back into the model.
//
// A [Schedule] makes the table of one or several models. Its columns are the paths of [query.Query.Follow].
// [Apply] takes a table as people save it, which [ReadCSV] reads, and makes its changes in one batch.
package table

import (
	"encoding/csv"
	"io"

	"github.com/go-ifcxml/ifcxml/internal/spreadsheet"
)

// Kind says how the text of a [Cell] is to be read.
type Kind uint8

// The kinds of cell. A schedule has only the first four.
const (
	// Untyped is that of an empty cell, and of each in a CSV file: the column decides how it is read.
	Untyped Kind = iota
	Text
	Number  // with a decimal point
	Boolean // "true" or "false"
	Date    // as in ISO 8601, with or without a time, or a time alone
	// Unreadable is that of a formula which has an error for its value, or none. The text says so.
	Unreadable
)

// Cell is a value. It is empty if it has no text.
type Cell struct {
	Kind Kind
	Text string
}

// Table is what a [Schedule] gives.
type Table struct {
	// Header has each path as it was given, and " [unit]" after it if its values have one.
	Header []string
	Rows   [][]Cell
	// Totals has the sum of each column that can be added up, in which no element counts both
	// whole and through its parts. It is nil if there is no such column.
	Totals []Cell
	// Notes tell what is missing in the table, and what is not counted.
	Notes []string
}

// WriteCSV writes the header and the rows for a spreadsheet: in UTF-8 with a byte order mark, and with
// an apostrophe before a text that would be taken for a formula, or a GlobalId that would be taken for a number.
func (t *Table) WriteCSV(w io.Writer) error {
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}
	out, fields := csv.NewWriter(w), make([]string, len(t.Header))
	for n, title := range t.Header {
		fields[n] = Cell{Text, title}.field()
	}
	if err := out.Write(fields); err != nil {
		return err
	}
	for _, row := range t.Rows {
		fields = fields[:0]
		for _, c := range row {
			fields = append(fields, c.field())
		}
		if err := out.Write(fields); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

const (
	byteOrderMark  = "\uFEFF"
	globalIDLength = 22
)

func (c Cell) field() string {
	switch {
	case c.Kind == Number:
		return c.Text
	case len(c.Text) == globalIDLength && plainNumber.MatchString(c.Text):
		return "'" + c.Text
	}
	return spreadsheet.Inert(spreadsheet.Escape(c.Text, spreadsheet.IsUnfitForAFile))
}

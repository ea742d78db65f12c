package table

import (
	"fmt"
	"iter"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Sheet is a table as it was saved, with whatever stands around it.
type Sheet struct {
	// Name is "" for a CSV file.
	Name string
	// Entries are the cells that are not empty, row by row and from left to right.
	Entries []Entry

	// These are known of a CSV file.
	separator     rune
	isWindows1252 bool
	warnings      []schema.Finding
	headerFields  int // empty ones included
}

// Entry is a cell in its place. Rows and columns count from 1.
type Entry struct {
	Row, Column int
	Cell
}

// rows yields the entries of each row that has any besides white space.
func (s *Sheet) rows() iter.Seq[[]Entry] {
	return func(yield func([]Entry) bool) {
		for rest := s.Entries; len(rest) > 0; {
			length, isBlank := 0, true
			for ; length < len(rest) && rest[length].Row == rest[0].Row; length++ {
				isBlank = isBlank && strings.TrimSpace(rest[length].Text) == ""
			}
			if !isBlank && !yield(rest[:length]) {
				return
			}
			rest = rest[length:]
		}
	}
}

// A place is that of a cell in any sheet.
type place struct {
	sheet       string
	row, column int
}

// String is the cell's name in a spreadsheet, such as Doors!C5.
func (p place) String() string {
	name := fmt.Sprint(columnLetters(p.column), p.row)
	if p.sheet == "" {
		return name
	}
	return p.sheet + "!" + name
}

func columnLetters(column int) (letters string) {
	const alphabet = 26
	for ; column > 0; column = (column - 1) / alphabet {
		letters = string(rune('A'+(column-1)%alphabet)) + letters
	}
	return letters
}

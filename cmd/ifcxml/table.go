package main

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"unicode"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A table is what props writes as CSV or as a workbook.
type table struct {
	header []string
	rows   iter.Seq[[]cell]
}

// A cell has a value in words, and as [jsonValue] gives it.
type cell struct {
	text  string
	value any
}

func textCell(text string) cell { return cell{text, text} }

// objectProperties yields objects with their properties, any number of times.
type objectProperties = iter.Seq2[schema.Instance, []query.Property]

var identityHeader = []string{"GlobalId", "entity", "name"}

func identityCells(object schema.Instance) []cell {
	id := identify(object)
	return []cell{textCell(id.GlobalID), textCell(id.Entity), textCell(id.Name)}
}

// longTable has a row for each property of each object.
func longTable(objects objectProperties) table {
	return table{slices.Concat(identityHeader, []string{"set", "property", "value", "unit"}), func(yield func([]cell) bool) {
		for object, properties := range objects {
			id := identityCells(object)
			for _, p := range properties {
				if !yield(slices.Concat(id, []cell{textCell(p.Set), textCell(p.Name), {p.Text, jsonValue(p)}, textCell(p.Unit)})) {
					return
				}
			}
		}
	}}
}

// A column of a wide table has values of one unit. A name that an object has twice has two.
type column struct {
	set, name, unit string
	repeat          int
}

func columnsOf(properties []query.Property) []column {
	columns, repeats := make([]column, len(properties)), map[column]int{}
	for i, p := range properties {
		first := column{p.Set, p.Name, p.Unit, 0}
		columns[i] = column{p.Set, p.Name, p.Unit, repeats[first]}
		repeats[first]++
	}
	return columns
}

func (c column) String() string {
	title := c.set + "." + c.name
	if c.unit != "" {
		title += " [" + c.unit + "]"
	}
	if c.repeat > 0 {
		title += fmt.Sprintf(" (%d)", c.repeat+1)
	}
	return title
}

// wideTable has a row for each object.
func wideTable(objects objectProperties) table {
	places := map[column]int{}
	for _, properties := range objects {
		for _, c := range columnsOf(properties) {
			places[c] = 0
		}
	}
	header := slices.Clone(identityHeader)
	for _, c := range slices.SortedFunc(maps.Keys(places), func(a, b column) int {
		return cmp.Or(cmp.Compare(a.set, b.set), cmp.Compare(a.name, b.name), cmp.Compare(a.unit, b.unit), cmp.Compare(a.repeat, b.repeat))
	}) {
		places[c] = len(header)
		header = append(header, c.String())
	}
	return table{header, func(yield func([]cell) bool) {
		for object, properties := range objects {
			cells := make([]cell, len(header))
			copy(cells, identityCells(object))
			for i, c := range columnsOf(properties) {
				cells[places[c]] = cell{properties[i].Text, jsonValue(properties[i])}
			}
			if !yield(cells) {
				return
			}
		}
	}}
}

// isUnfitForAFile lets a file keep its tabs, line breaks and marks of writing direction. It
// may still reach a terminal through a pipe, so it keeps no other controls.
func isUnfitForAFile(r rune) bool { return unicode.IsControl(r) && r != '\t' && r != '\n' && r != '\r' }

func (t table) writeCSV(w io.Writer, unwanted func(rune) bool) error {
	out := csv.NewWriter(w)
	fields := make([]string, len(t.header))
	for i, title := range t.header {
		fields[i] = inert(escape(title, unwanted))
	}
	if err := out.Write(fields); err != nil {
		return err
	}
	for cells := range t.rows {
		for i, c := range cells {
			fields[i] = c.text
			if text, ok := c.value.(string); ok { // the minus of a number is no formula
				fields[i] = inert(escape(text, unwanted))
			}
		}
		if err := out.Write(fields); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

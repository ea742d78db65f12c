package main

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/table"
)

// cellOf has a number or a boolean where [jsonValue] has.
func cellOf(p query.Property) table.Cell {
	switch jsonValue(p).(type) {
	case int64, float64:
		return table.Cell{Kind: table.Number, Text: p.Text}
	case bool:
		return table.Cell{Kind: table.Boolean, Text: p.Text}
	}
	return textCell(p.Text)
}

// objectProperties yields objects with their properties, any number of times.
type objectProperties = iter.Seq2[schema.Instance, []query.Property]

const propertiesSheet = "Properties"

var identityHeader = []string{"GlobalId", "entity", "name"}

func identityCells(object schema.Instance) []table.Cell {
	id := identify(object)
	return []table.Cell{textCell(id.GlobalID), textCell(id.Entity), textCell(id.Name)}
}

// longTable has a row for each property of each object.
func longTable(objects objectProperties) grid {
	return grid{name: propertiesSheet, header: slices.Concat(identityHeader, []string{"set", "property", "value", "unit"}), rows: func(yield func(gridRow) bool) {
		for object, properties := range objects {
			id := identityCells(object)
			for _, p := range properties {
				if !yield(slices.All(slices.Concat(id, []table.Cell{textCell(p.Set), textCell(p.Name), cellOf(p), textCell(p.Unit)}))) {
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
func wideTable(objects objectProperties) grid {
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
	return grid{name: propertiesSheet, header: header, rows: func(yield func(gridRow) bool) {
		for object, properties := range objects {
			if !yield(wideRow(object, properties, places)) {
				return
			}
		}
	}}
}

func wideRow(object schema.Instance, properties []query.Property, places map[column]int) gridRow {
	return func(yield func(int, table.Cell) bool) {
		for place, c := range identityCells(object) {
			if !yield(place, c) {
				return
			}
		}
		for i, c := range columnsOf(properties) {
			if !yield(places[c], cellOf(properties[i])) {
				return
			}
		}
	}
}

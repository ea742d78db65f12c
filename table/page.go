package table

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A page is a sheet whose header has been found.
type page struct {
	sheet     *Sheet
	number    int
	keyColumn int
	headings  map[int]*heading // by column
	byName    map[paths.Name][]*heading
	rows      []pageRow
	habits    habits
}

// A pageRow is one that names an object, or several that a faulty model gives one GlobalId.
type pageRow struct {
	entries []Entry
	objects []schema.Instance
}

func isGlobalIDTitle(title string) bool {
	return paths.Fold(withoutMarks.Replace(title)) == "globalid"
}

var withoutMarks = strings.NewReplacer("_", "", "-", "", byteOrderMark, "")

func entryIn(row []Entry, column int) Entry {
	if n, isThere := slices.BinarySearchFunc(row, column, func(e Entry, column int) int { return e.Column - column }); isThere {
		return row[n]
	}
	return Entry{Row: row[0].Row, Column: column}
}

// pageOf is nil for a sheet without a header.
func (p *plan) pageOf(number int, s *Sheet) *page {
	for _, warning := range s.warnings {
		p.problems = append(p.problems, problem{number, warning})
	}
	rows := slices.Collect(s.rows())
	isKey := func(e Entry) bool { return isGlobalIDTitle(e.Text) }
	top := slices.IndexFunc(rows, func(row []Entry) bool { return slices.ContainsFunc(row, isKey) })
	if top < 0 {
		if len(rows) > 0 {
			p.notes = append(p.notes, fmt.Sprintf("the sheet %s has no column GlobalId, and is passed over", s.Name))
		}
		return nil
	}
	header := rows[top]
	pg := &page{sheet: s, number: number, keyColumn: header[slices.IndexFunc(header, isKey)].Column, headings: map[int]*heading{}, byName: map[paths.Name][]*heading{}}
	pg.habits.separator = s.separator
	if isLongTable(header) {
		p.tellOfSheet(number, header[0].Row, 1, schema.SeverityError, schema.CodeUnknownColumn, "the table has a row for each property, and not for each element: list it with props --wide")
		return pg
	}
	pg.rows = make([]pageRow, 0, len(rows))
	for _, row := range p.ofThisFile(header, rows[top+1:]) {
		if !p.isTooLong(pg, row) {
			p.addRow(pg, row)
		}
	}
	p.readHeader(pg, header)
	return pg
}

func isLongTable(header []Entry) bool {
	var titles []string
	for _, e := range header {
		titles = append(titles, paths.Fold(e.Text))
	}
	return strings.Contains(strings.Join(titles, ","), "set,property,value,unit")
}

// ofThisFile leaves out the rows whose column file names another, if any names this one.
func (p *plan) ofThisFile(header []Entry, rows [][]Entry) [][]Entry {
	at := slices.IndexFunc(header, func(e Entry) bool { return paths.Fold(e.Text) == string(paths.File) })
	if at < 0 {
		return rows
	}
	slashed := func(name string) string { return path.Clean(strings.ReplaceAll(name, `\`, "/")) }
	for _, key := range []func(string) string{slashed, func(name string) string { return path.Base(slashed(name)) }} {
		names := func(row []Entry) bool { return key(entryIn(row, header[at].Column).plain()) == key(p.file) }
		if p.file == "" || !slices.ContainsFunc(rows, names) {
			continue
		}
		all := len(rows)
		rows = slices.DeleteFunc(rows, func(row []Entry) bool { return !names(row) && entryIn(row, header[at].Column).plain() != "" })
		if len(rows) < all {
			p.notes = append(p.notes, fmt.Sprintf("the column file names another model in %s, which are passed over", count(all-len(rows), "row")))
		}
		break
	}
	return rows
}

// isTooLong tells of a row of a CSV file in which a separator has cut a cell in two.
func (p *plan) isTooLong(pg *page, row []Entry) bool {
	last, most := row[len(row)-1], pg.sheet.headerFields
	if most == 0 || last.Column <= most || tidy(last.Text) == "" {
		return false
	}
	p.tellOfSheet(pg.number, last.Row, last.Column, schema.SeverityError, schema.CodeSyntax, fmt.Sprintf(
		"%s: the row has %d cells, and the header %d: a cell with %q in it goes in double quotes", place{row: last.Row, column: last.Column}, last.Column, most, pg.sheet.separator))
	return true
}

// totalTitles are those of a row of totals, in some languages.
var totalTitles = []string{"total", "totals", "sum", "summe", "gesamt", "ergebnis", "totaal", "totale", "totalt"}

func (p *plan) addRow(pg *page, row []Entry) {
	key := entryIn(row, pg.keyColumn)
	if objects := p.objects.find(key.Cell); objects != nil {
		pg.rows = append(pg.rows, pageRow{row, objects})
		return
	}
	at := place{pg.sheet.Name, key.Row, key.Column}
	switch id := key.plain(); {
	case isGlobalIDTitle(id), slices.Contains(totalTitles, strings.TrimSuffix(paths.Fold(row[0].Text), ":")):
	case id == "":
		p.tellOfSheet(pg.number, key.Row, key.Column, schema.SeverityWarning, schema.CodeCellIgnored, fmt.Sprintf("%s: the row has no GlobalId, and is passed over", at))
	default:
		p.tellOfSheet(pg.number, key.Row, key.Column, schema.SeverityError, schema.CodeUnknownObject,
			fmt.Sprintf("%s: no object has the GlobalId %q%s", at, finding.Shorten(id), p.objects.hint(id)))
	}
}

func (p *plan) readHeader(pg *page, header []Entry) {
	classes, used := map[schema.EntityType]bool{}, map[int]bool{}
	for _, r := range pg.rows {
		classes[r.objects[0].Type()] = true
		for _, e := range r.entries {
			if !used[e.Column] && tidy(e.Text) != "" {
				used[e.Column] = true
			}
		}
	}
	attributes := attributesOf(p.g.Release(), classes)
	delete(used, pg.keyColumn)
	for _, column := range slices.Sorted(maps.Keys(used)) {
		h := p.names.headingFor(entryIn(header, column).Cell, attributes)
		pg.headings[column] = h
		for _, name := range h.names {
			pg.byName[name] = append(pg.byName[name], h)
		}
		if h.role == passedOver && h.note != "" {
			p.notes = append(p.notes, fmt.Sprintf("the column %s is passed over: %s", strings.TrimPrefix(pg.sheet.Name+"!"+columnLetters(column), "!"), h.note))
		}
	}
}

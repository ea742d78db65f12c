package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/go-ifcxml/ifcxml/internal/spreadsheet"
	"github.com/go-ifcxml/ifcxml/table"
)

// workbook streams a grid into as many sheets as it needs.
type workbook struct {
	grid
	file *excelize.File
	bold int
	// mostRows is what one sheet has room for, its header included.
	mostRows int

	sheet        *excelize.StreamWriter
	sheets, rows int // so far; the rows are those of the last sheet
	// sums has that of the numbers in each column of the last sheet.
	sums []float64
	// values is a row as excelize takes it, and empty between two.
	values []any
}

func (g grid) writeWorkbook(w io.Writer, mostRows int) (err error) {
	if len(g.header) > excelize.MaxColumns {
		return fmt.Errorf("the table has %d columns, and a sheet holds %d: select fewer elements, or leave out --wide", len(g.header), excelize.MaxColumns)
	}
	b := &workbook{grid: g, file: excelize.NewFile(), mostRows: mostRows, values: make([]any, len(g.header))}
	defer func() { err = errors.Join(err, b.file.Close()) }()
	if g.totals != nil {
		b.mostRows -= 2
	}
	if b.bold, err = b.file.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true, Family: "Calibri", Size: 11}}); err != nil {
		return err
	}
	if err := errors.Join(b.addNotes(), b.startSheet()); err != nil {
		return err
	}
	for cells := range g.rows {
		if err := b.add(cells); err != nil {
			return err
		}
	}
	if err := errors.Join(b.addFilter(), b.addTotals(), b.sheet.Flush()); err != nil {
		return err
	}
	return b.file.Write(w)
}

func (b *workbook) startSheet() error {
	b.sheets++
	name := b.name
	var err error
	if b.sheets == 1 {
		err = b.file.SetSheetName(b.file.GetSheetName(0), name)
	} else {
		name = fmt.Sprint(name, " ", b.sheets)
		_, err = b.file.NewSheet(name)
	}
	if err != nil {
		return err
	}
	if err := b.file.SetSheetProps(name, &excelize.SheetPropsOptions{DefaultColWidth: new(usualWidth)}); err != nil {
		return err
	}
	if b.sheet, err = b.file.NewStreamWriter(name); err != nil {
		return err
	}
	titles := make([]table.Cell, len(b.header))
	for i, title := range b.header {
		titles[i] = textCell(title)
	}
	b.rows, b.sums = 0, make([]float64, len(b.header))
	return errors.Join(b.setWidths(), b.sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}), b.setRow(slices.All(titles), b.bold))
}

// usualWidth is in characters, for a GlobalId.
const usualWidth = 26.0

func (b *workbook) setWidths() (err error) {
	for n := len(b.widths); n > 0; n-- { // each goes before the earlier ones, and Excel wants them in order
		err = errors.Join(err, b.sheet.SetColWidth(n, n, float64(b.widths[n-1])))
	}
	return err
}

func (b *workbook) addFilter() error {
	last, err := excelize.CoordinatesToCellName(len(b.header), b.rows)
	return errors.Join(err, b.file.AutoFilter(b.sheet.Sheet, "A1:"+last, nil))
}

func (b *workbook) add(cells gridRow) error {
	if b.rows == b.mostRows {
		if err := errors.Join(b.addFilter(), b.sheet.Flush(), b.startSheet()); err != nil {
			return err
		}
	}
	return b.setRow(cells, 0)
}

func (b *workbook) setRow(cells gridRow, style int) error {
	var filled []int
	for i, c := range cells {
		if c.Text == "" {
			continue
		}
		value, err := storedValue(c)
		if err != nil {
			return fmt.Errorf("the text of %.60s in row %d %w", b.header[i], b.rows+1, err)
		}
		if x, isNumber := value.(float64); isNumber {
			b.sums[i] += x
		}
		b.values[i], filled = excelize.Cell{StyleID: style, Value: value}, append(filled, i)
	}
	b.rows++
	err := b.sheet.SetRow(fmt.Sprint("A", b.rows), b.values[:slices.Max(append(filled, 0))+1])
	for _, i := range filled {
		b.values[i] = nil
	}
	return err
}

// storedValue is as excelize takes it. It stores text as text, which a spreadsheet never takes for a formula.
func storedValue(c table.Cell) (any, error) {
	const exactIntegers = 1e15 // a spreadsheet rounds longer numbers
	switch c.Kind {
	case table.Boolean:
		return c.Text == "true", nil
	case table.Number:
		x, err := strconv.ParseFloat(c.Text, 64)
		if math.Abs(x) < exactIntegers || strings.ContainsAny(c.Text, ".e") {
			return x, err
		}
	}
	text := spreadsheet.Escape(c.Text, spreadsheet.IsUnfitForAWorkbook)
	if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
		return nil, fmt.Errorf("is longer than the %d characters of a cell: write CSV instead", excelize.TotalCellChars)
	}
	if !shortCode.MatchString(text) {
		return text, nil
	}
	var runs []excelize.RichTextRun
	for run := range strings.SplitAfterSeq(text, "_") {
		runs = append(runs, excelize.RichTextRun{Text: run})
	}
	return runs, nil
}

// shortCode matches what LibreOffice alone takes for the code of a character, unless it is cut in two. GlobalIds can have it.
var shortCode = regexp.MustCompile(`_x[0-9A-Fa-f]{1,3}_`)

// addTotals leaves an empty row above them, so that sorting does not take them along. A total that is
// the plain sum of its column is a formula, and follows the filter.
func (b *workbook) addTotals() error {
	if b.totals == nil {
		return nil
	}
	values := make([]any, len(b.totals))
	values[0] = excelize.Cell{StyleID: b.bold, Value: "Total"}
	for i, total := range b.totals {
		x, err := strconv.ParseFloat(total.Text, 64)
		if err != nil {
			continue
		}
		c := excelize.Cell{StyleID: b.bold, Value: x}
		const noise = 1e-9
		if letters, _ := excelize.ColumnNumberToName(i + 1); b.rows > 1 && math.Abs(x-b.sums[i]) <= noise*math.Abs(x) {
			c.Formula = fmt.Sprintf("SUBTOTAL(9,%[1]s2:%[1]s%d)", letters, b.rows)
		}
		values[i] = c
	}
	return b.sheet.SetRow(fmt.Sprint("A", b.rows+2), values)
}

// addNotes gives them a sheet, so that what a total leaves out is handed on with it.
func (b *workbook) addNotes() error {
	const name, width = "Notes", 120
	if len(b.notes) == 0 {
		return nil
	}
	_, err := b.file.NewSheet(name)
	for n, note := range b.notes {
		err = errors.Join(err, b.file.SetCellStr(name, fmt.Sprint("A", n+1), spreadsheet.Escape(note, spreadsheet.IsUnfitForAWorkbook)))
	}
	return errors.Join(err, b.file.SetColWidth(name, "A", "A", width))
}

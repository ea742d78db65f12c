package main

import (
	"errors"
	"fmt"
	"io"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// workbook streams a table into as many sheets as it needs.
type workbook struct {
	file   *excelize.File
	header []string
	// mostRows is what one sheet has room for, its header included.
	mostRows int

	sheet        *excelize.StreamWriter
	sheets, rows int // so far; the rows are those of the last sheet
}

func (t table) writeWorkbook(w io.Writer, mostRows int) (err error) {
	if len(t.header) > excelize.MaxColumns {
		return fmt.Errorf("the table has %d columns, and a sheet holds %d: select fewer elements, or leave out --wide", len(t.header), excelize.MaxColumns)
	}
	b := &workbook{file: excelize.NewFile(), header: t.header, mostRows: mostRows}
	defer func() { err = errors.Join(err, b.file.Close()) }()
	if err := b.startSheet(); err != nil {
		return err
	}
	for cells := range t.rows {
		if err := b.add(cells); err != nil {
			return err
		}
	}
	if err := b.endSheet(); err != nil {
		return err
	}
	return b.file.Write(w)
}

func (b *workbook) startSheet() error {
	b.sheets++
	name := "Properties"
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
	b.sheet, err = b.file.NewStreamWriter(name)
	if err != nil {
		return err
	}
	bold, err := b.file.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	titles := make([]cell, len(b.header))
	for i, title := range b.header {
		titles[i] = textCell(title)
	}
	const width = 26 // characters, for a GlobalId
	b.rows = 0
	return errors.Join(err, b.sheet.SetColWidth(1, len(b.header), width),
		b.sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}), b.setRow(titles, bold))
}

func (b *workbook) endSheet() error {
	last, err := excelize.CoordinatesToCellName(len(b.header), b.rows)
	return errors.Join(err, b.file.AutoFilter(b.sheet.Sheet, "A1:"+last, nil), b.sheet.Flush())
}

func (b *workbook) add(cells []cell) error {
	if b.rows == b.mostRows {
		if err := errors.Join(b.endSheet(), b.startSheet()); err != nil {
			return err
		}
	}
	return b.setRow(cells, 0)
}

// setRow stores text as text, which a spreadsheet never takes for a formula.
func (b *workbook) setRow(cells []cell, style int) error {
	const exactIntegers = 1e15 // a spreadsheet rounds longer numbers
	values := make([]any, len(cells))
	for i, c := range cells {
		value := c.value
		switch v := value.(type) {
		case string:
			text := escape(v, func(r rune) bool { return isUnfitForAFile(r) || r == 0xFFFE || r == 0xFFFF })
			if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
				return fmt.Errorf("a text of %.40s is longer than the %d characters of a cell: write CSV instead", cells[0].text, excelize.TotalCellChars)
			}
			value = text
		case int64:
			if v >= exactIntegers || v <= -exactIntegers {
				value = c.text
			}
		}
		if value != nil && value != "" {
			values[i] = excelize.Cell{StyleID: style, Value: value}
		}
	}
	b.rows++
	return b.sheet.SetRow(fmt.Sprint("A", b.rows), values)
}

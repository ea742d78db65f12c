package main

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/go-ifcxml/ifcxml/table"
)

// eachElement calls visit at the start of each element, which it may read to its end.
func eachElement(d *xml.Decoder, visit func(xml.StartElement) error) error {
	for {
		token, err := d.RawToken()
		if start, isStart := token.(xml.StartElement); isStart {
			err = visit(start)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func attributeOf(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// content is what a cell or a shared text has in it.
type content struct {
	text       string
	hasFormula bool
}

// characterCode matches how a workbook writes a character that XML cannot hold.
var characterCode = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// readContent reads to the end of an element. It joins runs of text, less their phonetic guides.
func readContent(d *xml.Decoder) (c content, err error) {
	const mostLevels = 32
	var text []byte
	for open := []string{""}; len(open) > 0; {
		token, err := d.RawToken()
		if err != nil || len(open) > mostLevels {
			return c, errors.New("a cell is not well-formed")
		}
		switch token := token.(type) {
		case xml.StartElement:
			open, c.hasFormula = append(open, token.Name.Local), c.hasFormula || token.Name.Local == "f"
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if name := open[len(open)-1]; name == "v" || name == "t" && !slices.Contains(open, "rPh") {
				text = append(text, token...)
			}
		}
	}
	if c.text = string(text); strings.Contains(c.text, "_x") {
		c.text = characterCode.ReplaceAllStringFunc(c.text, func(code string) string {
			number, _ := strconv.ParseUint(strings.Trim(code, "_x"), 16, 16)
			return string(rune(number))
		})
	}
	return c, nil
}

func (r *workbookReader) readSharedTexts(d *xml.Decoder) error {
	return eachElement(d, func(element xml.StartElement) error {
		if element.Name.Local != "si" {
			return nil
		}
		c, err := readContent(d)
		r.sharedTexts = append(r.sharedTexts, c.text)
		return err
	})
}

// plainInFormat matches the parts of a number's format that say nothing of its kind: texts, colours and locales.
var plainInFormat = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`)

func (r *workbookReader) readStyles(d *xml.Decoder) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []format `xml:"numFmts>numFmt"`
		OfCells []format `xml:"cellXfs>xf"`
	}
	err := d.Decode(&styles)
	isDate := map[int]bool{}
	for _, builtIn := range [][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}} {
		for id := builtIn[0]; id <= builtIn[1]; id++ {
			isDate[id] = true
		}
	}
	for _, f := range styles.Formats {
		code := strings.ToLower(plainInFormat.ReplaceAllString(f.Code, ""))
		isDate[f.ID] = strings.ContainsAny(code, "ymdhs") && !strings.Contains(code, "standard")
	}
	for _, style := range styles.OfCells {
		r.isDateStyle = append(r.isDateStyle, isDate[style.ID])
	}
	return err
}

func (r *workbookReader) readCells(d *xml.Decoder, sheet *table.Sheet) error {
	row, column := 0, 0
	err := eachElement(d, func(element xml.StartElement) (err error) {
		switch name := attributeOf(element, "r"); element.Name.Local {
		case "row":
			if row, column = row+1, 0; name != "" {
				row, err = strconv.Atoi(name)
			}
		case "c":
			if column++; name != "" {
				column, row, err = excelize.CellNameToCoordinates(name)
			}
			if err == nil {
				err = r.readCell(d, element, table.Entry{Row: row, Column: column}, sheet)
			}
		}
		return err
	})
	slices.SortStableFunc(sheet.Entries, func(a, b table.Entry) int { return cmp.Or(a.Row-b.Row, a.Column-b.Column) })
	return err
}

func (r *workbookReader) readCell(d *xml.Decoder, element xml.StartElement, entry table.Entry, sheet *table.Sheet) error {
	c, err := readContent(d)
	if err == nil {
		style, _ := strconv.Atoi(attributeOf(element, "s"))
		entry.Cell, err = r.cellOf(c, attributeOf(element, "t"), style >= 0 && style < len(r.isDateStyle) && r.isDateStyle[style])
	}
	if err != nil {
		return fmt.Errorf("row %d, column %d: %w", entry.Row, entry.Column, err)
	}
	if entry.Text != "" {
		sheet.Entries = append(sheet.Entries, entry)
	}
	return nil
}

func (r *workbookReader) cellOf(c content, kind string, isDate bool) (table.Cell, error) {
	switch {
	case c.text == "" && c.hasFormula && kind != "str":
		return table.Cell{Kind: table.Unreadable, Text: "a formula without a stored value: open the workbook in a spreadsheet, and save it"}, nil
	case c.text == "", kind == "str", kind == "inlineStr":
		return textCell(c.text), nil
	case kind == "e":
		return table.Cell{Kind: table.Unreadable, Text: "the error " + c.text}, nil
	case kind == "b":
		return table.Cell{Kind: table.Boolean, Text: strconv.FormatBool(c.text == "1" || c.text == "true")}, nil
	case kind == "d":
		return table.Cell{Kind: table.Date, Text: strings.TrimSuffix(strings.TrimSuffix(c.text, "Z"), "T00:00:00")}, nil
	case kind == "s":
		number, err := strconv.Atoi(c.text)
		if err != nil || number < 0 || number >= len(r.sharedTexts) {
			return table.Cell{}, fmt.Errorf("there is no shared text %.20q", c.text)
		}
		return textCell(r.sharedTexts[number]), r.spend(uint64(len(r.sharedTexts[number])))
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(c.text), 64)
	if err != nil {
		return table.Cell{}, fmt.Errorf("%.20q is no number", c.text)
	}
	return r.numberOrDate(x, isDate), nil
}

func (r *workbookReader) numberOrDate(x float64, isDate bool) table.Cell {
	const digits, lastDay = 15, 2958465 // what a spreadsheet shows; the year 9999
	if !isDate || !(x >= 0 && x <= lastDay) {
		shown, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
		return table.Cell{Kind: table.Number, Text: strconv.FormatFloat(shown, 'f', -1, 64)}
	}
	start := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if r.isFrom1904 {
		start = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	days, fraction := math.Modf(x)
	moment := start.AddDate(0, 0, int(days)).Add(time.Duration(fraction * float64(24*time.Hour))).Round(time.Second)
	layout := "2006-01-02T15:04:05"
	if days == 0 {
		layout = time.TimeOnly
	} else if fraction == 0 {
		layout = time.DateOnly
	}
	return table.Cell{Kind: table.Date, Text: moment.Format(layout)}
}

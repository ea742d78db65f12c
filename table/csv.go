package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/go-ifcxml/ifcxml/schema"
)

// ReadCSV reads a table with commas, semicolons or tabs, in UTF-8, UTF-16 or else windows-1252.
// A file that is no such table gives a [*schema.Error], whose line is the row.
func ReadCSV(r io.Reader) (Sheet, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return Sheet{}, err
	}
	var s Sheet
	text, err := s.decode(data)
	if err != nil {
		return Sheet{}, err
	}
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	s.separator = separatorOf(text)
	if err := s.parse(text); err != nil {
		return Sheet{}, err
	}
	return s, nil
}

func unreadable(code schema.Code, row, column int, format string, args ...any) error {
	report := &schema.Report{}
	report.Add(schema.Finding{Stage: schema.StageTable, Severity: schema.SeverityError, Code: code, Line: row, Column: column, Message: fmt.Sprintf(format, args...)})
	return &schema.Error{Report: report}
}

func lineAt(data []byte, offset int) int { return bytes.Count(data[:offset], []byte("\n")) + 1 }

func (s *Sheet) decode(data []byte) (string, error) {
	if order, isUTF16 := orderOfUTF16(data); isUTF16 {
		decoded, err := unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data)
		if err != nil || len(data)%2 != 0 {
			return "", unreadable(schema.CodeBadEncoding, lineAt(decoded, len(decoded)), 0, "the file is in UTF-16, and is cut short")
		}
		data = decoded
	}
	if zero := bytes.IndexByte(data, 0); zero >= 0 {
		return "", unreadable(schema.CodeBadEncoding, lineAt(data, zero), 0, "the file is no text in UTF-8, UTF-16 or windows-1252: save it as CSV in UTF-8")
	}
	data, hasMark := bytes.CutPrefix(data, []byte(byteOrderMark))
	if utf8.Valid(data) {
		return string(data), nil
	}
	first, isMostlyUTF8 := firstStrayByte(data)
	if hasMark || isMostlyUTF8 {
		return "", unreadable(schema.CodeBadEncoding, lineAt(data, first), 0, "the file is in UTF-8, but for the byte 0x%02X", data[first])
	}
	s.isWindows1252 = true
	s.warnings = append(s.warnings, schema.Finding{
		Stage: schema.StageTable, Severity: schema.SeverityWarning, Code: schema.CodeEncodingAssumed, Line: lineAt(data, first),
		Message: "the file is not in UTF-8, and is read as windows-1252",
	})
	decoded, err := charmap.Windows1252.NewDecoder().Bytes(data)
	return string(decoded), err
}

// orderOfUTF16 goes by the mark, or else by the zero in the first character.
func orderOfUTF16(data []byte) (order unicode.Endianness, isUTF16 bool) {
	switch {
	case len(data) < 2:
	case data[0] == 0xFF && data[1] == 0xFE, data[0] != 0 && data[1] == 0:
		return unicode.LittleEndian, true
	case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0 && data[1] != 0:
		return unicode.BigEndian, true
	}
	return unicode.BigEndian, false
}

// firstStrayByte finds the first that is no part of UTF-8.
func firstStrayByte(data []byte) (first int, isMostlyUTF8 bool) {
	stray, proper := 0, 0
	for offset := 0; offset < len(data); {
		r, width := utf8.DecodeRune(data[offset:])
		if width > 1 {
			proper++
		} else if r == utf8.RuneError {
			if stray++; stray == 1 {
				first = offset
			}
		}
		offset += width
	}
	return first, proper > stray
}

// separatorOf returns the one by which the header has a column GlobalId, and the most others.
func separatorOf(text string) rune {
	const mostTries = 1000
	tries := 0
	for line := range strings.Lines(text) {
		if !strings.Contains(strings.ToLower(line), "global") {
			continue
		}
		best, most := rune(0), 0
		for _, separator := range ",;\t|" {
			fields, _ := readerOf(line, separator, true).Read()
			if len(fields) > most && slices.ContainsFunc(fields, isGlobalIDTitle) {
				best, most = separator, len(fields)
			}
		}
		if best != 0 {
			return best
		}
		if tries++; tries == mostTries {
			break
		}
	}
	return ','
}

func readerOf(text string, separator rune, takesStrayQuotes bool) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.ReuseRecord, r.LazyQuotes = separator, -1, true, takesStrayQuotes
	r.TrimLeadingSpace = separator != '\t'
	return r
}

// parse numbers rows as a spreadsheet does: an empty line is one, and a cell of several lines is in one.
func (s *Sheet) parse(text string) error {
	reader, start := readerOf(text, s.separator, false), 0
	s.Entries = make([]Entry, 0, min(2*strings.Count(text, "\n"), len(text)/globalIDLength))
	for row := 1; ; row++ {
		rest := text[start+int(reader.InputOffset()):]
		record := strings.TrimLeft(rest, "\r\n")
		row += strings.Count(rest[:len(rest)-len(record)], "\n")
		fields, err := reader.Read()
		if errors.Is(err, csv.ErrBareQuote) { // as for inches: 36" door
			line, after, _ := strings.Cut(record, "\n")
			fields, err = readerOf(line, s.separator, true).Read()
			reader, start = readerOf(after, s.separator, false), len(text)-len(after)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return unreadable(schema.CodeSyntax, row, len(fields)+1, "%s: the quotes of the cell do not close at its end", place{row: row, column: len(fields) + 1})
		}
		if s.headerFields == 0 && slices.ContainsFunc(fields, isGlobalIDTitle) {
			s.headerFields = len(fields)
		}
		for n, field := range fields {
			if field != "" {
				s.Entries = append(s.Entries, Entry{row, n + 1, Cell{Untyped, field}})
			}
		}
	}
}

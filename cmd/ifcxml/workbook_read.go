package main

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/table"
)

// A workbookReader reads the cells of a workbook with their kinds, in one pass over each sheet. The
// streaming reader of excelize gives only text as it is shown, and the other builds a tree of the sheet.
type workbookReader struct {
	parts map[string]*zip.File // by their names in lower case
	limit size
	spent uint64

	sharedTexts []string
	// isDateStyle tells, for each style of cells, whether it shows a number as a date or a time.
	isDateStyle []bool
	isFrom1904  bool
}

func readWorkbook(data []byte, limit size) ([]table.Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, unreadableTable(schema.CodeBadArchive, "the workbook is damaged or cut short: %v", err)
	}
	r := &workbookReader{parts: map[string]*zip.File{}, limit: limit}
	var unpacked uint64
	for _, file := range archive.File {
		r.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
		if unpacked += min(file.UncompressedSize64, uint64(limit)+1); unpacked > uint64(limit) {
			return nil, tableTooLarge(limit)
		}
	}
	sheets, err := r.sheets()
	if _, isRefusal := errors.AsType[*schema.Error](err); err != nil && !isRefusal {
		err = unreadableTable(schema.CodeBadArchive, "the file cannot be read as an .xlsx workbook: %v", err)
	}
	return sheets, err
}

// spend counts bytes against the limit. A part or a text that is used twice counts twice.
func (r *workbookReader) spend(bytes uint64) error {
	if r.spent += bytes; r.spent > uint64(r.limit) {
		return tableTooLarge(r.limit)
	}
	return nil
}

func (r *workbookReader) read(name string, use func(*xml.Decoder) error) error {
	part := r.parts[strings.ToLower(name)]
	if part == nil {
		return fmt.Errorf("it lacks the part %s", name)
	}
	if err := r.spend(part.UncompressedSize64); err != nil {
		return err
	}
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close() //nolint:errcheck // it is only read
	if err := use(xml.NewDecoder(content)); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	_, err = io.Copy(io.Discard, content) // up to its checksum
	return err
}

// A link leads from one part to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:",attr"`
	Target string `xml:",attr"`
}

// linksOf returns those of a part, each with the last word of its type and the whole name of its target.
func (r *workbookReader) linksOf(part string) ([]link, error) {
	var list struct {
		Links []link `xml:"Relationship"`
	}
	folder, name := path.Split(part)
	err := r.read(folder+"_rels/"+name+".rels", func(d *xml.Decoder) error { return d.Decode(&list) })
	for n, l := range list.Links {
		target, isAbsolute := strings.CutPrefix(l.Target, "/")
		if !isAbsolute {
			target = path.Join(folder, target)
		}
		list.Links[n] = link{l.ID, path.Base(l.Type), target}
	}
	return list.Links, err
}

func (r *workbookReader) sheets() (sheets []table.Sheet, err error) {
	main, err := r.mainPart()
	if err != nil {
		return nil, err
	}
	var book struct {
		Settings struct {
			IsFrom1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name string `xml:"name,attr"`
			Link string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := r.read(main, func(d *xml.Decoder) error { return d.Decode(&book) }); err != nil {
		return nil, err
	}
	r.isFrom1904 = book.Settings.IsFrom1904
	worksheets, err := r.readSharedParts(main)
	for _, listed := range book.Sheets {
		if part := worksheets[listed.Link]; part != "" && err == nil {
			sheet := table.Sheet{Name: listed.Name}
			err = r.read(part, func(d *xml.Decoder) error { return r.readCells(d, &sheet) })
			sheets = append(sheets, sheet)
		}
	}
	return sheets, err
}

func (r *workbookReader) mainPart() (string, error) {
	links, err := r.linksOf("")
	for _, l := range links {
		if l.Type == "officeDocument" {
			return l.Target, nil
		}
	}
	return "", errors.Join(errors.New("it is another kind of archive"), err)
}

// readSharedParts reads the texts and the styles, and returns the names of the sheets' parts by their links.
func (r *workbookReader) readSharedParts(main string) (worksheets map[string]string, err error) {
	links, err := r.linksOf(main)
	worksheets = map[string]string{}
	for _, l := range links {
		switch {
		case err != nil:
		case l.Type == "worksheet":
			worksheets[l.ID] = l.Target
		case l.Type == "sharedStrings":
			err = r.read(l.Target, r.readSharedTexts)
		case l.Type == "styles":
			err = r.read(l.Target, r.readStyles)
		}
	}
	return worksheets, err
}

package ids

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/beevik/etree"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/xml/scan"
	"github.com/go-ifcxml/ifcxml/schema"
)

// The limits on a file.
const (
	maxBytes    = 32 << 20
	maxElements = 1_000_000
	maxDepth    = 64
)

// Decode reads an IDS file in any encoding, of up to 32 MiB. It opens nothing that the file
// names. A file that is no IDS is refused with a [*schema.Error]; a fault inside one
// specification is in its Unread.
//
// The drafts 0.9 are read where they mean what 1.0 does, with a warning.
func Decode(r io.Reader) (*Document, error) { return decode(r, "") }

// DecodeFile is [Decode] for a file.
func DecodeFile(path string) (*Document, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	return decode(file, path)
}

func decode(r io.Reader, name string) (*Document, error) {
	document := &Document{Report: schema.Report{File: name}}
	text, err := readText(r, &document.Report)
	if err != nil {
		return nil, err
	}
	if root, positions := parse(text, &document.Report); root != nil {
		(&reader{document: document, positions: positions}).readRoot(root)
	}
	if !document.Report.Valid() {
		return nil, &schema.Error{Report: &document.Report}
	}
	return document, nil
}

// readText returns the input as UTF-8.
func readText(r io.Reader, report *schema.Report) ([]byte, error) {
	settings := options.Default()
	settings.File, settings.MaxInputSize = report.File, maxBytes
	in, err := input.Open(r, settings)
	refusal, isRefusal := errors.AsType[*schema.Error](err)
	isOtherFormat := isRefusal && refusal.Report.Totals()[string(schema.CodeNotIFC)] > 0 || err == nil && in.Format != input.XML
	if isOtherFormat {
		report.Add(formError(finding.Pos{Line: 1, Column: 1}, "the requirements are not XML, expected an IDS file"))
		return nil, &schema.Error{Report: report}
	}
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(in)
	for _, warning := range in.Warnings() {
		report.Add(warning)
	}
	return text, err
}

// parse returns the root element and the position of each, or nil after an error.
func parse(text []byte, report *schema.Report) (*etree.Element, map[*etree.Element]finding.Pos) {
	starts, isWellFormed := findStartTags(text, report)
	if !isWellFormed {
		return nil, nil
	}
	tree := etree.NewDocument()
	tree.ReadSettings.CharsetReader = func(_ string, converted io.Reader) (io.Reader, error) { return converted, nil }
	if err := tree.ReadFromBytes(text); err != nil || countElements(&tree.Element) != len(starts) {
		report.Add(formError(finding.Pos{Line: 1, Column: 1}, "the prolog or a name is not that of plain XML 1.0"))
		return nil, nil
	}
	positions := make(map[*etree.Element]finding.Pos, len(starts))
	var place func(*etree.Element)
	place = func(element *etree.Element) {
		positions[element] = starts[len(positions)]
		for child := range element.ChildElementsSeq() {
			place(child)
		}
	}
	place(tree.Root())
	return tree.Root(), positions
}

func countElements(parent *etree.Element) (count int) {
	for child := range parent.ChildElementsSeq() {
		count += 1 + countElements(child)
	}
	return count
}

// findStartTags does what etree does not: it knows positions, has limits and checks namespaces.
func findStartTags(text []byte, report *schema.Report) (starts []finding.Pos, isWellFormed bool) {
	refuse := func(code schema.Code, at finding.Pos, message string) {
		report.Add(schema.Finding{Stage: schema.StageRead, Severity: schema.SeverityError, Code: code, Line: at.Line, Column: at.Column, Message: message})
	}
	scanner := scan.New(bytes.NewReader(text), scan.Limits{Depth: maxDepth, Value: maxBytes})
	for kind := scanner.Next(); kind != scan.Stop; kind = scanner.Next() {
		if kind == scan.Start {
			starts = append(starts, scanner.Pos)
		}
		if len(starts) > maxElements {
			refuse(schema.CodeLimit, scanner.Pos, fmt.Sprintf("the requirements have more than %d elements", maxElements))
			return nil, false
		}
	}
	if fault, isFault := errors.AsType[*scan.Error](scanner.Err()); isFault {
		code := schema.CodeLimit
		if fault.Fault == scan.Malformed {
			code = schema.CodeSyntax
		}
		refuse(code, fault.Pos, fault.Message)
		return nil, false
	}
	return starts, true
}

func formError(at finding.Pos, format string, args ...any) schema.Finding {
	return schema.Finding{
		Stage: schema.StageIDS, Severity: schema.SeverityError, Code: schema.CodeIDSForm,
		Line: at.Line, Column: at.Column, Message: fmt.Sprintf(format, args...),
	}
}

package read

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
	"github.com/go-ifcxml/ifcxml/schema"
)

// headerField returns the field of h that has that name in XML: a text or a list.
func headerField(h *schema.Header, name string) (*string, *[]string) {
	switch strings.ReplaceAll(strings.ToLower(name), "_", "") {
	case "name":
		return &h.Name, nil
	case "timestamp":
		return &h.TimeStamp, nil
	case "author":
		return nil, &h.Authors
	case "organization", "organisation":
		return nil, &h.Organizations
	case "preprocessorversion":
		return &h.PreprocessorVersion, nil
	case "originatingsystem":
		return &h.OriginatingSystem, nil
	case "authorization", "authorisation":
		return &h.Authorization, nil
	case "documentation":
		return nil, &h.Documentation
	}
	return nil, nil
}

// readHeader takes the fields as child elements or as XML attributes.
func (doc *document) readHeader() {
	for _, a := range doc.scan.Attrs {
		if roleOf(a.Name) == roleData {
			doc.setHeader(a.Name.Local, string(a.Value))
		}
	}
	for {
		switch kind := doc.next(); kind {
		case xmlscan.Start:
			doc.readHeaderField(doc.scan.Name.Local)
		case xmlscan.Instruction:
			doc.headerInstruction()
		case xmlscan.Text:
			doc.reportStray(kind)
		default:
			return
		}
	}
}

// readHeaderField takes each text in the current element as an item of the field:
// ISO 10303-28 lets an author be a name and the lines of an address.
func (doc *document) readHeaderField(name string) {
	if hasIfcPrefix(doc.scan.Name.Local) {
		doc.warnf(finding.IgnoredMarkup, doc.pos(), "has %s in its header, which is read as if it followed it", finding.Shorten(doc.scan.Name.Local))
		doc.entityElement()
		return
	}
	for _, a := range doc.scan.Attrs {
		if role := roleOf(a.Name); role == roleData || role == rolePrefixed {
			doc.warnf(finding.IgnoredMarkup, doc.pos(), "has %s=%q on the header field %s, which is left out", finding.Shorten(a.Name.Raw), finding.Excerpt(a.Value), finding.Shorten(name))
		}
	}
	text, closed := doc.scan.Text()
	if closed || len(xmlscan.TrimSpace(text)) > 0 {
		doc.setHeader(name, string(text))
	}
	for doc.moveToChild() {
		doc.readHeaderField(name)
	}
}

func (doc *document) setHeader(name, text string) {
	switch field, list := headerField(&doc.header, name); {
	case text == "":
		if (field != nil || list != nil) && !slices.Contains(doc.source.Blank, name) {
			doc.source.Blank = append(doc.source.Blank, name)
		}
	case list != nil:
		*list = append(*list, text)
	case field == nil:
		doc.warnf(finding.IgnoredMarkup, doc.pos(), "has the unknown header field %s, %q, which is left out", finding.Shorten(name), finding.Shorten(text))
	case *field != "" && *field != text:
		doc.warnf(finding.IgnoredMarkup, doc.pos(), "has a second header field %s, %q, which is left out", name, finding.Shorten(text))
	default:
		*field = text
	}
}

// headerInstruction gives a header field its exact value, unless the field's
// element has been edited since the instruction was written.
func (doc *document) headerInstruction() {
	name, rows, nested, ok := parseInstruction(doc.scan.Data)
	field, list := headerField(&doc.header, name)
	if !ok || nested || list == nil && (field == nil || len(rows[0]) > 1) {
		doc.warnf(finding.StaleInstruction, doc.pos(), "has an %s instruction that is not understood: %q", instructionTarget, finding.Excerpt(doc.scan.Data))
		return
	}
	exact := strings.Join(rows[0], ", ")
	switch {
	case list != nil && strings.Join(*list, ", ") == xmlform.WithStandIns(exact):
		*list = append([]string(nil), rows[0]...)
	case field != nil && xmlform.StandsFor(name, *field, exact):
		*field = exact
	default:
		doc.warnf(finding.StaleInstruction, doc.pos(), "has a header field %s that no longer matches its %s instruction, which is not used", name, instructionTarget)
	}
}

package xmltoken

import (
	"bytes"
	"encoding/xml"
	"errors"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlread "github.com/go-ifcxml/ifcxml/internal/xml/read"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Read reads the element start, to its end, as an instance of want. That is the
// first entity of the model. A refusal is a *schema.Error, whose findings have the
// lines of the decoder's input and no columns.
func Read(in *xml.Decoder, start xml.StartElement, want *model.Entity) (*schema.Model, error) {
	line, _ := in.InputPos()
	t := &transcript{line: line}
	if err := t.element(in, start); err != nil {
		return nil, err
	}
	m, err := xmlread.Element(t.text.Bytes(), line, want)
	if refusal, ok := errors.AsType[*schema.Error](err); ok {
		for i := range refusal.Report.Findings {
			refusal.Report.Findings[i].Column = 0
		}
	}
	return m, err
}

// transcript spells tokens as a document that stands alone, with each element on
// the line that it had. The decoder has replaced prefixes by their namespaces,
// wherever those were declared, so each element declares what it needs.
type transcript struct {
	text bytes.Buffer
	line int
	open []xml.Name
}

// element copies up to the end of start, or until the text is past a limit, which
// the ifcXML reader then reports.
func (t *transcript) element(in *xml.Decoder, start xml.StartElement) error {
	limits := options.Default()
	t.start(start, t.line)
	for len(t.open) > 0 && len(t.open) <= limits.MaxDepth {
		token, err := in.Token()
		if err != nil {
			return err
		}
		endLine, _ := in.InputPos()
		switch token := token.(type) {
		case xml.StartElement:
			t.start(token, endLine)
		case xml.EndElement:
			t.end(endLine)
		case xml.CharData:
			t.characters(token)
		case xml.ProcInst:
			t.text.WriteString("<?" + token.Target + " " + string(token.Inst) + "?>")
			t.line += bytes.Count(token.Inst, []byte("\n"))
		case xml.Comment:
			t.text.WriteString("<!--")
			t.advance(endLine)
			t.text.WriteString("-->")
		}
	}
	return nil
}

func (t *transcript) start(e xml.StartElement, endLine int) {
	t.text.WriteString("<" + e.Name.Local)
	if len(t.open) == 0 || t.open[len(t.open)-1].Space != e.Name.Space {
		t.attribute("xmlns", e.Name.Space)
	}
	for i, a := range e.Attr {
		switch space := a.Name.Space; {
		case space == "xmlns" || space == "" && a.Name.Local == "xmlns":
		case space == "":
			t.attribute(a.Name.Local, a.Value)
		case space == xmlNamespace:
			t.attribute("xml:"+a.Name.Local, a.Value)
		default:
			prefix := "ns" + strconv.Itoa(i)
			t.attribute("xmlns:"+prefix, space)
			t.attribute(prefix+":"+a.Name.Local, a.Value)
		}
	}
	t.advance(endLine)
	t.text.WriteString(">")
	t.open = append(t.open, e.Name)
}

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

func (t *transcript) end(endLine int) {
	last := len(t.open) - 1
	t.text.WriteString("</" + t.open[last].Local)
	t.advance(endLine)
	t.text.WriteString(">")
	t.open = t.open[:last]
}

// escapes leaves every other byte as it is, for the reader to judge. xml.EscapeText
// would replace a forbidden character in silence.
var escapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

func (t *transcript) attribute(name, value string) {
	t.text.WriteString(" " + name + `="` + escapes.Replace(value) + `"`)
}

func (t *transcript) characters(text []byte) {
	if len(bytes.Trim(text, " \t\n")) > 0 {
		t.text.WriteString(escapes.Replace(string(text)))
		return
	}
	t.text.Write(text)
	t.line += bytes.Count(text, []byte("\n"))
}

// advance breaks lines, inside a tag or a comment, until it is on the given one.
func (t *transcript) advance(line int) {
	for ; t.line < line; t.line++ {
		t.text.WriteByte('\n')
	}
}

package syntax

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

// The deliberate differences between the scanner and encoding/xml are these two
// lists, and those that [outline] evens out.
var (
	// onlyWeRefuse matches the scanner's errors that encoding/xml may lack.
	onlyWeRefuse = anyOf(
		// It does not check the outline of a document,
		"before any element", "text outside the root", "a second root", "XML declaration",
		// nor namespaces,
		"is not declared", "reserved prefix", "only the default namespace", "misplaced colon", "has a colon",
		// nor these points of XML 1.0,
		"is repeated", "expected a space or the end", "must start with a name and a space", "forbids the character",
		`&#(x0*[dD][89a-fA-F]..|0*5[567]...); is no character`,
		// and takes whatever follows "<!" for a directive.
		"DOCTYPE", "inside a declaration", "ends inside markup",
		// The scanner bounds the length of a name, and of a reference with leading zeros.
		"a name is longer",
	)
	// onlyTheyRefuse matches the errors of encoding/xml that the scanner may lack.
	onlyTheyRefuse = anyOf(
		// It has the names of XML 1.0's fourth edition, and the scanner those of the fifth.
		`invalid XML name: .*[^\x00-\x7F]`,
		// The scanner leaves the version to its caller.
		"unsupported version",
	)
	paddedReference = regexp.MustCompile(`&#x?0{50}`)
	// In a DOCTYPE, encoding/xml takes the quotes and brackets of an instruction for markup.
	instructionInDoctype = regexp.MustCompile(`(?s)<!DOCTYPE.*\[.*<\?`)
)

func anyOf(patterns ...string) *regexp.Regexp { return regexp.MustCompile(strings.Join(patterns, "|")) }

// FuzzScanner holds the scanner against encoding/xml, and against itself when it
// gets one byte at a time, which keeps it off its fast paths.
func FuzzScanner(f *testing.F) {
	for _, seed := range []string{
		`<?xml version="1.0" encoding='UTF-8'?>` + "\r\n<a b='1'>\n\t<a b=\"é>\"/><a b='&lt;\t&#xA;'>x</a >\r</a>",
		`<p:a xmlns:p="u" xmlns="v" p:b="" xml:lang="en"><p:a xmlns:p="w" p:b=""/><é xmlns=""></é><p:a/></p:a>`,
		`<a>x&amp;&#233;<!-- c --><![CDATA[<]]]]>>` + "\r\n" + `<?p d?>y</a><!---->`,
		`<!DOCTYPE a PUBLIC "p" 's' [<!ELEMENT a ANY><!ATTLIST a b CDATA #IMPLIED><!-- c -->]><a/>`,
		`<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>`,
		`<abcdefgh abcdefghijklmnopq=""><abcdefgh abcdefghijklmnopq="0123456789"/></abcdefgh>`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, doc []byte) {
		// The scanner is only ever given UTF-8.
		if !utf8.Valid(doc) {
			doc = bytes.ToValidUTF8(doc, []byte("é"))
		}
		got, err := scan(bytes.NewReader(doc))
		slowly, slowErr := scan(iotest.OneByteReader(bytes.NewReader(doc)))
		require.Equal(t, got, slowly)
		require.Equal(t, err, slowErr)

		want, wantErr := tokenize(doc)
		switch {
		case instructionInDoctype.Match(doc):
		case err == nil && wantErr == nil:
			require.Equal(t, want.tokens, got.tokens)
		case err == nil:
			require.Regexp(t, onlyTheyRefuse, wantErr.Error())
		case wantErr == nil && !paddedReference.Match(doc):
			require.Regexp(t, onlyWeRefuse, err.Error())
		}
	})
}

// outline is a document's tokens in a form that both readers can give.
type outline struct {
	tokens []string
	text   string // since the last token
	places []finding.Pos
}

// add ends the text before a token. The scanner gives it in one piece, without
// its leading white space.
func (o *outline) add(format string, args ...any) {
	if text := strings.TrimLeftFunc(o.text, isSpace); text != "" {
		o.tokens = append(o.tokens, text)
	}
	o.tokens, o.text = append(o.tokens, fmt.Sprintf(format, args...)), ""
}

// spaced hides that encoding/xml does not normalise attribute values.
var spaced = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ").Replace

func scan(r io.Reader) (o outline, err error) {
	s := xmlscan.New(r, xmlscan.Limits{Depth: 1 << 20, Value: 1 << 20})
	for kind := s.Next(); kind != xmlscan.Stop; kind = s.Next() {
		o.places = append(o.places, s.Pos)
		switch kind {
		case xmlscan.Start:
			o.start(xml.Name{Space: s.Name.Space(), Local: s.Name.Local})
			for _, a := range s.Attrs {
				name := xml.Name{Local: a.Name.Local}
				if a.Name.Prefix != "" {
					name.Space = a.Name.Space()
				}
				o.attribute(name, string(a.Value))
			}
		case xmlscan.End:
			o.add("end")
		case xmlscan.Text:
			o.text += string(s.Data)
		case xmlscan.Instruction:
			o.add("instruction %s %s", s.Target, s.Data)
		}
	}
	return o, s.Err()
}

func (o *outline) start(name xml.Name) {
	if name.Local == "xmlns" { // encoding/xml gives such an element no default namespace
		name.Space = ""
	}
	o.add("start {%s}%s", spaced(name.Space), name.Local)
}

// attribute leaves out what encoding/xml cannot tell from a declaration.
func (o *outline) attribute(name xml.Name, value string) {
	if name.Space != "xmlns" && name != (xml.Name{Local: "xmlns"}) {
		o.add("attribute {%s}%s=%s", spaced(name.Space), name.Local, spaced(value))
	}
}

func tokenize(doc []byte) (o outline, err error) {
	d := xml.NewDecoder(bytes.NewReader(doc))
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return o, nil
		} else if err != nil {
			return o, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			o.start(token.Name)
			for _, a := range token.Attr {
				o.attribute(a.Name, a.Value)
			}
		case xml.EndElement:
			o.add("end")
		case xml.CharData:
			o.text += string(token)
		case xml.ProcInst:
			if !strings.EqualFold(token.Target, "xml") {
				o.add("instruction %s %s", token.Target, token.Inst)
			}
		}
	}
}

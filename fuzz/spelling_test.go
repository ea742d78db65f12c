package fuzz

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"hash/crc32"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/beevik/etree"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

type charset struct {
	declared string
	last     rune // the highest character that can be written as itself
	encoding.Encoding
}

var charsets = []charset{
	{"", 0x10FFFF, unicode.UTF8},
	{"utf-8", 0x10FFFF, unicode.UTF8BOM},
	{"UTF-16", 0x10FFFF, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
	{"UTF-16", 0x10FFFF, unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
	{"UTF-16LE", 0x10FFFF, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"ISO-8859-1", 0xFF, charmap.ISO8859_1},
	{"windows-1252", 0xFF, charmap.Windows1252},
	{"US-ASCII", 0x7E, unicode.UTF8},
}

// speller writes a tree in one of the many ways that XML allows.
type speller struct {
	strings.Builder
	choices  script
	last     rune
	lineEnd  string
	prefixes map[string]string
}

func (w *speller) oneOf(texts ...string) {
	w.WriteString(strings.ReplaceAll(pick(&w.choices, texts), "\n", w.lineEnd))
}

func (w *speller) characters(text string, inValue bool) {
	for _, r := range text {
		mustEscape := r > w.last || r == '\r' || r >= 0x7F && r < 0xA0 || strings.ContainsRune(`<>&"'`, r) || inValue && r < ' '
		switch choice := w.choices.below(16); {
		case mustEscape || choice == 1:
			w.oneOf(fmt.Sprintf("&#%d;", r), fmt.Sprintf("&#x%04X;", r))
		case !inValue && choice == 2:
			w.oneOf("<![CDATA["+string(r)+"]]>", "<!-- <a/> -->"+string(r))
		default:
			w.oneOf(string(r))
		}
	}
}

func (w *speller) attribute(name, value string) {
	quote := pick(&w.choices, []string{`"`, `'`})
	w.oneOf(" ", " ", "\n\t")
	w.oneOf(name+"="+quote, name+" =\n"+quote)
	w.characters(value, true)
	w.WriteString(quote)
}

// element declares a new prefix for each namespace that e declares. The old ones
// stay, for the values of xsi:type.
func (w *speller) element(e *etree.Element) {
	var declared []string
	for _, a := range e.Attr {
		if (a.Space == "xmlns" || a.FullKey() == "xmlns") && a.Value != "" && !slices.Contains(declared, a.Value) {
			w.prefixes[a.Value], declared = fmt.Sprintf("n%x", crc32.ChecksumIEEE([]byte(a.Value))), append(declared, a.Value)
		}
	}
	rename := func(space, old, local string) string {
		if prefix := w.prefixes[space]; prefix != "" && w.choices.below(2) == 1 {
			return prefix + ":" + local
		}
		return old
	}
	name := rename(e.NamespaceURI(), e.FullTag(), e.Tag)
	w.WriteString("<" + name)
	for _, a := range e.Attr {
		w.attribute(rename(a.NamespaceURI(), a.FullKey(), a.Key), a.Value)
	}
	for _, uri := range declared {
		w.attribute("xmlns:"+w.prefixes[uri], uri)
	}
	if len(e.Child) == 0 {
		w.oneOf("/>", "\n/>", "></"+name+">", "><!----></"+name+">")
		return
	}
	w.oneOf(">", " >")
	w.content(e)
	w.oneOf("</"+name+">", "</"+name+"\n>")
}

func (w *speller) content(e *etree.Element) {
	// White space counts only where there is text, or nothing else.
	isText := len(e.ChildElements()) == 0 || slices.ContainsFunc(e.Child, func(child etree.Token) bool {
		text, ok := child.(*etree.CharData)
		return ok && !text.IsWhitespace()
	})
	for _, child := range e.Child {
		switch child := child.(type) {
		case *etree.Element:
			if !isText {
				w.oneOf("", "\n  ", "<!-- /> -->", "<?other </a>?>")
			}
			w.element(child)
		case *etree.ProcInst:
			w.WriteString("<?" + child.Target + " " + child.Inst + "?>")
		case *etree.CharData:
			if isText {
				w.characters(child.Data, false)
			}
		}
	}
}

func drawChoices(t *rapid.T) script {
	return bytes.Repeat(rapid.SliceOfN(rapid.Byte(), 1, 50).Draw(t, "choices"), 2000)
}

func respellXML(t *rapid.T, doc []byte) []byte {
	tree := etree.NewDocument()
	require.NoError(t, tree.ReadFromBytes(doc))
	set := rapid.SampledFrom(charsets).Draw(t, "charset")
	if bytes.Contains(doc, []byte("<?ifcxml")) && set.last < 0x10FFFF && bytes.ContainsFunc(doc, func(r rune) bool { return r > 0x7E }) {
		set = charsets[0] // an instruction can have no character references
	}
	w := &speller{choices: drawChoices(t), last: set.last, prefixes: map[string]string{}}
	w.lineEnd = pick(&w.choices, []string{"\n", "\r\n", "\r"})
	w.oneOf("", "\n\n")
	if set.declared != "" {
		w.oneOf(`<?xml version="1.0" encoding="`+set.declared+`"?>`, "<?xml version='1.0' encoding = '"+set.declared+"' standalone='yes' ?>\n")
	}
	w.oneOf("", "<!DOCTYPE ifcXML>", "<!-- <ifc> -->\n")
	w.element(tree.Root())
	w.oneOf("", "\n<!-- -->\n")
	t.Logf("respelt:\n%s", w.String())
	data, err := set.NewEncoder().Bytes([]byte(w.String()))
	require.NoError(t, err)
	return data
}

func respellSTEP(t *rapid.T, file []byte) []byte {
	w := &speller{choices: drawChoices(t)}
	w.lineEnd = pick(&w.choices, []string{"\n", "\r\n", "\r"})
	for _, token := range stepToken.FindAll(file, -1) {
		w.oneOf("", "", " ", "\n", "\t", "/* '; #1=( */")
		w.Write(token)
	}
	t.Logf("respelt:\n%s", w.String())
	data, err := rapid.SampledFrom(charsets[:5]).Draw(t, "charset").NewEncoder().Bytes([]byte(w.String()))
	require.NoError(t, err)
	return data
}

// deliver returns data in any container, from any kind of reader.
func deliver(t *rapid.T, data []byte) io.Reader {
	var packed bytes.Buffer
	switch rapid.SampledFrom([]string{"plain", "gzip", "zip"}).Draw(t, "container") {
	case "plain":
		packed.Write(data)
	case "gzip":
		w := gzip.NewWriter(&packed)
		_, err := w.Write(data)
		require.NoError(t, err)
		require.NoError(t, w.Close())
	case "zip":
		w := zip.NewWriter(&packed)
		entry, err := w.Create("folder/Model.IFC")
		require.NoError(t, err)
		_, err = entry.Write(data)
		require.NoError(t, err)
		require.NoError(t, w.Close())
	}
	if rapid.Bool().Draw(t, "byte by byte") {
		return iotest.OneByteReader(&packed)
	}
	return bytes.NewReader(packed.Bytes())
}

// requireSameReading requires that two spellings give one model and the same
// kinds of finding, or are both refused.
func requireSameReading(t *rapid.T, original []byte, respelt io.Reader) {
	opts := []xmlifc.Option{xmlifc.AllowPartial(), xmlifc.AcceptSTEP()}
	want, wantErr := xmlifc.Unmarshal(original, opts...)
	got, err := xmlifc.Decode(respelt, opts...)
	if wantErr != nil {
		requireRefusal(t, err)
		return
	}
	require.NoError(t, err)
	modeltest.RequireSame(t, want, got)
	require.Equal(t, totalsButProlog(want), totalsButProlog(got), "before:\n%s\nafter:\n%s", &want.Report, &got.Report)
}

// totalsButProlog leaves out the one kind of finding that is about the spelling.
func totalsButProlog(m *schema.Model) map[string]int {
	totals := map[string]int{}
	maps.Copy(totals, m.Report.Totals())
	delete(totals, string(schema.CodeXMLProlog))
	return totals
}

func TestTheSpellingOfXMLDoesNotChangeTheModel(t *testing.T) {
	house, err := os.ReadFile("../testdata/house.ifcxml")
	require.NoError(t, err)
	files, editor := append(seeds(t, ".ifcxml"), house), newXMLEditor(t)
	files = slices.DeleteFunc(files, func(file []byte) bool { return bytes.Contains(file, []byte("ISO-8859")) }) // the speller reads UTF-8
	rapid.Check(t, func(t *rapid.T) {
		doc, edits := drawInput(t, files)
		doc = editor.apply(t, doc, edits)
		requireSameReading(t, doc, deliver(t, respellXML(t, doc)))
	})
}

func TestTheSpellingOfSTEPDoesNotChangeTheModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := modeltest.Builder{Release: rapid.SampledFrom(schema.Releases()).Draw(t, "release"), Controls: true}
		file, err := stepFormat.write(drawModel(t, b))
		require.NoError(t, err)
		requireSameReading(t, file, deliver(t, respellSTEP(t, file)))
	})
}

// TestSpellingsThatOnceDiffered keeps the inputs on which the property has failed.
func TestSpellingsThatOnceDiffered(t *testing.T) {
	for _, c := range []struct{ name, points, want string }{
		{"a repeated item element may change its prefix", `<Points Coordinates="0 0"/><p:Points Coordinates="1 0"/>`, "(@2 @3)"},
		{"a nil element with an end tag is no entity", `<Points><IfcCartesianPoint xsi:nil="true"> </IfcCartesianPoint></Points>`, "()"},
		{"a nil element with content is one", `<Points><IfcCartesianPoint xsi:nil="true"><Coordinates>0 0</Coordinates></IfcCartesianPoint></Points>`, "(@2)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			doc := `<IfcPolyline xmlns="urn:IFC4" xmlns:p="urn:IFC4" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">` + c.points + `</IfcPolyline>`
			m, err := xmlifc.Unmarshal([]byte(doc), xmlifc.WithRelease(schema.IFC4))
			require.NoError(t, err)
			require.Contains(t, modeltest.Lines(m), "1 IfcPolyline Points="+c.want)
		})
	}
}

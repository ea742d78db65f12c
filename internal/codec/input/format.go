package input

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// Format is the syntax of a document.
type Format uint8

// The formats. XML is any XML: whether it is ifcXML is for its reader to tell.
const (
	XML Format = iota + 1
	STEP
)

const (
	stepMagic = "ISO-10303-21"
	blank     = " \t\r\n"

	// headSize is how much of a document is examined to tell what it is.
	headSize = 4 << 10
	// maxLeadingBlanks is how much white space may precede the first sign of that.
	maxLeadingBlanks = 16 << 20
)

// head returns the first headSize bytes after any white space, without consuming
// anything. If there are fewer, it also returns the reason.
func head(l *lookahead) ([]byte, error) {
	for n := 2 * headSize; ; n *= 2 {
		b, err := l.peek(n)
		b = bytes.TrimLeft(b, blank)
		if len(b) >= headSize {
			return b[:headSize], nil
		}
		if err != nil || n >= maxLeadingBlanks {
			return b, err
		}
	}
}

func leadingBlanks(b []byte) []byte { return b[:len(b)-len(bytes.TrimLeft(b, blank))] }

func detectFormat(text *lookahead) (Format, error) {
	b, err := head(text)
	switch {
	case hasPrefix(b, "<"):
		return XML, nil
	case startsAsSTEP(b):
		return STEP, nil
	case failed(err):
		return 0, err
	case len(b) == 0 && err != nil:
		return 0, refuse(finding.EmptyInput, "the input is empty")
	case len(b) == 0:
		return 0, notIFC("nothing but white space")
	case strings.HasPrefix(stepMagic, string(b)):
		return 0, notIFC("a STEP file cut short in its first word")
	case hasPrefix(b, "{") && (bytes.Contains(b, []byte("ifcx")) || bytes.Contains(bytes.ToLower(b), []byte("ifc5"))):
		return 0, notIFC("IFC5 JSON (ifcx)")
	case hasPrefix(b, "{", "[{", "[\n", "[\r"):
		return 0, notIFC("JSON")
	case hasPrefix(b, "version https://git-lfs"):
		return 0, notIFC("a Git LFS pointer in place of the file")
	}
	line, _, _ := bytes.Cut(b, []byte{'\n'})
	return 0, notIFC("text that starts %.40q", bytes.TrimRight(line, blank))
}

// startsAsSTEP passes over line ends, which may stand anywhere in STEP.
func startsAsSTEP(b []byte) bool {
	start := strings.NewReplacer("\r", "", "\n", "").Replace(string(b[:min(len(b), 4*len(stepMagic))]))
	return hasPrefix([]byte(strings.ToUpper(start)), stepMagic, "/*")
}

func notIFC(seems string, args ...any) error {
	return refuse(finding.NotIFC, "not ifcXML or STEP: the input seems to be "+seems, args...)
}

// signatures are the starts of files that users mistake for models.
var signatures = []struct{ magic, name string }{
	{"%PDF-", "a PDF document"},
	{"\x89PNG", "a PNG image"},
	{"\xff\xd8\xff", "a JPEG image"},
	{"\xd0\xcf\x11\xe0", "a Revit project or another OLE compound file"},
	{"AC10", "a DWG drawing"},
	{"glTF", "a binary glTF scene"},
	{"SQLite format", "an SQLite database"},
	{"7z\xbc\xaf", "a 7z archive"},
	{"Rar!", "a RAR archive"},
	{"\xfd7zXZ", "an xz archive"},
	{"BZh", "a bzip2 archive"},
	{"\x28\xb5\x2f\xfd", "a zstd archive"},
	{zipMagic, "an archive inside an archive"},
	{gzipMagic, "an archive inside an archive"},
}

// refuseBinary returns an error if b, the head of an 8-bit document, is not text.
func refuseBinary(b []byte) error {
	for _, s := range signatures {
		if hasPrefix(b, s.magic) {
			return notIFC("%s", s.name)
		}
	}
	const tarMagicOffset = 257
	if len(b) > tarMagicOffset && hasPrefix(b[tarMagicOffset:], "ustar\x00", "ustar  \x00") {
		return notIFC("a tar archive")
	}
	// A stray control character in a document is left to its reader, which can
	// say where it is.
	isControl := func(c byte) bool { return c < '\t' || c > '\r' && c < ' ' }
	if !hasPrefix(b, "<", stepMagic, "/*") && slices.ContainsFunc(b, isControl) {
		return notIFC("binary data")
	}
	return nil
}

// looksLikeModel reports whether r starts like ifcXML or like STEP with an IFC
// schema, as opposed to the other XML and STEP files that travel with models.
func looksLikeModel(r io.Reader) bool {
	d, err := newDecoder(io.LimitReader(r, 4*headSize), "")
	if err != nil {
		return false
	}
	b, _ := head(&lookahead{r: d})
	b = bytes.ToUpper(b)
	if hasPrefix(b, stepMagic, "/*") {
		_, after, _ := bytes.Cut(b, []byte("FILE_SCHEMA"))
		return hasPrefix(bytes.TrimLeft(after, blank+"("), "'IFC")
	}
	root := string(rootName(b))
	return root == "IFCXML" || root == "ISO_10303_28"
}

// rootName returns the local name of the first element, if xml starts with one
// after its declarations and comments.
func rootName(xml []byte) []byte {
	for hasPrefix(xml, "<?", "<!") {
		end := ">"
		if hasPrefix(xml, "<!--") {
			end = "-->"
		}
		_, xml, _ = bytes.Cut(xml, []byte(end))
		xml = bytes.TrimLeft(xml, blank)
	}
	end := bytes.IndexAny(xml, blank+"/>")
	if !hasPrefix(xml, "<") || end < 0 {
		return nil
	}
	name := xml[1:end]
	return name[bytes.IndexByte(name, ':')+1:]
}

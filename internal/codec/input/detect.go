package input

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

const (
	byteOrderMark = "\ufeff"

	// minEvidence is the number of continuation bytes, all in valid sequences, that
	// show a document to be UTF-8 although it declares another encoding. One is
	// enough against a Western code page, where no real text looks like that; in
	// the others a letter or two can by chance.
	minEvidence = 8
)

// wideForms are tried in order: little-endian UTF-32 starts like UTF-16.
var wideForms = []wideForm{
	{"UTF-32", 4, binary.LittleEndian}, {"UTF-32", 4, binary.BigEndian},
	{"UTF-16", 2, binary.LittleEndian}, {"UTF-16", 2, binary.BigEndian},
}

// CheckEncoding returns an error unless the option of that name is empty or known.
func CheckEncoding(name string) error {
	if !saysNothing(name) && legacyEncoding(name) == nil {
		return fmt.Errorf("%.40q is no encoding that is known, expected a name such as windows-1252, iso-8859-2 or shift_jis", name)
	}
	return nil
}

// newDecoder works out as much about the encoding of r as its start can tell. The
// name given counts if the document declares no code page.
func newDecoder(r io.Reader, given string) (*decoder, error) {
	d := &decoder{src: lookahead{r: r}, position: start, authority: "declared"}
	b, err := d.src.peek(8)
	if failed(err) {
		return nil, err
	}
	for _, form := range wideForms {
		if mark, ok := form.starts(b); ok {
			d.src.discard(mark)
			d.convert = form.convert
			return d, nil
		}
	}

	marked := false
	for ; hasPrefix(b, byteOrderMark); b, _ = d.src.peek(len(byteOrderMark)) { // some writers repeat it
		d.src.discard(len(byteOrderMark))
		marked = true
	}
	b, _ = head(&d.src) // an error comes again once these bytes are consumed
	if err := refuseBinary(b); err != nil {
		return nil, err
	}
	d.declared = declaredEncoding(b)
	if saysNothing(d.declared) && !saysNothing(given) && !marked {
		d.declared, d.authority = given, "given"
	}
	d.legacy = legacyEncoding(d.declared)
	switch {
	case marked:
		d.assumeUTF8()
	case d.legacy == japanese.ISO2022JP: // all its bytes look like ASCII
		d.convert = d.multiByte(d.declared, d.legacy)
	}
	return d, nil
}

// declaredEncoding returns the encoding named in an XML declaration, if any.
func declaredEncoding(b []byte) string {
	if !hasPrefix(b, "<?xml") {
		return ""
	}
	declaration, _, _ := bytes.Cut(b, []byte("?>"))
	_, value, _ := bytes.Cut(declaration, []byte("encoding"))
	value = bytes.TrimLeft(value, blank+"=")
	if !hasPrefix(value, `"`, "'") {
		return ""
	}
	name, _, _ := bytes.Cut(value[1:], value[:1])
	return string(bytes.TrimSpace(name))
}

// saysNothing reports whether a declared encoding leaves open what the bytes
// above 127 are, when they are not UTF-8: it is Unicode or ASCII, or missing.
func saysNothing(declared string) bool {
	name := strings.ToUpper(declared)
	return name == "" || strings.Contains(name, "ASCII") ||
		hasPrefix([]byte(name), "UTF-8", "UTF8", "UTF-16", "UTF16", "UTF-32", "UCS-", "UNICODE", "ISO-10646")
}

// legacyEncoding returns the 8-bit encoding of that name, or nil.
func legacyEncoding(name string) encoding.Encoding {
	if saysNothing(name) {
		return nil
	}
	if e, err := ianaindex.IANA.Encoding(name); err == nil && e != nil {
		return e
	}
	// The names that browsers know include the unofficial ones, such as cp1252.
	if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
		return e
	}
	return nil
}

// decide settles the encoding of a document that has been ASCII so far, from a
// window that starts at its first other byte.
func (d *decoder) decide(window []byte) error {
	needed := minEvidence
	if d.legacy == charmap.ISO8859_1 || d.legacy == charmap.ISO8859_15 || d.legacy == charmap.Windows1252 {
		needed = 1
	}
	evidence := utf8Evidence(window)
	switch {
	case saysNothing(d.declared):
		d.assumeUTF8()
		if evidence == 0 && mostlyStray(window) {
			d.unicode = false
			d.convert = d.singleByte("windows-1252", charmap.Windows1252)
			d.assume(nil, fmt.Sprintf("byte 0x%02X is not UTF-8 and no code page is declared; read as windows-1252, unless --encoding or WithEncoding names another", window[0]))
		}
	case evidence >= needed && !mayBeChance(window):
		d.assumeUTF8()
		d.assume(nil, fmt.Sprintf("the %s encoding is %.40q but the bytes are UTF-8; read as UTF-8", d.authority, d.declared))
	case d.legacy == nil:
		return refuse(finding.BadEncoding, "the declared encoding %.40q is not supported; convert the file to UTF-8", d.declared)
	default:
		d.convert = d.multiByte(d.declared, d.legacy)
		if page, ok := d.legacy.(*charmap.Charmap); ok {
			d.convert = d.singleByte(d.declared, page)
		}
	}
	return nil
}

// assumeUTF8 lets valid UTF-8 through, and reads other bytes in the declared code
// page or else windows-1252.
func (d *decoder) assumeUTF8() {
	d.unicode = true
	d.convert = d.mixed("windows-1252", charmap.Windows1252)
	if page, ok := d.legacy.(*charmap.Charmap); ok {
		d.convert = d.mixed(d.declared, page)
	}
}

// utf8Evidence counts the continuation bytes of window if it is all UTF-8, but
// for a character that its end cuts. Otherwise it returns 0.
func utf8Evidence(window []byte) int {
	valid := validPrefix(window)
	if valid < len(window) && (len(window) < windowSize || utf8.FullRune(window[valid:])) {
		return 0
	}
	return valid - utf8.RuneCount(window[:valid])
}

// mayBeChance reports whether text that is valid UTF-8 could as well be in a code
// page, as Ø½ and ×¾ are. Such a pair of bytes reads as a stray character of another
// script, where real text in that script has several in a row. Those that start with
// Â, Ã, Ä, Å, Î or Ï are Latin or Greek letters and signs, which do stand alone.
func mayBeChance(window []byte) bool {
	const leastInARow = 3
	inARow := 0
	for _, r := range string(window[:validPrefix(window)]) {
		isLatinOrGreek := r >= 0x80 && r < 0x180 || r >= 0x380 && r < 0x400
		inARow++
		if r < utf8.RuneSelf {
			inARow = 0
		}
		if isLatinOrGreek || utf8.RuneLen(r) > 2 || inARow == leastInARow {
			return false
		}
	}
	return true
}

// mostlyStray tells text in a code page, where a valid sequence is an accident,
// from UTF-8 with a few bad bytes.
func mostlyStray(window []byte) bool {
	stray, valid := 0, 0
	for len(window) > 0 {
		r, size := utf8.DecodeRune(window)
		if size > 1 {
			valid += size
		} else if r == utf8.RuneError {
			stray++
		}
		window = window[size:]
	}
	return stray > valid
}

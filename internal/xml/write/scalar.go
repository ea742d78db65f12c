package write

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

const whiteSpace = " \t\r\n"

func isWhiteSpace(r rune) bool { return strings.ContainsRune(whiteSpace, r) }

var logicals = [...]string{model.False: "false", model.Unknown: "unknown", model.True: "true"}

// scalar writes a simple value, as it stands in an XML attribute or in text.
func (w *writer) scalar(s *spelling, v model.Value) {
	switch v.Kind() {
	case model.KindReal:
		w.buf = literal.AppendReal(w.buf, v.Real())
	case model.KindInteger:
		if s.otherMeaning {
			w.notInEdition("has another meaning")
		}
		w.buf = literal.AppendInt(w.buf, v.Int())
	case model.KindString:
		w.text(s, v.Text())
	case model.KindBoolean:
		w.buf = strconv.AppendBool(w.buf, v.Bool())
	case model.KindLogical:
		if v.Logical() > model.True || v.Logical() == 0 {
			w.errorf(finding.BadValue, "is %d, expected FALSE, UNKNOWN or TRUE", uint8(v.Logical()))
			return
		}
		w.put(logicals[v.Logical()])
	case model.KindBinary:
		w.binary(v.Binary())
	case model.KindEnum:
		switch {
		case v.Item() == "":
			w.errorf(finding.BadValue, "is %d, which is no item of %s", v.Enum(), v.Type())
		case s.items[v.Enum()-1] == "":
			w.notInEdition("cannot be %s", v.Item())
		default:
			w.put(s.items[v.Enum()-1])
		}
	}
}

func (w *writer) binary(b model.Binary) {
	if b.ExtraBits > 7 || b.ExtraBits > 0 && len(b.Bytes) == 0 {
		w.errorf(finding.BadValue, "has ExtraBits %d, expected at most 7, and 0 if it has no bytes", b.ExtraBits)
	}
	const digits = "0123456789ABCDEF"
	for _, c := range b.Bytes {
		w.buf = append(w.buf, digits[c>>4], digits[c&15])
	}
}

// exactBinary spells b for a processing instruction.
func exactBinary(b model.Binary) string {
	if b.ExtraBits == 0 {
		return fmt.Sprintf("%X", b.Bytes)
	}
	return fmt.Sprintf("%X/%d", b.Bytes, b.ExtraBits)
}

// text writes a string, and warns if its length breaks a facet.
func (w *writer) text(s *spelling, text string) {
	w.escape(text)
	if s.shortest == 0 && (s.longest == 0 || len(text) <= s.longest) {
		return
	}
	switch length := utf8.RuneCountInString(text); {
	case length < s.shortest:
		w.warnf(finding.XSDFacet, "has %d characters, where the XSD needs at least %d", length, s.shortest)
	case s.longest > 0 && length > s.longest:
		w.warnf(finding.XSDFacet, "has %d characters, where the XSD allows at most %d", length, s.longest)
	}
}

// escape writes text, with a stand-in for each character that XML cannot hold.
func (w *writer) escape(text string) {
	start := len(w.buf)
	var bad int
	w.buf, bad = appendEscaped(w.buf, text)
	if bad < 0 {
		return
	}
	if !utf8.ValidString(text) {
		w.errorf(finding.ForbiddenCharacter, "is not UTF-8 at byte %d of %q", firstInvalid(text), finding.Shorten(text))
		return
	}
	r, _ := utf8.DecodeRuneInString(text[bad:])
	w.warnf(finding.ForbiddenCharacter, "has the character %U, which XML 1.0 forbids, at byte %d of %q: other programs will see U+FFFD",
		r, bad, finding.Shorten(text))
	w.buf, _ = appendEscaped(w.buf[:start], xmlform.WithStandIns(text))
	w.hasStandIns = true
}

func firstInvalid(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], xmlform.StandIn) {
			return i
		}
	}
	return -1
}

// instructExactTexts keeps the strings of r that have been written with stand-ins.
func (w *writer) instructExactTexts(r model.Ref) {
	for _, a := range r.Entity().Attrs {
		var exact xmlform.ExactTexts
		needed := false
		r.EachValue(a, func(s model.Slot) {
			if s.Type().Kind != model.KindString {
				return
			}
			text := s.Value().Text()
			if written := xmlform.WithStandIns(text); strings.Contains(written, xmlform.StandIn) {
				exact.Texts = append(exact.Texts, text)
				needed = needed || written != text
			}
		})
		if needed {
			w.instructions = appendInstruction(w.instructions, a.Name, exact)
		}
	}
}

// escapes has the markup characters, and the white space that a parser would
// turn into something else.
var escapes = [utf8.RuneSelf]string{
	'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\t': "&#9;", '\n': "&#10;", '\r': "&#13;",
}

// appendEscaped appends text in a form that suits both XML attributes and
// content. It stops at the first byte that XML cannot hold and returns its
// index, or else -1.
func appendEscaped(dst []byte, text string) (result []byte, bad int) {
	copied := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c-'?' < utf8.RuneSelf-'?': // past the last character with an escape
		case c >= utf8.RuneSelf:
			r, size := utf8.DecodeRuneInString(text[i:])
			if size == 1 || r == 0xFFFE || r == 0xFFFF {
				return dst, i
			}
			i += size - 1
		case escapes[c] != "":
			dst = append(append(dst, text[copied:i]...), escapes[c]...)
			copied = i + 1
		case c < ' ':
			return dst, i
		}
	}
	return append(dst, text[copied:]...), -1
}

package scan

import (
	"bytes"
	"fmt"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// StringValue returns the text of the current string, which lasts until the next
// token, and what is wrong with its spelling, if anything.
func (s *Scanner) StringValue() (text []byte, fault string) {
	if s.verbatim {
		return s.Inside(), ""
	}
	u := &s.unescaper
	src := s.Inside()
	if bytes.ContainsAny(src, "\r\n") {
		src = withoutLineEnds(bytes.Clone(src))
	}
	u.unescape(src, true)
	isPath := u.fault != "" || bytes.Index(src, []byte(`:\`)) == 1 // such as C:\F\plans
	if u.directives && isPath {
		u.unescape(src, false)
	} else if u.directives {
		u.fault = `has \N\ or \F\, which only direct printing, and are left out`
	}
	return u.text, u.fault
}

// Digits returns the inside of the current binary.
func (s *Scanner) Digits() []byte { return withoutLineEnds(bytes.Clone(s.Inside())) }

// withoutLineEnds removes them in place. The standard lets a writer break a line
// anywhere, so they are no part of a value.
func withoutLineEnds(b []byte) []byte {
	kept := b[:0]
	for _, c := range b {
		if c != '\r' && c != '\n' {
			kept = append(kept, c)
		}
	}
	return kept
}

// pages are the parts of ISO 8859 that \PA\ to \PI\ select.
var pages = [...]*charmap.Charmap{
	charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
	charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9,
}

// An unescaper turns the inside of a string into its text.
type unescaper struct {
	text  []byte
	fault string // the first one
	page  *charmap.Charmap
	// dropsDirectives says that \N\ and \F\ are escapes, and directives that there was one.
	dropsDirectives, directives bool
}

func (u *unescaper) unescape(src []byte, dropsDirectives bool) {
	u.dropsDirectives, u.directives = dropsDirectives, false
	u.text, u.fault, u.page = u.text[:0], "", pages[0]
	for len(src) > 0 {
		c, n := src[0], 1
		switch {
		case c == '\\':
			n = u.escape(src)
			if n > 0 {
				src = src[n:]
				continue
			}
			// Most often it is part of a Windows path.
			n = 1
			if u.fault == "" {
				u.fault = fmt.Sprintf("has a backslash that starts no valid escape, kept as written: %s", finding.Excerpt(src))
			}
		case bytes.HasPrefix(src, []byte("''")):
			n = 2
		case (c < ' ' || c == 0x7F) && u.fault == "":
			u.fault = fmt.Sprintf(`has the control character %U, expected \X\%02X`, c, c)
		}
		u.text = append(u.text, c)
		src = src[n:]
	}
}

// escape appends what the escape that starts src stands for, and returns its
// length, or 0 if there is none.
func (u *unescaper) escape(src []byte) int {
	has := func(prefix string, more int) bool {
		return len(src) >= len(prefix)+more && string(src[:len(prefix)]) == prefix
	}
	switch {
	case has(`\\`, 0):
		u.text = append(u.text, '\\')
		return 2
	case u.dropsDirectives && (has(`\N\`, 0) || has(`\F\`, 0)):
		u.directives = true
		return 3
	case has(`\X2\`, 0):
		return u.run(src, 4)
	case has(`\X4\`, 0):
		return u.run(src, 8)
	case has(`\X\`, 2):
		if r, ok := hexRune(src[3:5]); ok {
			u.text = utf8.AppendRune(u.text, r)
			return 5
		}
	case has(`\S\`, 1) && src[3] >= ' ' && src[3] <= '~':
		if r := u.page.DecodeByte(src[3] + 0x80); r != utf8.RuneError {
			u.text = utf8.AppendRune(u.text, r)
			if has(`\S\''`, 0) && !has(`\S\'''`, 0) {
				return 5
			}
			return 4
		}
	case has(`\P`, 2) && src[3] == '\\' && int(src[2]-'A') < len(pages):
		u.page = pages[src[2]-'A']
		return 4
	}
	return 0
}

// run reads \X2\ or \X4\, characters of that many hexadecimal digits, and \X0\.
// Writers that hold UTF-16 put surrogate pairs in \X2\.
func (u *unescaper) run(src []byte, digits int) int {
	const start, end = `\X2\`, `\X0\`
	text, rest := u.text, src[len(start):]
	next := func() (rune, bool) {
		if len(rest) < digits {
			return 0, false
		}
		code := rest[:digits]
		rest = rest[digits:]
		return hexRune(code)
	}
	for !bytes.HasPrefix(rest, []byte(end)) {
		r, ok := next()
		if ok && utf16.IsSurrogate(r) {
			low, _ := next()
			r = utf16.DecodeRune(r, low)
			ok = r != utf8.RuneError
		}
		if !ok || !utf8.ValidRune(r) {
			return 0
		}
		text = utf8.AppendRune(text, r)
	}
	u.text = text
	return len(src) - len(rest) + len(end)
}

func hexRune(digits []byte) (rune, bool) {
	code, err := strconv.ParseUint(string(digits), 16, 31)
	return rune(code), err == nil
}

package scan

import (
	"bytes"
	"slices"
	"strconv"
	"unicode/utf8"
)

// generalText gathers text up to the next tag, or the next instruction if the
// caller wants those. It reports whether an end tag follows.
func (s *Scanner) generalText(stopAtInstruction bool) (text []byte, closed bool) {
	s.scratch = s.scratch[:0]
	for s.detour != stopped {
		room := s.limits.Value - int64(len(s.scratch))
		switch {
		case !s.need(1):
			s.unclosed()
		case s.buf[s.pos] != '<':
			switch n := s.find(0, "<", room); {
			case n < 0 && int64(s.end-s.pos) > room:
				s.tooLong(0, "a text")
			case n < 0:
				s.consume(s.end - s.pos)
				s.unclosed()
			case s.unescape(0, n, inText):
				s.consume(n)
			}
		case s.has("<![CDATA["):
			if n := s.delimited(len("<![CDATA["), "]]>", room, "a CDATA section"); n > 0 && s.unescape(len("<![CDATA["), n, inCDATA) {
				s.consume(n + len("]]>"))
			}
		case s.has("<!--"):
			s.comment()
		case !stopAtInstruction && s.has("<?"):
			s.instruction()
		default:
			return s.scratch, s.has("</")
		}
	}
	return nil, true
}

// delimited returns the offset of the delimiter that ends what starts at offset
// from, or 0 after refusing it.
func (s *Scanner) delimited(from int, delimiter string, most int64, what string) int {
	n := s.find(from, delimiter, most)
	switch {
	case n >= 0:
		return n
	case int64(s.end-s.pos-from-len(delimiter)+1) > most:
		s.tooLong(0, what)
	default:
		s.cutShort(what)
	}
	return 0
}

// context decides what is special in a run of characters.
type context uint8

const (
	inText context = iota
	inValue
	inCDATA
)

// unescape appends to scratch the characters between two offsets, with line ends
// normalised and references replaced.
func (s *Scanner) unescape(from, to int, in context) bool {
	text := s.unread()[:to]
	s.scratch = slices.Grow(s.scratch, to-from)
	for i := from; i < to; {
		plain := min(skipPlain(s.buf, s.pos+i)-s.pos, to)
		s.scratch = append(s.scratch, text[i:plain]...)
		i = plain
		if i == to {
			break
		}
		c, size := text[i], 1
		switch {
		case forbiddenAt(text, i):
			return s.forbidden(i)
		case c == '&' && in != inCDATA:
			r, n := s.reference(text, i)
			if n == 0 {
				return false
			}
			s.scratch, i = utf8.AppendRune(s.scratch, r), i+n
			continue
		case c == '>' && in == inText && bytes.HasSuffix(text[from:i], []byte("]]")):
			s.fail(i-2, `"]]>" in text: write "]]&gt;"`)
			return false
		case c == '\r':
			c = '\n'
			if i+1 < to && text[i+1] == '\n' {
				size = 2
			}
		}
		if in == inValue && isSpace(c) {
			c = ' '
		}
		s.scratch = append(s.scratch, c)
		i += size
	}
	return true
}

func (s *Scanner) forbidden(offset int) bool {
	s.fail(offset, "XML forbids the character %U", firstChar(s.unread()[offset:]))
	return false
}

var predefined = map[string]rune{"lt": '<', "gt": '>', "amp": '&', "apos": '\'', "quot": '"'}

// reference returns the character and the length of the reference at offset i,
// or a length of 0 after refusing it.
func (s *Scanner) reference(text []byte, i int) (rune, int) {
	const longest = 64
	body, _, found := bytes.Cut(text[i+1:min(i+longest, len(text))], []byte(";"))
	digits, numeric := bytes.CutPrefix(body, []byte("#"))
	switch {
	case !found || len(body) == 0 || !numeric && nameLength(body) != len(body):
		s.fail(i, "'&' starts no reference: write &amp;")
		return 0, 0
	case !numeric && predefined[string(body)] == 0:
		s.fail(i, "&%s; is not one of XML's five entities", body)
		return 0, 0
	case !numeric:
		return predefined[string(body)], len(body) + 2
	}
	base := 10
	if hex, ok := bytes.CutPrefix(digits, []byte("x")); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(string(digits), base, 31)
	if err != nil || !isChar(rune(code)) {
		s.fail(i, "&%s; is no character that XML allows", body)
		return 0, 0
	}
	return rune(code), len(body) + 2
}

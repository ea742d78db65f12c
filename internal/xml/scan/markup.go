package scan

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// allowed checks the characters between two offsets.
func (s *Scanner) allowed(from, to int) bool {
	text := s.unread()[:to]
	for i := from; i < to; i++ {
		if forbiddenAt(text, i) {
			return s.forbidden(i)
		}
	}
	return true
}

func (s *Scanner) comment() {
	n := s.delimited(len("<!--"), "--", s.limits.Value, "a comment")
	switch {
	case n == 0 || !s.allowed(0, n):
	case !s.need(n + len("-->")):
		s.cutShort("a comment")
	case s.buf[s.pos+n+2] != '>':
		s.fail(n, `"--" inside a comment`)
	default:
		s.consume(n + len("-->"))
	}
}

// instruction reads a processing instruction or the XML declaration, and reports
// whether it was the former.
func (s *Scanner) instruction() bool {
	n := s.delimited(len("<?"), "?>", max(s.limits.Value, maxNameLength), "a processing instruction")
	if n == 0 || !s.allowed(0, n) {
		return false
	}
	body := s.unread()[len("<?"):n]
	length := nameLength(body)
	if string(body[:length]) != s.Target {
		s.Target = string(body[:length])
	}
	declaration := strings.EqualFold(s.Target, "xml")
	switch {
	case length == 0 || length < len(body) && !isSpace(body[length]):
		s.fail(len("<?")+length, "a processing instruction must start with a name and a space")
	case strings.Contains(s.Target, ":"):
		s.fail(len("<?"), "the target of a processing instruction has a colon")
	case declaration && s.phase != atStart:
		s.fail(0, "an XML declaration that is not at the start")
	case declaration && !s.pseudoAttributes(len("<?")+length, n):
	default:
		if declaration {
			s.checkDeclaration(body)
		}
		s.Data = trimLeft(body[length:])
		s.consume(n + len("?>"))
		s.phase = max(s.phase, inProlog)
		return !declaration
	}
	return false
}

// pseudoAttributes checks that the XML declaration has only name="value" pairs
// between two offsets, so that one that lacks its end cannot swallow elements.
func (s *Scanner) pseudoAttributes(from, to int) bool {
	text := s.unread()[:to]
	for i := skipBlank(text, from); i < to; {
		length := nameLength(text[i:])
		rest, ok := bytes.CutPrefix(trimLeft(text[i+length:]), []byte("="))
		rest = trimLeft(rest)
		if ok && length > 0 && len(rest) > 0 && (rest[0] == '"' || rest[0] == '\'') {
			if value, after, closed := bytes.Cut(rest[1:], rest[:1]); closed && bytes.IndexByte(value, '<') < 0 {
				i = to - len(trimLeft(after))
				continue
			}
		}
		s.fail(i, `found %q in the XML declaration, expected name="value" or "?>"`, firstChar(text[i:]))
		return false
	}
	return true
}

// doctype passes over a document type declaration that changes nothing.
func (s *Scanner) doctype() {
	if !s.need(len("<!DOCTYPE")) {
		s.cutShort("markup")
		return
	}
	if !s.has("<!DOCTYPE") || s.phase > inProlog {
		s.fail(0, `"<!" starts no comment, CDATA section or DOCTYPE that may stand here`)
		return
	}
	s.phase = afterDoctype
	s.consume(len("<!DOCTYPE"))
	before := s.Offset()
	s.skipSpace()
	if s.need(utf8.UTFMax) && (s.Offset() == before || nameLength(s.peek(utf8.UTFMax)) == 0) {
		s.fail(0, "a DOCTYPE must start with a space and a name")
		return
	}
	s.checkDoctype()
	if end, _ := s.declaration("[>"); end != '[' {
		return
	}
	for s.detour != stopped {
		s.skipSpace()
		switch {
		case !s.need(1):
			s.cutShort("a DOCTYPE")
		case s.has("]"):
			s.consume(1)
			s.skipSpace()
			if s.has(">") {
				s.consume(1)
			} else {
				s.strayInDoctype(1, "'>'")
			}
			return
		case s.has("<!--"):
			s.comment()
		case s.has("<?"):
			s.instruction()
		case s.has("<!ENTITY") || s.has("%"):
			s.refuse(Excessive, 0, "the DOCTYPE declares or uses an entity, which is refused: entities are never expanded or fetched")
		case s.has("<!ATTLIST"):
			if _, quoted := s.declaration(">"); quoted {
				s.refuse(Excessive, 0, "the DOCTYPE gives an attribute a default value, which is refused")
			}
		case s.has("<!ELEMENT") || s.has("<!NOTATION"):
			s.declaration(">")
		default:
			s.strayInDoctype(len("<!NOTATION"), "a declaration")
		}
	}
}

// strayInDoctype refuses what comes next, where up to n bytes were expected.
func (s *Scanner) strayInDoctype(n int, expected string) {
	if !s.need(n) {
		s.cutShort("a DOCTYPE")
	}
	s.fail(0, "found %q in the DOCTYPE, expected %s", firstChar(s.peek(utf8.UTFMax)), expected)
}

// declaration reads past the first of the ends that is not in quotes. It returns
// that byte, and whether there were any quotes.
func (s *Scanner) declaration(ends string) (end byte, quoted bool) {
	for i := 0; s.need(i + 1); i++ {
		switch c := s.unread()[i:][:1]; {
		case i > usualBufferSize:
			s.refuse(Excessive, 0, "a declaration in the DOCTYPE is longer than %d bytes", usualBufferSize)
			return 0, quoted
		case c[0] == '<' && i > 0:
			s.fail(i, "'<' inside a declaration: a '>' is missing before it")
			return 0, quoted
		case bytes.ContainsAny(c, ends):
			if !s.allowed(0, i) {
				return 0, quoted
			}
			s.consume(i + 1)
			return c[0], quoted
		case bytes.ContainsAny(c, `"'`):
			i, quoted = s.delimited(i+1, string(c), max(s.limits.Value, maxNameLength), "a DOCTYPE"), true
			if i == 0 {
				return 0, quoted
			}
		}
	}
	s.cutShort("a DOCTYPE")
	return 0, quoted
}

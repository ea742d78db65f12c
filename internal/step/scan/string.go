package scan

import (
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

func (s *Scanner) string() {
	s.Token, s.verbatim = String, true
	s.end++
	for {
		s.takeWhile(classPrintable)
		switch c := s.peek(0); {
		case c < 0:
			s.Fail(finding.Syntax, s.At, "the input ends inside the string that starts here")
			return
		case c >= utf8.RuneSelf:
			s.take()
			continue
		case c == '\'' && s.ahead(1) != '\'':
			s.end++
			return
		case c == '\'':
			if s.takeAhead(len("''")) {
				s.tellWrapped()
			}
		case c == '\\':
			s.takeAhead(s.escapeLength())
		default:
			s.take()
		}
		s.verbatim = false
	}
}

// escapeLength measures the escapes in which an apostrophe or a backslash must not
// be taken for what it usually is. For any other backslash it is 1.
func (s *Scanner) escapeLength() int {
	switch letter := s.ahead(1); {
	case letter == '\\':
		return len(`\\`)
	case letter == 'S' && s.ahead(2) == '\\' && s.ahead(3) > ' ' && s.ahead(3) <= '~':
		// The character after \S\ is not doubled, even an apostrophe. Some writers
		// double that all the same, which shows in what follows.
		if s.ahead(3) == '\'' && s.ahead(4) == '\'' && !strings.ContainsRune("',) \t", rune(s.ahead(5))) {
			return len(`\S\''`)
		}
		return len(`\S\'`)
	case letter == 'X' && s.ahead(2) == '0' && s.ahead(3) == '\\':
		return len(`\X0\`)
	case letter == 'P' && s.ahead(2) >= 'A' && s.ahead(2) <= 'I' && s.ahead(3) == '\\':
		return len(`\PA\`)
	}
	return 1
}

// isPrintDirective reports whether the next backslash starts \N\ or \F\, which ask a
// printer for a new line or page and mean nothing else.
func (s *Scanner) isPrintDirective() bool {
	return (s.ahead(1) == 'N' || s.ahead(1) == 'F') && s.ahead(2) == '\\'
}

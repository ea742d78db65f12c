package scan

import (
	"errors"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/schema"
)

// mark is the start of a statement that the scanner can go back to.
type mark struct {
	set     bool
	offset  int64
	at      finding.Pos
	afterCR int64
}

// Mark keeps the text from the current token on, which starts a statement.
func (s *Scanner) Mark() {
	s.mark = mark{true, s.discarded + int64(s.start), s.At, s.afterCR}
}

// Unmark lets go of that text.
func (s *Scanner) Unmark() { s.mark.set = false }

// Rewind makes the marked token the current one again.
func (s *Scanner) Rewind() {
	if s.Err != nil {
		return
	}
	if !s.mark.set {
		s.Fail(finding.Limit, s.mark.at, "the instance is larger than four times the limit on one value (MaxValueSize, --max-value-size)")
		s.Token = End
		return
	}
	s.returnToMark()
	s.Next()
}

func (s *Scanner) returnToMark() {
	s.end = int(s.mark.offset - s.discarded)
	s.start = s.end
	s.line, s.margin, s.afterCR, s.depth = s.mark.at.Line, s.end-s.mark.at.Column, s.mark.afterCR, 0
}

// Parameter is the outline of one value of a statement, by its first simple value.
type Parameter struct {
	// Token is that simple value, or is ',' or ')' if there is none.
	Token Token
	Depth int    // the lists around it
	Typed bool   // the name of a type precedes it
	Text  string // of an item or a number
}

// mostParameters is more than any entity has attributes.
const mostParameters = 40

// Survey checks the syntax of the statement whose keyword, or whose parenthesis if it
// is a complex instance, is the current token. It stops at the semicolon, and appends
// the outline of the first parameters to outline, unless that is nil.
func (s *Scanner) Survey(outline *[]Parameter) {
	isComplex := s.Token == '('
	if s.Token == Keyword {
		s.Next()
	}
	if s.Token != '(' {
		s.Unexpected(`'('`)
	}
	var current Parameter
	isOpen := true // current lacks its simple value
	for s.depth > 0 && s.Token != End {
		mayOpen, mayStart := s.mayPrecedeList(), s.Token == '(' || s.Token == ',' || isComplex && s.Token == ')'
		wasKeyword := s.Token == Keyword
		s.Next()
		switch s.Token {
		case ',':
			s.checkList()
		case ')':
		case End, ';', '=':
			s.Unexpected(`',' or ')'`)
		default:
			if !mayStart && (s.Token != '(' || !mayOpen) {
				s.Unexpected(`',' or ')'`)
			}
		}
		if outline == nil || len(*outline) == mostParameters {
			continue
		}
		switch {
		case !isOpen:
		case s.Token == Keyword:
			current.Typed = true
		case s.Token == '(' && !wasKeyword:
			current.Depth++
		case s.Token != '(':
			current.Token, isOpen = s.Token, false
			if s.Token == Item || s.Token == Number {
				current.Text = s.Shown()
			}
			*outline = append(*outline, current)
		}
		if s.Token == ',' && s.depth == 1 {
			current, isOpen = Parameter{}, true
		}
	}
	s.Next()
	if s.Token != ';' {
		s.Unexpected(`';'`)
	}
}

// mayPrecedeList reports whether the token is the name of a type, or the nan of nan(ind).
func (s *Scanner) mayPrecedeList() bool {
	return s.Token == Keyword || s.Token == Number && !s.HasDigit()
}

// Recover takes back a fault of the syntax, which it returns, and moves to the next
// statement that starts with an instance's number or one of the keywords. It goes by
// the raw text from the mark on, since a missing apostrophe turns the tokens inside
// out. If there is no such statement, the fault stands.
func (s *Scanner) Recover(keywords ...string) (fault schema.Finding, ok bool) {
	refusal, _ := errors.AsType[*schema.Error](s.Err)
	if !s.malformed {
		return fault, false
	}
	if s.mark.set {
		// Each of many faults could send the scanner to the end of the input and back.
		s.rewound += s.offset() - s.mark.offset
		if s.rewound > 8*s.mark.offset+s.offset()+windowSize {
			return fault, false
		}
		s.returnToMark()
		s.Unmark()
	}
	s.Err, s.malformed, s.depth = nil, false, 0
	for atStart := false; !atStart || !s.startsStatement(keywords); {
		s.start = s.end
		c := s.peek(0)
		if c < 0 {
			if s.Err == nil {
				s.Err = refusal
			}
			return fault, false
		}
		atStart = c == ';' || isLineEnd(c) || atStart && (c == ' ' || c == '\t')
		s.take()
	}
	s.Next()
	return refusal.Report.Findings[0], true
}

func (s *Scanner) startsStatement(keywords []string) bool {
	const longest = 64 // of a number and the spaces after it
	if s.peek(0) == '#' {
		i := 1
		for i < longest && (s.peek(i) >= '0' && s.peek(i) <= '9' || i > 1 && s.peek(i) == ' ') {
			i++
		}
		return i > 1 && s.peek(i) == '='
	}
	for _, keyword := range keywords {
		i := 0
		for i < len(keyword) && s.peek(i) == int(keyword[i]) {
			i++
		}
		if i == len(keyword) {
			return true
		}
	}
	return false
}

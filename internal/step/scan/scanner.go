// Package scan splits the clear-text encoding of ISO 10303-21 into tokens, and
// knows the outline of a file. It knows no IFC.
package scan

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// A Token is a kind of token. Punctuation is its own character.
type Token byte

// The tokens.
const (
	End       Token = iota // of the input, or of reading
	Keyword                // IFCWALL
	Number                 // -1.5E3, or anything else that starts like a number
	Reference              // #12
	Item                   // .NOTDEFINED.
	String                 // 'text'
	Binary                 // "0FF"
)

// A class is a set of properties of a byte.
type class uint8

const (
	classWord      class = 1 << iota // part of a keyword, number, reference or item
	classDigit                       // 0 to 9
	classPoint                       // the full stop
	classLower                       // a to z
	classPrintable                   // ASCII that stands for itself in a string
)

var classes = func() (table [256]class) {
	for c := byte(' '); c <= '~'; c++ {
		switch {
		case c >= '0' && c <= '9':
			table[c] = classWord | classDigit
		case c >= 'a' && c <= 'z':
			table[c] = classWord | classLower
		case c == '.':
			table[c] = classWord | classPoint
		case c >= 'A' && c <= 'Z', strings.IndexByte("_-+#!", c) >= 0:
			table[c] = classWord
		}
		if c != '\'' && c != '\\' {
			table[c] |= classPrintable
		}
	}
	return table
}()

// Scanner splits the input into tokens, and enforces the limits on nesting and on
// the size of a value.
type Scanner struct {
	window
	Token Token
	seen  class // the classes in a keyword, number or item
	// verbatim is set if a string is the text between its apostrophes.
	verbatim  bool
	unescaper unescaper

	// joined is the token without its line ends, if it has any and is no string.
	joined []byte
	// OnWrapped is told once of each token that a line end divides, where that could
	// also be two tokens without their comma.
	OnWrapped func(finding.Pos)
	toldUpTo  int64
	rewound   int64 // the bytes that recovering has gone back, in all

	depth int // of parentheses; an entity's attributes are at 1
	// listAt and listOffset are the start of the attribute in parentheses, if
	// depth is above 1.
	listAt     finding.Pos
	listOffset int64
}

// New returns a scanner that is before the first token of in.
func New(in io.Reader, o *options.Set) Scanner {
	return Scanner{window: window{in: in, options: o, line: 1, margin: -1, afterCR: -1}}
}

// Next moves to the next token.
func (s *Scanner) Next() {
	s.joined = nil
	if s.end == len(s.buf) || s.buf[s.end] <= ' ' || s.buf[s.end] == '/' || s.buf[s.end] == '\\' {
		s.skipSpace()
		if s.end == len(s.buf) {
			s.Token = End
			return
		}
	}
	s.begin()
	switch c := s.buf[s.end]; c {
	case ',', '$', '*', '=', ';':
		s.Token = Token(c)
		s.end++
	case '(':
		s.open()
	case ')':
		s.Token = ')'
		s.end++
		s.checkList()
		s.depth--
	case '#':
		s.reference()
	case '\'':
		s.string()
	case '"':
		s.binary()
	default:
		s.word(c)
	}
	if int64(s.end-s.start) > s.options.MaxValueSize && s.Token != Keyword {
		s.checkSize(int64(s.end-s.start), s.At)
	}
	if s.Err != nil {
		s.Token = End
	}
}

// skipSpace passes over white space and comments, and starts a token after them.
func (s *Scanner) skipSpace() {
	for {
		s.begin()
		switch c := s.peek(0); {
		case c == ' ' || c >= '\t' && c <= '\r':
			s.take()
		case c == '/' && s.ahead(1) == '*':
			s.comment()
		case c == '\\' && s.isPrintDirective():
			s.takeAhead(len(`\N\`))
		default:
			return
		}
	}
}

func (s *Scanner) comment() {
	for s.takeAhead(len("/*")); ; s.take() {
		s.start = s.end // a comment is not kept, so it may be of any length
		switch c := s.peek(0); {
		case c < 0:
			s.Fail(finding.Syntax, s.At, "the input ends inside the comment that starts here")
			return
		case c == '*' && s.ahead(1) == '/':
			s.takeAhead(len("*/"))
			return
		}
	}
}

func (s *Scanner) open() {
	s.Token = '('
	s.end++
	s.depth++
	if s.depth == 2 {
		s.listAt, s.listOffset = s.At, s.offset()-1
	}
	if s.depth > s.options.MaxDepth {
		s.Fail(finding.Limit, s.At, "lists are nested more than %d levels deep, the limit on nesting (MaxDepth, --max-depth)",
			s.options.MaxDepth)
	}
}

// checkList holds the attribute that is being read to the limit on one value.
func (s *Scanner) checkList() {
	if size := s.offset() - s.listOffset; size > s.options.MaxValueSize && s.depth > 1 {
		s.checkSize(size, s.listAt)
	}
}

func (s *Scanner) reference() {
	s.Token = Reference
	s.end++
	if s.takeWord(classDigit) == 0 {
		s.Unexpected("the number of an instance after #")
	}
}

// takeWord is takeWhile across line ends.
func (s *Scanner) takeWord(mask class) (seen class) {
	seen = s.takeWhile(mask)
	wrapped := false
	for s.end > s.start && isLineEnd(s.peek(0)) && s.continuesWord(mask) {
		seen |= classes[s.ahead(0)]
		wrapped = s.takeAhead(1)
		seen |= s.takeWhile(mask)
	}
	if wrapped {
		s.joined = withoutLineEnds(bytes.Clone(s.buf[s.start:s.end]))
		s.tellWrapped()
	}
	return seen
}

// continuesWord reports whether the next line starts with more of the token. A number
// sign starts an instance, except in the likes of 1.#INF.
func (s *Scanner) continuesWord(mask class) bool {
	next := s.ahead(0)
	return next >= 0 && classes[next]&mask != 0 && (next != '#' || s.buf[s.end-1] == '.')
}

func (s *Scanner) tellWrapped() {
	if start := s.discarded + int64(s.start); start >= s.toldUpTo && s.OnWrapped != nil {
		s.toldUpTo = start + 1
		s.OnWrapped(s.At)
	}
}

// Text returns the current token, which lasts until the next.
func (s *Scanner) Text() []byte {
	if s.joined != nil {
		return s.joined
	}
	return s.buf[s.start:s.end]
}

func (s *Scanner) word(first byte) {
	s.seen = s.takeWord(classWord)
	if s.end-s.start <= len("-") {
		s.takeInfinitySign()
	}
	switch text := s.Text(); {
	case first == '/' && s.peek(1) < 0:
		s.Fail(finding.Syntax, s.At, "the input is cut short")
	case len(text) == 0:
		s.peek(utf8.UTFMax)
		r, _ := utf8.DecodeRune(s.buf[s.end:])
		s.Fail(finding.Syntax, s.At, "unexpected character %q", r)
	case first == '.' && len(text) > 2 && text[len(text)-1] == '.':
		s.Token = Item
	case first <= '9' && first != '!':
		s.Token = Number
	default:
		s.Token = Keyword
	}
}

// takeInfinitySign adds ∞ to the token, if that is next: .NET prints it.
func (s *Scanner) takeInfinitySign() {
	const sign = "∞"
	for i := range len(sign) {
		if s.peek(i) != int(sign[i]) {
			return
		}
	}
	for range len(sign) {
		s.take()
	}
}

func (s *Scanner) binary() {
	s.Token = Binary
	for s.end++; ; s.take() {
		s.takeWhile(classWord)
		switch s.peek(0) {
		case '\r', '\n':
		case '"':
			s.end++
			return
		case -1:
			s.Fail(finding.Syntax, s.At, "the input ends inside the binary that starts here")
			return
		default:
			s.Fail(finding.Syntax, s.At, "the binary that starts here has no closing quotation mark")
			return
		}
	}
}

// Inside returns a string, binary or item without its delimiters.
func (s *Scanner) Inside() []byte { return s.Text()[1 : len(s.Text())-1] }

// HasLowerCase reports whether the current keyword, number or item has any.
func (s *Scanner) HasLowerCase() bool { return s.seen&classLower != 0 }

// HasDigit reports whether the current keyword, number or item has one.
func (s *Scanner) HasDigit() bool { return s.seen&classDigit != 0 }

// HasPoint reports whether the current keyword or number has a full stop.
func (s *Scanner) HasPoint() bool { return s.seen&classPoint != 0 }

// OpensList reports whether the next token is an opening parenthesis. The current
// one must be punctuation, which needs no text.
func (s *Scanner) OpensList() bool {
	at := s.At
	s.skipSpace()
	s.At = at
	return s.peek(0) == '('
}

// Is reports whether the token is that keyword, in any letter case.
func (s *Scanner) Is(keyword string) bool {
	return s.Token == Keyword && bytes.EqualFold(s.Text(), []byte(keyword))
}

// Shown returns the token's text for a message.
func (s *Scanner) Shown() string { return finding.Excerpt(s.Text()) }

// Expect passes over the punctuation, which must be the current token.
func (s *Scanner) Expect(punctuation Token) {
	if s.Token != punctuation {
		s.Unexpected(fmt.Sprintf("%q", rune(punctuation)))
	}
	s.Next()
}

// Unexpected refuses the input because of the current token.
func (s *Scanner) Unexpected(expected string) {
	if s.Token == End || s.peek(0) < 0 && s.Token != ';' {
		s.Fail(finding.Syntax, s.At, "the input is cut short: expected %s", expected)
	} else {
		s.Fail(finding.Syntax, s.At, "found %q, expected %s", s.Shown(), expected)
	}
	s.Token = End
}

// SkipValue passes over one parameter, of which it checks only the outline.
func (s *Scanner) SkipValue() {
	switch s.Token {
	case End, ',', ')', '=', ';':
		s.Unexpected("a value")
		return
	case Keyword:
		s.Next()
		if s.Token != '(' {
			return
		}
	}
	if s.Token == '(' {
		for outer := s.depth - 1; s.depth > outer && s.Token != End; {
			s.Next()
			if s.Token == End || s.Token == ';' || s.Token == '=' {
				s.Unexpected(`')'`)
			}
		}
	}
	s.Next()
}

// Items calls item at the start of each parameter in parentheses, which it must
// pass over, and returns their number.
func (s *Scanner) Items(item func(index int)) int {
	s.Expect('(')
	count := 0
	for more := s.Token != ')'; more && s.Token != End; count++ {
		item(count)
		more = s.Token == ','
		if more {
			s.checkList()
			s.Next()
		}
	}
	if s.Token != ')' {
		s.Unexpected(`',' or ')'`)
	}
	s.Next()
	return count
}

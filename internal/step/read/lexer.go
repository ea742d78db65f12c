package read

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// A token is a kind of token. Punctuation is its own character.
type token byte

const (
	tokenEnd       token = iota // of the input, or of reading
	tokenKeyword                // IFCWALL
	tokenNumber                 // -1.5E3, or anything else that starts like a number
	tokenReference              // #12
	tokenItem                   // .NOTDEFINED.
	tokenString                 // 'text'
	tokenBinary                 // "0FF"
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

// lexer splits the input into tokens, and enforces the limits on nesting and on
// the size of a value.
type lexer struct {
	window
	token token
	seen  class // the classes in a keyword, number or item
	// verbatim is set if a string is the text between its apostrophes.
	verbatim bool

	depth int // of parentheses; an entity's attributes are at 1
	// listAt and listOffset are the start of the attribute in parentheses, if
	// depth is above 1.
	listAt     finding.Pos
	listOffset int64
}

func newLexer(in io.Reader, o *options.Set) lexer {
	return lexer{window: window{in: in, options: o, line: 1, margin: -1, afterCR: -1}}
}

// next moves to the next token.
func (l *lexer) next() {
	if l.end == len(l.buf) || l.buf[l.end] <= ' ' || l.buf[l.end] == '/' {
		l.skipSpace()
		if l.end == len(l.buf) {
			l.token = tokenEnd
			return
		}
	}
	l.begin()
	switch c := l.buf[l.end]; c {
	case ',', '$', '*', '=', ';':
		l.token = token(c)
		l.end++
	case '(':
		l.open()
	case ')':
		l.token = ')'
		l.end++
		l.checkList()
		l.depth--
	case '#':
		l.reference()
	case '\'':
		l.string()
	case '"':
		l.binary()
	default:
		l.word(c)
	}
	if int64(l.end-l.start) > l.options.MaxValueSize && l.token != tokenKeyword {
		l.checkSize(int64(l.end-l.start), l.at)
	}
	if l.err != nil {
		l.token = tokenEnd
	}
}

// skipSpace passes over white space and comments, and starts a token after them.
func (l *lexer) skipSpace() {
	for {
		l.begin()
		switch c := l.peek(0); {
		case c == ' ' || c >= '\t' && c <= '\r':
			l.take()
		case c == '/' && l.peek(1) == '*':
			l.comment()
		default:
			return
		}
	}
}

func (l *lexer) comment() {
	for l.end += len("/*"); ; l.take() {
		l.start = l.end // a comment is not kept, so it may be of any length
		switch c := l.peek(0); {
		case c < 0:
			l.fail(finding.Syntax, l.at, "the input ends inside the comment that starts here")
			return
		case c == '*' && l.peek(1) == '/':
			l.end += len("*/")
			return
		}
	}
}

func (l *lexer) open() {
	l.token = '('
	l.end++
	l.depth++
	if l.depth == 2 {
		l.listAt, l.listOffset = l.at, l.offset()-1
	}
	if l.depth > l.options.MaxDepth {
		l.fail(finding.Limit, l.at, "lists are nested more than %d levels deep, the limit on nesting (MaxDepth, --max-depth)",
			l.options.MaxDepth)
	}
}

// checkList holds the attribute that is being read to the limit on one value.
func (l *lexer) checkList() {
	if size := l.offset() - l.listOffset; size > l.options.MaxValueSize && l.depth > 1 {
		l.checkSize(size, l.listAt)
	}
}

func (l *lexer) reference() {
	l.token = tokenReference
	l.end++
	if l.takeWhile(classDigit) == 0 {
		l.unexpected("the number of an instance after #")
	}
}

func (l *lexer) word(first byte) {
	l.seen = l.takeWhile(classWord)
	switch text := l.text(); {
	case first == '/' && l.peek(1) < 0:
		l.fail(finding.Syntax, l.at, "the input is cut short")
	case len(text) == 0:
		l.peek(utf8.UTFMax)
		r, _ := utf8.DecodeRune(l.buf[l.end:])
		l.fail(finding.Syntax, l.at, "unexpected character %q", r)
	case first == '.' && len(text) > 2 && text[len(text)-1] == '.':
		l.token = tokenItem
	case first <= '9' && first != '!':
		l.token = tokenNumber
	default:
		l.token = tokenKeyword
	}
}

func (l *lexer) string() {
	l.token, l.verbatim = tokenString, true
	for l.end++; ; l.take() {
		l.takeWhile(classPrintable)
		switch c := l.peek(0); {
		case c < 0:
			l.fail(finding.Syntax, l.at, "the input ends inside the string that starts here")
			return
		case c == '\\' && l.peek(1) == '\\':
			l.end++
		case c == '\\' && l.peek(1) == 'S' && l.peek(2) == '\\' && l.peek(3) > ' ' && l.peek(3) <= '~':
			// The character after \S\ is not doubled, even an apostrophe. Some
			// writers double that all the same, which shows in what follows.
			l.end += len(`\S\`)
			if l.peek(0) == '\'' && l.peek(1) == '\'' && !strings.ContainsRune("',) \t\r\n", rune(l.peek(2))) {
				l.end++
			}
		case c == '\\':
			l.end += l.directiveLength() - 1
		case c == '\'' && l.peek(1) == '\'':
			l.end++
		case c == '\'':
			l.end++
			return
		case c >= utf8.RuneSelf:
			continue
		}
		l.verbatim = false
	}
}

// directiveLength measures \X0\ and \PA\ to \PI\, whose last backslash must not
// be taken for the start of an escape. For any other backslash it is 1.
func (l *lexer) directiveLength() int {
	if letter := l.peek(1); (letter == 'X' && l.peek(2) == '0' || letter == 'P' && l.peek(2) >= 'A' && l.peek(2) <= 'I') && l.peek(3) == '\\' {
		return len(`\X0\`)
	}
	return 1
}

func (l *lexer) binary() {
	l.token = tokenBinary
	for l.end++; ; l.take() {
		l.takeWhile(classWord)
		switch l.peek(0) {
		case '\r', '\n':
		case '"':
			l.end++
			return
		case -1:
			l.fail(finding.Syntax, l.at, "the input ends inside the binary that starts here")
			return
		default:
			l.fail(finding.Syntax, l.at, "the binary that starts here has no closing quotation mark")
			return
		}
	}
}

// inside returns a string, binary or item without its delimiters.
func (l *lexer) inside() []byte { return l.buf[l.start+1 : l.end-1] }

// opensList reports whether the next token is an opening parenthesis. The current
// one must be punctuation, which needs no text.
func (l *lexer) opensList() bool {
	at := l.at
	l.skipSpace()
	l.at = at
	return l.peek(0) == '('
}

// is reports whether the token is that keyword, in any letter case.
func (l *lexer) is(keyword string) bool {
	return l.token == tokenKeyword && bytes.EqualFold(l.text(), []byte(keyword))
}

// shown returns the token's text for a message.
func (l *lexer) shown() string { return finding.Excerpt(l.text()) }

// expect passes over the punctuation, which must be the current token.
func (l *lexer) expect(punctuation token) {
	if l.token != punctuation {
		l.unexpected(fmt.Sprintf("%q", rune(punctuation)))
	}
	l.next()
}

// unexpected refuses the input because of the current token.
func (l *lexer) unexpected(expected string) {
	if l.token == tokenEnd || l.peek(0) < 0 && l.token != ';' {
		l.fail(finding.Syntax, l.at, "the input is cut short: expected %s", expected)
	} else {
		l.fail(finding.Syntax, l.at, "found %q, expected %s", l.shown(), expected)
	}
	l.token = tokenEnd
}

// skipValue passes over one parameter, of which it checks only the outline.
func (l *lexer) skipValue() {
	switch l.token {
	case tokenEnd, ',', ')', '=', ';':
		l.unexpected("a value")
		return
	case tokenKeyword:
		l.next()
		if l.token != '(' {
			return
		}
	}
	if l.token == '(' {
		for outer := l.depth - 1; l.depth > outer && l.token != tokenEnd; {
			l.next()
			if l.token == tokenEnd || l.token == ';' || l.token == '=' {
				l.unexpected(`')'`)
			}
		}
	}
	l.next()
}

// items calls item at the start of each parameter in parentheses, which it must
// pass over, and returns their number.
func (l *lexer) items(item func(index int)) int {
	l.expect('(')
	count := 0
	for more := l.token != ')'; more && l.token != tokenEnd; count++ {
		item(count)
		more = l.token == ','
		if more {
			l.checkList()
			l.next()
		}
	}
	if l.token != ')' {
		l.unexpected(`',' or ')'`)
	}
	l.next()
	return count
}

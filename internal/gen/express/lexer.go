package express

import (
	"fmt"
	"strings"
)

// Error is a syntax error, or a construct that the parser does not support.
type Error struct {
	Pos
	Message string
}

// Error returns "line:column: message".
func (e *Error) Error() string { return fmt.Sprintf("%s: %s", e.Pos, e.Message) }

// fail abandons parsing; Parse turns the panic into its error.
func fail(pos Pos, format string, args ...any) {
	panic(&Error{pos, fmt.Sprintf(format, args...)})
}

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenWord
	tokenSymbol
	tokenInteger
	tokenReal
	tokenString
)

type token struct {
	Pos
	kind tokenKind
	text string
	// key is what the grammar matches: a symbol, or a word in upper case.
	key string
}

func (t token) describe() string {
	if t.kind == tokenEnd {
		return "the end of the file"
	}
	return fmt.Sprintf("%q", t.text)
}

// symbols lists each symbol before its prefixes.
var symbols = strings.Fields(`:<>: :=: := <= >= <> <* ** || ( ) [ ] { } , ; : . \ ? | = < > + - * /`)

type lexer struct {
	rest string
	pos  Pos
}

// take consumes and returns the next n bytes.
func (l *lexer) take(n int) string {
	text := l.rest[:n]
	l.rest = l.rest[n:]
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		l.pos = Pos{l.pos.Line + strings.Count(text, "\n"), n - last}
	} else {
		l.pos.Column += n
	}
	return text
}

// span returns the end of the run of bytes in set that starts at from.
func (l *lexer) span(from int, set string) int {
	for from < len(l.rest) && strings.IndexByte(set, l.rest[from]) >= 0 {
		from++
	}
	return from
}

func (l *lexer) hasAt(i int, set string) bool { return l.span(i, set) > i }

const (
	digits  = "0123456789"
	letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

func (l *lexer) next() token {
	l.skipBlanks()
	t := token{Pos: l.pos}
	switch {
	case l.rest == "":
	case l.hasAt(0, letters):
		t.kind, t.text = tokenWord, l.take(l.span(0, letters+digits+"_"))
		t.key = strings.ToUpper(t.text)
	case l.hasAt(0, digits):
		t.kind, t.text = l.number()
	case l.rest[0] == '\'':
		t.kind, t.text = tokenString, l.quoted()
	default:
		t.kind, t.text = tokenSymbol, l.symbol()
		t.key = t.text
	}
	return t
}

func (l *lexer) skipBlanks() {
	for {
		l.take(l.span(0, " \t\r\n"))
		switch {
		case strings.HasPrefix(l.rest, "--"):
			line, _, _ := strings.Cut(l.rest, "\n")
			l.take(len(line))
		case strings.HasPrefix(l.rest, "(*"):
			l.skipRemark()
		default:
			return
		}
	}
}

// skipRemark skips "(* ... *)", which may nest.
func (l *lexer) skipRemark() {
	depth := 0
	for i := 0; i+2 <= len(l.rest); i++ {
		switch l.rest[i : i+2] {
		case "(*":
			depth++
			i++
		case "*)":
			depth--
			i++
		}
		if depth == 0 {
			l.take(i + 1)
			return
		}
	}
	fail(l.pos, "the remark is never closed")
}

func (l *lexer) number() (tokenKind, string) {
	end := l.span(0, digits)
	if !l.hasAt(end, ".") {
		return tokenInteger, l.take(end)
	}
	end = l.span(end+1, digits)
	if l.hasAt(end, "eE") {
		exponent := end + 1
		if l.hasAt(exponent, "+-") {
			exponent++
		}
		if l.hasAt(exponent, digits) {
			end = l.span(exponent, digits)
		}
	}
	return tokenReal, l.take(end)
}

func (l *lexer) quoted() string {
	for i := 1; i < len(l.rest); i++ {
		if l.rest[i] != '\'' {
			continue
		}
		if !l.hasAt(i+1, "'") {
			return strings.ReplaceAll(l.take(i + 1)[1:i], "''", "'")
		}
		i++
	}
	fail(l.pos, "the string is never closed")
	return ""
}

func (l *lexer) symbol() string {
	for _, s := range symbols {
		if strings.HasPrefix(l.rest, s) {
			return l.take(len(s))
		}
	}
	fail(l.pos, "unexpected character %q", l.rest[:1])
	return ""
}

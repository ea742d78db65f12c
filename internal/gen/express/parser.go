package express

import (
	"slices"
	"strings"
)

// Parse reads one SCHEMA. It covers the part of the language that the IFC
// schemas use, and refuses the rest (interfaces, constants, procedures, multiple
// inheritance) with an [*Error], as it does a syntax error.
func Parse(src []byte) (*Schema, error) { return parse(string(src), (*parser).schema) }

// ParseExpr reads one expression.
func ParseExpr(src string) (Expr, error) { return parse(src, (*parser).expr) }

func parse[T any](src string, whole func(*parser) T) (result T, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *Error:
			err = r
		default:
			panic(r)
		}
	}()
	p := &parser{lexer: lexer{rest: strings.TrimPrefix(src, "\uFEFF"), pos: Pos{1, 1}}}
	p.advance()
	parsed := whole(p)
	if p.tok.kind != tokenEnd {
		p.unexpected("the end of the file")
	}
	return parsed, nil
}

type parser struct {
	lexer lexer
	tok   token
}

// reserved holds the keywords that end or join constructs, and so cannot be names.
var reserved = strings.Fields(`AND BEGIN BY CASE DERIVE DIV ELSE END END_CASE END_ENTITY END_FUNCTION END_IF
	END_LOCAL END_REPEAT END_RULE END_SCHEMA END_TYPE ENTITY FOR FUNCTION IF IN INVERSE LIKE LOCAL MOD NOT OF OR
	OTHERWISE REPEAT RETURN RULE THEN TO TYPE UNIQUE UNTIL WHERE WHILE XOR`)

// advance moves on and returns the token that was current.
func (p *parser) advance() token {
	t := p.tok
	p.tok = p.lexer.next()
	return t
}

func (p *parser) at(keys ...string) bool { return slices.Contains(keys, p.tok.key) }

func (p *parser) atName() bool { return p.tok.kind == tokenWord && !p.at(reserved...) }

func (p *parser) accept(key string) bool {
	if !p.at(key) {
		return false
	}
	p.advance()
	return true
}

// expect consumes the keys in sequence.
func (p *parser) expect(keys ...string) {
	for _, key := range keys {
		if !p.accept(key) {
			p.unexpected(`"` + key + `"`)
		}
	}
}

func (p *parser) unexpected(want string) {
	fail(p.tok.Pos, "found %s, expected %s", p.tok.describe(), want)
}

func (p *parser) name() string {
	if !p.atName() {
		p.unexpected("a name")
	}
	return p.advance().text
}

// separated parses one or more items with commas between them.
func separated[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(",") {
		items = append(items, item())
	}
	return items
}

// nameList parses "(a, b, c)".
func (p *parser) nameList() []string {
	p.expect("(")
	names := separated(p, p.name)
	p.expect(")")
	return names
}

// clause parses the items, each ended by a semicolon, that follow an optional keyword.
func clause[T any](p *parser, keyword string, item func() T) []T {
	if !p.accept(keyword) {
		return nil
	}
	var items []T
	for len(items) == 0 || p.atName() {
		items = append(items, item())
		p.expect(";")
	}
	return items
}

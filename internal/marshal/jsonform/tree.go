package jsonform

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// node is a JSON value. The whole tree is read before any of it is understood,
// because other programs reorder keys, and then "type" may come last.
type node struct {
	kind     nodeKind
	key      string // in the parent, if that is an object
	text     string // of a string, a number or a boolean
	children []node
	at       finding.Pos
}

type nodeKind uint8

const (
	nullNode nodeKind = iota
	boolNode
	numberNode
	stringNode
	arrayNode
	objectNode
)

// member returns the first child with exactly that key, or nil.
func (n *node) member(key string) *node {
	for i := range n.children {
		if n.children[i].key == key {
			return &n.children[i]
		}
	}
	return nil
}

// String shows the value in a message.
func (n *node) String() string {
	switch n.kind {
	case nullNode:
		return "null"
	case stringNode:
		return strconv.Quote(finding.Shorten(n.text))
	case arrayNode:
		return "an array"
	case objectNode:
		return "an object"
	}
	return finding.Shorten(n.text)
}

type parser struct {
	tokens  *json.Decoder
	options *options.Set
	data    []byte
	offset  int         // in data, of the last token's start
	at      finding.Pos // of that offset
	key     string      // the last one read, which a refusal names
}

// parse reads data, which must be one JSON value within the limits of o.
func parse(data []byte, o *options.Set) (*node, error) {
	p := &parser{tokens: json.NewDecoder(bytes.NewReader(data)), options: o, data: data, at: finding.Pos{Line: 1, Column: 1}}
	p.tokens.UseNumber()
	root, err := p.value(1)
	if err != nil {
		return nil, err
	}
	p.advance()
	if p.offset < len(data) {
		return nil, resolve.Refuse(o, finding.Syntax, p.at, "there is more after the JSON value")
	}
	return &root, nil
}

// advance moves the position to the start of the next token.
func (p *parser) advance() {
	start := len(p.data) - len(bytes.TrimLeft(p.data[p.tokens.InputOffset():], " \t\r\n,:"))
	for _, c := range p.data[p.offset:start] {
		if c == '\n' {
			p.at = finding.Pos{Line: p.at.Line + 1, Column: 1}
		} else if utf8.RuneStart(c) {
			p.at.Column++
		}
	}
	p.offset = start
}

func (p *parser) token() (json.Token, error) {
	p.advance()
	token, err := p.tokens.Token()
	switch {
	case errors.Is(err, io.EOF):
		return nil, resolve.Refuse(p.options, finding.Syntax, p.at, "the JSON is cut short%s", p.where())
	case err != nil:
		return nil, resolve.Refuse(p.options, finding.Syntax, p.at, "%v%s", err, p.where())
	}
	raw := p.data[p.offset:p.tokens.InputOffset()]
	if int64(len(raw)) > p.options.MaxValueSize {
		return nil, resolve.Refuse(p.options, finding.Limit, p.at, "a value is larger than %d bytes%s", p.options.MaxValueSize, p.where())
	}
	if text, ok := token.(string); ok && hasReplacements(text, raw) {
		return nil, resolve.Refuse(p.options, finding.Syntax, p.at, "a string is not UTF-8, or has half a surrogate pair%s", p.where())
	}
	return token, nil
}

func (p *parser) where() string {
	if p.key == "" {
		return ""
	}
	return ", at or after " + finding.Shorten(p.key)
}

// replacementOrBackslash has the second so that the "u" after one is not misread.
var replacementOrBackslash = regexp.MustCompile(`\\\\|\\u[fF]{3}[dD]`)

// hasReplacements reports whether encoding/json has put U+FFFD, as it does in
// silence, for something else in the literal raw.
func hasReplacements(text string, raw []byte) bool {
	const replacement = "\uFFFD"
	found := strings.Count(text, replacement)
	if found == 0 {
		return false
	}
	written := bytes.Count(raw, []byte(replacement))
	for _, escape := range replacementOrBackslash.FindAll(raw, -1) {
		if escape[1] == 'u' {
			written++
		}
	}
	return found > written
}

func (p *parser) value(depth int) (node, error) {
	token, err := p.token()
	n := node{at: p.at}
	switch token := token.(type) {
	case bool:
		n.kind, n.text = boolNode, strconv.FormatBool(token)
	case json.Number:
		n.kind, n.text = numberNode, string(token)
	case string:
		n.kind, n.text = stringNode, token
	case json.Delim:
		n.kind = arrayNode
		if token == '{' {
			n.kind = objectNode
		}
		n.children, err = p.children(n.kind, depth)
	}
	return n, err
}

// children reads up to the end of the array or object that has just started.
func (p *parser) children(parent nodeKind, depth int) ([]node, error) {
	if depth > p.options.MaxDepth {
		return nil, resolve.Refuse(p.options, finding.Limit, p.at, "the JSON is nested more than %d levels deep%s", p.options.MaxDepth, p.where())
	}
	var children []node
	for p.tokens.More() {
		key := ""
		if parent == objectNode {
			token, err := p.token()
			if err != nil {
				return nil, err
			}
			key, _ = token.(string) // the decoder allows nothing else here
			p.key = key
		}
		child, err := p.value(depth + 1)
		if err != nil {
			return nil, err
		}
		child.key = key
		children = append(children, child)
	}
	_, err := p.token()
	return children, err
}

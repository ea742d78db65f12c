// Package pattern translates the regular expressions of XML Schema into those of package
// regexp, which match in linear time.
//
// The dialect has no anchors, as a pattern always covers the whole text: ^ and $ are
// ordinary characters. Beyond the standard, any ASCII punctuation may be escaped, as in \/.
package pattern

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	maxDepth = 100     // of groups, and of subtractions
	maxSize  = 4 << 20 // bytes of the translation
	maxCount = 100_000 // in a quantifier
	// maxRegexpCount is the most that package regexp takes in one quantifier.
	maxRegexpCount = 1000
)

var errTooLarge = errors.New("it repeats or nests too much to be matched in linear time")

// Compile returns an expression that matches exactly the texts which the pattern allows.
func Compile(pattern string) (*regexp.Regexp, error) {
	if !utf8.ValidString(pattern) {
		return nil, errors.New("it is not UTF-8")
	}
	p := parser{text: []rune(pattern)}
	translated, err := p.readAlternatives()
	if err != nil {
		return nil, err
	}
	if !p.atEnd() {
		return nil, p.errorf("the ) closes no group")
	}
	compiled, err := regexp.Compile(`\A(?:` + translated + `)\z`)
	if _, isSyntax := errors.AsType[*syntax.Error](err); isSyntax { // only its limits are left to break
		return nil, errTooLarge
	}
	return compiled, err
}

type parser struct {
	text  []rune
	at    int
	depth int
}

const end = -1

func (p *parser) atEnd() bool { return p.at >= len(p.text) }

// peek returns the character that many after the next, or end.
func (p *parser) peek(ahead int) rune {
	if p.at+ahead >= len(p.text) {
		return end
	}
	return p.text[p.at+ahead]
}

// skip passes over the next character if it is c.
func (p *parser) skip(c rune) bool {
	if p.peek(0) != c {
		return false
	}
	p.at++
	return true
}

func (p *parser) errorf(format string, args ...any) error {
	return fmt.Errorf("at character %d, %s", min(p.at+1, len(p.text)), fmt.Sprintf(format, args...))
}

func (p *parser) readAlternatives() (string, error) {
	var out strings.Builder
	for !p.atEnd() && p.peek(0) != ')' {
		if p.skip('|') {
			out.WriteByte('|')
			continue
		}
		atom, err := p.readAtom()
		if err != nil {
			return "", err
		}
		piece, err := p.readQuantifier(atom)
		if err != nil {
			return "", err
		}
		out.WriteString(piece)
		if out.Len() > maxSize {
			return "", errTooLarge
		}
	}
	return out.String(), nil
}

func (p *parser) readAtom() (string, error) {
	switch c := p.peek(0); c {
	case '(':
		return p.readGroup()
	case '[':
		set, err := p.readClass()
		return set.String(), err
	case '\\':
		set, err := p.readEscape()
		return set.String(), err
	case '.':
		p.at++
		return `[^\n\r]`, nil
	case '?', '*', '+', '{':
		return "", p.errorf("the %c has nothing to repeat; write \\%[1]c for the character", c)
	case ']':
		return "", p.errorf("the ] closes no class; write \\] for the character")
	default:
		p.at++
		return regexp.QuoteMeta(string(c)), nil
	}
}

func (p *parser) readGroup() (string, error) {
	p.at++
	if p.peek(0) == '?' {
		return "", p.errorf("XML Schema has no groups that start with (?")
	}
	if p.depth == maxDepth {
		return "", errTooLarge
	}
	p.depth++
	inner, err := p.readAlternatives()
	p.depth--
	if err != nil {
		return "", err
	}
	if !p.skip(')') {
		return "", p.errorf("a ) is missing")
	}
	return "(?:" + inner + ")", nil
}

// readQuantifier returns the atom with the quantifier that follows it, if one does.
func (p *parser) readQuantifier(atom string) (string, error) {
	switch c := p.peek(0); c {
	case '?', '*', '+':
		p.at++
		return atom + string(c), nil
	case '{':
		p.at++
	default:
		return atom, nil
	}
	least, hasLeast := p.readCount()
	most, hasMost := least, true
	if p.skip(',') {
		most, hasMost = p.readCount()
	}
	switch {
	case !hasLeast || !p.skip('}'):
		return "", p.errorf("expected a count such as {2}, {2,} or {2,5}")
	case max(least, most) > maxCount || max(least, most)/maxRegexpCount*len(atom) > maxSize:
		return "", errTooLarge
	case !hasMost:
		return repeat(atom, least, least) + atom + "*", nil
	case most < least:
		return "", p.errorf("the count {%d,%d} runs backwards", least, most)
	}
	return repeat(atom, least, most), nil
}

// readCount reads digits. A count that is too large for an int is just large.
func (p *parser) readCount() (count int, found bool) {
	start := p.at
	for p.peek(0) >= '0' && p.peek(0) <= '9' {
		p.at++
	}
	count, _ = strconv.Atoi(string(p.text[start:p.at]))
	return count, p.at > start
}

// repeat writes a quantifier as several in a row, where one would be too large.
func repeat(atom string, least, most int) string {
	var out strings.Builder
	for most > 0 {
		someLeast, someMost := min(least, maxRegexpCount), min(most, maxRegexpCount)
		fmt.Fprintf(&out, "%s{%d,%d}", atom, someLeast, someMost)
		least -= someLeast
		most -= someMost
	}
	return out.String()
}

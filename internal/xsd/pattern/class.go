package pattern

import (
	"strings"
	"sync"
	"unicode"
)

// readClass reads [a-z], [^a-z] or [a-z-[aeiou]].
func (p *parser) readClass() (charSet, error) {
	p.at++
	isNegated := p.skip('^')
	set, err := p.readMembers()
	if err != nil {
		return nil, err
	}
	if isNegated {
		set = set.complement()
	}
	if p.skip('-') {
		if p.depth == maxDepth {
			return nil, errTooLarge
		}
		p.depth++
		subtracted, err := p.readClass()
		p.depth--
		if err != nil {
			return nil, err
		}
		set = set.without(subtracted)
	}
	if !p.skip(']') {
		return nil, p.errorf("a ] is missing")
	}
	return set, nil
}

// readMembers reads up to the end of a class, or to the class that is subtracted from it.
func (p *parser) readMembers() (charSet, error) {
	start := p.at
	var members charSet
	for p.peek(0) != ']' && !p.atSubtraction() {
		member, err := p.readRange()
		if err != nil {
			return nil, err
		}
		members = append(members, member...)
		if len(members) > maxSize {
			return nil, errTooLarge
		}
	}
	if p.at == start {
		return nil, p.errorf("the class is empty")
	}
	return members.normalized(), nil
}

func (p *parser) atSubtraction() bool { return p.peek(0) == '-' && p.peek(1) == '[' }

// readRange reads a character, an escape, or a range from one character to another.
func (p *parser) readRange() (charSet, error) {
	first, err := p.readMember()
	hasDash := p.peek(0) == '-' && p.peek(1) != ']' && p.peek(1) != '['
	if err != nil || !hasDash || !first.isOneCharacter() {
		return first, err
	}
	p.at++
	last, err := p.readMember()
	if err != nil {
		return nil, err
	}
	if !last.isOneCharacter() || last[0].first < first[0].first {
		return nil, p.errorf("the range from %q does not end with a later character", first[0].first)
	}
	return charSet{{first[0].first, last[0].first}}, nil
}

func (p *parser) readMember() (charSet, error) {
	switch c := p.peek(0); c {
	case end:
		return nil, p.errorf("a ] is missing")
	case '[':
		return nil, p.errorf("a class has a [; write \\[ for the character")
	case '\\':
		return p.readEscape()
	default:
		p.at++
		return setOf(c), nil
	}
}

func (p *parser) readEscape() (charSet, error) {
	p.at++
	c := p.peek(0)
	set, isClass := classEscapes()[c]
	switch {
	case c == end:
		return nil, p.errorf("nothing follows the backslash")
	case c == 'p' || c == 'P':
		return p.readProperty()
	case isClass:
	case c > ' ' && c < unicode.MaxASCII && !unicode.IsLetter(c) && !unicode.IsDigit(c):
		set = setOf(c)
	default:
		return nil, p.errorf("XML Schema has no escape \\%c", c)
	}
	p.at++
	return set, nil
}

// readProperty reads p{Lu}, P{Lu} or p{IsGreek}.
func (p *parser) readProperty() (charSet, error) {
	isNegated := p.peek(0) == 'P'
	p.at++
	if !p.skip('{') {
		return nil, p.errorf("expected a category such as {Lu}")
	}
	start := p.at
	for !p.atEnd() && p.peek(0) != '}' {
		p.at++
	}
	name := string(p.text[start:p.at])
	set := blocks[strings.TrimPrefix(name, "Is")]
	if !strings.HasPrefix(name, "Is") {
		set = setOfCategories(name)
	}
	if set == nil || !p.skip('}') {
		return nil, p.errorf("%.40q is no category or block of Unicode", name)
	}
	if isNegated {
		return set.complement(), nil
	}
	return set, nil
}

var classEscapes = sync.OnceValue(func() map[rune]charSet {
	nameStart := charSet{
		{':', ':'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF},
		{0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
	}
	restOfName := charSet{{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}}
	escapes := map[rune]charSet{
		's': setOf(' ', '\t', '\n', '\r'),
		'd': setOfCategories("Nd"),
		'w': setOfCategories("L", "M", "N", "S"), // and so no underscore
		'i': nameStart,
		'c': append(restOfName, nameStart...).normalized(),
	}
	for _, letter := range "sdwic" {
		escapes[unicode.ToUpper(letter)] = escapes[letter].complement()
	}
	escapes['n'], escapes['r'], escapes['t'] = setOf('\n'), setOf('\r'), setOf('\t')
	return escapes
})

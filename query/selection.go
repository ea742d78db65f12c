package query

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// SelectionError is a mistake in the text of a selection.
type SelectionError struct {
	Column  int // in characters, from 1
	Message string
}

func (e *SelectionError) Error() string {
	return fmt.Sprintf("column %d of the selection: %s", e.Column, e.Message)
}

// A filter is what stands between two commas.
type filter struct {
	subject  word
	excludes bool // it has "!" in front
	property *word
	isPath   bool   // the subject has "query:" in front
	operator string // "" for a class or a GlobalId
	value    word
}

// A word is a name or a value.
type word struct {
	text    string
	isBare  bool
	pattern *regexp.Regexp // nil unless it stands between slashes
	offset  int
}

// operators has each before those that it starts with.
var operators = []string{"!*=", "*=", "!=", ">=", "<=", "=", ">", "<"}

type parser struct {
	text   string
	offset int
	err    error
	// splitsAtPlus has every plus end a word, for a look ahead.
	splitsAtPlus bool
}

// parseSelection returns the filters of each group.
func parseSelection(text string) ([][]filter, error) {
	p := &parser{text: text}
	groups := [][]filter{nil}
	for p.err == nil {
		groups[len(groups)-1] = append(groups[len(groups)-1], p.filter())
		switch {
		case p.take(","):
		case p.take("+"):
			groups = append(groups, nil)
		case p.rest() == "":
			return groups, p.err
		default:
			p.expected(`",", "+" or a comparison; a text with spaces goes in double quotes`)
		}
	}
	return nil, p.err
}

func mistake(text string, offset int, format string, args ...any) error {
	return &SelectionError{utf8.RuneCountInString(text[:offset]) + 1, fmt.Sprintf(format, args...)}
}

func (p *parser) fail(offset int, format string, args ...any) {
	if p.err == nil {
		p.err = mistake(p.text, offset, format, args...)
	}
}

func (p *parser) expected(what string) {
	found := "the end"
	if rest := p.rest(); rest != "" {
		found = fmt.Sprintf("%q", finding.Cut(rest, 20))
	}
	p.fail(p.offset, "found %s, expected %s", found, what)
}

// rest passes over white space, and returns what follows.
func (p *parser) rest() string {
	rest := strings.TrimLeft(p.text[p.offset:], " \t\r\n")
	p.offset = len(p.text) - len(rest)
	return rest
}

func (p *parser) take(token string) bool {
	found := strings.HasPrefix(p.rest(), token)
	if found {
		p.offset += len(token)
	}
	return found
}

func (p *parser) filter() filter {
	f := filter{excludes: p.take("!")}
	if f.isPath = p.take("query:"); f.isPath {
		f.subject = p.path()
	} else {
		f.subject = p.word("a class, a GlobalId, an attribute or a property set", asSubject)
		if p.take(".") {
			f.property = new(p.word("the name of a property", asProperty))
		}
	}
	if i := slices.IndexFunc(operators, p.take); i >= 0 {
		f.operator = operators[i]
		f.value = p.word("a value", asValue)
	}
	switch {
	case f.operator == "" && (f.property != nil || f.isPath || !f.subject.isBare):
		p.expected("a comparison, such as = or != NULL")
	case f.operator != "" && f.excludes:
		p.fail(f.subject.offset, "! goes before a class or a GlobalId: use != in a comparison")
	case f.operator != "" && f.property == nil && !f.isPath && !f.subject.isBare:
		p.fail(f.subject.offset, "a property needs its set, as in /.*/.Name")
	}
	return f
}

// path reads one that stands in double quotes as a whole, or else is words with dots between them.
func (p *parser) path() word {
	first := p.word("a path", asSubject)
	if !strings.HasPrefix(p.text[p.offset:], ".") && first.pattern == nil {
		return first
	}
	for p.err == nil && p.take(".") {
		p.word("a name", asPathKey)
	}
	return word{text: p.text[first.offset:p.offset], offset: first.offset}
}

// A role is what a word is in its filter.
type role uint8

const (
	asSubject role = iota
	asProperty
	asPathKey
	asValue
)

// word reads a bare word, a text or a pattern.
func (p *parser) word(what string, r role) word {
	rest := p.rest()
	w := word{offset: p.offset}
	switch {
	case strings.HasPrefix(rest, `"`):
		w.text = strings.NewReplacer(`\"`, `"`, `\\`, `\`).Replace(p.enclosed('"'))
	case strings.HasPrefix(rest, "/"):
		w.text = p.enclosed('/')
		if _, err := regexp.Compile(w.text); err != nil {
			p.fail(w.offset, "%v", err)
			break
		}
		var err error
		w.pattern, err = regexp.Compile(`^(?:` + w.text + `)`)
		if err != nil {
			p.fail(w.offset, "%v", err)
		}
	default:
		length := p.bareLength(r)
		if length == 0 {
			p.expected(what)
		}
		w.text, w.isBare = rest[:length], true
		p.offset += length
	}
	return w
}

// bareLength returns that of the bare word at the offset.
func (p *parser) bareLength(r role) int {
	stops := " \t\r\n,+=<>!*\""
	if r == asSubject || r == asPathKey {
		stops += "."
	}
	rest := p.text[p.offset:]
	for length := 0; ; length++ {
		stop := strings.IndexAny(rest[length:], stops)
		if stop < 0 {
			return len(rest)
		}
		length += stop
		if rest[length] != '+' || p.joinsGroups(rest[:length], p.offset+length, r) {
			return length
		}
	}
}

// joinsGroups tells a plus that ends a word from one inside it, as in the storey E+1. It joins
// groups where a filter can end before it and another starts after it.
func (p *parser) joinsGroups(before string, plus int, r role) bool {
	switch {
	case p.splitsAtPlus:
		return true
	case r == asSubject:
		return before == "" || isClassOrGlobalID(before)
	case r == asProperty, r == asPathKey:
		return false
	}
	ahead := &parser{text: p.text, offset: plus + 1, splitsAtPlus: true}
	next := ahead.filter()
	return next.operator != "" || next.excludes || !next.subject.isBare || isClassOrGlobalID(next.subject.text)
}

// isClassOrGlobalID is true for a misspelt class too, so that it gets its message.
func isClassOrGlobalID(text string) bool {
	_, malformed := UUIDFromGlobalID(text)
	return malformed == nil || strings.EqualFold(text[:min(len(text), len("Ifc"))], "Ifc")
}

// enclosed returns what stands up to the next delimiter that no backslash precedes.
func (p *parser) enclosed(delimiter byte) string {
	start := p.offset + 1
	for i := start; i < len(p.text); i++ {
		switch p.text[i] {
		case '\\':
			i++
		case delimiter:
			p.offset = i + 1
			return p.text[start:i]
		}
	}
	p.fail(p.offset, "the %c here is not closed", delimiter)
	return ""
}

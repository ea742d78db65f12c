package ids

import (
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// Value says which values a facet takes. All that is set in it must hold, and the zero
// Value takes any. Numbers and booleans are text, as in "2.5e3" and "true".
type Value struct {
	// OneOf lists the values. Text must be exactly the same, and a real within 1e-6 of
	// it, plus a millionth of its size.
	OneOf []string
	// Patterns are regular expressions of XML Schema, of which one must cover the whole text.
	Patterns []string
	// The bounds are numbers, dates, times or durations, or "" for none. They have no tolerance.
	MinInclusive, MinExclusive, MaxInclusive, MaxExclusive string
	// The lengths count characters.
	Length, MinLength, MaxLength *int
	// These are the most digits that a number may have in all, and after its point.
	TotalDigits, FractionDigits *int

	// Base is the type that a restriction names, such as "double". It is kept for writing.
	Base string

	annotations []annotation
}

// annotation is an author's xs:annotation, as XML. It is in the restriction itself if
// constraint is "", and otherwise in the constraint with that value.
type annotation struct{ constraint, value, xml string }

// OneOf returns the Value that takes only those.
func OneOf(values ...string) Value { return Value{OneOf: values} }

// Pattern returns the Value that takes the texts which match a pattern.
func Pattern(pattern string) Value { return Value{Patterns: []string{pattern}} }

// IsZero reports whether nothing is set in v.
func (v Value) IsZero() bool { return len(v.OneOf) == 0 && !v.isRestriction() }

// isRestriction reports whether a simpleValue could not say v.
func (v Value) isRestriction() bool {
	return len(v.OneOf) > 1 || v.Base != "" || v.isBounded() || v.needsText() || v.countsDigits() || len(v.annotations) > 0
}

// anyText is how IDS 1.0 says "any" where it demands a value.
var anyText = Value{Base: "string"}

func (v Value) asksNothing() bool {
	return len(v.OneOf) == 0 && !v.isBounded() && !v.needsText() && !v.countsDigits()
}

func (v Value) countsDigits() bool { return v.TotalDigits != nil || v.FractionDigits != nil }

func (v Value) isBounded() bool {
	return v.MinInclusive != "" || v.MinExclusive != "" || v.MaxInclusive != "" || v.MaxExclusive != ""
}

func (v Value) needsText() bool {
	return len(v.Patterns) > 0 || v.Length != nil || v.MinLength != nil || v.MaxLength != nil
}

// boundField is one of the four bounds of a Value.
type boundField struct {
	element, words       string
	isUpper, isInclusive bool
	text                 *string
}

func (v *Value) boundFields() []boundField {
	return []boundField{
		{"minInclusive", "at least", false, true, &v.MinInclusive},
		{"minExclusive", "above", false, false, &v.MinExclusive},
		{"maxInclusive", "at most", true, true, &v.MaxInclusive},
		{"maxExclusive", "below", true, false, &v.MaxExclusive},
	}
}

// lengthField is one of the three lengths of a Value, or one of its numbers of digits.
type lengthField struct {
	element, words string
	count          **int
}

func (v *Value) lengthFields() []lengthField {
	return []lengthField{
		{"length", "of exactly %d characters", &v.Length}, {"minLength", "of at least %d characters", &v.MinLength}, {"maxLength", "of at most %d characters", &v.MaxLength},
		{"totalDigits", "of at most %d digits", &v.TotalDigits}, {"fractionDigits", "of at most %d decimal places", &v.FractionDigits},
	}
}

// String says v in plain words, with long lists cut short.
func (v Value) String() string {
	var parts []string
	if len(v.OneOf) > 0 {
		parts = append(parts, alternatives(v.OneOf))
	}
	if len(v.Patterns) > 0 {
		parts = append(parts, "matching "+alternatives(v.Patterns))
	}
	for _, bound := range v.boundFields() {
		if *bound.text != "" {
			parts = append(parts, bound.words+" "+finding.Shorten(*bound.text))
		}
	}
	for _, length := range v.lengthFields() {
		if *length.count != nil {
			parts = append(parts, fmt.Sprintf(length.words, **length.count))
		}
	}
	if parts == nil {
		return "of any kind"
	}
	return strings.Join(parts, " and ")
}

func alternatives(texts []string) string { return listed(quoteAll(texts), " or ") }

// listed joins the first items by commas and the last by a word, and counts the others.
func listed(items []string, beforeLast string) string {
	const mostShown = 8
	if len(items) > mostShown {
		items = append(items[:mostShown-1:mostShown-1], fmt.Sprintf("%d more", len(items)-mostShown+1))
	}
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + beforeLast + items[last]
}

func quoteAll(texts []string) []string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return quoted
}

// quote leaves backslashes single, so that a pattern reads as its author wrote it.
func quote(text string) string { return `"` + finding.Cut(text, 200) + `"` }

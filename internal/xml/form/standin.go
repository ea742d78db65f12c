package form

import "strings"

// StandIn is written for each character that XML 1.0 forbids.
const StandIn = "\uFFFD"

// IsForbidden reports whether XML 1.0 has no way to write a character.
func IsForbidden(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}

// WithStandIns returns text as it is written.
func WithStandIns(text string) string {
	if !strings.ContainsFunc(text, IsForbidden) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if IsForbidden(r) {
			return '\uFFFD'
		}
		return r
	}, text)
}

// ExactTexts is the JSON of the instruction for an attribute with such characters.
type ExactTexts struct {
	// Texts has, in order, each string of the attribute that is written with a StandIn.
	Texts []string `json:"texts"`
}

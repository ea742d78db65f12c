// Package spreadsheet keeps text from a model as text on its way to a spreadsheet or a terminal.
package spreadsheet

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// ActsOnDisplay reports whether a terminal obeys r instead of showing it.
func ActsOnDisplay(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// IsUnfitForAFile lets a file keep its tabs, line breaks and marks of writing direction. It
// may still reach a terminal through a pipe, so it keeps no other controls.
func IsUnfitForAFile(r rune) bool { return unicode.IsControl(r) && r != '\t' && r != '\n' && r != '\r' }

// IsUnfitForAWorkbook adds what XML cannot hold.
func IsUnfitForAWorkbook(r rune) bool { return IsUnfitForAFile(r) || r == 0xFFFE || r == 0xFFFF }

// Escape spells the unwanted characters, and bytes that are not UTF-8, as Go
// does: \n, \x1b, \u202e.
func Escape(text string, unwanted func(rune) bool) string {
	if !strings.ContainsFunc(text, unwanted) && utf8.ValidString(text) {
		return text
	}
	var out strings.Builder
	for text != "" {
		r, width := utf8.DecodeRuneInString(text)
		char := text[:width]
		if unwanted(r) || !utf8.ValidString(char) {
			char = strings.Trim(strconv.QuoteToASCII(char), `"`)
		}
		out.WriteString(char)
		text = text[width:]
	}
	return out.String()
}

// Inert keeps a spreadsheet from running text as a formula, by the apostrophe
// with which spreadsheets mark text.
func Inert(text string) string {
	if CouldRun(text) {
		return "'" + text
	}
	return text
}

// CouldRun reports whether a spreadsheet may take text for a formula. Some skip leading
// blanks, and some accept the full-width signs of East Asian keyboards.
func CouldRun(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(text, unicode.IsSpace))
	return strings.ContainsRune("=+-@＝＋－＠", first) || strings.IndexAny(text, "\t\r\n") == 0
}

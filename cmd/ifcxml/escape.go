package main

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// actsOnDisplay reports whether a terminal obeys r instead of showing it.
func actsOnDisplay(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// printable makes text from a file fit for one line of a terminal.
func printable(text string) string { return escape(text, actsOnDisplay) }

// escape spells the unwanted characters, and bytes that are not UTF-8, as Go
// does: \n, \x1b, \u202e.
func escape(text string, unwanted func(rune) bool) string {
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

// inert keeps a spreadsheet from running text as a formula, by the apostrophe
// with which spreadsheets mark text. Some skip leading blanks, and some accept
// the full-width signs of East Asian keyboards.
func inert(text string) string {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(text, unicode.IsSpace))
	if strings.ContainsRune("=+-@＝＋－＠", first) || strings.IndexAny(text, "\t\r\n") == 0 {
		return "'" + text
	}
	return text
}

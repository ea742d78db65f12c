package table

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/spreadsheet"
)

// tidy takes from a text what programs change and people do not see.
func tidy(text string) string {
	text = strings.TrimSpace(text)
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	if norm.NFC.QuickSpanString(text) == len(text) {
		return text
	}
	return norm.NFC.String(text)
}

// plain returns the text without an apostrophe that only keeps it from being taken for something else.
func (c Cell) plain() string {
	text := tidy(c.Text)
	rest, isMarked := strings.CutPrefix(strings.TrimLeft(c.Text, " "), "'")
	if isMarked && (spreadsheet.CouldRun(rest) || looksLikeNoText(tidy(rest))) {
		return tidy(rest)
	}
	return text
}

func looksLikeNoText(text string) bool {
	return text == null || truths[strings.ToLower(text)] != "" || startsAsNumber(text)
}

func startsAsNumber(text string) bool {
	return text != "" && strings.IndexByte("0123456789-.", text[0]) >= 0
}

// spells reports whether a cell has a model's text, as we write it.
func (c Cell) spells(text string) bool {
	if c.Text == text || c.hasWritten(text) {
		return true
	}
	if !strings.ContainsFunc(text, spreadsheet.ActsOnDisplay) && spreadsheet.Escape(text, spreadsheet.IsUnfitForAWorkbook) == text {
		return false
	}
	hasEscaped := func(unwanted func(rune) bool) bool { return c.hasWritten(spreadsheet.Escape(text, unwanted)) }
	return hasEscaped(spreadsheet.IsUnfitForAFile) || hasEscaped(spreadsheet.IsUnfitForAWorkbook) || hasEscaped(spreadsheet.ActsOnDisplay)
}

// hasWritten allows for an apostrophe, and for what [tidy] takes.
func (c Cell) hasWritten(text string) bool {
	return tidy(c.Text) == tidy(text) || strings.Contains(c.Text, "'") && c.plain() == tidy(text)
}

// truths has the words of spreadsheets and of people, in some languages.
var truths = func() map[string]string {
	words := map[string]string{}
	for truth, spellings := range map[string]string{
		"true":    "true yes wahr ja vrai oui verdadero verdadeiro sí si sì sim vero waar sant sann sand prawda tak pravda tosi igaz истина да",
		"false":   "false no falsch nein faux non falso não onwaar nee falskt usann falsk nej nei fałsz nie nepravda epätosi hamis ложь нет",
		"unknown": "unknown unbekannt inconnu",
	} {
		for word := range strings.FieldsSeq(spellings) {
			words[word] = truth
		}
	}
	return words
}()

// shortTruths are such only where a truth is expected.
var shortTruths = map[string]string{"1": "true", "0": "false", "t": "true", "f": "false", "y": "true", "j": "true", "n": "false", ".t.": "true", ".f.": "false", ".u.": "unknown"}

func truthOf(text string, t *model.Type) (string, error) {
	word := strings.ToLower(text)
	truth := truths[word] + shortTruths[word]
	if truth == "" || truth == "unknown" && t.Kind == model.KindBoolean {
		return "", fmt.Errorf("cannot be %q, expected true or false", finding.Shorten(text))
	}
	return truth, nil
}

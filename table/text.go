package table

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"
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
	return text == null || truths[strings.ToLower(text)] != "" || text != "" && text[0] >= '0' && text[0] <= '9'
}

// spells reports whether a cell has a model's text, as we write it.
func (c Cell) spells(text string) bool {
	if c.Text == text {
		return true
	}
	for _, unwanted := range []func(rune) bool{spreadsheet.IsUnfitForAFile, spreadsheet.IsUnfitForAWorkbook, spreadsheet.ActsOnDisplay} {
		written := spreadsheet.Escape(text, unwanted)
		isNull := tidy(written) == null // which only an apostrophe in the cell tells from unsetting
		if own := tidy(c.Text); own == tidy(written) || own == tidy("'"+written) || !isNull && c.plain() == tidy(written) {
			return true
		}
		if written == text && !strings.ContainsFunc(text, spreadsheet.ActsOnDisplay) && !strings.ContainsFunc(text, spreadsheet.IsUnfitForAWorkbook) {
			break
		}
	}
	return false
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

// isMangled reports whether a cell is what a spreadsheet makes of a text when it opens and saves it: 7 of
// "007", a date of its own form, or a question mark for a letter that a code page lacks.
func (r *cellReader) isMangled(held string, isWindows1252 bool) bool {
	text := tidy(r.cell.Text)
	held = tidy(held)
	misread, _ := charmap.Windows1252.NewDecoder().String(held)
	if text == misread || isWindows1252 && text == inWindows1252(held) {
		return true
	}
	if r.cell.Kind == Text || r.target.itemType.Kind != model.KindString {
		return false
	}
	if truth := truths[strings.ToLower(held)]; strings.EqualFold(held, truth) && truth != "" {
		return truths[strings.ToLower(text)] == truth && (r.cell.Kind == Boolean || text == strings.ToUpper(text))
	}
	return r.cell.isRenumbered(held) || slices.ContainsFunc(momentsIn(held), func(m moment) bool { return slices.ContainsFunc(momentsIn(text), m.isShownAs) })
}

func inWindows1252(text string) string {
	return strings.Map(func(r rune) rune {
		if _, isThere := charmap.Windows1252.EncodeRune(r); !isThere {
			return '?'
		}
		return r
	}, text)
}

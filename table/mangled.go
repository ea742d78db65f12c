package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// isMangled reports whether a cell is what a spreadsheet makes of a text when it opens and saves it: 7 of
// "007", a date of its own form, or a question mark for a letter that a code page lacks.
func (c Cell) isMangled(held string, isWindows1252 bool) bool {
	text := tidy(c.Text)
	held = tidy(held)
	isASCII := utf8.RuneCountInString(held) == len(held)
	if !isASCII && (text == misreadAsWindows1252(held) || isWindows1252 && text == inWindows1252(held)) {
		return true
	}
	if c.Kind == Text {
		return false
	}
	if truth := truths[strings.ToLower(held)]; truth != "" && strings.EqualFold(held, truth) {
		return truths[strings.ToLower(text)] == truth && (c.Kind == Boolean || text == strings.ToUpper(text))
	}
	return mayBeRead.MatchString(held) && (c.isRenumbered(held) || isRedated(text, held))
}

// mayBeRead matches the texts in which a spreadsheet may see a number, a date or a time.
var mayBeRead = regexp.MustCompile(`^[-+($€£ .,]*\d[-+()$€£%/:.,\d eET]*$`)

func misreadAsWindows1252(text string) string {
	misread, _ := charmap.Windows1252.NewDecoder().String(text) // each byte has a character
	return misread
}

func inWindows1252(text string) string {
	return strings.Map(func(r rune) rune {
		if _, isThere := charmap.Windows1252.EncodeRune(r); !isThere {
			return '?'
		}
		return r
	}, text)
}

var thousands = regexp.MustCompile(`[.,](\d{3})\b`)

// isRenumbered reports whether a cell has the number that a text looks like, in the form that a spreadsheet gives it.
func (c Cell) isRenumbered(held string) bool {
	const adornments = "+()$€£% "
	text := tidy(c.Text)
	isSpreadsheets := c.Kind == Number || printsAsTyped(strings.Replace(text, ",", ".", 1)) || strings.ContainsAny(text, "E$€£%")
	if !isSpreadsheets || strings.HasSuffix(text, "%") && !strings.HasSuffix(held, "%") {
		return false
	}
	digits := strings.Trim(held, adornments)
	if rest, isNegative := strings.CutSuffix(digits, "-"); isNegative || strings.HasPrefix(held, "(") {
		digits = "-" + rest
	}
	number := Cell{c.Kind, strings.Trim(text, adornments)}
	for _, spelling := range []string{digits, strings.Replace(digits, ",", ".", 1), thousands.ReplaceAllString(digits, "$1")} {
		x, err := strconv.ParseFloat(spelling, 64)
		if err == nil && (number.shows(x) || strings.HasSuffix(held, "%") && number.shows(x/100)) {
			return true
		}
	}
	return false
}

var (
	// twoNumbers are taken for a day and a month, or for hours and minutes.
	twoNumbers = regexp.MustCompile(`^0*(\d+)([-./:])0*(\d+)[.:]?$`)
	// namedMonth is how Excel shows such a date.
	namedMonth = regexp.MustCompile(`^(?:0?(\d+)[-. ]+\pL{3}|\pL{3}[-. ]+0?(\d+))$`)
	duration   = regexp.MustCompile(`^\d+:0?(\d+):00(?: [AP]M)?$`)
)

// isRedated reports whether a text is the date or the time that another looks like.
func isRedated(text, held string) bool {
	shown := momentsIn(text)
	if slices.ContainsFunc(momentsIn(held), func(m moment) bool { return slices.ContainsFunc(shown, m.isShownAs) }) {
		return true
	}
	pair := twoNumbers.FindStringSubmatch(held)
	if pair == nil {
		return false
	}
	if clock := duration.FindStringSubmatch(text); pair[2] == ":" {
		return clock != nil && clock[1] == pair[3]
	}
	if day := namedMonth.FindStringSubmatch(text); day != nil {
		return slices.Contains([]string{pair[1], pair[3]}, day[1]+day[2])
	}
	return slices.ContainsFunc(shown, func(m moment) bool {
		day, month := strconv.Itoa(m.Day()), strconv.Itoa(int(m.Month()))
		return m.hasDate && (pair[1] == day && pair[3] == month || pair[1] == month && pair[3] == day)
	})
}

package table

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
)

var (
	plainNumber = regexp.MustCompile(`^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$`)
	twoPlaces   = regexp.MustCompile(`\.\d\dE[-+]\d\d`)
	// typedNumber has the digits with their marks, the exponent and a unit.
	typedNumber = regexp.MustCompile(`^([-+]?[.,]?\d(?:[\d.,]|['’ \x{A0}\x{202F}]\d{3})*)([eE][-+]?\d+)?[\s\x{A0}\x{202F}]*(\D.*)?$`)
	// inThousands has a pattern for each decimal mark.
	inThousands = map[byte]*regexp.Regexp{
		'.': regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:[,'’ \x{A0}\x{202F}]\d{3})+(?:\.\d*)?$`),
		',': regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:[.'’ \x{A0}\x{202F}]\d{3})+(?:,\d*)?$`),
	}
)

// An ambiguity is the error of a text that can be read in two ways.
type ambiguity struct{ error }

// A numeral is a number as it can be read with one decimal mark.
type numeral struct {
	value float64
	// text has a decimal point, and no marks between thousands.
	text, unit string
	isGrouped  bool
	remark     string
}

// readNumeral fails for a text that is no number with that decimal mark.
func readNumeral(text string, mark byte) (n numeral, ok bool) {
	if mark == '.' && plainNumber.MatchString(text) {
		n.text = text
	} else if match := typedNumber.FindStringSubmatch(strings.Replace(text, "−", "-", 1)); match != nil {
		digits := match[1]
		if n.isGrouped = inThousands[mark].MatchString(digits); n.isGrouped {
			digits = strings.Map(func(r rune) rune {
				if r == rune(mark) || r == '-' || r >= '0' && r <= '9' {
					return r
				}
				return -1
			}, digits)
		}
		if mark == ',' && strings.Contains(digits, ".") {
			return n, false
		}
		n.text, n.unit = strings.Replace(digits, string(mark), ".", 1)+match[2], match[3]
	}
	var err error
	n.value, err = strconv.ParseFloat(n.text, 64)
	return n, err == nil
}

func notANumber(text string) error {
	return fmt.Errorf("cannot be %q, expected a number", finding.Shorten(text))
}

// number reads 1,234 and 1.234 as the sheet's other numbers are written.
func (h *habits) number(c Cell) (numeral, error) {
	withPoint, fitsPoint := readNumeral(c.Text, '.')
	if fitsPoint && (c.Kind == Number || !strings.ContainsAny(c.Text, ".,")) {
		return withPoint, nil
	}
	withComma, fitsComma := readNumeral(c.Text, ',')
	usesComma := h.commas > 0 && h.points == 0
	switch {
	case !fitsPoint && !fitsComma || c.Kind == Date || c.Kind == Boolean:
		return numeral{}, notANumber(c.Text)
	case !fitsComma || fitsPoint && withPoint.value == withComma.value:
		return withPoint, nil
	case !fitsPoint, usesComma && (!withComma.isGrouped || h.groups > 0):
		return withComma, nil
	case h.points > 0 && h.commas == 0 && (!withPoint.isGrouped || h.groups > 0):
		return withPoint, nil
	case !withPoint.isGrouped && !usesComma:
		if h.separator == ';' || h.commas > 0 {
			withPoint.remark = fmt.Sprintf("is read with a decimal point, and not as %s", withComma.text)
		}
		return withPoint, nil
	}
	mark, fraction, whole := "comma", withComma, withPoint
	if withComma.isGrouped {
		mark, fraction, whole = "point", withPoint, withComma
	}
	return numeral{}, ambiguity{fmt.Errorf("is %q, which is ambiguous: the %s can be a decimal mark or a thousands separator. Write %s0 or %s",
		finding.Shorten(c.Text), mark, fraction.text, whole.text)}
}

func isNear(x, y float64) bool {
	const noise = 1e-13 // of a conversion, or of a spreadsheet's 15 digits
	return math.Abs(x-y) <= noise*math.Max(math.Abs(x), math.Abs(y))
}

// shows reports whether a cell has a number, as far as a spreadsheet keeps it. In a CSV file that is
// 11 characters, or fewer with an exponent.
func (c Cell) shows(x float64) bool {
	return slices.ContainsFunc([]byte(".,"), func(mark byte) bool {
		n, isNumber := readNumeral(c.plain(), mark)
		switch {
		case !isNumber || n.unit != "":
			return false
		case isNear(n.value, x) || c.Kind != Untyped:
			return isNear(n.value, x) && (c.Kind != Number || mark == '.') && !n.isGrouped
		case strings.Contains(n.text, "E"):
			const excel, libreOffice = 6, 3 // digits
			return n.value == semantics.Rounded(x, excel) || n.value == semantics.Rounded(x, libreOffice) && twoPlaces.MatchString(n.text)
		}
		const characters = 11
		whole := len(strconv.FormatFloat(math.Trunc(math.Abs(x)), 'f', 0, 64))
		shown, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', max(characters-whole-len("."), 0), 64), 64)
		return n.value == shown && shown != 0 && !n.isGrouped
	})
}

// printsAsTyped is false for 007 and 1.10, which are more likely the codes of rooms.
func printsAsTyped(text string) bool {
	if !startsAsNumber(text) {
		return false
	}
	x, err := strconv.ParseFloat(text, 64)
	return err == nil && plainNumber.MatchString(text) && strconv.FormatFloat(x, 'f', -1, 64) == text
}

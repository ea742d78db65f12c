package table

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// habits are how a sheet writes the numbers and dates that leave no doubt. They decide the others.
type habits struct {
	separator rune
	// These count decimal marks, and the numbers that have both one and marks between thousands.
	points, commas, groups int
	daysFirst, monthsFirst int
}

func (h *habits) add(more habits) {
	h.points += more.points
	h.commas += more.commas
	h.groups += more.groups
	h.daysFirst += more.daysFirst
	h.monthsFirst += more.monthsFirst
}

// learn takes a cell for a number only where one is expected, and so not the 1.10 of a room.
func (h *habits) learn(c Cell, expectsNumber bool) {
	if c.Kind != Untyped && c.Kind != Text {
		return
	}
	if strings.Contains(c.Text, "/") {
		h.learnDate(c.plain())
	}
	if expectsNumber && strings.ContainsAny(c.Text, ".,") {
		h.learnNumber(c.plain())
	}
}

// learnType takes in a cell for which the model has no value, before any is judged.
func (e *cellEdit) learnType() {
	if len(e.held) > 0 && firstItem(e.held[0]).IsSet() || e.heading.role == readOnly || tidy(e.Text) == null {
		return
	}
	e.heading.evident.learn(e.Cell)
}

// learnFromNewNumber follows [cellEdit.learnType] for all cells, by which the types of new columns are known.
func (p *plan) learnFromNewNumber(e *cellEdit) {
	if len(e.held) == 0 && strings.ContainsAny(e.Text, ".,") {
		t, err := p.targetOf(e)
		e.page.habits.learn(e.Cell, err == nil && t.form == single && t.itemType.Kind == model.KindReal)
	}
}

func (h *habits) learnNumber(text string) {
	withPoint, fitsPoint := readNumeral(text, '.')
	withComma, fitsComma := readNumeral(text, ',')
	switch {
	case fitsPoint == fitsComma:
		return
	case fitsPoint:
		h.points++
	default:
		h.commas++
	}
	if fitsPoint && withPoint.isGrouped || fitsComma && withComma.isGrouped {
		h.groups++
	}
}

// An evidentType is what fits all the cells of a column. The zero one has seen none.
type evidentType struct {
	typeName string
	// 2.300 is a number only beside one such as 1.250,75.
	hasGroupedWhole, hasGroupedFraction bool
}

func (t *evidentType) learn(c Cell) {
	own := evidentTypeOf(c)
	if text := tidy(c.Text); startsAsNumber(text) && (inThousands['.'].MatchString(text) || inThousands[','].MatchString(text)) {
		if own == "IfcLabel" {
			t.hasGroupedWhole = true
			return
		}
		t.hasGroupedFraction = t.hasGroupedFraction || !plainNumber.MatchString(strings.Replace(text, ",", ".", 1))
	}
	pair := [2]string{min(own, t.typeName), max(own, t.typeName)}
	switch {
	case t.typeName == "" || t.typeName == own:
		t.typeName = own
	case pair == [2]string{"IfcInteger", "IfcReal"}:
		t.typeName = "IfcReal"
	case pair == [2]string{"IfcDate", "IfcDateTime"}:
		t.typeName = "IfcDateTime"
	case pair[0] == "IfcText" || pair[1] == "IfcText":
		t.typeName = "IfcText"
	default:
		t.typeName = "IfcLabel"
	}
}

func evidentTypeOf(c Cell) string {
	const longestLabel = 255
	text := tidy(c.Text)
	truth := truths[strings.ToLower(text)]
	switch {
	case c.Kind == Number && strings.ContainsAny(text, ".eE"), isEvidentFraction(text):
		return "IfcReal"
	case c.Kind == Number, printsAsTyped(text):
		return "IfcInteger"
	case truth == "true" || truth == "false":
		return "IfcBoolean"
	case isoMoment.MatchString(text) && strings.Contains(text, ":"):
		return "IfcDateTime"
	case isoMoment.MatchString(text):
		return "IfcDate"
	case utf8.RuneCountInString(text) > longestLabel:
		return "IfcText"
	}
	return "IfcLabel"
}

// isEvidentFraction is false for 1.10, which is more likely the code of a room, and true for 1,10 and 1,250.00.
func isEvidentFraction(text string) bool {
	if !startsAsNumber(text) || !strings.ContainsAny(text, ".,") {
		return false
	}
	withPoint, fitsPoint := readNumeral(text, '.')
	withComma, fitsComma := readNumeral(text, ',')
	whole, _, _ := strings.Cut(withComma.text, ".")
	return fitsPoint && withPoint.unit == "" && (withPoint.isGrouped || printsAsTyped(strings.TrimSuffix(text, ".0"))) ||
		fitsComma && withComma.unit == "" && strings.Contains(text, ",") && printsAsTyped(whole)
}

// name gives a label for a date in IFC2X3.
func (t *evidentType) name(release *model.Release) string {
	if t.hasGroupedWhole && !t.hasGroupedFraction && t.typeName != "IfcText" {
		return "IfcLabel"
	}
	return cmp.Or(release.Type(t.typeName), release.Type("IfcLabel")).Name
}

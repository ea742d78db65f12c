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

// learnFromNew takes in a cell for which the model has no value, before any is judged.
func (p *plan) learnFromNew(e *cellEdit) {
	if len(e.held) > 0 && firstItem(e.held[0]).IsSet() || e.heading.role == readOnly || tidy(e.Text) == null {
		return
	}
	e.heading.evident.learn(e.Cell)
	if strings.ContainsAny(e.Text, ".,") {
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
type evidentType struct{ typeName string }

func (t *evidentType) learn(c Cell) {
	own := evidentTypeOf(c)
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
	number, truth := strings.Replace(text, ",", ".", 1), truths[strings.ToLower(text)]
	switch {
	case c.Kind == Number && strings.ContainsAny(text, ".eE"), printsAsTyped(number) && strings.Contains(number, "."):
		return "IfcReal"
	case c.Kind == Number, printsAsTyped(number):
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

// name gives a label for a date in IFC2X3.
func (t *evidentType) name(release *model.Release) string {
	return cmp.Or(release.Type(t.typeName), release.Type("IfcLabel")).Name
}

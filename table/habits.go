package table

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// habits are how a sheet writes the numbers and dates that leave no doubt. They decide the others.
type habits struct {
	separator rune
	// These count decimal marks, and the numbers that have both one and marks between thousands.
	points, commas, groups int
	daysFirst, monthsFirst int
}

// learnFrom takes in a cell before any is judged.
func (p *plan) learnFrom(e *cellEdit) {
	isNew := len(e.held) == 0 || !firstItem(e.held[0]).IsSet()
	if isNew && e.heading.role != readOnly && e.heading.role != setsAttribute && tidy(e.Text) != null {
		e.heading.evident.learn(e.Cell)
	}
	if e.Kind != Untyped && e.Kind != Text {
		return
	}
	if strings.Contains(e.Text, "/") {
		e.page.habits.learnDate(e.plain())
	}
	if strings.ContainsAny(e.Text, ".,") && p.expectsNumber(e, isNew) {
		e.page.habits.learnNumber(e.plain())
	}
}

// expectsNumber is false for a label, such as the 1.10 of a room.
func (p *plan) expectsNumber(e *cellEdit, isNew bool) bool {
	if !isNew {
		return e.held[0].Value.Kind() == schema.KindReal
	}
	t, err := p.targetOf(e)
	return err == nil && t.form == single && t.itemType.Kind == model.KindReal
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

package query

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/compare/content"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A test is the comparison in a filter of a selection.
type test struct {
	operator string // without its "!"
	negated  bool
	value    word
	number   float64
	isNumber bool
	isNull   bool
}

func newTest(f filter) (test, error) {
	t := test{value: f.value, isNull: f.value.isBare && f.value.text == "NULL"}
	t.operator, t.negated = strings.CutPrefix(f.operator, "!")
	number, err := strconv.ParseFloat(f.value.text, 64)
	t.number, t.isNumber = number, err == nil && f.value.pattern == nil
	switch {
	case strings.ContainsAny(t.operator, "<>") && !t.isNumber:
		return t, fmt.Errorf("%s needs a number", f.operator)
	case t.operator == "*=" && (t.isNull || f.value.pattern != nil):
		return t, fmt.Errorf("%s needs a text", f.operator)
	}
	return t, nil
}

// passes holds the test against all the values that an entity has for its subject.
func (t test) passes(values []schema.Value) bool {
	return t.verdict(len(values) > 0, t.matchesAny(values))
}

func (t test) verdict(exists, matches bool) bool {
	if t.isNull {
		matches = !exists
	}
	return matches != t.negated
}

func (t test) matchesAny(values []schema.Value) bool { return slices.ContainsFunc(values, t.matches) }

func (t test) matches(v schema.Value) bool {
	switch v.Kind() {
	case schema.KindList:
		return t.matchesAny(slices.Collect(v.Items()))
	case schema.KindBoolean, schema.KindLogical:
		truth := v.Logical().String()
		asNumber := t.isNumber && (t.number == 1 && v.Logical() == schema.True || t.number == 0 && v.Logical() == schema.False)
		return t.operator == "=" && (asNumber || strings.EqualFold(t.value.text, truth) || t.value.matches(truth))
	case schema.KindReal, schema.KindInteger:
		if t.isNumber && t.operator != "*=" {
			return t.matchesNumber(v.Real())
		}
		return t.matchesText(literal.RealText(v.Real()))
	case schema.KindEntity:
		return t.matchesText(v.Get("Name").Text())
	}
	return t.matchesText(v.Text())
}

func (t test) matchesNumber(x float64) bool {
	switch {
	case isRoundingOf(x, t.number):
		return strings.Contains(t.operator, "=")
	case x < t.number:
		return strings.HasPrefix(t.operator, "<")
	}
	return x > t.number && strings.HasPrefix(t.operator, ">")
}

// isRoundingOf reports whether a value of the model differs from a typed number only by the
// noise of an exporter's arithmetic, as 2699.9999999999995 does from 2700. A whole number
// has none, and a millionth is the most: the millimetres of a map coordinate are meant.
func isRoundingOf(x, typed float64) bool {
	const mostNoise = 1e-6
	isWhole := x == math.Trunc(x)
	return x == typed || !isWhole && content.Near(x, typed) && math.Abs(x-typed) <= mostNoise
}

func (t test) matchesText(text string) bool {
	switch t.operator {
	case "=":
		return t.value.matches(text)
	case "*=":
		return strings.Contains(text, t.value.text)
	}
	x, err := strconv.ParseFloat(text, 64)
	return err == nil && t.matchesNumber(x)
}

func (w word) matches(text string) bool {
	if w.pattern != nil {
		return w.pattern.MatchString(text)
	}
	return w.text == text
}

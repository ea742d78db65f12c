package upgrade

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// These say which values a changed template can hold without a change of their meaning.

const (
	singleValue     = "IfcPropertySingleValue"
	enumeratedValue = "IfcPropertyEnumeratedValue"
	listValue       = "IfcPropertyListValue"
)

// form is what a property or a quantity becomes.
type form struct {
	// about is the earlier "Set.Name".
	about, name string
	// entity is "" if only the name changes.
	entity string
	values []model.Value
	// valueType is that of the values, for messages.
	valueType string
}

// describe words how the form differs from a member. Equal words mean equal forms.
func (f form) describe(member model.Ref) string {
	var parts []string
	if f.name != textOf(member, "Name") {
		parts = append(parts, "named "+f.name)
	}
	if f.entity != "" && f.entity != member.Entity().Name {
		parts = append(parts, "an "+f.entity)
	}
	switch {
	case len(f.values) == 0:
	case f.entity == enumeratedValue:
		parts = append(parts, "given as "+fmt.Sprint(f.values))
	default:
		parts = append(parts, "given as an "+f.valueType)
	}
	return strings.Join(parts, " and ")
}

// isSameForm is also true where the later template says nothing.
func isSameForm(earlier, later templates.Property) bool {
	if later.Entity == "" {
		return true
	}
	hasGone := func(item string) bool { return later.Items != nil && !slices.Contains(later.Items, item) }
	return earlier.Entity == later.Entity && earlier.Type == later.Type && !slices.ContainsFunc(earlier.Items, hasGone)
}

// valuesOf returns those of a single, an enumerated or a list value.
func valuesOf(property model.Ref) []model.Value {
	v := get(property, semantics.ValueAttribute(schema.Instance(property)))
	if v.IsSet() && property.Entity().Name == singleValue {
		return []model.Value{v}
	}
	return itemsIn(v)
}

func hasPlainValues(entity string) bool {
	return entity == singleValue || entity == enumeratedValue || entity == listValue
}

// meets reports whether a member is already as a template wants it.
func meets(member model.Ref, template templates.Property) bool {
	if member.Entity().Name != template.Entity {
		return false
	}
	wanted := member.Entity().Release().Type(template.Type)
	isOther := func(v model.Value) bool {
		if template.Entity == enumeratedValue {
			return template.Items != nil && !slices.Contains(template.Items, schema.Value(v).Text())
		}
		return wanted != nil && !v.Type().IsOver(wanted)
	}
	values := valuesOf(member)
	for _, bound := range []string{"LowerBoundValue", "UpperBoundValue", "SetPointValue"} {
		if v := get(member, bound); v.IsSet() {
			values = append(values, v)
		}
	}
	return !slices.ContainsFunc(values, isOther)
}

// reshaped returns f with the member's values as a template wants them, if that says the same.
func (f form) reshaped(member model.Ref, template templates.Property) (later form, fits bool) {
	values := valuesOf(member)
	switch {
	case !hasPlainValues(member.Entity().Name) || !hasPlainValues(template.Entity):
		return f, false
	case get(member, "EnumerationReference").IsSet(): // which lists the values as they are
		return f, false
	case template.Entity == singleValue && len(values) > 1:
		return f, false
	case template.Entity == enumeratedValue && get(member, "Unit").IsSet():
		return f, false
	}
	for i, v := range values {
		if template.Entity == enumeratedValue {
			values[i] = itemLike(v, template.Items)
		} else {
			values[i] = retyped(v, member.Entity().Release().Type(template.Type))
		}
		if !values[i].IsSet() {
			return f, false
		}
	}
	f.entity, f.values, f.valueType = template.Entity, values, template.Type
	return f, true
}

// itemLike returns the item that a text spells, or no value.
func itemLike(v model.Value, items []string) model.Value {
	for _, item := range items {
		if v.Kind() == model.KindString && folded(item) == folded(v.Text()) {
			return model.TextOf(item).Named("IfcLabel")
		}
	}
	return model.Value{}
}

var respelling = strings.NewReplacer("_", "", " ", "", "colour", "color")

// folded takes from a name what the releases spell in different ways.
func folded(name string) string { return respelling.Replace(strings.ToLower(name)) }

var (
	plainTexts   = []string{"IfcIdentifier", "IfcLabel", "IfcText"}
	plainNumbers = []string{
		"IfcCountMeasure", "IfcInteger", "IfcNormalisedRatioMeasure", "IfcNumericMeasure", "IfcPositiveRatioMeasure", "IfcRatioMeasure", "IfcReal",
	}
	// domains has the WHERE rules of the types of numbers.
	domains = map[string]func(float64) bool{
		"IfcCountMeasure":              func(x float64) bool { return x >= 0 },
		"IfcNonNegativeLengthMeasure":  func(x float64) bool { return x >= 0 },
		"IfcNormalisedRatioMeasure":    func(x float64) bool { return x >= 0 && x <= 1 },
		"IfcPositiveLengthMeasure":     func(x float64) bool { return x > 0 },
		"IfcPositivePlaneAngleMeasure": func(x float64) bool { return x > 0 },
		"IfcPositiveRatioMeasure":      func(x float64) bool { return x > 0 },
	}
)

// retyped returns v as a value of another type, or no value if that would say something else.
func retyped(v model.Value, to *model.Type) model.Value {
	switch from := v.Type(); {
	case to == nil:
	case from.IsOver(to):
		return v
	case slices.Contains(plainTexts, from.Name) && slices.Contains(plainTexts, to.Name):
		if to.Width == 0 || utf8.RuneCountInString(v.Text()) <= to.Width {
			return model.TextOf(v.Text()).Named(to.Name)
		}
	case isNumber(v) && haveSameUnit(from.Name, to.Name):
		return numberAs(numberIn(v), to)
	}
	return model.Value{}
}

func haveSameUnit(a, b string) bool {
	if slices.Contains(plainNumbers, a) || slices.Contains(plainNumbers, b) {
		return slices.Contains(plainNumbers, a) && slices.Contains(plainNumbers, b)
	}
	return literal.UnitTypeOf(a) != "" && literal.UnitTypeOf(a) == literal.UnitTypeOf(b)
}

func numberAs(x float64, to *model.Type) model.Value {
	switch isIn := domains[to.Name]; {
	case isIn != nil && !isIn(x):
	case to.Kind == model.KindReal:
		return model.RealOf(x).Named(to.Name)
	case to.Kind == model.KindInteger && editions.IsWhole(x):
		return model.IntOf(int64(x)).Named(to.Name)
	}
	return model.Value{}
}

func isNumber(v model.Value) bool { return v.Kind() == model.KindReal || v.Kind() == model.KindInteger }

func numberIn(v model.Value) float64 {
	if v.Kind() == model.KindInteger {
		return float64(v.Int())
	}
	return v.Real()
}

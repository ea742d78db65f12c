package edit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// validate refuses a change that is wrong whatever it is applied to.
func (c Change) validate(release *model.Release) error {
	for _, v := range []schema.Value{c.value, c.other} {
		if err := validateValue(v); err != nil {
			return fmt.Errorf("%s %w", c.path(), err)
		}
	}
	isForProperties := c.action == setsBounds || c.action == setsEnumerated || c.action == unsetsSet
	switch {
	case c.set == "" && isForProperties:
		return fmt.Errorf("the change of %q needs the name of a set", c.name)
	case c.set != "" && c.name == "" && c.action != unsetsSet:
		return fmt.Errorf("the change in %s needs the name of a property", c.set)
	case c.action == setsBounds && !c.value.IsSet() && !c.other.IsSet():
		return fmt.Errorf("%s needs a lower or an upper bound", c.path())
	case c.action == setsEnumerated && (!c.value.IsSet() || c.other.Len() == 0):
		return fmt.Errorf("%s needs a value and a list of choices", c.path())
	case c.as != "" && !isNameForAs(release, c.as):
		return fmt.Errorf("%s has no type of value or of property %q%s", release.Name, finding.Shorten(c.as), finding.Suggestion(c.as, namesForAs(release)))
	}
	return nil
}

func isNameForAs(release *model.Release, name string) bool {
	if e := release.Entity(name); e != nil {
		return e.Super == release.Entity("IfcSimpleProperty") || e.Super == release.Entity("IfcPhysicalSimpleQuantity")
	}
	t := release.Type(name)
	return t != nil && t.Kind != model.KindSelect && release.Type("IfcValue").Holds(t)
}

func namesForAs(release *model.Release) []string {
	names := release.Type("IfcValue").MemberNames()
	for _, e := range slices.Concat(release.Entity("IfcSimpleProperty").Subtypes, release.Entity("IfcPhysicalSimpleQuantity").Subtypes) {
		names = append(names, e.Name)
	}
	return names
}

// validateValue has an error that follows the name of the place.
func validateValue(v schema.Value) error {
	if lack := model.Value(v).Lack(); lack != nil {
		var names []string
		for _, a := range lack.Entity.Attrs {
			names = append(names, a.Name)
		}
		return fmt.Errorf("is given the attribute %q, which an %s does not have%s",
			finding.Shorten(lack.Attribute), lack.Entity.Name, finding.Suggestion(lack.Attribute, names))
	}
	if math.IsNaN(v.Real()) || math.IsInf(v.Real(), 0) {
		return fmt.Errorf("cannot be %s, expected a finite number", v)
	}
	for item := range v.Items() {
		if err := validateValue(item); err != nil {
			return err
		}
	}
	return nil
}

// attributeValue returns the change's value for an attribute of a type.
func (c Change) attributeValue(t *model.Type) (schema.Value, error) {
	if c.action == setsText {
		return parse(c.value.Text(), t)
	}
	return c.value, requireISOForm(c.value, t)
}

// asValuesOf returns each of some values as one of the named type, unless it names its own.
// Without a name, they take the type that is evident.
func (c Change) asValuesOf(release *model.Release, typeName string, items []schema.Value) ([]schema.Value, error) {
	t := release.Type(typeName)
	if t == nil {
		t = release.Type(c.evidentTypeOfAll(items))
	}
	isForced := t.Name == c.as
	typed := make([]schema.Value, len(items))
	for n, v := range items {
		var err error
		switch {
		case c.action == setsText:
			v, err = parse(v.Text(), t)
			v = schema.Typed(t.Name, v)
		case isForced || !model.Value(v).HasTypeName():
			v = schema.Typed(t.Name, v)
		}
		if err := cmp.Or(err, requireISOForm(v, release.Type(v.TypeName()))); err != nil {
			return nil, err
		}
		typed[n] = v
	}
	return typed, nil
}

// evidentTypeOfAll names one that fits each of some new values.
func (c Change) evidentTypeOfAll(items []schema.Value) string {
	var names []string
	for _, item := range items {
		names = append(names, c.evidentType(item))
	}
	slices.Sort(names)
	switch names = slices.Compact(names); {
	case len(names) == 1:
		return names[0]
	case slices.Equal(names, []string{"IfcInteger", "IfcReal"}):
		return "IfcReal"
	case slices.Equal(names, []string{"IfcBoolean", "IfcLogical"}):
		return "IfcLogical"
	case slices.Contains(names, "IfcText"):
		return "IfcText"
	}
	return "IfcLabel"
}

const longestLabel = 255

// evidentType names that of a new value for which there is no template.
func (c Change) evidentType(v schema.Value) string {
	if model.Value(v).HasTypeName() {
		return v.TypeName()
	}
	kind := v.Kind()
	if c.action == setsText {
		kind = evidentKind(v.Text())
	}
	switch {
	case kind == schema.KindBoolean:
		return "IfcBoolean"
	case kind == schema.KindLogical:
		return "IfcLogical"
	case kind == schema.KindInteger:
		return "IfcInteger"
	case kind == schema.KindReal:
		return "IfcReal"
	case utf8.RuneCountInString(v.Text()) > longestLabel:
		return "IfcText"
	}
	return "IfcLabel"
}

// isSame compares two values that are stored in entities.
func isSame(a, b schema.Value) bool {
	return isSameBy(a, b, func(x, y schema.Instance) bool { return x == y })
}

// isSameBy is isSame with a test for the entities in them.
func isSameBy(a, b schema.Value, isSameEntity func(x, y schema.Instance) bool) bool {
	switch {
	case a.Kind() != b.Kind() || a.Len() != b.Len():
		return false
	case a.Kind() == schema.KindEntity:
		return isSameEntity(a.Instance(), b.Instance())
	case a.Kind() != schema.KindList:
		return a.TypeName() == b.TypeName() && isSameScalar(a, b)
	}
	for n := range a.Len() {
		if !isSameBy(a.Index(n), b.Index(n), isSameEntity) {
			return false
		}
	}
	return true
}

func isSameScalar(a, b schema.Value) bool {
	switch a.Kind() {
	case schema.KindReal:
		return a.Real() == b.Real()
	case schema.KindInteger:
		return a.Int() == b.Int()
	case schema.KindBinary:
		return slices.Equal(a.Binary().Bytes, b.Binary().Bytes)
	}
	return a.Text() == b.Text() && a.Logical() == b.Logical()
}

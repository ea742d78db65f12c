package edit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// The kinds of property that a change can make.
const (
	singleValue     = "IfcPropertySingleValue"
	listValue       = "IfcPropertyListValue"
	boundedValue    = "IfcPropertyBoundedValue"
	enumeratedValue = "IfcPropertyEnumeratedValue"
)

// boundAttributes are in the order of [splitBounds].
var boundAttributes = [3]string{"LowerBoundValue", "UpperBoundValue", "SetPointValue"}

// demandedEntity returns the kind of property that the change asks for, or "".
func (e *propertyEditor) demandedEntity() string {
	switch {
	case e.action == setsBounds:
		return boundedValue
	case e.action == setsEnumerated:
		return enumeratedValue
	case e.g.Release().Entity(e.as) != nil:
		return e.as
	}
	return ""
}

// hasSeveralValues is false for a typed value that is a list, as a complex number is.
func (c Change) hasSeveralValues() bool {
	return c.value.Kind() == schema.KindList && !model.Value(c.value).HasTypeName()
}

// newEntity returns the kind of a new property, and "" for a quantity whose kind is not known.
func (e *propertyEditor) newEntity(isQuantity bool) string {
	if entity := cmp.Or(e.demandedEntity(), e.propertyTemplate().Entity); entity != "" {
		return entity
	}
	if isQuantity || strings.HasPrefix(e.Change.set, standardQuantities) || e.Change.set == "BaseQuantities" {
		return cmp.Or(standardQuantityEntity(e.name), quantityOfMeasure[cmp.Or(e.as, e.value.TypeName())])
	}
	return singleValue
}

var quantityOfMeasure = map[string]string{
	"IfcLengthMeasure": "IfcQuantityLength", "IfcAreaMeasure": "IfcQuantityArea", "IfcVolumeMeasure": "IfcQuantityVolume",
	"IfcCountMeasure": "IfcQuantityCount", "IfcMassMeasure": "IfcQuantityWeight", "IfcTimeMeasure": "IfcQuantityTime",
}

// changed returns a property as the change would leave it. The result is not in the model.
func (e *propertyEditor) changed(property schema.Instance) schema.Instance {
	entity := cmp.Or(e.demandedEntity(), property.Type().Name())
	if entity == singleValue && e.hasSeveralValues() {
		entity = listValue
	}
	result := property.Copy()
	if entity != property.Type().Name() {
		result = e.build(entity, values{"Name": property.Get("Name")})
		for _, attribute := range []string{"Description", "Specification", "Unit"} {
			_ = result.Set(attribute, property.Get(attribute)) // as far as the other kind has a place for it
		}
	}
	if e.err != nil {
		return schema.Instance{}
	}
	if err := e.fill(result, e.typeOfValue(property, result)); err != nil {
		e.refuse(property, "%s %v", e.path(), err)
	}
	return result
}

// typeOfValue names the type that the value of a changed property gets, or is "" if only the
// value can tell.
func (e *propertyEditor) typeOfValue(before, after schema.Instance) string {
	if e.as != "" && e.g.Release().Entity(e.as) == nil {
		return e.as
	}
	if after.Type().Is("IfcPhysicalQuantity") {
		if a := attrOf(after, semantics.ValueAttribute(after)); a != nil {
			return a.Type.Name
		}
	}
	old := before.Get(cmp.Or(semantics.ValueAttribute(before), firstSetOf(before, boundAttributes[:]...)))
	if semantics.IsAny(before, listValue, enumeratedValue) {
		old = old.Index(0)
	}
	choice := before.Get("EnumerationReference").Get("EnumerationValues").Index(0)
	if template := e.propertyTemplate(); template.Items != nil {
		return cmp.Or(old.TypeName(), choice.TypeName(), template.Type, "IfcLabel")
	}
	return cmp.Or(old.TypeName(), choice.TypeName(), e.propertyTemplate().Type)
}

// fill gives a property the value of the change. Its error follows the name of the place.
func (e *propertyEditor) fill(property schema.Instance, typeName string) error {
	attribute := semantics.ValueAttribute(property)
	switch entity := property.Type().Name(); {
	case entity == boundedValue:
		return e.fillBounds(property, typeName)
	case entity == listValue, entity == enumeratedValue:
		return e.fillList(property, typeName)
	case attribute == "" || entity == "IfcPropertyReferenceValue":
		return fmt.Errorf("is an %s, which has no single value to set", entity)
	}
	typed, err := e.asValuesOf(e.g.Release(), typeName, []schema.Value{e.value})
	if err != nil {
		return err
	}
	return e.store(property, attribute, typed[0])
}

// store also drops the property's unit, if that is not for the new value.
func (e *propertyEditor) store(property schema.Instance, attribute string, v schema.Value) error {
	r, unit := model.Ref(property), property.Get("Unit").Instance()
	before := semantics.UnitTypeOf(property.Get(attribute))
	if err := r.Set(attrOf(property, attribute), model.Value(v)); err != nil {
		return err
	}
	after := semantics.UnitTypeOf(property.Get(attribute))
	isOtherMeasure := after != before && after != "" && after != semantics.TypeOfUnit(unit)
	if isNoMeasureAnyMore := before != "" && v.Kind() == schema.KindString; !unit.IsZero() && (isOtherMeasure || isNoMeasureAnyMore) {
		r.Unset(attrOf(property, "Unit"))
	}
	return nil
}

func (e *propertyEditor) fillBounds(property schema.Instance, typeName string) error {
	parts, count := [3]schema.Value{e.value, e.other}, 2 // a set point stays
	switch e.action {
	case setsBounds:
	case setsText:
		var err error
		if parts, err = splitBounds(e.value.Text()); err != nil {
			return err
		}
		count = len(parts)
	default:
		return fmt.Errorf("is an %s, which has no single value to set: give its bounds", boundedValue)
	}
	isUnset := func(v schema.Value) bool { return !v.IsSet() }
	given, err := e.asValuesOf(e.g.Release(), typeName, slices.DeleteFunc(slices.Clone(parts[:]), isUnset))
	if err != nil {
		return err
	}
	for n, attribute := range boundAttributes[:count] {
		if parts[n].IsSet() {
			parts[n], given = given[0], given[1:]
		}
		if a := attrOf(property, attribute); a != nil {
			err = cmp.Or(err, model.Ref(property).Set(a, model.Value(parts[n])))
		} else if parts[n].IsSet() {
			return fmt.Errorf("can have no %s in %s", attribute, e.m.Release())
		}
	}
	if lower, upper := parts[0], parts[1]; lower.IsSet() && upper.IsSet() && lower.Real() > upper.Real() {
		return fmt.Errorf("cannot have the lower bound %s above the upper bound %s", lower, upper)
	}
	return err
}

func (e *propertyEditor) fillList(property schema.Instance, typeName string) error {
	items := []schema.Value{e.value}
	if e.action == setsText {
		items = e.splitUnlessChoice(property)
	} else if e.hasSeveralValues() {
		items = slices.Collect(e.value.Items())
	}
	choices := slices.Collect(e.other.Items())
	typed, err := e.asValuesOf(e.g.Release(), typeName, slices.Concat(items, choices))
	if err != nil {
		return err
	}
	items, choices = typed[:len(items)], typed[len(items):]
	if e.action == setsEnumerated {
		e.refuseIf(property, property.Set("EnumerationReference", schema.Ref(e.enumerationOf(choices))))
	}
	attribute := semantics.ValueAttribute(property)
	if err := e.store(property, attribute, schema.List(items...)); err != nil {
		return err
	}
	return e.requireChoices(property)
}

// splitUnlessChoice leaves text whole that is one of the choices, semicolons and all.
func (e *propertyEditor) splitUnlessChoice(property schema.Instance) []schema.Value {
	for choice := range property.Get("EnumerationReference").Get("EnumerationValues").Items() {
		if choice.Text() == e.value.Text() {
			return []schema.Value{e.value}
		}
	}
	return splitItems(e.value.Text())
}

// requireChoices holds an enumerated property against its own choices, or else the standard's.
func (e *propertyEditor) requireChoices(property schema.Instance) error {
	wordsOf := func(v schema.Value) string { return cmp.Or(v.Text(), v.String()) }
	var allowed []string
	for choice := range property.Get("EnumerationReference").Get("EnumerationValues").Items() {
		allowed = append(allowed, wordsOf(choice))
	}
	if allowed == nil {
		allowed = e.propertyTemplate().Items
	}
	for v := range property.Get("EnumerationValues").Items() {
		if allowed != nil && !slices.Contains(allowed, wordsOf(v)) {
			return fmt.Errorf("cannot be %s, expected %s", v, finding.OneOf(allowed))
		}
	}
	return nil
}

// enumerationOf returns the model's enumeration with these choices under the property's name,
// or else a new one. No two may have one name, so it may get a number.
func (e *propertyEditor) enumerationOf(choices []schema.Value) schema.Instance {
	for number, name := 2, e.name; ; number, name = number+1, fmt.Sprintf("%s (%d)", e.name, number) {
		wanted := e.build("IfcPropertyEnumeration", values{"Name": schema.Text(name), "EnumerationValues": schema.List(choices...)})
		namesake := semantics.First(e.namesakesOf(wanted))
		if namesake.IsZero() || e.err != nil {
			return wanted
		}
		if isEqual(namesake, wanted) {
			return namesake
		}
	}
}

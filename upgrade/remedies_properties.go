package upgrade

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// asPlainSet keeps the values of a lining or a panel that may not be one as it is.
func (r *repair) asPlainSet(breach check.Finding) bool {
	old := breach.Instance
	if !r.is(old, "IfcPreDefinedPropertySet") {
		return false
	}
	var properties []model.Ref
	for _, a := range old.Entity().Attrs {
		if v := old.Get(a); v.IsSet() && isOwnValue(a.Owner.Name) {
			properties = append(properties, newProperty(r.index.Release(), a.Name, v))
		}
	}
	if properties == nil || slices.ContainsFunc(properties, model.Ref.IsNil) {
		return false
	}
	set := r.replace(old, "IfcPropertySet")
	for _, attribute := range []string{"GlobalId", "OwnerHistory", "Description"} {
		r.set(set, attribute, get(old, attribute))
	}
	r.set(set, "Name", model.TextOf(cmp.Or(textOf(old, "Name"), old.Entity().Name)))
	r.set(set, "HasProperties", listOf(properties...))
	r.added = append(r.added, properties...)
	r.notef(old, breach, "it is now an IfcPropertySet with the same values")
	return true
}

// lengthenLabels makes text of the values of a property, since a label now has 255 characters at most.
func (r *repair) lengthenLabels(breach check.Finding) (hasChanged bool) {
	isTooLong := func(v model.Value) bool {
		return v.Kind() == model.KindString && v.Type().Width > 0 && utf8.RuneCountInString(v.Text()) > v.Type().Width
	}
	property := breach.Instance
	if v := get(property, "NominalValue"); isTooLong(v) {
		r.set(property, "NominalValue", v.Named("IfcText"))
		hasChanged = true
	}
	lists := []string{"ListValues", "DefiningValues", "DefinedValues"}
	if r.is(property, "IfcPropertyEnumeratedValue") && !get(property, "EnumerationReference").IsSet() {
		lists = append(lists, "EnumerationValues")
	}
	for _, attribute := range lists {
		items := itemsIn(get(property, attribute))
		if !slices.ContainsFunc(items, isTooLong) || slices.ContainsFunc(items, func(v model.Value) bool { return v.Kind() != model.KindString }) {
			continue
		}
		for i := range items {
			items[i] = items[i].Named("IfcText")
		}
		r.set(property, attribute, model.ListOf(items))
		hasChanged = true
	}
	if hasChanged {
		r.notef(property, breach, "its value is now an IfcText, as it has more than 255 characters")
	}
	return hasChanged
}

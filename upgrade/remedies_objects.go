package upgrade

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

const notDefined = "NOTDEFINED"

func first(refs []model.Ref) model.Ref {
	if len(refs) == 0 {
		return model.Ref{}
	}
	return refs[0]
}

// giveFittingType is for an occurrence whose type is of an entity that it may no longer have.
// The type changes its entity if that suits all its occurrences, and is otherwise copied.
func (r *repair) giveFittingType(breach check.Finding) bool {
	occurrence := breach.Instance
	class, _, _ := strings.Cut(breach.Rule, ".")
	needed := class + "Type"
	relationship := first(r.inverse(occurrence, "IsTypedBy"))
	old := get(relationship, "RelatingType").Ref()
	if old.IsNil() || r.is(old, needed) || r.index.Release().Entity(needed) == nil || !r.isFirst(occurrence, "type") {
		return false
	}
	if !r.replaced[old].IsNil() {
		return true
	}
	own := r.fittedTypes[task{old, needed}]
	if own.IsNil() && r.areAll(old, class) {
		remarks := r.copyType(r.replace(old, needed), old)
		r.notef(old, breach, "it is now an %s%s", needed, remarks)
		return true
	}
	if own.IsNil() {
		copied := r.add(needed, old)
		remarks := r.copyType(copied, old)
		r.set(copied, "GlobalId", derivedGlobalID(old, needed))
		own = r.addRooted("IfcRelDefinesByType", copied)
		r.set(own, "RelatingType", copied.Value())
		r.fittedTypes[task{old, needed}] = own
		r.notef(old, breach, "each %s among its occurrences now has a copy of it that is an %s%s", class, needed, remarks)
	}
	r.detach(occurrence, relationship, "RelatedObjects")
	_ = own.Append(own.Entity().Attr("RelatedObjects"), []model.Value{occurrence.Value()}) // it was in such a list
	return true
}

// areAll reports whether each occurrence of a type is of a class.
func (r *repair) areAll(typeObject model.Ref, class string) bool {
	return !slices.ContainsFunc(r.inverse(typeObject, "Types"), func(relationship model.Ref) bool {
		return slices.ContainsFunc(refsIn(get(relationship, "RelatedObjects")), func(occurrence model.Ref) bool { return !r.is(occurrence, class) })
	})
}

// copyType fills a type from one of another entity, and returns words for what it could not keep.
func (r *repair) copyType(to, from model.Ref) (remarks string) {
	for _, a := range from.Entity().Attrs {
		v, place := from.Get(a), to.Entity().Attr(a.Name)
		switch {
		case !v.IsSet() || place != nil && to.Set(place, v) == nil || editions.ItemOf(v) == notDefined:
		case a.Name == "PredefinedType" && place != nil && textOf(from, "ElementType") == "":
			r.set(to, "PredefinedType", model.TextOf(userDefined))
			r.set(to, "ElementType", model.TextOf(v.Item()))
			remarks += fmt.Sprintf(", with the label %s", v.Item())
		default:
			remarks += fmt.Sprintf(", without its %s %s", a.Name, v)
		}
	}
	for _, a := range to.Entity().Attrs {
		if unknown := editions.UnknownOf(a.Type); !a.Optional && !to.Get(a).IsSet() && unknown.IsSet() {
			r.set(to, a.Name, unknown)
		}
	}
	r.changed = append(r.changed, to)
	return remarks
}

// labelUserDefined is for USERDEFINED without a label. That of the type will do, and without
// any the item says no more than NOTDEFINED.
func (r *repair) labelUserDefined(breach check.Finding) (hasChanged bool) {
	object := breach.Instance
	inherited := get(get(first(r.inverse(object, "IsTypedBy")), "RelatingType").Ref(), "ElementType")
	for _, a := range object.Entity().Attrs {
		label := editions.LabelOf(object.Entity(), a)
		if a.Type.Kind != model.KindEnum || editions.ItemOf(object.Get(a)) != userDefined || label == nil || object.Get(label).IsSet() {
			continue
		}
		if inherited.IsSet() && label.Name == "ObjectType" {
			r.set(object, label.Name, inherited)
			r.notef(object, breach, "its ObjectType is now the ElementType of its type")
			hasChanged = true
		} else if unknown := editions.UnknownOf(a.Type); unknown.IsSet() {
			r.set(object, a.Name, unknown)
			r.notef(object, breach, "%s was USERDEFINED without a label, and is now NOTDEFINED", a.Name)
			hasChanged = true
		}
	}
	return hasChanged
}

func (r *repair) forgetChangeAction(breach check.Finding) bool {
	r.notef(breach.Instance, breach, "ChangeAction was %s without a LastModifiedDate, and is now NOTDEFINED", textOf(breach.Instance, "ChangeAction"))
	r.set(breach.Instance, "ChangeAction", model.TextOf(notDefined))
	return true
}

// leaveContainer is for an opening or another feature, which is where its element is.
func (r *repair) leaveContainer(breach check.Finding) bool {
	feature := breach.Instance
	if len(r.inverse(feature, "VoidsElements"))+len(r.inverse(feature, "ProjectsElements")) == 0 {
		return false
	}
	for _, containment := range r.inverse(feature, "ContainedInStructure") {
		r.detach(feature, containment, "RelatedElements")
	}
	r.notef(feature, breach, "it is now only under its element, and no longer contained in a spatial element too")
	return true
}

// leaveOverriddenSet takes an object out of a shared set of which it has its own version: see mergeOverrides.
func (r *repair) leaveOverriddenSet(breach check.Finding) (hasChanged bool) {
	relationships := r.inverse(breach.Instance, "IsDefinedBy")
	setOf := func(relationship model.Ref) model.Ref { return get(relationship, "RelatingPropertyDefinition").Ref() }
	for _, own := range relationships {
		if setOf(own).IsNil() || setOf(own).ID() != "" || textOf(setOf(own), "GlobalId") != derivedGlobalID(own, "IfcPropertySet").Text() {
			continue
		}
		for _, shared := range relationships {
			if shared != own && textOf(setOf(shared), "Name") == textOf(setOf(own), "Name") && r.isFirst(breach.Instance, textOf(setOf(own), "Name")) {
				r.detach(breach.Instance, shared, "RelatedObjects")
				hasChanged = true
			}
		}
	}
	return hasChanged
}

// joinMaterials is for an element with several associations. One that has the materials of all
// the others stays, and plain materials become a list. Sets of layers cannot be joined.
func (r *repair) joinMaterials(breach check.Finding) bool {
	element := breach.Instance
	associations := slices.DeleteFunc(r.inverse(element, "HasAssociations"), func(a model.Ref) bool { return !r.is(a, "IfcRelAssociatesMaterial") })
	var all []model.Ref
	var richest model.Ref
	structured := 0
	for _, association := range associations {
		assigned := get(association, "RelatingMaterial").Ref()
		all = appendMaterials(all, assigned)
		if !r.is(assigned, "IfcMaterial", "IfcMaterialList") {
			richest = association
			structured++
		}
	}
	richest = cmp.Or(richest, first(associations))
	hasAll := len(appendMaterials(nil, get(richest, "RelatingMaterial").Ref())) == len(all)
	if structured > 1 || structured == 1 && !hasAll {
		return false
	}
	for _, association := range associations {
		if association != richest || !hasAll {
			r.detach(element, association, "RelatedObjects")
		}
	}
	if hasAll {
		r.notef(element, breach, "of its associations only the one with all its materials stays")
		return true
	}
	list, association := r.add("IfcMaterialList", element), r.addRooted("IfcRelAssociatesMaterial", element)
	r.set(list, "Materials", listOf(all...))
	r.set(association, "RelatingMaterial", list.Value())
	r.set(association, "RelatedObjects", listOf(element))
	r.notef(element, breach, "its materials are now in one IfcMaterialList")
	return true
}

// appendMaterials adds each IfcMaterial in a definition that a list lacks. The schema allows no cycle here.
func appendMaterials(list []model.Ref, definition model.Ref) []model.Ref {
	switch {
	case definition.IsNil() || slices.Contains(list, definition):
	case definition.Entity().Name == "IfcMaterial":
		list = append(list, definition)
	default:
		for _, attribute := range []string{"ForLayerSet", "MaterialLayers", "Materials", "Material"} {
			for _, part := range refsIn(get(definition, attribute)) {
				list = appendMaterials(list, part)
			}
		}
	}
	return list
}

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
	var items []model.Value
	for list, i := get(property, "ListValues"), 0; list.IsSet() && i < list.Len(); i++ {
		items = append(items, list.Index(i))
	}
	if slices.ContainsFunc(items, isTooLong) && !slices.ContainsFunc(items, func(v model.Value) bool { return v.Kind() != model.KindString }) {
		for i := range items {
			items[i] = items[i].Named("IfcText")
		}
		r.set(property, "ListValues", model.ListOf(items))
		hasChanged = true
	}
	if hasChanged {
		r.notef(property, breach, "its value is now an IfcText, as it has more than 255 characters")
	}
	return hasChanged
}

// supplyMissing gives a value that is now mandatory, where it follows from the model.
func (r *repair) supplyMissing(breach check.Finding) bool {
	switch i := breach.Instance; {
	case r.is(i, "IfcRelSpaceBoundary") && !get(i, "RelatedBuildingElement").IsSet() && textOf(i, "PhysicalOrVirtualBoundary") != "PHYSICAL":
		element := r.addRooted("IfcVirtualElement", i)
		r.set(element, "ObjectType", model.TextOf(literal.BoundaryStandIn))
		r.set(i, "RelatedBuildingElement", element.Value())
		r.notef(i, breach, "it had no element, and now has a new IfcVirtualElement")
		return true
	case r.is(i, "IfcTextStyleFontModel") && !get(i, "FontFamily").IsSet() && get(i, "Name").IsSet():
		r.set(i, "FontFamily", model.ListOf([]model.Value{get(i, "Name")}))
		r.notef(i, breach, "its FontFamily is now its Name")
		return true
	}
	return false
}

// rankPriorities keeps the order of the layers' priorities, which is all that they mean, within 0 to 100.
func (r *repair) rankPriorities(breach check.Finding) bool {
	connection, attributes := breach.Instance, []string{"RelatingPriorities", "RelatedPriorities"}
	if !get(connection, attributes[0]).IsSet() || !get(connection, attributes[1]).IsSet() || !r.isFirst(connection, "priorities") {
		return false
	}
	relating, related := get(connection, attributes[0]).Ints(), get(connection, attributes[1]).Ints()
	ranks := slices.Compact(slices.Sorted(slices.Values(slices.Concat(relating, related))))
	if len(ranks) > 101 {
		return false
	}
	r.notef(connection, breach, "its priorities %v and %v are now their ranks", relating, related)
	for i, priorities := range [][]int64{relating, related} {
		items := make([]model.Value, len(priorities))
		for j, priority := range priorities {
			items[j] = model.IntOf(int64(slices.Index(ranks, priority)))
		}
		r.set(connection, attributes[i], model.ListOf(items))
	}
	return true
}

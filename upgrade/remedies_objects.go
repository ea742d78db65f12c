package upgrade

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

const notDefined = "NOTDEFINED"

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
	if len(r.inverse(feature, "VoidsElements"))+len(r.inverse(feature, "ProjectsElements"))+len(r.inverse(feature, "AdheresToElement")) == 0 {
		return false
	}
	for _, containment := range r.inverse(feature, "ContainedInStructure") {
		r.detach(feature, containment, "RelatedElements")
	}
	r.notef(feature, breach, "it is now only under its element, and no longer contained in a spatial element too")
	return true
}

// meetCardinality is for an instance that too few or too many refer to.
func (r *repair) meetCardinality(breach check.Finding) bool {
	if r.is(breach.Instance, "IfcSurfaceFeature") {
		return r.adhere(breach)
	}
	return r.keepFirstLayer(breach)
}

// adhere is for a surface feature that is a part of an element, for which there is now a relationship of its own.
func (r *repair) adhere(breach check.Finding) bool {
	feature := breach.Instance
	aggregation := first(r.inverse(feature, "Decomposes"))
	element := get(aggregation, "RelatingObject")
	if !r.is(element.Ref(), "IfcElement") || r.index.Release().Entity("IfcRelAdheresToElement") == nil || !r.isFirst(feature, "adhere") {
		return false
	}
	adhesion := r.addRooted("IfcRelAdheresToElement", feature)
	r.set(adhesion, "RelatingElement", element)
	r.set(adhesion, "RelatedSurfaceFeatures", listOf(feature))
	r.detach(feature, aggregation, "RelatedObjects")
	r.notef(feature, breach, "it now adheres to the element that it was a part of")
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

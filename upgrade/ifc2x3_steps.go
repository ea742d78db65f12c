package upgrade

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// These are the changes from IFC2X3 that a table cannot say.

// labelFrom moves the text that went with USERDEFINED into ObjectType, which now has that job.
func labelFrom(attribute string) func(*conversion) {
	return func(w *conversion) {
		switch label, present := w.Take(attribute), textOf(w.Ref, "ObjectType"); {
		case !label.IsSet():
		case present == "" || present == label.Text():
			w.Set("ObjectType", label)
			w.Remarkf("%s is now ObjectType", attribute)
		default:
			w.Remarkf("%s, which was %s, is not kept, as there is an ObjectType", attribute, label)
		}
	}
}

// unwrapping returns the change of an entity whose content takes its place.
func unwrapping(standIn string, attributes ...string) entityChange {
	return entityChange{Is: standIn, Takes: attributes, Step: func(w *conversion) {
		var content []model.Ref
		for _, attribute := range attributes {
			content = append(content, refsIn(w.Take(attribute))...)
		}
		w.Remarkf("what had it now has its %s", strings.Join(attributes, " and, if there is room, its "))
		w.Dissolve(content)
	}}
}

// pointingBack is for a list of references, each of which now names what listed it.
func pointingBack(list, attribute string) func(*conversion) {
	return func(w *conversion) {
		references := refsIn(w.Take(list))
		for _, reference := range references {
			w.SetIn(reference, attribute, w.Ref.Value())
		}
		if references != nil {
			w.Remarkf("each of its %s now has it as its %s", list, attribute)
		}
	}
}

// addBezierKnots gives the knots by which a B-spline is a chain of Bézier curves.
func addBezierKnots(w *conversion) {
	source := schema.Instance(w.Source)
	degree, points := source.Get("Degree").Int(), int64(source.Get("ControlPointsList").Len())
	if degree < 1 || points < 2 || (points-1)%degree != 0 {
		w.Failf("its %d control points make no whole number of Bézier curves of the degree %d, so it has no knots", points, degree)
		return
	}
	spans := (points - 1) / degree
	var knots, multiplicities []model.Value
	for knot := range spans + 1 {
		multiplicity := degree
		if knot == 0 || knot == spans {
			multiplicity++
		}
		knots, multiplicities = append(knots, model.RealOf(float64(knot))), append(multiplicities, model.IntOf(multiplicity))
	}
	w.Set("Knots", model.ListOf(knots))
	w.Set("KnotMultiplicities", model.ListOf(multiplicities))
	w.Set("KnotSpec", model.TextOf("PIECEWISE_BEZIER_KNOTS"))
}

// referenceOfItem puts an item of a classification under its parent, where it has one.
func (h *hop) referenceOfItem(w *conversion) {
	w.Set("Identification", get(w.Take("Notation").Ref(), "NotationValue"))
	if parent := h.parentOfItem(w.Source); parent.IsSet() {
		w.Set("ReferencedSource", parent)
	}
}

// parentOfItem returns the successor of the item above one, or no value.
func (h *hop) parentOfItem(item model.Ref) model.Value {
	link := semantics.First(h.index.Inverse(schema.Instance(item), "IsClassifiedItemIn"))
	return h.withSuccessors(model.Value(link.Get("RelatingItem")))
}

// referenceOfNotation takes its system from an item that has one of its facets. Only the top of
// a hierarchy need name that, so the notation of a lower item goes under that item's parent.
func (h *hop) referenceOfNotation(w *conversion) {
	var codes []string
	var system, parent model.Value
	for _, facet := range refsIn(w.Take("NotationFacets")) {
		codes = append(codes, textOf(facet, "NotationValue"))
		for _, item := range h.graph.Referrers(schema.Instance(facet), "IfcClassificationItem", "Notation") {
			system = cmp.Or(system, h.withSuccessors(model.Value(item.Get("ItemOf"))))
			parent = cmp.Or(parent, h.parentOfItem(model.Ref(item)))
		}
	}
	w.Set("Identification", model.TextOf(strings.Join(codes, " ")))
	w.Set("ReferencedSource", cmp.Or(system, parent))
}

// heatTransferDimensions has what tells the electric heaters apart, which are all convectors now.
var heatTransferDimensions = map[string]string{"ELECTRICPOINTHEATER": "POINT", "ELECTRICCABLEHEATER": "PATH", "ELECTRICMATHEATER": "SURFACE"}

func asConvector(w *conversion) {
	const setName = "Pset_SpaceHeaterTypeCommon"
	item, sets := editions.ItemOf(w.Take("PredefinedType")), refsIn(w.Take("HasPropertySets"))
	if dimension := heatTransferDimensions[item]; dimension != "" {
		property := w.Add(enumeratedValue)
		w.SetIn(property, "Name", model.TextOf("HeatTransferDimension"))
		w.SetIn(property, "EnumerationValues", model.ListOf([]model.Value{model.TextOf(dimension).Named("IfcLabel")}))
		set := addRooted(w, "IfcPropertySet")
		w.SetIn(set, "Name", model.TextOf(setName))
		w.SetIn(set, "HasProperties", listOf(property))
		w.Remarkf("%s is now CONVECTOR, with the HeatTransferDimension %s in %s", item, dimension, setName)
		item, sets = "CONVECTOR", append(sets, set)
	}
	if item != "" {
		w.Set("PredefinedType", model.TextOf(item))
	}
	if sets != nil {
		w.Set("HasPropertySets", listOf(sets...))
	}
}

// dateAsSingleValue is for a property that referred to a date or a time, which is now a value.
func dateAsSingleValue(w *conversion) {
	reference := w.Peek("PropertyReference").Ref()
	if reference.IsNil() || !slices.Contains([]string{"IfcCalendarDate", "IfcDateAndTime", "IfcLocalTime"}, reference.Entity().Name) {
		return
	}
	if usage := w.Get("UsageName"); usage.IsSet() {
		w.Remarkf("UsageName, which was %s, is not kept", usage)
		w.Set("UsageName", model.Value{})
	}
	w.Become("IfcPropertySingleValue")
	w.Set("NominalValue", asTime(w, w.Take("PropertyReference")))
}

func giveTasksTheirTime(w *conversion) {
	time := w.Peek("TimeForTask")
	for _, task := range refsIn(w.Get("RelatedObjects")) {
		if time.IsSet() && task.Entity().Name == "IfcTask" && !get(task, "TaskTime").IsSet() {
			w.SetIn(task, "TaskTime", time)
			w.Take("TimeForTask")
			w.Remarkf("TimeForTask is now the task's TaskTime")
		}
	}
}

// nestPortOfOtherElement is for a port of what is no distribution element. Any element can nest one.
func nestPortOfOtherElement(w *conversion) {
	element, port := w.Take("RelatedElement"), w.Get("RelatingPort")
	if !element.IsSet() {
		return
	}
	w.Set("RelatingPort", model.Value{})
	w.Become("IfcRelNests")
	w.Set("RelatingObject", element)
	w.Set("RelatedObjects", listOf(refsIn(port)...))
}

// mergeOverrides gives an object a set of its own, with the overriding properties in place of
// those of the same names.
func (h *hop) mergeOverrides(w *conversion) {
	shared := w.Get("RelatingPropertyDefinition").Ref()
	if shared.IsNil() || shared.Entity().Name != "IfcPropertySet" {
		return
	}
	properties := refsIn(w.Take("OverridingProperties"))
	isOverridden := map[string]bool{}
	for _, property := range properties {
		isOverridden[textOf(property, "Name")] = true
	}
	for _, property := range refsIn(get(shared, "HasProperties")) {
		if !isOverridden[textOf(property, "Name")] {
			properties = append(properties, property)
		}
	}
	own := addRooted(w, "IfcPropertySet")
	w.SetIn(own, "Name", get(shared, "Name"))
	w.SetIn(own, "Description", get(shared, "Description"))
	w.SetIn(own, "HasProperties", listOf(properties...))
	w.Set("RelatingPropertyDefinition", own.Value())
	w.Remarkf("its object now has a copy of the set, with the OverridingProperties in it")
}

// lagAsEntity needs none for a lag of 0, which is what no lag means.
func (h *hop) lagAsEntity(w *conversion) {
	lag := w.Take("TimeLag")
	if !lag.IsSet() || lag.Real() == 0 {
		return
	}
	time := w.Add("IfcLagTime")
	w.SetIn(time, "LagValue", h.asDuration(w, lag))
	w.SetIn(time, "DurationType", editions.UnknownOf(time.Entity().Attr("DurationType").Type))
	w.Set("TimeLag", time.Value())
}

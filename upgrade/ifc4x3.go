package upgrade

import (
	"maps"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// inliningStyles is the change of a style assignment, which IFC4 deprecates and IFC4X3 lacks.
var inliningStyles = entityChange{Is: "IfcPresentationStyle", Step: editions.InlineStyles, Takes: []string{"Styles"}}

// toIFC4X3 is how IFC4, IFC4X1 and IFC4X2 differ from IFC4X3. Its first editions still had
// nearly all of IFC4X2, so their table says most of it.
func (h *hop) toIFC4X3(from schema.Release) *table {
	t := &table{
		Changes: *editions.IFC4X3,
		values:  []valueChange{{"IfcCountMeasure", "IfcCountMeasure", asWholeCount}},
		isEmpty: map[string]func(model.Ref) bool{"IfcPresentationStyleAssignment": hasOnlyNullStyles},

		standsAlone: map[string]func(model.Ref) bool{"IfcLinearPlacement": func(r model.Ref) bool { return get(r, "CartesianPosition").IsSet() }},
	}
	t.Entities, t.Attributes = maps.Clone(t.Entities), maps.Clone(t.Attributes)
	t.Entities["IfcPresentationStyleAssignment"] = inliningStyles
	t.Entities["IfcLinearPlacement"] = entityChange{Step: placeByPosition}
	t.Entities["IfcGridPlacement"] = entityChange{Step: h.placeRelativeToGrid}
	// Reading lets these go with a warning, but they are data that the user may not have elsewhere.
	for _, attribute := range []string{"IfcLinearPositioningElement.Axis", "IfcReferent.RestartDistance"} {
		t.Attributes[nameOf(attribute)] = attrChange{Is: none}
	}
	if from == schema.IFC4X1 {
		t.Attributes[nameOf("IfcLinearPlacement.PlacementRelTo")] = attrChange{Dropped: true}
	}
	return t
}

// asWholeCount keeps a count with a fraction, which is no count any more, as a number.
func asWholeCount(w *conversion, v model.Value) model.Value {
	switch {
	case v.Kind() != model.KindReal:
		return v
	case editions.IsWhole(v.Real()) && !hasFractionalCount(w.Source):
		return model.IntOf(int64(v.Real())).Named("IfcCountMeasure")
	}
	w.Remarkf("the count %s is now an IfcNumericMeasure, as a count can have no fraction", v)
	return v.Named("IfcNumericMeasure")
}

// hasFractionalCount looks at all values of an instance, which must keep one type.
func hasFractionalCount(r model.Ref) (found bool) {
	for _, a := range r.Entity().Attrs {
		r.EachValue(a, func(slot model.Slot) {
			v := slot.Value()
			found = found || v.Type().Name == "IfcCountMeasure" && !editions.IsWhole(v.Real())
		})
	}
	return found
}

// placeRelativeToGrid names the placement of the grid, which went without saying before.
func (h *hop) placeRelativeToGrid(w *conversion) {
	axis := schema.Instance(w.Source).Get("PlacementLocation").Get("IntersectingAxes").Index(0).Instance()
	grids := slices.Concat(h.index.Inverse(axis, "PartOfU"), h.index.Inverse(axis, "PartOfV"), h.index.Inverse(axis, "PartOfW"))
	if len(grids) == 0 || w.Get("PlacementRelTo").IsSet() {
		return
	}
	if placement := h.withSuccessors(model.Value(grids[0].Get("ObjectPlacement"))); placement.IsSet() && placement.Ref() != w.Ref {
		w.Set("PlacementRelTo", placement)
		w.Remarkf("PlacementRelTo is now the placement of its grid")
	}
}

func hasOnlyNullStyles(assignment model.Ref) bool { return len(refsIn(get(assignment, "Styles"))) == 0 }

// placeByPosition keeps a product where it is, though its distance along a curve has no counterpart.
func placeByPosition(w *conversion) {
	position := w.Get("CartesianPosition")
	if !position.IsSet() {
		return
	}
	w.Set("CartesianPosition", model.Value{})
	w.Become("IfcLocalPlacement")
	w.Set("RelativePlacement", position)
	w.Remarkf("it is at its CartesianPosition")
}

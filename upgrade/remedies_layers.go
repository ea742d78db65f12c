package upgrade

import (
	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// assignItemsToLayer is for a layer with what it may no longer have. The items of a representation
// or of a styled item take the place of that, unless they are on another layer.
func (r *repair) assignItemsToLayer(breach check.Finding) bool {
	layer := breach.Instance
	if !r.isFirst(layer, "layer") {
		return false
	}
	isItem := func(entry model.Ref) bool { return r.is(entry, "IfcGeometricRepresentationItem", "IfcMappedItem") }
	var assigned, inside []model.Ref
	for _, entry := range refsIn(get(layer, "AssignedItems")) {
		if isItem(entry) || r.is(entry, "IfcShapeRepresentation") && !r.is(layer, "IfcPresentationLayerWithStyle") {
			assigned = append(assigned, entry)
		} else {
			inside = append(append(inside, refsIn(get(entry, "Items"))...), refsIn(get(entry, "Item"))...)
		}
	}
	for _, item := range inside {
		if isItem(item) && len(r.inverse(item, "LayerAssignment")) == 0 && r.isFirst(item, "layer") {
			assigned = append(assigned, item)
		}
	}
	if assigned == nil {
		return r.dropLayerStyle(breach)
	}
	r.notef(layer, breach, "it had %s, and now has the shapes in those that are on no other layer", get(layer, "AssignedItems"))
	r.set(layer, "AssignedItems", listOf(assigned...))
	return true
}

// dropLayerStyle keeps the representations on a layer that can have none of their items.
func (r *repair) dropLayerStyle(breach check.Finding) bool {
	styled := breach.Instance
	if !r.is(styled, "IfcPresentationLayerWithStyle") {
		return false
	}
	plain := r.replace(styled, "IfcPresentationLayerAssignment")
	for _, a := range plain.Entity().Attrs {
		r.set(plain, a.Name, styled.Get(a))
	}
	r.notef(styled, breach, "its items are all on other layers, so it is now a layer without a style; it was %s", styled.Line())
	return true
}

// keepFirstLayer is for an item on several layers, which IFC2X3 allowed.
func (r *repair) keepFirstLayer(breach check.Finding) bool {
	item := breach.Instance
	layers := r.inverse(item, "LayerAssignment")
	if len(layers) < 2 || !r.isFirst(item, "layer") {
		return false
	}
	for _, layer := range layers[1:] {
		r.detach(item, layer, "AssignedItems")
		r.notef(item, breach, "it can be on only one layer, and so stays on %q and leaves %q", textOf(layers[0], "Name"), textOf(layer, "Name"))
	}
	return true
}

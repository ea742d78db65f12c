package upgrade

import (
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// leaveOut reports the instances that get no successor, and takes with them what cannot stand
// without them, so that the rest of the model is whole.
func (h *hop) leaveOut() {
	type departure struct {
		ordinal int
		isLoss  bool
	}
	var queue []departure
	isCandidate := func(e *model.Entity) bool { return h.plans[e.ID].successor == nil || h.table.isEmpty[e.Name] != nil }
	for _, ordinal := range h.source.OrdinalsOf(isCandidate) {
		switch r := h.source.Refs()[ordinal]; {
		case h.planOf(r).change.Is == absorbed:
			h.noteIfUnused(r)
		case h.planOf(r).successor == nil:
			h.notes.lost(h.subject(r), fmt.Sprintf("%s has no counterpart for it: %s", h.later.Name, r.Line()))
			queue = append(queue, departure{int(ordinal), true})
		case h.table.isEmpty[r.Entity().Name](r):
			h.notes.changed(h.subject(r), "it says nothing, which "+h.later.Name+" does not allow, and is left out")
			h.successors[ordinal] = model.Ref{}
			queue = append(queue, departure{int(ordinal), false})
		}
	}
	lostItems := map[model.Edge]int{}
	for ; len(queue) > 0; queue = queue[1:] {
		gone := queue[0]
		for _, edge := range h.source.Edges(gone.ordinal) {
			lostItems[edge]++
			if h.successors[edge.From].IsNil() || !h.depends(edge, lostItems[edge]) {
				continue
			}
			h.successors[edge.From] = model.Ref{}
			queue = append(queue, departure{int(edge.From), gone.isLoss})
			dependant, words := h.subject(h.source.Refs()[edge.From]), "it is left out with its "+h.source.Refs()[gone.ordinal].Entity().Name
			if gone.isLoss {
				h.notes.lost(dependant, words)
			} else {
				h.notes.changed(dependant, words)
			}
		}
	}
}

// depends reports whether an instance must go once that many items of an attribute have. An
// object stays, whatever it loses.
func (h *hop) depends(edge model.Edge, lost int) bool {
	e := h.source.Refs()[edge.From].Entity()
	if standsAlone := h.table.standsAlone[e.Name]; standsAlone != nil && standsAlone(h.source.Refs()[edge.From]) {
		return false
	}
	a := e.Attrs[slices.IndexFunc(e.Attrs, func(a *model.Attr) bool { return uint32(a.Serial) == edge.Serial })]
	isStyledItem := a.Owner.Name == "IfcStyledItem" // whose Item is optional, though a style is nothing without it
	if a.Optional && !isStyledItem || e.IsA(h.source.Release().Entity("IfcObjectDefinition")) {
		return false
	}
	if a.Type.Kind != model.KindAggregate {
		return true
	}
	return len(h.source.UsesIn(int(edge.From), a))-lost < a.Type.Min
}

// noteIfUnused quotes an absorbed instance that nothing absorbs.
func (h *hop) noteIfUnused(r model.Ref) {
	isLink := r.Entity().Name == "IfcClassificationItemRelationship" // which its items read
	if !isLink && len(h.source.Edges(h.source.Ordinal(r))) == 0 {
		h.notes.changed(h.subject(r), "it would be a value of what uses it, and nothing does, so it is left out: "+r.Line())
	}
}

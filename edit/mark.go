package edit

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// marker finds all that some instances keep, by the ties of their references.
type marker struct {
	*graph
	kept   []bool
	barred []bool // never kept
	// attached has a bit for each attribute by which an instance is attached to one that is kept.
	attached []uint32
}

func (g *graph) newMarker(barred set) *marker {
	n := len(g.Refs())
	k := &marker{g, make([]bool, n), make([]bool, n), make([]uint32, n)}
	for i := range barred {
		if ordinal := g.ordinal(i); ordinal >= 0 {
			k.barred[ordinal] = true
		}
	}
	return k
}

// attachedBy has a bit for each attribute that attaches an instance to another.
func (g *graph) attachedBy(ordinal int) (bits uint32) {
	for _, a := range g.Refs()[ordinal].Entity().Attrs {
		if g.ties[a.Serial] == attaches && len(g.UsesIn(ordinal, a)) > 0 {
			bits |= 1 << a.Index
		}
	}
	return bits
}

// keep marks the roots, and all that they keep.
func (k *marker) keep(roots ...schema.Instance) {
	var waiting []int
	visit := func(ordinal int) {
		if ordinal >= 0 && !k.kept[ordinal] && !k.barred[ordinal] {
			k.kept[ordinal] = true
			waiting = append(waiting, ordinal)
		}
	}
	for _, root := range roots {
		visit(k.ordinal(root))
	}
	for len(waiting) > 0 {
		next := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		for _, use := range k.Uses(next) {
			if t := k.ties[use.Serial]; t == owns || t == binds {
				visit(int(use.To))
			}
		}
		for _, edge := range k.Edges(next) {
			switch from, t := int(edge.From), k.ties[edge.Serial]; {
			case t == binds:
				visit(from)
			case t == attaches && !k.kept[from]:
				k.attached[from] |= 1 << k.attrs[edge.Serial].Index
				if k.attached[from] == k.attachedBy(from) {
					visit(from)
				}
			}
		}
	}
}

// isLost reports whether an instance of the graph is not kept.
func (k *marker) isLost(r model.Ref) bool { return !k.kept[k.Ordinal(r)] }

// roots returns what keeps the whole model: its objects, and what nothing uses.
func (g *graph) roots() []schema.Instance {
	roots, k := g.all("IfcObjectDefinition"), g.newMarker(nil)
	k.keep(roots...)
	isOwned := func(edge model.Edge) bool { return g.ties[edge.Serial] == owns || g.ties[edge.Serial] == binds }
	// What the first round leaves is in cycles, or hangs on them.
	for _, onlyUnused := range []bool{true, false} {
		for ordinal := range g.Refs() {
			if k.kept[ordinal] || onlyUnused && (g.attachedBy(ordinal) != 0 || slices.ContainsFunc(g.Edges(ordinal), isOwned)) {
				continue
			}
			roots = append(roots, g.instance(ordinal))
			k.keep(g.instance(ordinal))
		}
	}
	return roots
}

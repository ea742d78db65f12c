package edit

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// marker finds all that some instances keep, by the ties of their references.
type marker struct {
	index  *model.Index
	tables *semantics.Tables
	kept   []bool
	// attached has a bit for each attribute by which an instance is attached to one that is kept.
	attached []uint32
}

func newMarker(index *model.Index) *marker {
	n := len(index.Refs())
	return &marker{index, semantics.TablesOf(index.Release()), make([]bool, n), make([]uint32, n)}
}

func (k *marker) attr(serial uint32) *model.Attr { return k.index.Release().Attrs[serial] }

func (k *marker) tie(from int, serial uint32) semantics.Tie {
	return k.tables.Tie(k.index.Refs()[from].Entity(), k.attr(serial))
}

func keepsTarget(t semantics.Tie) bool { return t == semantics.Owns || t == semantics.Binds }

// isAboutOnlyThat tells the one resource that an attachment is about. Where something else keeps
// the attachment, as a shape keeps a subcontext, that cannot be without it.
func (k *marker) isAboutOnlyThat(from int, serial uint32) bool {
	isRelationship := k.tables.RelationOf(k.index.Refs()[from].Entity()) != nil
	return !isRelationship && k.tie(from, serial) == semantics.Attaches && k.attr(serial).Type.Kind != model.KindAggregate
}

// attachedBy has a bit for each attribute that attaches an instance to another.
func (k *marker) attachedBy(ordinal int) (bits uint32) {
	e := k.index.Refs()[ordinal].Entity()
	for _, a := range e.Attrs {
		if k.tables.Tie(e, a) == semantics.Attaches && len(k.index.UsesIn(ordinal, a)) > 0 {
			bits |= 1 << a.Index
		}
	}
	return bits
}

// keep marks the roots that are in the index, and all that they keep.
func (k *marker) keep(roots ...schema.Instance) {
	var waiting []int
	visit := func(ordinal int) {
		if ordinal >= 0 && !k.kept[ordinal] {
			k.kept[ordinal] = true
			waiting = append(waiting, ordinal)
		}
	}
	for _, root := range roots {
		visit(k.index.Ordinal(model.Ref(root)))
	}
	for len(waiting) > 0 {
		next := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		for _, use := range k.index.Uses(next) {
			if keepsTarget(k.tie(next, use.Serial)) || k.isAboutOnlyThat(next, use.Serial) {
				visit(int(use.To))
			}
		}
		for _, edge := range k.index.Edges(next) {
			if from := int(edge.From); !k.kept[from] && k.isKeptThrough(edge) {
				visit(from)
			}
		}
	}
}

// isKeptThrough notes that the target of an edge is kept, and reports whether its start now is.
func (k *marker) isKeptThrough(edge model.Edge) bool {
	from := int(edge.From)
	switch k.tie(from, edge.Serial) {
	case semantics.Binds:
		return true
	case semantics.Attaches:
		k.attached[from] |= 1 << k.attr(edge.Serial).Index
		return k.attached[from] == k.attachedBy(from)
	}
	return false
}

func (k *marker) has(i schema.Instance) bool { return k.kept[k.index.Ordinal(model.Ref(i))] }

// looseEnds returns what keeps a whole model beside its objects: what nothing uses.
func looseEnds(index *model.Index) (roots []schema.Instance) {
	k := newMarker(index)
	k.keep(semantics.New(index).All("IfcObjectDefinition")...)
	isOwner := func(edge model.Edge) bool { return keepsTarget(k.tie(int(edge.From), edge.Serial)) }
	isUnused := func(ordinal int) bool {
		return k.attachedBy(ordinal) == 0 && !slices.ContainsFunc(index.Edges(ordinal), isOwner)
	}
	// What the first round leaves is in cycles, or hangs on them.
	for _, isRoot := range []func(int) bool{isUnused, func(int) bool { return true }} {
		for ordinal, r := range index.Refs() {
			if !k.kept[ordinal] && isRoot(ordinal) {
				roots = append(roots, schema.Instance(r))
				k.keep(schema.Instance(r))
			}
		}
	}
	return roots
}

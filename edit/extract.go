package edit

import (
	"errors"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Extract returns elements as a model of their own, which shares nothing with m. It has
// their parts and openings, types, properties, materials and styles, and the path from
// the project down to each. A group comes with its members, and a spatial element
// without what is in it. Every element keeps its GlobalId and its place in the world.
func Extract(m *schema.Model, elements []schema.Instance) (*schema.Model, error) {
	if m.Release() == "" || len(elements) == 0 {
		return nil, errors.New("there is nothing to extract")
	}
	g := newGraph(m)
	elements, err := g.members(elements)
	if err != nil {
		return nil, err
	}
	elements = closure(elements, func(i schema.Instance) []schema.Instance { return g.below(i, grouping) })
	k, homeless := g.markExtract(elements)
	part, clones := k.clone(m)
	cloneOf := func(i schema.Instance) schema.Instance { return schema.Instance(clones[g.ordinal(i)]) }

	tx := begin(part)
	inPart := tx.graph()
	for _, container := range homeless.keys {
		var members []schema.Instance
		for _, i := range homeless.members[container] {
			members = append(members, cloneOf(i))
		}
		tx.relate(inPart, containment, cloneOf(container), members)
	}
	leaving := set{}
	for placement, isLeaving := range g.placementsOf(slices.DeleteFunc(g.all("IfcProduct"), k.has)) {
		if isLeaving && k.has(placement) {
			leaving[cloneOf(placement)] = true
		}
	}
	tx.bypass(inPart.all("IfcLocalPlacement"), leaving)
	if tx.current == nil {
		tx.sweep()
	}
	if tx.err == nil && !check(part).Valid() {
		tx.err = requireNoMoreErrors(part, errorsOf(m), false)
	}
	if tx.err != nil {
		return nil, tx.err
	}
	return part, nil
}

func (k *marker) has(i schema.Instance) bool { return k.kept[k.ordinal(i)] }

// markExtract marks what an extract has. It also returns, by their containers, the
// elements whose place in the tree was in an opening that stays behind.
func (g *graph) markExtract(elements []schema.Instance) (*marker, groups) {
	nearest := containers{g, func(schema.Instance) bool { return true }, map[schema.Instance]schema.Instance{}}
	k := g.newMarker(nil)
	var fillings []schema.Instance
	needs := func(i schema.Instance) []schema.Instance {
		// An element that is only on the path has its openings too, or its shape would change.
		needed := slices.Concat(g.above(i, containment, typing, declaration), g.above(i, partLinks...), g.below(i, voiding))
		if parent := g.parent(i); !parent.IsZero() && !slices.Contains(needed, parent) && !nearest.of(i).IsZero() {
			fillings = append(fillings, i)
			needed = append(needed, nearest.of(i))
		}
		return needed
	}
	whole := g.withParts(slices.DeleteFunc(slices.Clone(elements), func(i schema.Instance) bool { return isSpatial(i) || i.Type().Is("IfcProject") }))
	k.keep(closure(slices.Concat(g.all("IfcProject"), elements, whole), needs)...)
	// An axis that an element is placed on needs its grid.
	grids := slices.DeleteFunc(g.all("IfcGrid"), func(grid schema.Instance) bool {
		return !slices.ContainsFunc(slices.Concat(targets(grid, "UAxes"), targets(grid, "VAxes"), targets(grid, "WAxes")), k.has)
	})
	k.keep(closure(grids, needs)...)

	var homeless groups
	for _, i := range fillings {
		if !k.has(g.parent(i)) {
			homeless.add(nearest.of(i), i)
		}
	}
	return k, homeless
}

// clone returns a model like m with copies of what is kept, and those by their ordinals.
func (k *marker) clone(m *schema.Model) (*schema.Model, []model.Ref) {
	clones := make([]model.Ref, len(k.kept))
	var refs []model.Ref
	var arena model.Arena
	for ordinal, r := range k.Refs() {
		if !k.kept[ordinal] {
			continue
		}
		c := arena.New(r.Entity())
		for _, a := range r.Entity().Attrs {
			if v := r.Get(a); v.IsSet() && !r.Entity().IsDerived(a) {
				c.Slot(a, &arena).Fill(v, &arena)
			}
		}
		c.SetID(r.ID())
		c.SetPosition(r.Position())
		k.prune(c, k.lossyAttrs(ordinal))
		clones[ordinal] = c
		refs = append(refs, c)
	}
	for _, c := range refs {
		c.Redirect(func(r model.Ref) model.Ref { return clones[k.Ordinal(r)] })
	}
	h := m.Header
	h.Authors, h.Organizations, h.Documentation = slices.Clone(h.Authors), slices.Clone(h.Organizations), slices.Clone(h.Documentation)
	result := &schema.Model{Header: h}
	store := model.StoreOf(result)
	store.SetRelease(k.Release())
	store.SetRefs(refs)
	store.Attachments = model.StoreOf(m).Attachments
	return result, clones
}

package edit

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/compare/content"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// samePlace is the distance in metres up to which two models agree on a coordinate.
const samePlace = 1e-6

// joiner adds a later model to the merged one. It first finds the twins, then takes out of the
// later model what the earlier says already, and then moves the rest over.
type joiner struct {
	*merger
	earlier, later *Tx
	content        content.Comparison
	// twins has, for entities of the later model, those of the earlier that take their places.
	twins map[schema.Instance]schema.Instance
	// paired has the objects among the keys of twins, in a fixed order.
	paired []schema.Instance
	// overruled has the objects of which the later model says something else.
	overruled set
	// afterwards are changes to the earlier model that need entities of the later.
	afterwards []func()
}

func (g *merger) join(later *schema.Model) error {
	j := &joiner{merger: g, earlier: begin(g.ctx, g.merged), later: begin(g.ctx, later), twins: map[schema.Instance]schema.Instance{}, overruled: set{}}
	defer j.earlier.end()
	j.joinUnits()
	j.later.settle()
	metres := j.earlier.g.Metres()
	j.content = content.Comparison{A: content.NewSide(j.earlier.original, metres), B: content.NewSide(j.later.index.Base(), metres), Tolerance: samePlace}
	unused := looseEnds(j.later.index.Base())

	// These compare the models, and so come before any change to them.
	j.pairProjects()
	j.pairObjects()
	j.pairEqualResources()
	j.pairEqualDefinitions()
	j.pairRelationships()
	j.pairSpatialStructure()

	j.keepBodiesVisible()
	j.joinContexts()
	j.joinPlaceOnEarth()
	j.joinPlacements()
	j.dropRepeatedSets()
	j.joinRelationships()
	j.joinAttachments()
	j.freeUniqueNames()
	if names := later.Attachments(); names != nil {
		j.note("its attachments are left out: %q", names)
	}
	if err := cmp.Or(j.earlier.err, j.later.err, g.ctx.Err()); err != nil {
		return err
	}
	j.moveOver(unused)
	j.earlier.isCommitted = j.earlier.err == nil
	return j.earlier.err
}

func (j *joiner) alike(earlier, later schema.Value) bool {
	return j.content.Alike(model.Value(earlier), model.Value(later))
}

// twinOf returns what stands for an entity of the later model in the result.
func (j *joiner) twinOf(i schema.Instance) schema.Instance { return cmp.Or(j.twins[i], i) }

func (j *joiner) hasTwin(i schema.Instance) bool { return !j.twins[i].IsZero() }

func (j *joiner) pairObject(earlier, later schema.Instance) {
	j.twins[later] = earlier
	j.paired = append(j.paired, later)
}

// includeAfterwards adds entities of the later model to a list of the earlier.
func (j *joiner) includeAfterwards(owner schema.Instance, attribute string, items []schema.Instance) {
	j.afterwards = append(j.afterwards, func() {
		for _, item := range items {
			if item = j.twinOf(item); j.earlier.g.Has(item) {
				j.earlier.include(owner, attribute, item)
			}
		}
	})
}

// moveOver adds what has no twin. What only the twins used is then swept away.
func (j *joiner) moveOver(unused []schema.Instance) {
	j.later.flush()
	arriving := slices.DeleteFunc(j.later.index.Refs(), func(r model.Ref) bool { return j.hasTwin(schema.Instance(r)) })
	for _, r := range arriving {
		r.SetID("")
		r.SetPosition(0, 0)
		j.redirect(r)
	}
	j.earlier.index.AddAll(arriving)
	for _, change := range j.afterwards {
		change()
	}
	j.earlier.roots = append(j.earlier.roots, unused...)
	j.earlier.settle()
}

// redirect has an entity refer to the twins. Two items of a set may have become one.
func (j *joiner) redirect(r model.Ref) {
	for _, a := range r.Entity().Attrs {
		if a.Type.Of != model.Set || !a.Type.HasRefs {
			continue
		}
		standsFor := map[schema.Instance]model.Ref{}
		r.Get(a).EachRef(func(item model.Ref) {
			if twin := j.twins[schema.Instance(item)]; !twin.IsZero() && standsFor[twin].IsNil() {
				standsFor[twin] = item
			}
		})
		if len(standsFor) > 0 {
			r.DropFrom(a, func(item model.Ref) bool {
				return j.hasTwin(schema.Instance(item)) && standsFor[j.twins[schema.Instance(item)]] != item
			})
		}
	}
	r.Redirect(func(to model.Ref) model.Ref { return model.Ref(j.twinOf(schema.Instance(to))) })
}

// canStandFor reports whether an entity fits wherever the later model refers to another.
func (j *joiner) canStandFor(earlier, later schema.Instance) bool {
	return earlier.Type() == later.Type() || !slices.ContainsFunc(j.later.index.UsedIn(model.Ref(later)), func(a *model.Attr) bool {
		leaf, _ := a.Type.Leaf()
		return !leaf.Holds(&model.Ref(earlier).Entity().Type)
	})
}

// joinAttachments takes out the styles, properties and the like of resources whose twins have
// the same. A layer becomes the earlier model's equal one.
func (j *joiner) joinAttachments() {
	for _, r := range j.later.index.Base().Refs() {
		i := schema.Instance(r)
		switch {
		case !j.hasTwin(i) || semantics.IsAny(i, "IfcRoot", "IfcRepresentationContext"):
		case i.Type().Is("IfcPresentationLayerAssignment"):
			j.includeAfterwards(j.twins[i], "AssignedItems", slices.DeleteFunc(j.later.g.Targets(i, "AssignedItems"), j.hasTwin))
		default:
			j.detachAll(i)
		}
	}
}

func (j *joiner) detachAll(resource schema.Instance) {
	for _, a := range j.later.index.UsedIn(model.Ref(resource)) {
		if j.later.tieIn(resource, a) != semantics.Attaches {
			continue
		}
		for _, attachment := range slices.Collect(j.later.index.Referrers(model.Ref(resource), a)) {
			j.later.withdraw(schema.Instance(attachment), a.Name, resource)
		}
	}
}

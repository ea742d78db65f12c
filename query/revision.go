package query

import (
	"maps"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/compare/content"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/rescale"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// revision is one of two models that are compared.
type revision struct {
	*Query
	inSI    *Query
	objects []schema.Instance
	// partners has, for each object that is paired, that of the other revision.
	partners   map[schema.Instance]schema.Instance
	looks      map[schema.Instance]*looks
	extents    map[schema.Instance]extent
	sumsOfSets map[setsKey]uint64 // of the large ones
	meshers    *meshers           // nil until a shape is needed

	// inSameUnits is the model, or a copy of it in the units of the other revision, whose unit of
	// length has that many metres. side compares its contents.
	inSameUnits *model.Index
	metres      float64
	side        *content.Side
}

// shapeAttributes are those of products and of their types.
var shapeAttributes = []string{"Representation", "RepresentationMaps"}

func newRevision(m *schema.Model) *revision {
	index := model.NewIndex(model.StoreOf(m))
	q := &Query{graph: semantics.New(index), release: m.Release()}
	return &revision{
		Query: q, inSI: q.InSI(), objects: q.graph.All("IfcObjectDefinition"), inSameUnits: index, metres: q.graph.Metres(),
		partners: map[schema.Instance]schema.Instance{}, looks: map[schema.Instance]*looks{}, extents: map[schema.Instance]extent{},
		sumsOfSets: map[setsKey]uint64{},
	}
}

// takeUnitsOf has the contents compared in the units of another revision.
func (r *revision) takeUnitsOf(other *revision) {
	plan := rescale.Plan{}
	for _, t := range slices.AppendSeq(slices.Collect(maps.Keys(r.graph.ProjectUnits())), maps.Keys(other.graph.ProjectUnits())) {
		if from, to := r.graph.ProjectScale(t), other.graph.ProjectScale(t); from.Factor != 0 && to.Factor != 0 && !from.IsSame(to) {
			plan[t] = rescale.Between(from, to)
		}
	}
	if len(plan) == 0 || r.graph.Release() == nil {
		return
	}
	everything := func(int) bool { return true }
	r.inSameUnits, r.metres = model.IndexFrom(r.graph.Release(), r.inSameUnits.Clone(everything)), other.metres
	rescale.Apply(r.inSameUnits, plan, func(model.Ref) {})
}

// prepare does the work that needs no other revision.
func (r *revision) prepare() {
	r.side = content.NewSide(r.inSameUnits, r.metres)
	r.graph.Forest()
	for _, object := range r.objects {
		for _, attribute := range shapeAttributes {
			r.side.Prepare(r.content(object, attribute))
		}
	}
}

// converted returns an entity as it is in the units of the other revision.
func (r *revision) converted(i schema.Instance) schema.Instance {
	if i.IsZero() {
		return i
	}
	return schema.Instance(r.inSameUnits.Refs()[r.graph.Ordinal(i)])
}

// content returns an attribute as side compares it.
func (r *revision) content(i schema.Instance, attribute string) model.Value {
	return model.Value(r.converted(i).Get(attribute))
}

// shapes returns the list of an object's representations or maps, whose order means nothing.
func (r *revision) shapes(object schema.Instance, attribute string) model.Value {
	v := schema.Value(r.content(object, attribute))
	if v.Kind() == schema.KindEntity {
		v = v.Get("Representations")
	}
	return model.Value(v)
}

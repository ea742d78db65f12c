package semantics

import (
	"iter"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Graph answers for one model. A name that the release lacks matches nothing.
//
// On a [model.Index] it is safe for concurrent use. On the references of an open batch it
// follows the changes, and is for one goroutine.
type Graph struct {
	*Tables
	references model.References
	memory
}

// Of returns the graph of a model: a snapshot, unless the model has a batch open.
func Of(m *schema.Model) *Graph {
	store := model.StoreOf(m)
	if store.Batch != nil {
		return New(store.Batch.References())
	}
	return New(model.NewIndex(store))
}

// OfSome is [Of] for a reader that asks only for some entities, and for the referrers among them.
// It may not have any other instance, and is made much sooner.
func OfSome(m *schema.Model, entities ...string) *Graph {
	store := model.StoreOf(m)
	if store.Batch != nil {
		return Of(m)
	}
	return New(model.NewPartialIndex(store, entities...))
}

// OfTree is [OfSome] for a reader of the spatial tree.
func OfTree(m *schema.Model) *Graph {
	entities := []string{"IfcProject", "IfcProduct"}
	for _, r := range TreeRelations {
		entities = append(entities, r.Entity)
	}
	return OfSome(m, entities...)
}

// New returns the graph on an index.
func New(references model.References) *Graph {
	g := &Graph{Tables: TablesOf(references.Release()), references: references}
	g.startMemory()
	return g
}

// Holder lets a public type share its graph with our other packages, and not with its users.
type Holder struct{ held *Graph }

// Hold returns one for embedding.
func Hold(g *Graph) Holder { return Holder{g} }

func (h Holder) heldGraph() *Graph { return h.held }

// GraphOf returns that of a *query.Query.
func GraphOf(query interface{ heldGraph() *Graph }) *Graph { return query.heldGraph() }

// Release returns that of the model, which is nil for an empty one.
func (g *Graph) Release() *model.Release { return g.references.Release() }

// Ordinal gives the model's order, and -1 for what is not in it.
func (g *Graph) Ordinal(i schema.Instance) int { return g.references.Ordinal(model.Ref(i)) }

// Has reports whether an instance is in the model.
func (g *Graph) Has(i schema.Instance) bool { return g.Ordinal(i) >= 0 }

// Whole returns an entity as the model has it, which differs for the result of an As method.
func (g *Graph) Whole(e schema.Entity) schema.Instance {
	if e == nil || e.Instance().IsZero() {
		return schema.Instance{}
	}
	return schema.Instance(g.references.Whole(model.Ref(e.Instance())))
}

// All returns the instances of the named entities and of their subtypes, in the model's order.
func (g *Graph) All(entities ...string) []schema.Instance {
	return instancesOf(g.references.All(entities...))
}

// Targets returns the entities in an attribute.
func (g *Graph) Targets(i schema.Instance, attribute string) []schema.Instance {
	if i.IsZero() {
		return nil
	}
	return g.TargetsIn(i, model.Ref(i).Entity().Attr(attribute))
}

// TargetsIn is [Graph.Targets] for an attribute of the instance's entity, or for nil.
func (g *Graph) TargetsIn(i schema.Instance, a *model.Attr) []schema.Instance {
	if a == nil {
		return nil
	}
	return instancesOf(g.references.Targets(model.Ref(i), a))
}

// Target returns the first of [Graph.Targets], or the zero Instance.
func (g *Graph) Target(i schema.Instance, attribute string) schema.Instance {
	return First(g.Targets(i, attribute))
}

// Referrers returns the instances of an entity that have i in an attribute.
func (g *Graph) Referrers(i schema.Instance, entity, attribute string) (found []schema.Instance) {
	if i.IsZero() || g.Release() == nil {
		return nil
	}
	e := g.Release().Entity(entity)
	if e == nil || e.Attr(attribute) == nil {
		return nil
	}
	for from := range g.references.Referrers(model.Ref(i), e.Attr(attribute)) {
		if from.Entity().IsA(e) {
			found = append(found, schema.Instance(from))
		}
	}
	return found
}

// LinksUp yields the relationships of a kind that have i at their lower end.
func (g *Graph) LinksUp(i schema.Instance, r *Relation) iter.Seq[schema.Instance] {
	return func(yield func(schema.Instance) bool) {
		for _, link := range g.referrersBelow(i, r) {
			if g.RelationOf(link.Entity()) == r && !yield(schema.Instance(link)) {
				return
			}
		}
	}
}

func (g *Graph) referrersBelow(i schema.Instance, r *Relation) []model.Ref {
	end := g.Ends(r).Below
	if end == nil || i.IsZero() {
		return nil
	}
	return g.references.ListReferrers(model.Ref(i), end)
}

// LinksDown yields those that have it at their upper end.
func (g *Graph) LinksDown(i schema.Instance, r *Relation) iter.Seq[schema.Instance] {
	end := g.Ends(r).Above
	return func(yield func(schema.Instance) bool) {
		if end == nil || i.IsZero() {
			return
		}
		for link := range g.references.Referrers(model.Ref(i), end) {
			if g.RelationOf(link.Entity()) == r && !yield(schema.Instance(link)) {
				return
			}
		}
	}
}

// Above returns what is directly above an object by any of the relations.
func (g *Graph) Above(i schema.Instance, relations ...*Relation) (found []schema.Instance) {
	for _, r := range relations {
		for link := range g.LinksUp(i, r) {
			found = append(found, g.TargetsIn(link, g.Ends(r).Above)...)
		}
	}
	return found
}

// Below returns what is directly below one.
func (g *Graph) Below(i schema.Instance, relations ...*Relation) (found []schema.Instance) {
	for _, r := range relations {
		for link := range g.LinksDown(i, r) {
			found = append(found, g.TargetsIn(link, g.Ends(r).Below)...)
		}
	}
	return found
}

// WithParts returns objects with their parts, ports, openings and other features, at any depth.
func (g *Graph) WithParts(objects []schema.Instance) []schema.Instance {
	return Closure(objects, func(i schema.Instance) []schema.Instance { return g.Below(i, PartRelations...) })
}

// Type returns the type of an object, the first if a faulty model gives several, or the zero Instance.
func (g *Graph) Type(i schema.Instance) schema.Instance { return First(g.Above(i, Typing)) }

// GridOf returns the grid that has an axis, or the zero Instance.
func (g *Graph) GridOf(axis schema.Instance) schema.Instance {
	return First(slices.Concat(g.Referrers(axis, "IfcGrid", "UAxes"), g.Referrers(axis, "IfcGrid", "VAxes"), g.Referrers(axis, "IfcGrid", "WAxes")))
}

// InOrder sorts instances as the model has them.
func (g *Graph) InOrder(instances []schema.Instance) {
	slices.SortFunc(instances, func(a, b schema.Instance) int { return g.Ordinal(a) - g.Ordinal(b) })
}

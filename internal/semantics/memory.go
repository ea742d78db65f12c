package semantics

import (
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// memory is what a graph works out for the whole model, each part when it is first needed.
// A change to the model costs only the parts that it bears on.
type memory struct {
	forest    func() *Forest
	contexts  func() *contexts
	globalIDs func() *globalIDs
	// madeForest and madeIDs are what those have returned, or nil.
	madeForest *Forest
	madeIDs    *globalIDs
	// isLive tells that the model can change, and seen how many of its changes are accounted for.
	isLive bool
	seen   int
}

func (g *Graph) startMemory() {
	_, isSnapshot := g.references.(*model.Index)
	g.memory = memory{
		forest: sync.OnceValue(g.growForest), contexts: sync.OnceValue(g.findContexts), globalIDs: sync.OnceValue(g.findGlobalIDs),
		isLive: !isSnapshot, seen: g.Revision(),
	}
}

// Revision is a number that grows with each change to the model.
func (g *Graph) Revision() int { return len(g.references.Changed()) }

// catchUp must precede each use of the memory.
func (g *Graph) catchUp() {
	news := g.references.Changed()[g.seen:]
	if len(news) == 0 {
		return
	}
	g.seen += len(news)
	if g.madeForest != nil && slices.ContainsFunc(news, g.bearsOnForest) {
		g.forest, g.madeForest = sync.OnceValue(g.growForest), nil
	}
	if slices.ContainsFunc(news, bearsOnUnits) {
		g.contexts = sync.OnceValue(g.findContexts)
	}
	if g.madeIDs != nil {
		for _, r := range news {
			g.madeIDs.add(schema.Instance(r))
		}
	}
}

func (g *Graph) bearsOnForest(r model.Ref) bool {
	if relation := g.RelationOf(r.Entity()); relation != nil {
		return slices.Contains(TreeRelations, relation)
	}
	i := schema.Instance(r)
	if !IsAny(i, "IfcProduct", "IfcProject") {
		return false
	}
	// One that has only another value keeps its place.
	hasPlace := g.madeForest.places[i] != nil
	return g.Has(i) != hasPlace
}

func bearsOnUnits(r model.Ref) bool {
	return IsAny(schema.Instance(r), "IfcProject", "IfcProjectLibrary", "IfcUnitAssignment", "IfcNamedUnit", "IfcDerivedUnit", "IfcMonetaryUnit")
}

// globalIDs has the entities that have, or have had, each GlobalId.
type globalIDs struct {
	first map[string]schema.Instance
	later map[string][]schema.Instance
}

func (g *Graph) findGlobalIDs() *globalIDs {
	rooted := g.All("IfcRoot")
	g.madeIDs = &globalIDs{make(map[string]schema.Instance, len(rooted)), map[string][]schema.Instance{}}
	for _, i := range rooted {
		g.madeIDs.add(i)
	}
	return g.madeIDs
}

func (ids *globalIDs) add(i schema.Instance) {
	id := i.Get("GlobalId").Text()
	switch first := ids.first[id]; {
	case id == "" || first == i:
	case first.IsZero():
		ids.first[id] = i
	default:
		ids.later[id] = append(ids.later[id], i)
	}
}

// ByGlobalID returns the first entity with a GlobalId, or the zero Instance.
func (g *Graph) ByGlobalID(id string) schema.Instance {
	g.catchUp()
	ids := g.globalIDs()
	hasIt := func(i schema.Instance) bool { return g.Has(i) && i.Get("GlobalId").Text() == id }
	if first := ids.first[id]; !g.isLive || hasIt(first) {
		return first
	}
	if n := slices.IndexFunc(ids.later[id], hasIt); n >= 0 {
		return ids.later[id][n]
	}
	return schema.Instance{}
}

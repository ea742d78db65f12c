package edit

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A link is a kind of relationship that puts some objects under another.
type link struct{ entity, above, below string }

var (
	containment = link{"IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements"}
	aggregation = link{"IfcRelAggregates", "RelatingObject", "RelatedObjects"}
	filling     = link{"IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement"}
	voiding     = link{"IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement"}
	typing      = link{"IfcRelDefinesByType", "RelatingType", "RelatedObjects"}
	grouping    = link{"IfcRelAssignsToGroup", "RelatingGroup", "RelatedObjects"}
	declaration = link{"IfcRelDeclares", "RelatingContext", "RelatedDefinitions"}

	// partLinks lead from an object to what cannot be without it.
	partLinks = []link{
		aggregation,
		{"IfcRelNests", "RelatingObject", "RelatedObjects"},
		{"IfcRelConnectsPortToElement", "RelatedElement", "RelatingPort"},
		voiding,
		{"IfcRelProjectsElement", "RelatingElement", "RelatedFeatureElement"},
		{"IfcRelAdheresToElement", "RelatingElement", "RelatedSurfaceFeatures"},
	}
)

func (g *graph) above(i schema.Instance, links ...link) (found []schema.Instance) {
	for _, l := range links {
		for _, rel := range g.referrers(i, l.entity, l.below) {
			found = append(found, targets(rel, l.above)...)
		}
	}
	return found
}

func (g *graph) below(i schema.Instance, links ...link) (found []schema.Instance) {
	for _, l := range links {
		for _, rel := range g.referrers(i, l.entity, l.above) {
			found = append(found, targets(rel, l.below)...)
		}
	}
	return found
}

// closure returns the given instances and all that next leads to from them, once each.
func closure(start []schema.Instance, next func(schema.Instance) []schema.Instance) (all []schema.Instance) {
	seen := set{}
	add := func(instances []schema.Instance) {
		for _, i := range instances {
			if !seen[i] {
				seen[i] = true
				all = append(all, i)
			}
		}
	}
	add(start)
	for n := 0; n < len(all); n++ {
		add(next(all[n]))
	}
	return all
}

// withParts returns objects with their parts, ports, openings and other features.
func (g *graph) withParts(objects []schema.Instance) []schema.Instance {
	return closure(objects, func(i schema.Instance) []schema.Instance { return g.below(i, partLinks...) })
}

func isSpatial(i schema.Instance) bool {
	return i.Type().Is("IfcSpatialElement") || i.Type().Is("IfcSpatialStructureElement")
}

// parent returns what an object is under in the spatial tree, or the zero Instance.
func (g *graph) parent(i schema.Instance) schema.Instance {
	return cmp.Or(cmp.Or(g.above(i, containment)...), cmp.Or(g.above(i, partLinks...)...), cmp.Or(g.above(i, filling)...))
}

// containers finds the nearest spatial element above an object that passes a test.
type containers struct {
	*graph
	stays func(schema.Instance) bool
	known map[schema.Instance]schema.Instance
}

func (c containers) of(object schema.Instance) schema.Instance {
	var passed []schema.Instance
	i := c.parent(object)
	for ; !i.IsZero() && (!isSpatial(i) || !c.stays(i)); i = c.parent(i) {
		if container, isKnown := c.known[i]; isKnown {
			i = container
			break
		}
		c.known[i] = schema.Instance{} // which stands in a cycle
		passed = append(passed, i)
	}
	for _, p := range passed {
		c.known[p] = i
	}
	return i
}

// placementsOf returns those of some products that no other product has.
func (g *graph) placementsOf(products []schema.Instance) set {
	isAmong, verdicts := setOf(products), set{}
	for _, product := range products {
		placement := product.Get("ObjectPlacement").Instance()
		if _, known := verdicts[placement]; !known && !placement.IsZero() {
			verdicts[placement] = !slices.ContainsFunc(g.referrers(placement, "IfcProduct", "ObjectPlacement"), isAmong.lacks)
		}
	}
	return verdicts
}

// bypass has each local placement that is relative to one that is leaving be relative to
// the next that stays, at the same place in the world.
func (tx *transaction) bypass(placements []schema.Instance, leaving set) {
	chains := geometry.Chains{IsBase: leaving.lacks}
	for _, placement := range placements {
		if leaving[placement] || !leaving[placement.Get("PlacementRelTo").Instance()] {
			continue
		}
		// A chain that cannot be worked out, as through a grid, stays as it is.
		if r := chains.Resolve(placement); r.Err == nil {
			tx.set(placement, "PlacementRelTo", schema.Ref(r.Base))
			tx.set(placement, "RelativePlacement", schema.Ref(tx.createAxes(r.Frame)))
		}
	}
}

func (tx *transaction) createAxes(f geometry.Frame) schema.Instance {
	vector := func(entity, attribute string, v geometry.Vector) schema.Value {
		return schema.Ref(tx.create(entity, values{attribute: schema.List(schema.Real(v[0]), schema.Real(v[1]), schema.Real(v[2]))}))
	}
	axes := values{"Location": vector("IfcCartesianPoint", "Coordinates", f.Origin)}
	if f.X != geometry.Identity.X || f.Z != geometry.Identity.Z {
		axes["Axis"] = vector("IfcDirection", "DirectionRatios", f.Z)
		axes["RefDirection"] = vector("IfcDirection", "DirectionRatios", f.X)
	}
	return tx.create("IfcAxis2Placement3D", axes)
}

// relate puts objects under a target, in the relationship that it has or else a new one.
func (tx *transaction) relate(g *graph, l link, target schema.Instance, objects []schema.Instance) {
	if len(objects) == 0 {
		return
	}
	if rels := slices.DeleteFunc(g.referrers(target, l.entity, l.above), tx.removed.has); len(rels) > 0 {
		tx.append(rels[0], l.below, objects...)
		return
	}
	tx.createRooted(l.entity, objects[0], values{l.above: schema.Ref(target), l.below: listOf(objects)})
}

// unrelate takes objects out of all their relationships of one kind.
func (tx *transaction) unrelate(g *graph, l link, objects []schema.Instance) {
	leaving, done := setOf(objects), set{}
	for _, object := range objects {
		for _, rel := range g.referrers(object, l.entity, l.below) {
			if !done[rel] {
				done[rel] = true
				tx.withdraw(rel, l.below, leaving.has)
			}
		}
	}
}

// groups keeps lists of instances by a key, in the order in which the keys first come.
type groups struct {
	keys    []schema.Instance
	members map[schema.Instance][]schema.Instance
}

func (s *groups) add(key, member schema.Instance) {
	if s.members == nil {
		s.members = map[schema.Instance][]schema.Instance{}
	}
	if s.members[key] == nil {
		s.keys = append(s.keys, key)
	}
	s.members[key] = append(s.members[key], member)
}

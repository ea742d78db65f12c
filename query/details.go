package query

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/compare/content"
	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// alike compares an attribute of two entities.
func (c *comparer) alike(a, b schema.Instance, attribute string) bool {
	return c.content.Alike(c.a.content(a, attribute), c.b.content(b, attribute)) || c.byLikeness && c.nameSameObjects(a.Get(attribute), b.Get(attribute))
}

func (c *comparer) entitiesAlike(a, b schema.Instance) bool {
	return c.content.Alike(model.Ref(a).Value(), model.Ref(c.b.converted(b)).Value())
}

// change has no details for an object that is the same.
func (c *comparer) change(a, b schema.Instance) Change {
	var class []Detail
	if a.Type().Name() != b.Type().Name() {
		class = []Detail{{Kind: DetailClass, From: a.Type().Name(), To: b.Type().Name()}}
	}
	placeAndShape, measures := c.placeAndShape(a, b)
	return Change{Before: a, After: b, Shape: measures, Details: slices.Concat(
		class, c.attributes(a, b), c.properties(a, b), placeAndShape,
		c.otherObject(DetailType, c.a.Type(a), c.b.Type(b)), c.otherObject(DetailContainer, c.a.Parent(a), c.b.Parent(b)),
		c.material(a, b), c.classifications(a, b), c.relations(a, b), c.placeOnMap(a, b),
	)}
}

// comparedOtherwise are the attributes that are noise, or are details of another kind.
// The project's units and contexts show in what they measure.
var comparedOtherwise = []string{
	"GlobalId", "OwnerHistory", "ObjectPlacement", "Representation", "RepresentationMaps", "HasPropertySets", "UnitsInContext", "RepresentationContexts",
}

func (c *comparer) attributes(a, b schema.Instance) (details []Detail) {
	names := attributeNames(a)
	if a.Type() != b.Type() {
		names = append(names, slices.DeleteFunc(attributeNames(b), func(name string) bool { return slices.Contains(names, name) })...)
	}
	for _, name := range names {
		if from, to := a.Get(name), b.Get(name); !slices.Contains(comparedOtherwise, name) && !c.alike(a, b, name) {
			details = append(details, Detail{DetailAttribute, name, c.a.text(from), c.b.text(to), from, to})
		}
	}
	return details
}

func attributeNames(i schema.Instance) (names []string) {
	for _, a := range model.Ref(i).Entity().Attrs {
		names = append(names, a.Name)
	}
	return names
}

// placement compares two in world coordinates. A link of their chains that cannot be
// worked out, as on a grid or an alignment, is compared as it is described.
func (c *comparer) placement(a, b schema.Instance) []Detail {
	const longestChain = 64 // of such links; more is a cycle
	differs := []Detail{{Kind: DetailPlacement}}
	a, b = a.Get("ObjectPlacement").Instance(), b.Get("ObjectPlacement").Instance()
	if a.IsZero() != b.IsZero() {
		return differs
	}
	for link := range longestChain {
		from, fromErr := c.a.inSI.inWorld(a)
		to, toErr := c.b.inSI.inWorld(b)
		if fromErr == nil && toErr == nil {
			if link == 0 {
				return c.moves(from, to)
			}
			return nilIf(c.moves(from, to) == nil, differs)
		}
		isOther := func(name string) bool { return name != "PlacementRelTo" && !c.alike(a, b, name) }
		if a.Type().Name() != b.Type().Name() || slices.ContainsFunc(attributeNames(a), isOther) {
			return differs
		}
		a, b = c.a.baseOf(a), c.b.baseOf(b)
		if !a.IsZero() && !a.Type().Is("IfcObjectPlacement") { // in IFC4X1 it is a curve
			return nilIf(c.entitiesAlike(a, b), differs)
		}
	}
	return nil
}

// baseOf returns what a placement is relative to. Before IFC4X3 that of a grid goes without saying.
func (r *revision) baseOf(placement schema.Instance) schema.Instance {
	if base := placement.Get("PlacementRelTo").Instance(); !base.IsZero() {
		return base
	}
	axis := placement.Get("PlacementLocation").Get("IntersectingAxes").Index(0).Instance()
	return r.graph.Target(r.graph.GridOf(axis), "ObjectPlacement")
}

func nilIf(isSame bool, details []Detail) []Detail {
	if isSame {
		return nil
	}
	return details
}

func (c *comparer) moves(from, to Placement) []Detail {
	const sameAngle = 1e-6
	var details []Detail
	distance := func(v, w geometry.Vector) float64 { return v.Distance(w) }
	if distance(from.Origin, to.Origin) > c.content.Tolerance && !slices.EqualFunc(from.Origin[:], to.Origin[:], content.Near) {
		details = append(details, Detail{Kind: DetailPlacement, Name: "position", From: vectorText(from.Origin) + " m", To: vectorText(to.Origin) + " m"})
	}
	if distance(from.XAxis, to.XAxis) > sameAngle || distance(from.ZAxis, to.ZAxis) > sameAngle {
		axes := func(p Placement) string { return "X " + vectorText(p.XAxis) + ", Z " + vectorText(p.ZAxis) }
		details = append(details, Detail{Kind: DetailPlacement, Name: "orientation", From: axes(from), To: axes(to)})
	}
	return details
}

func vectorText(v [3]float64) string {
	rounded := func(x float64) string { return literal.RealText(math.Round(x*1e9)/1e9 + 0) }
	return fmt.Sprintf("(%s, %s, %s)", rounded(v[0]), rounded(v[1]), rounded(v[2]))
}

func (c *comparer) otherObject(kind DetailKind, a, b schema.Instance) []Detail {
	if c.isSameObject(a, b) {
		return nil
	}
	from, to := cmp.Or(a.Get("Name").Text(), globalIDOf(a)), cmp.Or(b.Get("Name").Text(), globalIDOf(b))
	if from == to {
		from, to = from+" ["+globalIDOf(a)+"]", to+" ["+globalIDOf(b)+"]"
	}
	return []Detail{{Kind: kind, From: from, To: to}}
}

func (c *comparer) material(a, b schema.Instance) []Detail {
	if c.entitiesAlike(c.a.AssignedMaterial(a), c.b.AssignedMaterial(b)) {
		return nil
	}
	from, to := c.a.text(schema.List(valuesOf(c.a.Materials(a), "Name")...)), c.b.text(schema.List(valuesOf(c.b.Materials(b), "Name")...))
	if from == to { // the layers, the colours or the properties differ
		from, to = "", ""
	}
	return []Detail{{Kind: DetailMaterial, From: from, To: to}}
}

func (c *comparer) classifications(a, b schema.Instance) (details []Detail) {
	codes := map[string][2][]string{}
	for side, all := range [][]Classification{c.a.Classifications(a), c.b.Classifications(b)} {
		for _, one := range all {
			system := one.System.Get("Name").Text()
			both := codes[system]
			both[side] = append(both[side], cmp.Or(one.Code, one.Reference.Get("Name").Text()))
			codes[system] = both
		}
	}
	joined := func(codes []string) string {
		return strings.Join(slices.Compact(slices.Sorted(slices.Values(codes))), "; ")
	}
	for _, system := range slices.Sorted(maps.Keys(codes)) {
		if from, to := joined(codes[system][0]), joined(codes[system][1]); from != to {
			details = append(details, Detail{Kind: DetailClassification, Name: system, From: from, To: to})
		}
	}
	return details
}

package edit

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
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// joinProjects makes the second model's project the first's, if their numbers mean the same.
func (j *joiner) joinProjects(firstModel, secondModel *schema.Model) {
	first, second := j.first.all("IfcProject")[0], j.second.all("IfcProject")[0]
	j.twins[second] = first
	if first.Get("GlobalId").Text() != second.Get("GlobalId").Text() {
		j.notes = append(j.notes, fmt.Sprintf("its project %q [%s] gives way to that of the first", second.Get("Name").Text(), second.Get("GlobalId").Text()))
	}
	inFirst, inSecond := query.New(firstModel), query.New(secondModel)
	j.joinUnits(first, second, inFirst, inSecond)
	j.requireSameSites(geodeticFacts(j.first, inFirst), geodeticFacts(j.second, inSecond))

	contexts := targets(first, "RepresentationContexts")
	for _, context := range targets(second, "RepresentationContexts") {
		twin := j.pairContext(contexts, context)
		if twin.IsZero() {
			j.append(first, "RepresentationContexts", context)
			twin = j.spatialContext(contexts, context)
		}
		if !twin.IsZero() && context.Type().Is("IfcGeometricRepresentationContext") {
			j.requireSameWorld(twin, context)
		}
	}
}

func unitsByType(project schema.Instance) map[string]schema.Instance {
	units := map[string]schema.Instance{}
	for _, unit := range slices.Backward(targets(project.Get("UnitsInContext").Instance(), "Units")) {
		if kind := cmp.Or(unit.Get("UnitType").Text(), literal.MonetaryUnit); kind != "USERDEFINED" {
			units[kind] = unit
		}
	}
	return units
}

// joinUnits takes a unit that a project does not name for the SI unit, as the standard does.
func (j *joiner) joinUnits(first, second schema.Instance, inFirst, inSecond *query.Query) {
	a, b := unitsByType(first), unitsByType(second)
	kinds := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.Sort(kinds)
	for _, kind := range slices.Compact(kinds) {
		x, y := inFirst.Unit(a[kind]), inSecond.Unit(b[kind])
		isOneSided := a[kind].IsZero() || b[kind].IsZero()
		switch {
		case x.Factor != 0 && y.Factor != 0 && content.Near(x.Factor/y.Factor, 1) && content.Near(x.Offset, y.Offset):
		case x.Factor == 0 && y.Factor == 0 && x.Symbol == y.Symbol:
		case isOneSided && a[kind].IsZero() && !j.first.hasMeasure(kind):
			j.append(first.Get("UnitsInContext").Instance(), "Units", b[kind])
		case isOneSided && b[kind].IsZero() && !j.second.hasMeasure(kind):
		default:
			j.failf("its %s is %s, and that of the first model %s", kind, cmp.Or(y.Symbol, "not given"), cmp.Or(x.Symbol, "not given"))
		}
	}
}

// hasMeasure reports whether the model has a value that a type of unit applies to.
func (g *graph) hasMeasure(unitType string) (found bool) {
	if g.measures == nil {
		g.measures = map[*model.Type]bool{}
		for _, r := range g.Refs() {
			for _, a := range r.Entity().Attrs {
				r.EachValue(a, func(s model.Slot) { g.measures[s.Type()] = true })
			}
		}
	}
	for t := range g.measures {
		found = found || literal.UnitTypeOf(t.Name) == unitType
	}
	return found
}

// pairContext pairs a context and its subcontexts with those of the same names.
func (j *joiner) pairContext(candidates []schema.Instance, context schema.Instance) schema.Instance {
	names := []string{"ContextIdentifier", "ContextType", "CoordinateSpaceDimension", "TargetView", "UserDefinedTargetView", "TargetScale"}
	for _, twin := range candidates {
		differs := func(name string) bool { return twin.Get(name).String() != context.Get(name).String() }
		if twin.Type() != context.Type() || slices.ContainsFunc(names, differs) {
			continue
		}
		j.twins[context] = twin
		const sub, parent = "IfcGeometricRepresentationSubContext", "ParentContext"
		for _, child := range j.second.referrers(context, sub, parent) {
			if j.twins[child].IsZero() {
				j.pairContext(j.first.referrers(twin, sub, parent), child)
			}
		}
		for _, operation := range j.second.referrers(context, "IfcCoordinateOperation", "SourceCRS") {
			j.removed[operation] = true // it is held against the twin's
		}
		return twin
	}
	return schema.Instance{}
}

// spatialContext returns a context of as many dimensions, or the zero Instance.
func (j *joiner) spatialContext(candidates []schema.Instance, context schema.Instance) schema.Instance {
	const dimensions = "CoordinateSpaceDimension"
	for _, c := range candidates {
		if c.Get(dimensions).IsSet() && c.Get(dimensions).Int() == context.Get(dimensions).Int() {
			return c
		}
	}
	return schema.Instance{}
}

func (j *joiner) requireSameWorld(first, second schema.Instance) {
	a, _ := geometry.Axes(first.Get("WorldCoordinateSystem").Instance())
	b, _ := geometry.Axes(second.Get("WorldCoordinateSystem").Instance())
	north := func(context schema.Instance) float64 {
		ratios := context.Get("TrueNorth").Get("DirectionRatios")
		return math.Atan2(ratios.Index(0).Real(), ratios.Index(1).Real())
	}
	conversion := func(g *graph, context schema.Instance) schema.Value {
		return schema.Ref(cmp.Or(g.referrers(context, "IfcCoordinateOperation", "SourceCRS")...))
	}
	const apart = "its georeferencing differs from that of the first model, in %s of %s"
	switch {
	case a.Origin.Distance(b.Origin)+a.X.Distance(b.X)+a.Z.Distance(b.Z) > samePlace:
		j.failf(apart, "the WorldCoordinateSystem", second)
	case math.Abs(north(first)-north(second)) > samePlace:
		j.failf(apart, "the TrueNorth", second)
	case !j.alike(conversion(j.first, first), conversion(j.second, second)):
		j.failf(apart, "the map conversion", second)
	}
}

// geodeticFacts has, by name, the values by which sites and property sets place a model
// on the earth. IFC2X3 has no other way.
func geodeticFacts(g *graph, q *query.Query) map[string][]float64 {
	facts := map[string][]float64{}
	for _, i := range slices.Concat(g.all("IfcProject"), g.all("IfcSite")) {
		for _, name := range []string{"RefLatitude", "RefLongitude"} {
			if angle := i.Get(name); angle.IsSet() {
				degrees := angle.Index(0).Real() + angle.Index(1).Real()/60 + (angle.Index(2).Real()+angle.Index(3).Real()/1e6)/3600
				facts[name] = append(facts[name], degrees)
			}
		}
		if elevation := i.Get("RefElevation"); elevation.IsSet() {
			facts["RefElevation"] = append(facts["RefElevation"], elevation.Real())
		}
		for _, p := range q.Properties(i) {
			if strings.EqualFold(p.Set, "ePSet_MapConversion") {
				facts[p.Name] = append(facts[p.Name], p.Value.Real())
			}
		}
	}
	return facts
}

// requireSameSites refuses a value that both models give, unless they have one in common.
func (j *joiner) requireSameSites(first, second map[string][]float64) {
	for _, name := range slices.Sorted(maps.Keys(second)) {
		isShared := func(x float64) bool {
			return slices.ContainsFunc(first[name], func(y float64) bool { return content.Near(x, y) })
		}
		if first[name] != nil && !slices.ContainsFunc(second[name], isShared) {
			j.failf("its georeferencing differs from that of the first model: %s is %v, and there %v", name, second[name][0], first[name][0])
		}
	}
}

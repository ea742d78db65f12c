package semantics

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/schema"
)

// UnitType is an item of IfcUnitEnum or IfcDerivedUnitEnum, or that of a currency.
type UnitType string

// The types of unit that code names.
const (
	LengthUnit UnitType = "LENGTHUNIT"
	AreaUnit   UnitType = "AREAUNIT"
	VolumeUnit UnitType = "VOLUMEUNIT"
	AngleUnit  UnitType = "PLANEANGLEUNIT"
	TimeUnit   UnitType = "TIMEUNIT"
)

// Units are the defaults of a project or a library. A measure without one is in the SI unit.
type Units map[UnitType]schema.Instance

// contexts has the projects and libraries that name units.
type contexts struct {
	units map[schema.Instance]Units
	// main is the first of those, projects before libraries.
	main schema.Instance
}

func (g *Graph) findContexts() *contexts {
	c := &contexts{units: map[schema.Instance]Units{}}
	byAssignment := map[schema.Instance]Units{}
	for _, context := range append(g.All("IfcProject"), g.All("IfcProjectLibrary")...) {
		assignment := g.Target(context, "UnitsInContext")
		if assignment.IsZero() {
			continue
		}
		if byAssignment[assignment] == nil {
			byAssignment[assignment] = g.unitsIn(assignment)
		}
		c.units[context] = byAssignment[assignment]
		c.main = cmp.Or(c.main, context)
	}
	return c
}

func (g *Graph) unitsIn(assignment schema.Instance) Units {
	units := Units{}
	for _, unit := range slices.Backward(g.Targets(assignment, "Units")) {
		units[TypeOfUnit(unit)] = unit
	}
	delete(units, "")
	delete(units, "USERDEFINED") // which only a value that names it has
	return units
}

// TypeOfUnit returns that of any IfcUnit.
func TypeOfUnit(unit schema.Instance) UnitType {
	if unit.Type().Is("IfcMonetaryUnit") {
		return literal.MonetaryUnit
	}
	return UnitType(unit.Get("UnitType").Text())
}

// UnitTypeOf returns that of a measure or of a list of them, and "" for any other value.
func UnitTypeOf(v schema.Value) UnitType {
	if k := v.Kind(); k != schema.KindReal && k != schema.KindInteger && k != schema.KindList {
		return ""
	}
	measure := v.TypeName()
	if v.Kind() == schema.KindList && !strings.HasSuffix(measure, "Measure") {
		measure = v.Index(0).TypeName()
	}
	unitType, isKnown := unitTypes.Load(measure)
	if !isKnown {
		unitType = UnitType(literal.UnitTypeOf(measure))
		unitTypes.Store(measure, unitType)
	}
	return unitType.(UnitType)
}

var unitTypes sync.Map // of the name of a type to its UnitType

// UnitsIn returns those that a project or a library names. The caller must not change them.
func (g *Graph) UnitsIn(context schema.Instance) Units {
	g.catchUp()
	return g.contexts().units[context]
}

// ProjectUnits returns those of the model as a whole.
func (g *Graph) ProjectUnits() Units { return g.UnitsIn(g.ContextOf(schema.Instance{})) }

// ProjectScale returns that of one of the [Graph.ProjectUnits].
func (g *Graph) ProjectScale(t UnitType) Scale { return g.ScaleOf(g.ProjectUnits()[t]) }

// Metres returns the size of the project's unit of length, and 1 if that cannot be told.
func (g *Graph) Metres() float64 { return cmp.Or(g.ProjectScale(LengthUnit).Factor, 1) }

// ContextOf returns the project or library whose units hold for the values of an object. A
// type from a library keeps the library's units.
func (g *Graph) ContextOf(object schema.Instance) schema.Instance {
	g.catchUp()
	c := g.contexts()
	if len(c.units) < 2 || object.IsZero() {
		return c.main
	}
	if context := g.nearestWithUnits(object); !context.IsZero() {
		return context
	}
	if project := g.AncestryOf(object).Project; c.units[project] != nil {
		return project
	}
	return c.main
}

// nearestWithUnits climbs from a definition through the libraries that it is in.
func (g *Graph) nearestWithUnits(i schema.Instance) schema.Instance {
	const mostLibraries = 256 // within each other; more is a cycle
	for level := 0; level < mostLibraries && !i.IsZero(); level++ {
		switch {
		case g.contexts().units[i] != nil:
			return i
		case i.Type().Is("IfcProjectLibrary"):
			i = First(g.Above(i, Nesting, Aggregation, Declaration))
		default:
			i = First(g.Above(i, Declaration))
		}
	}
	return schema.Instance{}
}

// OwnUnit returns the unit that an entity names for one of its attributes, or the zero Instance.
func (g *Graph) OwnUnit(i schema.Instance, attribute string) schema.Instance {
	switch attribute {
	case "DefiningValues":
		return g.Target(i, "DefiningUnit")
	case "DefinedValues":
		return g.Target(i, "DefinedUnit")
	case "EnumerationValues":
		return g.Target(cmp.Or(g.Target(i, "EnumerationReference"), i), "Unit")
	case "Eastings", "Northings", "OrthogonalHeight":
		return g.Target(g.Target(i, "TargetCRS"), "MapUnit")
	case "FirstCoordinate", "SecondCoordinate":
		system := g.Target(i, "TargetCRS")
		return cmp.Or(g.Target(system, "MapUnit"), g.Target(system, "AngleUnit"))
	case "Height":
		system := g.Target(i, "TargetCRS")
		return cmp.Or(g.Target(system, "MapUnit"), g.Target(system, "HeightUnit"))
	}
	return g.Target(i, "Unit")
}

package semantics

import (
	"cmp"
	"math"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// A Map is how a model lies on one.
type Map struct {
	// Metres is the size of the map's unit, and Unit that unit if the model names it.
	Metres float64
	Unit   schema.Instance
	// Context has the coordinate system that is placed.
	Context schema.Instance

	origin, factors [3]float64
	turn            float64
}

// Place returns the easting, northing and elevation of a point that is in the project's unit.
func (m Map) Place(p [3]float64) [3]float64 {
	sin, cos := math.Sincos(m.turn)
	x, y, z := m.factors[0]*p[0], m.factors[1]*p[1], m.factors[2]*p[2]
	return [3]float64{m.origin[0] + x*cos - y*sin, m.origin[1] + x*sin + y*cos, m.origin[2] + z}
}

// Map returns that of the model, and false if it has none with lengths.
func (g *Graph) Map() (Map, bool) {
	context := g.ModelContext(First(g.All("IfcProject")))
	operation := cmp.Or(First(g.Referrers(context, "IfcCoordinateOperation", "SourceCRS")), First(g.All("IfcCoordinateOperation")))
	if !operation.IsZero() {
		m := g.mapOf(operation.Get, g.MapMetres(operation))
		m.Unit, m.Context = g.OwnUnit(operation, "Eastings"), context
		return m, UnitTypeOf(operation.Get("FirstCoordinate")) != AngleUnit
	}
	set := First(g.SetsNamed(MapConversionSet))
	get := func(name string) schema.Value { return g.Member(set, name).Get("NominalValue") }
	metres, unit := g.Metres(), g.Member(First(g.SetsNamed(MapSystemSet)), "MapUnit").Get("NominalValue").Text()
	if named, isKnown := ScaleOfSymbol(strings.ToLower(unit)); isKnown && named.Dimensions == (Dimensions{M: 1}) {
		metres = named.Factor
	} else if isNearOne(get("Scale").Real() / metres) {
		metres = 1
	}
	m := g.mapOf(get, metres)
	m.Context = context
	return m, !set.IsZero()
}

func (g *Graph) mapOf(get func(name string) schema.Value, metres float64) Map {
	units := g.Metres() / metres
	scale := withoutUnits(cmp.Or(get("Scale").Real(), 1), units) * units
	m := Map{Metres: metres, turn: math.Atan2(get("XAxisOrdinate").Real(), get("XAxisAbscissa").Real())}
	for axis, names := range [3]struct{ origin, rigidOrigin, factor string }{
		{"Eastings", "FirstCoordinate", "FactorX"}, {"Northings", "SecondCoordinate", "FactorY"}, {"OrthogonalHeight", "Height", "FactorZ"},
	} {
		m.origin[axis] = cmp.Or(get(names.origin).Real(), get(names.rigidOrigin).Real())
		m.factors[axis] = scale * cmp.Or(get(names.factor).Real(), 1)
	}
	return m
}

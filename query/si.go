package query

import (
	"math"

	"github.com/go-ifcxml/ifcxml/schema"
)

// dimensions has the powers of the base units of SI, and of the radian and the steradian,
// which IFC counts as units.
type dimensions struct{ m, kg, s, a, k, mol, cd, rad, sr int64 }

func (d dimensions) times(other dimensions, power int64) dimensions {
	return dimensions{
		d.m + other.m*power, d.kg + other.kg*power, d.s + other.s*power, d.a + other.a*power, d.k + other.k*power,
		d.mol + other.mol*power, d.cd + other.cd*power, d.rad + other.rad*power, d.sr + other.sr*power,
	}
}

// scale is how a unit relates to the SI unit of its dimensions: x of it are
// x*factor + offset of that. The zero scale is that of a unit which has no such relation.
type scale struct {
	dimensions
	factor, offset float64
}

// siUnits has the items of IfcSIUnitName.
var siUnits = map[string]dimensions{
	"METRE": {m: 1}, "SQUARE_METRE": {m: 2}, "CUBIC_METRE": {m: 3}, "GRAM": {kg: 1}, "SECOND": {s: 1},
	"AMPERE": {a: 1}, "KELVIN": {k: 1}, "DEGREE_CELSIUS": {k: 1}, "MOLE": {mol: 1}, "CANDELA": {cd: 1},
	"RADIAN": {rad: 1}, "STERADIAN": {sr: 1}, "HERTZ": {s: -1}, "BECQUEREL": {s: -1},
	"NEWTON": {m: 1, kg: 1, s: -2}, "PASCAL": {m: -1, kg: 1, s: -2}, "JOULE": {m: 2, kg: 1, s: -2}, "WATT": {m: 2, kg: 1, s: -3},
	"COULOMB": {s: 1, a: 1}, "VOLT": {m: 2, kg: 1, s: -3, a: -1}, "FARAD": {m: -2, kg: -1, s: 4, a: 2},
	"OHM": {m: 2, kg: 1, s: -3, a: -2}, "SIEMENS": {m: -2, kg: -1, s: 3, a: 2}, "WEBER": {m: 2, kg: 1, s: -2, a: -1},
	"TESLA": {kg: 1, s: -2, a: -1}, "HENRY": {m: 2, kg: 1, s: -2, a: -2}, "LUMEN": {cd: 1, sr: 1}, "LUX": {m: -2, cd: 1, sr: 1},
	"GRAY": {m: 2, s: -2}, "SIEVERT": {m: 2, s: -2},
}

var prefixPowers = map[string]int{
	"EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
	"DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18,
}

// scaleOf works out that of any unit.
func (q *Query) scaleOf(unit schema.Instance) scale {
	// Units are defined over one another only a few times. More is a cycle.
	budget := 64
	return q.scaleWithin(unit, &budget)
}

func (q *Query) scaleWithin(unit schema.Instance, budget *int) scale {
	*budget--
	switch t := unit.Type(); {
	case *budget < 0:
	case t.Is("IfcSIUnit"):
		return scaleOfSI(unit)
	case t.Is("IfcConversionBasedUnit"):
		measure := q.target(unit, "ConversionFactor")
		base := q.scaleWithin(q.target(measure, "UnitComponent"), budget)
		factor := measure.Get("ValueComponent").Real() * base.factor
		// The offset is in the unit itself: 0 K is -459.67 °F.
		return scale{base.dimensions, factor, base.offset - unit.Get("ConversionOffset").Real()*factor}
	case t.Is("IfcDerivedUnit"):
		// A temperature in a product is a difference, and so has no offset.
		whole := scale{factor: 1}
		for _, element := range q.targets(unit, "Elements") {
			part, power := q.scaleWithin(q.target(element, "Unit"), budget), element.Get("Exponent").Int()
			if part.factor == 0 {
				return scale{}
			}
			whole = scale{whole.times(part.dimensions, power), whole.factor * math.Pow(part.factor, float64(power)), 0}
		}
		return whole
	}
	return scale{}
}

func scaleOfSI(unit schema.Instance) scale {
	name := unit.Get("Name").Text()
	d, known := siUnits[name]
	if !known {
		return scale{}
	}
	power, offset := prefixPowers[unit.Get("Prefix").Text()], 0.0
	switch name {
	case "SQUARE_METRE", "CUBIC_METRE":
		power *= int(d.m)
	case "GRAM":
		power -= prefixPowers["KILO"]
	case "DEGREE_CELSIUS":
		offset = 273.15
	}
	return scale{d, math.Pow10(power), offset}
}

// usualSymbol returns the symbol by which people know a derived unit, or "" unless
// the unit is exactly that. Exporters spell W/(m²·K) as kg/(s³·K).
func (q *Query) usualSymbol(unit schema.Instance) string {
	usual, s := usualUnits[unit.Get("UnitType").Text()], q.scaleOf(unit)
	const rounding = 1e-12
	if s.dimensions != usual.dimensions || math.Abs(s.factor-1) > rounding {
		return ""
	}
	return usual.symbol
}

// usualUnits has the types of derived unit that are not usually spelt in base units.
var usualUnits = map[string]struct {
	symbol string
	dimensions
}{
	"DYNAMICVISCOSITYUNIT":                    {"Pa·s", dimensions{m: -1, kg: 1, s: -1}},
	"HEATFLUXDENSITYUNIT":                     {"W/m²", dimensions{kg: 1, s: -3}},
	"HEATINGVALUEUNIT":                        {"J/kg", dimensions{m: 2, s: -2}},
	"LINEARFORCEUNIT":                         {"N/m", dimensions{kg: 1, s: -2}},
	"LINEARMOMENTUNIT":                        {"N·m/m", dimensions{m: 1, kg: 1, s: -2}},
	"LINEARSTIFFNESSUNIT":                     {"N/m", dimensions{kg: 1, s: -2}},
	"MODULUSOFELASTICITYUNIT":                 {"Pa", dimensions{m: -1, kg: 1, s: -2}},
	"MODULUSOFLINEARSUBGRADEREACTIONUNIT":     {"N/m²", dimensions{m: -1, kg: 1, s: -2}},
	"MODULUSOFROTATIONALSUBGRADEREACTIONUNIT": {"N·m/(m·rad)", dimensions{m: 1, kg: 1, s: -2, rad: -1}},
	"MODULUSOFSUBGRADEREACTIONUNIT":           {"N/m³", dimensions{m: -2, kg: 1, s: -2}},
	"PLANARFORCEUNIT":                         {"N/m²", dimensions{m: -1, kg: 1, s: -2}},
	"ROTATIONALSTIFFNESSUNIT":                 {"N·m/rad", dimensions{m: 2, kg: 1, s: -2, rad: -1}},
	"SHEARMODULUSUNIT":                        {"Pa", dimensions{m: -1, kg: 1, s: -2}},
	"SOUNDPOWERUNIT":                          {"W", dimensions{m: 2, kg: 1, s: -3}},
	"SOUNDPRESSUREUNIT":                       {"Pa", dimensions{m: -1, kg: 1, s: -2}},
	"SPECIFICHEATCAPACITYUNIT":                {"J/(kg·K)", dimensions{m: 2, s: -2, k: -1}},
	"THERMALADMITTANCEUNIT":                   {"W/(m²·K)", dimensions{kg: 1, s: -3, k: -1}},
	"THERMALCONDUCTANCEUNIT":                  {"W/(m·K)", dimensions{m: 1, kg: 1, s: -3, k: -1}},
	"THERMALRESISTANCEUNIT":                   {"m²·K/W", dimensions{kg: -1, s: 3, k: 1}},
	"THERMALTRANSMITTANCEUNIT":                {"W/(m²·K)", dimensions{kg: 1, s: -3, k: -1}},
	"TORQUEUNIT":                              {"N·m", dimensions{m: 2, kg: 1, s: -2}},
	"VAPORPERMEABILITYUNIT":                   {"kg/(s·m·Pa)", dimensions{s: 1}},
	"WARPINGMOMENTUNIT":                       {"N·m²", dimensions{m: 3, kg: 1, s: -2}},
}

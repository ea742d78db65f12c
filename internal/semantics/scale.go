package semantics

import (
	"math"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Dimensions has the powers of the base units of SI, and of the radian and the steradian,
// which IFC counts as units.
type Dimensions struct{ M, Kg, S, A, K, Mol, Cd, Rad, Sr int64 }

func (d Dimensions) times(other Dimensions, power int64) Dimensions {
	return Dimensions{
		d.M + other.M*power, d.Kg + other.Kg*power, d.S + other.S*power, d.A + other.A*power, d.K + other.K*power,
		d.Mol + other.Mol*power, d.Cd + other.Cd*power, d.Rad + other.Rad*power, d.Sr + other.Sr*power,
	}
}

// Scale is how a unit relates to the SI unit of its dimensions: x of it are
// x*Factor + Offset of that. The zero Scale is that of a unit which has no such relation.
type Scale struct {
	Dimensions
	Factor, Offset float64
}

// IsSame reports whether two units are one, though a file may give a factor with few digits. A
// foot and a survey foot differ by two millionths, and a degree is often 0.01745.
func (s Scale) IsSame(other Scale) bool {
	const rounding = 1e-6
	isNear := math.Abs(s.Factor-other.Factor) <= rounding*math.Abs(s.Factor) || s.isDegree() && other.isDegree()
	return isNear && math.Abs(s.Offset-other.Offset) <= 1e3*rounding
}

func (s Scale) isDegree() bool {
	return s.Dimensions == Dimensions{Rad: 1} && math.Abs(s.Factor*180/math.Pi-1) < 1e-3
}

// Tidy takes the noise of a conversion from the last digits of a number: 2700 mm are 2.7 m.
func Tidy(x float64) float64 {
	const digits = 15
	return Rounded(x, digits)
}

// Rounded keeps some significant digits of a number.
func Rounded(x float64, digits int) float64 {
	var text [32]byte
	rounded, _ := strconv.ParseFloat(string(strconv.AppendFloat(text[:0], x, 'g', digits, 64)), 64)
	return rounded
}

// siUnits has the items of IfcSIUnitName.
var siUnits = map[string]Dimensions{
	"METRE": {M: 1}, "SQUARE_METRE": {M: 2}, "CUBIC_METRE": {M: 3}, "GRAM": {Kg: 1}, "SECOND": {S: 1},
	"AMPERE": {A: 1}, "KELVIN": {K: 1}, "DEGREE_CELSIUS": {K: 1}, "MOLE": {Mol: 1}, "CANDELA": {Cd: 1},
	"RADIAN": {Rad: 1}, "STERADIAN": {Sr: 1}, "HERTZ": {S: -1}, "BECQUEREL": {S: -1},
	"NEWTON": {M: 1, Kg: 1, S: -2}, "PASCAL": {M: -1, Kg: 1, S: -2}, "JOULE": {M: 2, Kg: 1, S: -2}, "WATT": {M: 2, Kg: 1, S: -3},
	"COULOMB": {S: 1, A: 1}, "VOLT": {M: 2, Kg: 1, S: -3, A: -1}, "FARAD": {M: -2, Kg: -1, S: 4, A: 2},
	"OHM": {M: 2, Kg: 1, S: -3, A: -2}, "SIEMENS": {M: -2, Kg: -1, S: 3, A: 2}, "WEBER": {M: 2, Kg: 1, S: -2, A: -1},
	"TESLA": {Kg: 1, S: -2, A: -1}, "HENRY": {M: 2, Kg: 1, S: -2, A: -2}, "LUMEN": {Cd: 1, Sr: 1}, "LUX": {M: -2, Cd: 1, Sr: 1},
	"GRAY": {M: 2, S: -2}, "SIEVERT": {M: 2, S: -2},
}

// SIUnitName returns the item of IfcSIUnitName for some dimensions, or "". The type of the unit
// decides between those that have the same.
func SIUnitName(d Dimensions, t UnitType) string {
	preferred := map[UnitType]string{"RADIOACTIVITYUNIT": "BECQUEREL", "DOSEEQUIVALENTUNIT": "SIEVERT"}[t]
	if preferred != "" {
		return preferred
	}
	for name, its := range siUnits {
		if its == d && name != "BECQUEREL" && name != "SIEVERT" && name != "DEGREE_CELSIUS" {
			return name
		}
	}
	return ""
}

var prefixPowers = map[string]int{
	"EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
	"DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18,
}

// ScaleOf works out that of any unit. The zero Instance stands for the SI unit.
func (g *Graph) ScaleOf(unit schema.Instance) Scale {
	if unit.IsZero() {
		return Scale{Factor: 1}
	}
	// Units are defined over one another only a few times. More is a cycle.
	budget := 64
	scale := g.scaleWithin(unit, &budget)
	if both := scale.Factor + scale.Offset; math.IsNaN(both) || math.IsInf(both, 0) {
		return Scale{}
	}
	return scale
}

func (g *Graph) scaleWithin(unit schema.Instance, budget *int) Scale {
	*budget--
	switch t := unit.Type(); {
	case *budget < 0:
	case t.Is("IfcSIUnit"):
		return scaleOfSI(unit)
	case t.Is("IfcConversionBasedUnit"):
		measure := g.Target(unit, "ConversionFactor")
		base := g.scaleWithin(g.Target(measure, "UnitComponent"), budget)
		if base.Factor == 0 {
			return Scale{}
		}
		return convertedScale(unit, base, measure.Get("ValueComponent").Real())
	case t.Is("IfcDerivedUnit"):
		// A temperature in a product is a difference, and so has no offset.
		whole := Scale{Factor: 1}
		for _, element := range g.Targets(unit, "Elements") {
			part, power := g.scaleWithin(g.Target(element, "Unit"), budget), element.Get("Exponent").Int()
			if part.Factor == 0 {
				return Scale{}
			}
			whole = Scale{whole.times(part.Dimensions, power), whole.Factor * math.Pow(part.Factor, float64(power)), 0}
		}
		return whole
	}
	return Scale{}
}

func convertedScale(unit schema.Instance, base Scale, perBase float64) Scale {
	const fahrenheitPerKelvin, zeroKelvinInFahrenheit = 1.8, -459.67
	offset := unit.Get("ConversionOffset")
	if base.Dimensions == (Dimensions{K: 1}) {
		// IFC4's documentation gives this one factor the wrong way round, and programs have followed it.
		if perBase == fahrenheitPerKelvin {
			perBase = 1 / fahrenheitPerKelvin
		}
		// IFC2X3 has no place for an offset.
		if !offset.IsSet() && strings.Contains(strings.ToLower(unit.Get("Name").Text()), "fahrenheit") {
			return Scale{base.Dimensions, 1 / fahrenheitPerKelvin, -zeroKelvinInFahrenheit / fahrenheitPerKelvin}
		}
	}
	// The offset is in the unit itself: 0 K is -459.67 °F.
	factor := perBase * base.Factor
	return Scale{base.Dimensions, factor, base.Offset - offset.Real()*factor}
}

func scaleOfSI(unit schema.Instance) Scale {
	name := unit.Get("Name").Text()
	d, known := siUnits[name]
	if !known {
		return Scale{}
	}
	power, offset := prefixPowers[unit.Get("Prefix").Text()], 0.0
	switch name {
	case "SQUARE_METRE", "CUBIC_METRE":
		power *= int(d.M)
	case "GRAM":
		power -= prefixPowers["KILO"]
	case "DEGREE_CELSIUS":
		offset = 273.15
	}
	return Scale{d, math.Pow10(power), offset}
}

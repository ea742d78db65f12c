package query

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/semantics"

	"github.com/go-ifcxml/ifcxml/schema"
)

// inUnit returns a value as the query gives it, with the symbol of the explicit unit,
// or else that of the default unit for the measure of v or of its items.
func (r setReader) inUnit(explicit schema.Instance, v schema.Value) (schema.Value, string) {
	if !explicit.IsZero() {
		return r.measured(v, r.describeUnit(explicit))
	}
	return r.measured(v, r.describeUnit(r.defaults[semantics.UnitTypeOf(v)]))
}

// symbol writes any unit. The schema lets only named units be the factors of a
// derived one, so there is no nesting to follow.
func (q *Query) symbol(unit schema.Instance) string {
	switch {
	case unit.Type().Is("IfcMonetaryUnit"):
		return unit.Get("Currency").Text()
	case !unit.Type().Is("IfcDerivedUnit"):
		return factorOf(unit).String()
	}
	var factors []factor
	for _, element := range q.graph.Targets(unit, "Elements") {
		f := factorOf(q.graph.Target(element, "Unit"))
		f.power *= element.Get("Exponent").Int()
		if f.symbol != "" {
			factors = append(factors, f)
		}
	}
	return cmp.Or(unit.Get("Name").Text(), q.usualSymbol(unit), product(factors), unit.Get("UserDefinedType").Text())
}

// A factor is a named unit raised to a power.
type factor struct {
	symbol string
	power  int64
	order  int // its usual place in a product
}

// customaryOrder gives N·m, J/(kg·K) and W/(m²·K). Other units go in front.
var customaryOrder = []string{"MASSUNIT", "VOLUMEUNIT", "AREAUNIT", "LENGTHUNIT", "TIMEUNIT", "THERMODYNAMICTEMPERATUREUNIT"}

func factorOf(unit schema.Instance) factor {
	name := unit.Get("Name").Text()
	f := factor{symbol: name, power: 1, order: slices.Index(customaryOrder, unit.Get("UnitType").Text())}
	base, power := strings.ToUpper(strings.ReplaceAll(name, "_", " ")), int64(1)
	if rest, ok := strings.CutPrefix(base, "SQUARE "); ok {
		base, power = rest, 2
	} else if rest, ok := strings.CutPrefix(base, "CUBIC "); ok {
		base, power = rest, 3
	}
	if symbol, ok := symbols[base]; ok {
		f.symbol, f.power = prefixes[unit.Get("Prefix").Text()]+symbol, power
	}
	return f
}

func (f factor) String() string {
	if f.power == 1 {
		return f.symbol
	}
	return f.symbol + strings.Map(func(digit rune) rune {
		if digit == '-' {
			return '⁻'
		}
		return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0']
	}, strconv.FormatInt(f.power, 10))
}

// product writes factors as a fraction. Their order in the file, which is that
// of a SET, does not show.
func product(factors []factor) string {
	slices.SortFunc(factors, func(a, b factor) int {
		return cmp.Or(cmp.Compare(a.order, b.order), cmp.Compare(a.symbol, b.symbol), cmp.Compare(a.power, b.power))
	})
	var above, below []string
	for _, f := range factors {
		if f.power > 0 {
			above = append(above, f.String())
		} else if f.power < 0 {
			f.power = -f.power
			below = append(below, f.String())
		}
	}
	numerator, denominator := strings.Join(above, "·"), strings.Join(below, "·")
	switch len(below) {
	case 0:
		return numerator
	case 1:
		return cmp.Or(numerator, "1") + "/" + denominator
	}
	return cmp.Or(numerator, "1") + "/(" + denominator + ")"
}

var prefixes = map[string]string{
	"EXA": "E", "PETA": "P", "TERA": "T", "GIGA": "G", "MEGA": "M", "KILO": "k", "HECTO": "h", "DECA": "da",
	"DECI": "d", "CENTI": "c", "MILLI": "m", "MICRO": "µ", "NANO": "n", "PICO": "p", "FEMTO": "f", "ATTO": "a",
}

// symbols has the SI units, and then the converted units whose symbol is beyond
// doubt. Any other unit goes by the name that its file gives it.
var symbols = map[string]string{
	"AMPERE": "A", "BECQUEREL": "Bq", "CANDELA": "cd", "COULOMB": "C", "DEGREE CELSIUS": "°C", "FARAD": "F",
	"GRAM": "g", "GRAY": "Gy", "HENRY": "H", "HERTZ": "Hz", "JOULE": "J", "KELVIN": "K", "LUMEN": "lm",
	"LUX": "lx", "METRE": "m", "MOLE": "mol", "NEWTON": "N", "OHM": "Ω", "PASCAL": "Pa", "RADIAN": "rad",
	"SECOND": "s", "SIEMENS": "S", "SIEVERT": "Sv", "STERADIAN": "sr", "TESLA": "T", "VOLT": "V",
	"WATT": "W", "WEBER": "Wb",

	"INCH": "in", "FOOT": "ft", "YARD": "yd", "MILE": "mi", "LITRE": "L", "DEGREE": "°", "FAHRENHEIT": "°F",
	"OUNCE": "oz", "POUND": "lb", "POUND-FORCE": "lbf", "MINUTE": "min", "HOUR": "h", "DAY": "d",
}

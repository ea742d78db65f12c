package semantics

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// prefixable has the symbols that can take a prefix of SI, by their items of IfcSIUnitName.
var prefixable = map[string]string{
	"m": "METRE", "g": "GRAM", "s": "SECOND", "A": "AMPERE", "K": "KELVIN", "mol": "MOLE", "cd": "CANDELA", "rad": "RADIAN", "sr": "STERADIAN",
	"Hz": "HERTZ", "Bq": "BECQUEREL", "N": "NEWTON", "Pa": "PASCAL", "J": "JOULE", "W": "WATT", "C": "COULOMB", "V": "VOLT", "F": "FARAD",
	"Ω": "OHM", "S": "SIEMENS", "Wb": "WEBER", "T": "TESLA", "H": "HENRY", "lm": "LUMEN", "lx": "LUX", "Gy": "GRAY", "Sv": "SIEVERT",
}

var prefixSymbols = map[string]int{
	"": 0, "E": 18, "P": 15, "T": 12, "G": 9, "M": 6, "k": 3, "h": 2, "da": 1,
	"d": -1, "c": -2, "m": -3, "µ": -6, "μ": -6, "u": -6, "n": -9, "p": -12, "f": -15, "a": -18,
}

// otherSymbols has the rest, each as a multiple of a product of SI units.
var otherSymbols = map[string]struct {
	factor float64
	of     string
}{
	"in": {0.0254, "m"}, "ft": {0.3048, "m"}, "yd": {0.9144, "m"}, "mi": {1609.344, "m"},
	"metre": {1, "m"}, "meter": {1, "m"}, "millimetre": {1e-3, "m"}, "foot": {0.3048, "m"}, "feet": {0.3048, "m"}, "inch": {0.0254, "m"},
	"ha": {1e4, "m²"}, "sqm": {1, "m²"}, "sqft": {1, "ft²"}, "L": {1e-3, "m³"}, "l": {1e-3, "m³"}, "mL": {1e-6, "m³"}, "ml": {1e-6, "m³"},
	"°": {math.Pi / 180, "rad"}, "deg": {math.Pi / 180, "rad"}, "gon": {math.Pi / 200, "rad"},
	"t": {1000, "kg"}, "lb": {0.45359237, "kg"}, "oz": {0.45359237 / 16, "kg"},
	"lbf": {4.4482216152605, "N"}, "kip": {1000, "lbf"}, "psi": {1, "lbf/in²"}, "bar": {1e5, "Pa"}, "mbar": {100, "Pa"},
	"min": {60, "s"}, "h": {3600, "s"}, "d": {86400, "s"}, "Wh": {3600, "J"}, "kWh": {3.6e6, "J"}, "MWh": {3.6e9, "J"},
	"°C": {1, "K"}, "°F": {1 / 1.8, "K"}, "%": {0.01, "1"},
}

// zeros has the kelvins at which the scales of temperature start.
var zeros = map[string]float64{"°C": 273.15, "°F": 459.67 / 1.8}

var (
	plainSigns   = strings.NewReplacer("⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9", "^", "", "(", "", ")", "", "·", " ", "⋅", " ", "*", " ", ".", " ")
	raisedSymbol = regexp.MustCompile(`([^-\d\s]+)(-?\d{1,2})?`)
)

// ScaleOfSymbol reads a unit as query or a person writes it: "mm", "m2", "W/(m²·K)". All after a slash divides.
func ScaleOfSymbol(symbol string) (Scale, bool) {
	whole, sign := Scale{Factor: 1, Offset: zeros[symbol]}, int64(1)
	for part := range strings.SplitSeq(plainSigns.Replace(symbol), "/") {
		rest := strings.TrimSpace(raisedSymbol.ReplaceAllString(part, ""))
		if rest != "" && rest != "1" || strings.TrimSpace(part) == "" {
			return Scale{}, false
		}
		for _, match := range raisedSymbol.FindAllStringSubmatch(part, -1) {
			unit, isKnown := scaleOfWord(match[1])
			if !isKnown {
				return Scale{}, false
			}
			power := sign
			if exponent, err := strconv.ParseInt(match[2], 10, 64); err == nil {
				power *= exponent
			}
			whole.Dimensions = whole.times(unit.Dimensions, power)
			whole.Factor *= math.Pow(unit.Factor, float64(power))
		}
		sign = -1
	}
	return whole, whole.Factor > 0 && !math.IsInf(whole.Factor, 0)
}

// everydaySymbols are known in any letter case, as the header of a table may have them.
var everydaySymbols = strings.Fields("m mm cm dm km in ft yd g kg lb s h K °C °F N kN Pa kPa MPa W kW kWh J kJ V A Hz lx lm rad deg bar psi")

func scaleOfWord(word string) (Scale, bool) {
	if scale, isKnown := scaleOfExactWord(word); isKnown && word != "Mm" { // nothing is built in megametres
		return scale, true
	}
	if n := slices.IndexFunc(everydaySymbols, func(symbol string) bool { return strings.EqualFold(symbol, word) }); n >= 0 {
		return scaleOfExactWord(everydaySymbols[n])
	}
	return Scale{}, false
}

func scaleOfExactWord(word string) (Scale, bool) {
	if other, isOther := otherSymbols[word]; isOther {
		base, _ := ScaleOfSymbol(other.of)
		return Scale{Dimensions: base.Dimensions, Factor: other.factor * base.Factor}, true
	}
	for cut := range word {
		name := prefixable[word[cut:]]
		if power, isPrefix := prefixSymbols[word[:cut]]; isPrefix && name != "" {
			if name == "GRAM" {
				power -= prefixPowers["KILO"]
			}
			return Scale{Dimensions: siUnits[name], Factor: math.Pow10(power)}, true
		}
	}
	return Scale{}, false
}

// siSymbols has the SI unit of each type of unit that has one. Of several with the same dimensions, the first is the usual.
var siSymbols = []struct {
	unitType UnitType
	symbol   string
}{
	{LengthUnit, "m"}, {AreaUnit, "m²"}, {VolumeUnit, "m³"}, {AngleUnit, "rad"}, {TimeUnit, "s"}, {"MASSUNIT", "kg"},
	{"THERMODYNAMICTEMPERATUREUNIT", "K"}, {"FORCEUNIT", "N"}, {"PRESSUREUNIT", "Pa"}, {"ENERGYUNIT", "J"}, {"POWERUNIT", "W"}, {"FREQUENCYUNIT", "Hz"},
	{"ELECTRICCURRENTUNIT", "A"}, {"ELECTRICVOLTAGEUNIT", "V"}, {"ELECTRICRESISTANCEUNIT", "Ω"}, {"ELECTRICCHARGEUNIT", "C"},
	{"ELECTRICCAPACITANCEUNIT", "F"}, {"ELECTRICCONDUCTANCEUNIT", "S"}, {"INDUCTANCEUNIT", "H"}, {"MAGNETICFLUXUNIT", "Wb"}, {"MAGNETICFLUXDENSITYUNIT", "T"},
	{"LUMINOUSINTENSITYUNIT", "cd"}, {"LUMINOUSFLUXUNIT", "lm"}, {"ILLUMINANCEUNIT", "lx"}, {"LUMINOUSINTENSITYDISTRIBUTIONUNIT", "cd/lm"},
	{"SOLIDANGLEUNIT", "sr"}, {"AMOUNTOFSUBSTANCEUNIT", "mol"}, {"MOLECULARWEIGHTUNIT", "kg/mol"},
	{"LINEARVELOCITYUNIT", "m/s"}, {"ACCELERATIONUNIT", "m/s²"}, {"ANGULARVELOCITYUNIT", "rad/s"}, {"CURVATUREUNIT", "rad/m"},
	{"VOLUMETRICFLOWRATEUNIT", "m³/s"}, {"MASSFLOWRATEUNIT", "kg/s"}, {"MASSDENSITYUNIT", "kg/m³"}, {"AREADENSITYUNIT", "kg/m²"}, {"MASSPERLENGTHUNIT", "kg/m"},
	{"THERMALTRANSMITTANCEUNIT", "W/(m²·K)"}, {"THERMALCONDUCTANCEUNIT", "W/(m·K)"}, {"THERMALRESISTANCEUNIT", "m²·K/W"}, {"HEATFLUXDENSITYUNIT", "W/m²"},
	{"SPECIFICHEATCAPACITYUNIT", "J/(kg·K)"}, {"HEATINGVALUEUNIT", "J/kg"}, {"THERMALEXPANSIONCOEFFICIENTUNIT", "1/K"}, {"TEMPERATUREGRADIENTUNIT", "K/m"},
	{"TEMPERATURERATEOFCHANGEUNIT", "K/s"}, {"DYNAMICVISCOSITYUNIT", "Pa·s"}, {"KINEMATICVISCOSITYUNIT", "m²/s"}, {"ISOTHERMALMOISTURECAPACITYUNIT", "m³/kg"},
	{"LINEARFORCEUNIT", "N/m"}, {"ROTATIONALSTIFFNESSUNIT", "N·m/rad"}, {"MODULUSOFSUBGRADEREACTIONUNIT", "N/m³"}, {"MODULUSOFROTATIONALSUBGRADEREACTIONUNIT", "N/rad"},
	{"MOMENTOFINERTIAUNIT", "m⁴"}, {"SECTIONAREAINTEGRALUNIT", "m⁵"}, {"WARPINGCONSTANTUNIT", "m⁶"}, {"WARPINGMOMENTUNIT", "N·m²"}, {"ROTATIONALMASSUNIT", "kg·m²"},

	{"SECTIONMODULUSUNIT", "m³"}, {"TORQUEUNIT", "N·m"}, {"LINEARMOMENTUNIT", "N"}, {"LINEARSTIFFNESSUNIT", "N/m"}, {"PLANARFORCEUNIT", "Pa"},
	{"MODULUSOFELASTICITYUNIT", "Pa"}, {"SHEARMODULUSUNIT", "Pa"}, {"MODULUSOFLINEARSUBGRADEREACTIONUNIT", "Pa"}, {"SOUNDPRESSUREUNIT", "Pa"},
	{"SOUNDPOWERUNIT", "W"}, {"THERMALADMITTANCEUNIT", "W/(m²·K)"}, {"VAPORPERMEABILITYUNIT", "s"}, {"MOISTUREDIFFUSIVITYUNIT", "m³/s"},
	{"IONCONCENTRATIONUNIT", "kg/m³"}, {"ROTATIONALFREQUENCYUNIT", "Hz"}, {"INTEGERCOUNTRATEUNIT", "Hz"}, {"RADIOACTIVITYUNIT", "Bq"},
	{"ABSORBEDDOSEUNIT", "Gy"}, {"DOSEEQUIVALENTUNIT", "Sv"},
}

// SISymbol returns that of the SI unit of the type, or "" if it has none.
func (t UnitType) SISymbol() string {
	for _, si := range siSymbols {
		if si.unitType == t {
			return si.symbol
		}
	}
	return ""
}

// UsualUnitType returns the one that some dimensions most often stand for, or "".
func UsualUnitType(d Dimensions) UnitType {
	for _, si := range siSymbols {
		if scale, _ := ScaleOfSymbol(si.symbol); scale.Dimensions == d {
			return si.unitType
		}
	}
	return ""
}

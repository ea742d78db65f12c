package literal

import "strings"

// IFC links a measure to its type of unit by name alone: IfcLengthMeasure has a LENGTHUNIT.

// MonetaryUnit stands in for the unit type that IfcMonetaryUnit lacks.
const MonetaryUnit = "MONETARYUNIT"

// irregularUnits has the measures whose unit type is named otherwise.
var irregularUnits = map[string]string{
	"THERMALCONDUCTIVITY":   "THERMALCONDUCTANCE",
	"SECTIONALAREAINTEGRAL": "SECTIONAREAINTEGRAL",
}

// UnitTypeOf returns the unit type of a measure, or "" for a type that is none.
func UnitTypeOf(measure string) string {
	name, ok := strings.CutSuffix(strings.TrimPrefix(strings.ToUpper(measure), "IFC"), "MEASURE")
	if !ok {
		return ""
	}
	name = strings.TrimPrefix(strings.TrimPrefix(name, "POSITIVE"), "NONNEGATIVE")
	if other, ok := irregularUnits[name]; ok {
		name = other
	}
	return name + "UNIT"
}

// MeasureOf returns the name of a unit type's measure, in upper case.
func MeasureOf(unitType string) string {
	name := strings.TrimSuffix(unitType, "UNIT")
	for measure, unit := range irregularUnits {
		if unit == name {
			name = measure
		}
	}
	return "IFC" + name + "MEASURE"
}

package query

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// usualSymbol returns the symbol by which people know a derived unit, or "" unless
// the unit is exactly that. Exporters spell W/(m²·K) as kg/(s³·K).
func (q *Query) usualSymbol(unit schema.Instance) string {
	usual, s := usualUnits[unit.Get("UnitType").Text()], q.graph.ScaleOf(unit)
	const rounding = 1e-12
	if s.Dimensions != usual.dimensions || math.Abs(s.Factor-1) > rounding {
		return ""
	}
	return usual.symbol
}

// usualUnits has the types of derived unit that are not usually spelt in base units.
var usualUnits = map[string]struct {
	symbol     string
	dimensions semantics.Dimensions
}{
	"DYNAMICVISCOSITYUNIT":                    {"Pa·s", semantics.Dimensions{M: -1, Kg: 1, S: -1}},
	"HEATFLUXDENSITYUNIT":                     {"W/m²", semantics.Dimensions{Kg: 1, S: -3}},
	"HEATINGVALUEUNIT":                        {"J/kg", semantics.Dimensions{M: 2, S: -2}},
	"LINEARFORCEUNIT":                         {"N/m", semantics.Dimensions{Kg: 1, S: -2}},
	"LINEARMOMENTUNIT":                        {"N·m/m", semantics.Dimensions{M: 1, Kg: 1, S: -2}},
	"LINEARSTIFFNESSUNIT":                     {"N/m", semantics.Dimensions{Kg: 1, S: -2}},
	"MODULUSOFELASTICITYUNIT":                 {"Pa", semantics.Dimensions{M: -1, Kg: 1, S: -2}},
	"MODULUSOFLINEARSUBGRADEREACTIONUNIT":     {"N/m²", semantics.Dimensions{M: -1, Kg: 1, S: -2}},
	"MODULUSOFROTATIONALSUBGRADEREACTIONUNIT": {"N·m/(m·rad)", semantics.Dimensions{M: 1, Kg: 1, S: -2, Rad: -1}},
	"MODULUSOFSUBGRADEREACTIONUNIT":           {"N/m³", semantics.Dimensions{M: -2, Kg: 1, S: -2}},
	"PLANARFORCEUNIT":                         {"N/m²", semantics.Dimensions{M: -1, Kg: 1, S: -2}},
	"ROTATIONALSTIFFNESSUNIT":                 {"N·m/rad", semantics.Dimensions{M: 2, Kg: 1, S: -2, Rad: -1}},
	"SHEARMODULUSUNIT":                        {"Pa", semantics.Dimensions{M: -1, Kg: 1, S: -2}},
	"SOUNDPOWERUNIT":                          {"W", semantics.Dimensions{M: 2, Kg: 1, S: -3}},
	"SOUNDPRESSUREUNIT":                       {"Pa", semantics.Dimensions{M: -1, Kg: 1, S: -2}},
	"SPECIFICHEATCAPACITYUNIT":                {"J/(kg·K)", semantics.Dimensions{M: 2, S: -2, K: -1}},
	"THERMALADMITTANCEUNIT":                   {"W/(m²·K)", semantics.Dimensions{Kg: 1, S: -3, K: -1}},
	"THERMALCONDUCTANCEUNIT":                  {"W/(m·K)", semantics.Dimensions{M: 1, Kg: 1, S: -3, K: -1}},
	"THERMALRESISTANCEUNIT":                   {"m²·K/W", semantics.Dimensions{Kg: -1, S: 3, K: 1}},
	"THERMALTRANSMITTANCEUNIT":                {"W/(m²·K)", semantics.Dimensions{Kg: 1, S: -3, K: -1}},
	"TORQUEUNIT":                              {"N·m", semantics.Dimensions{M: 2, Kg: 1, S: -2}},
	"VAPORPERMEABILITYUNIT":                   {"kg/(s·m·Pa)", semantics.Dimensions{S: 1}},
	"WARPINGMOMENTUNIT":                       {"N·m²", semantics.Dimensions{M: 3, Kg: 1, S: -2}},
}

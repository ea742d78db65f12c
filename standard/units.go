package standard

import (
	"math"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

var unitRules = []schema.Rule{
	{
		ID: "PJS001", Severity: schema.SeverityError, Run: checkConvertedUnits,
		Doc: "The project's converted units have the standard's names and factors, over the fitting SI unit.\n\n" +
			"A foot is 0.3048 metres in every file, to one part in a million.",
	},
}

// siUnitNames has the types of unit whose names must be standard ones, each with its SI unit.
var siUnitNames = map[string]string{
	"LENGTHUNIT": "METRE", "AREAUNIT": "SQUARE_METRE", "VOLUMEUNIT": "CUBIC_METRE", "PLANEANGLEUNIT": "RADIAN",
}

// isClose compares two numbers with a relative tolerance.
func isClose(a, b, tolerance float64) bool {
	return math.Abs(a-b) <= tolerance*max(math.Abs(a), math.Abs(b)) && !math.IsInf(a-b, 0)
}

func checkConvertedUnits(p *schema.Pass) {
	for project := range p.All("IfcProject") {
		for _, unit := range semantics.EntitiesIn(project.Get("UnitsInContext").Get("Units")) {
			if unit.Type().Name() == "IfcConversionBasedUnit" {
				checkConvertedUnit(p, unit)
			}
		}
	}
}

func checkConvertedUnit(p *schema.Pass, unit schema.Instance) {
	unitType, name := unit.Get("UnitType").Text(), unit.Get("Name").Text()
	var names []string
	wantedFactor := 0.0
	for _, known := range convertedUnits {
		if known.unitType != unitType {
			continue
		}
		names = append(names, known.name)
		if strings.EqualFold(known.name, name) {
			wantedFactor = known.inSI
		}
	}
	wantedBase, needsStandardName := siUnitNames[unitType]
	if needsStandardName && wantedFactor == 0 {
		p.Reportf(unit, "has %s, expected %s", has(unit, "Name"), anyOf(names...))
	}
	conversion := unit.Get("ConversionFactor").Instance()
	base, factor := conversion.Get("UnitComponent").Instance(), queryOf(p).Unit(unit).Factor
	const tolerance = 1e-6
	switch {
	case !base.Type().Is("IfcSIUnit"):
		p.Reportf(unit, "defines %s with %s, expected an IfcSIUnit", quote(name), has(conversion, "UnitComponent"))
	case needsStandardName && base.Get("Name").Text() != wantedBase:
		p.Reportf(unit, "defines %s over a unit with %s, expected %s", quote(name), has(base, "Name"), wantedBase)
	case wantedFactor != 0 && !isClose(factor, wantedFactor, tolerance):
		value := conversion.Get("ValueComponent").Real()
		perBase := queryOf(p).Unit(base)
		p.Reportf(unit, "defines %s as %g %s, expected %.12g", quote(name), value, perBase.Symbol, wantedFactor/perBase.Factor)
	}
}

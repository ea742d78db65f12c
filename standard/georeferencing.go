package standard

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

var georeferencingRules = []schema.Rule{
	{
		ID: "GRF001", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkSameOperations,
		Doc: "All geometric contexts have the same coordinate operation, or none has one.\n\n" +
			"Otherwise the plan and the model of one project lie at different places on the map.",
	},
	{
		ID: "GRF003", Severity: schema.SeverityWarning, Releases: ifc4AndIFC4X3, Run: checkReferenceSystemExists,
		Doc: "A model with a building or another facility has a coordinate reference system.\n\n" +
			"Without one, the model cannot be placed on a map. Set the project's survey point and system before exporting.",
	},
	{
		ID: "GRF004", Severity: schema.SeverityError, Releases: ifc4AndIFC4X3, Run: checkEPSGCodes,
		Doc: "A name or datum that starts with EPSG: is the code of a current reference system.\n\n" +
			"Write the code alone, as in EPSG:25832.",
	},
	{
		ID: "GRF005", Severity: schema.SeverityWarning, Releases: ifc4AndIFC4X3, Run: checkMapScales,
		Doc: "The scale of a map conversion is the ratio of the project's unit of length to that of the map.\n\n" +
			"A model in millimetres on a map in metres has the scale 0.001.",
	},
	{
		ID: "GRF006", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkWellKnownTexts,
		Doc: "A reference system has an EPSG code as its name, or else the name WKT and a well-known text.\n\n" +
			"Programs can resolve nothing else.",
	},
	{
		ID: "GRF007", Severity: schema.SeverityError, Releases: ifc4AndIFC4X3, Run: checkVerticalDatums,
		Doc: "An EPSG code given as the vertical datum is that of a vertical or a compound system.\n\n" +
			"Only those define heights.",
	},
	{
		ID: "GRF008", Severity: schema.SeverityError, Releases: onlyIFC4X3, Run: checkRigidOperations,
		Doc: "The first two coordinates of a rigid operation are lengths or plane angles.\n\n" +
			"They are an offset on a map or on the globe.",
	},
}

func checkSameOperations(p *schema.Pass) {
	var first, firstOperation schema.Instance
	for context := range exactly(p, "IfcGeometricRepresentationContext") {
		operation := semantics.First(p.Index.Inverse(context, "HasCoordinateOperation"))
		switch {
		case first.IsZero():
			first, firstOperation = context, operation
		case operation.IsZero() && !firstOperation.IsZero():
			p.Reportf(context, "has no coordinate operation, expected one like %s of %s", firstOperation, first)
		case firstOperation.IsZero() && !operation.IsZero():
			p.Reportf(first, "has no coordinate operation, expected one like %s of %s", operation, context)
		default:
			if difference := differenceOf(operation, firstOperation, operationDepth); difference != "" {
				p.Reportf(context, "has the coordinate operation %s, which differs in %s from %s of %s, expected the same", operation, difference, firstOperation, first)
			}
		}
	}
}

// operationDepth is more than the way from an operation, through its system, to the SI
// unit beneath a converted one. Only a cycle is longer.
const operationDepth = 8

// differenceOf names an attribute in which two operations, or parts of them, differ. It is "" for none.
func differenceOf(a, b schema.Instance, depth int) string {
	if a == b {
		return ""
	}
	if a.Type() != b.Type() || depth == 0 {
		return "its kind"
	}
	for _, attribute := range a.Type().Attributes() {
		if attribute.Role != schema.Explicit || attribute.Name == "SourceCRS" {
			continue
		}
		v, w := a.Get(attribute.Name), b.Get(attribute.Name)
		isSame := v.Kind() == w.Kind() && v.Real() == w.Real() && v.Text() == w.Text()
		if !isSame || differenceOf(v.Instance(), w.Instance(), depth-1) != "" {
			return attribute.Name
		}
	}
	return ""
}

func checkReferenceSystemExists(p *schema.Pass) {
	facility, system := "IfcFacility", "IfcCoordinateReferenceSystem"
	if p.Model.Release() == schema.IFC4 {
		facility, system = "IfcBuilding", "IfcProjectedCRS"
	}
	facilities := slices.Collect(p.All(facility))
	if len(facilities) > 0 && len(slices.Collect(p.All(system))) == 0 {
		p.Reportf(facilities[0], "is in a model without a coordinate reference system, expected an %s", system)
	}
}

func checkEPSGCodes(p *schema.Pass) {
	for system := range p.All("IfcCoordinateReferenceSystem") {
		for _, attribute := range []string{"Name", "GeodeticDatum", "VerticalDatum"} {
			name := system.Get(attribute).Text()
			switch known, isKnown := findEPSG(name); {
			case !strings.HasPrefix(name, epsgPrefix):
			case !isKnown:
				p.Reportf(system, "has %s, expected the code of a reference system in the EPSG Dataset", has(system, attribute))
			case known.deprecated:
				p.Reportf(system, "has %s, which the EPSG Dataset has deprecated, expected a current code", has(system, attribute))
			}
		}
	}
}

func checkMapScales(p *schema.Pass) {
	for conversion := range p.All("IfcMapConversion") {
		system := conversion.Get("TargetCRS").Instance()
		mapMetres, isKnown := metresOfMap(p, system)
		projectMetres := graphOf(p).ProjectScale(semantics.LengthUnit).Factor
		// The Service also takes the inverse of the ratio that the rule's text asks for.
		const tolerance = 1e-9
		scale, ratio := cmp.Or(conversion.Get("Scale").Real(), 1), projectMetres/mapMetres
		switch {
		case !isKnown:
			p.NotEvaluatedf(conversion, "its TargetCRS has neither a known EPSG code as its Name nor a MapUnit")
		case projectMetres == 0:
			p.NotEvaluatedf(conversion, "the project's unit of length has no relation to the metre")
		case mapMetres == 0:
			p.Reportf(conversion, "converts to %s, which has no horizontal unit of length, expected a projected system", quote(system.Get("Name").Text()))
		case !isClose(scale, ratio, tolerance) && !isClose(scale, 1/ratio, tolerance):
			p.Reportf(conversion, "has %s, expected %.12g: the project's unit is %g m and the map's %g m", has(conversion, "Scale"), ratio, projectMetres, mapMetres)
		}
	}
}

// metresOfMap returns the horizontal unit of a reference system: that of its EPSG code,
// which may have a vertical one added, or else its MapUnit.
func metresOfMap(p *schema.Pass, system schema.Instance) (metres float64, isKnown bool) {
	name, _, _ := strings.Cut(strings.ReplaceAll(strings.ToUpper(system.Get("Name").Text()), " ", ""), "+")
	if known, isKnown := findEPSG(name); isKnown {
		return known.metres, true
	}
	unit := system.Get("MapUnit").Instance()
	return queryOf(p).Unit(unit).Factor, !unit.IsZero()
}

func checkWellKnownTexts(p *schema.Pass) {
	for system := range p.All("IfcCoordinateReferenceSystem") {
		name, hasText := system.Get("Name").Text(), len(p.Index.Inverse(system, "WellKnownText")) > 0
		switch {
		case hasText && name != "WKT":
			p.Reportf(system, `has a well-known text and %s, expected "WKT"`, has(system, "Name"))
		case !hasText && !strings.HasPrefix(name, epsgPrefix):
			p.Reportf(system, `has %s and no IfcWellKnownText, expected an EPSG code, or "WKT" with such a text`, has(system, "Name"))
		}
	}
}

func checkVerticalDatums(p *schema.Pass) {
	for system := range p.All("IfcProjectedCRS") {
		if known, isKnown := findEPSG(system.Get("VerticalDatum").Text()); isKnown && !known.deprecated && !known.hasHeight {
			p.Reportf(system, "has %s, which defines no heights, expected a vertical or a compound system", has(system, "VerticalDatum"))
		}
	}
}

func checkRigidOperations(p *schema.Pass) {
	measures := []string{"IfcLengthMeasure", "IfcPlaneAngleMeasure"}
	for operation := range p.All("IfcRigidOperation") {
		for _, attribute := range []string{"FirstCoordinate", "SecondCoordinate"} {
			if v := operation.Get(attribute); !v.IsSet() {
				p.Reportf(operation, "has no %s, expected an %s", attribute, anyOf(measures...))
			} else if !slices.Contains(measures, v.TypeName()) {
				p.Reportf(operation, "has an %s as its %s, expected an %s", v.TypeName(), attribute, anyOf(measures...))
			}
		}
	}
}

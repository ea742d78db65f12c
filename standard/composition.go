package standard

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

var compositionRules = []schema.Rule{
	{
		ID: "BLT003", Severity: schema.SeverityWarning, Run: checkStairParts,
		Doc: "A stair is made only of flights, slabs and railings.\n\n" +
			"Other programs may not expect other parts, such as stringers exported as members.",
	},
	{
		ID: "SPS001", Severity: schema.SeverityError, Releases: onlyIFC2X3, Run: checkBasicStructure,
		Doc: "In the Coordination View 2.0 there is at most one site, and a building that is part of it or else of the project.\n\n" +
			"The rule holds for a file whose header names that view.",
	},
	{
		ID: "SPS002", Severity: schema.SeverityError, Releases: ifc4AndIFC4X3, Run: checkSpatialComposition,
		Doc: "Each spatial element is a part of a whole that the standard allows for it, and has only such parts.\n\n" +
			"A storey belongs to a building, and a building to a site or the project. Elements are contained in the spatial structure, not aggregated.",
	},
	{
		ID: "SPS008", Severity: schema.SeverityWarning, Run: checkContainerShapes,
		Doc: "Storeys have no shape of their own; from IFC4 on, nor do sites and infrastructure facilities.\n\n" +
			"They only hold other things. Export terrain as an IfcGeographicElement.",
	},
}

// aggregated returns the objects at one end of the aggregations in an INVERSE attribute,
// which in IFC2X3 has nestings too.
func aggregated(p *schema.Pass, i schema.Instance, inverse, end string) []schema.Instance {
	var found []schema.Instance
	for _, relationship := range p.Index.Inverse(i, inverse) {
		if relationship.Type().Is("IfcRelAggregates") {
			found = append(found, p.Index.Targets(relationship, end)...)
		}
	}
	return found
}

func aggregatingWholes(p *schema.Pass, part schema.Instance) []schema.Instance {
	return aggregated(p, part, "Decomposes", "RelatingObject")
}

func checkStairParts(p *schema.Pass) {
	for stair := range p.All("IfcStair") {
		requireParts(p, stair, aggregated(p, stair, "IsDecomposedBy", "RelatedObjects"), semantics.StairComposition.PartsFor(stair))
	}
}

func requireParts(p *schema.Pass, whole schema.Instance, parts []schema.Instance, allowed []string) {
	for _, part := range parts {
		if !semantics.IsAny(part, allowed...) {
			p.Reportf(whole, "has the part %s, expected only %s", describe(p, part), anyOf(allowed...))
		}
	}
}

func requireWhole(p *schema.Pass, part schema.Instance, allowed ...string) {
	wholes := aggregatingWholes(p, part)
	if len(wholes) == 0 {
		p.Reportf(part, "is a part of nothing, expected a part of an %s", anyOf(allowed...))
	}
	for _, whole := range wholes {
		if !semantics.IsAny(whole, allowed...) {
			p.Reportf(part, "is a part of %s, expected a part of an %s", describe(p, whole), anyOf(allowed...))
		}
	}
}

func checkBasicStructure(p *schema.Pass) {
	if !slices.Contains(parseDescription(p.Model.Header.Documentation).views(), coordinationView) {
		return
	}
	sites, buildings := slices.Collect(p.All("IfcSite")), slices.Collect(p.All("IfcBuilding"))
	if len(sites) > 1 {
		p.Reportf(sites[1], "is the second of %d sites, expected at most one in %s", len(sites), coordinationView)
	}
	if len(buildings) == 0 {
		p.Reportf(nil, "the model has no IfcBuilding, expected at least one in %s", coordinationView)
	}
	whole := "IfcSite"
	if len(sites) == 0 {
		whole = "IfcProject"
	}
	for _, building := range buildings {
		requireWhole(p, building, whole)
	}
}

func checkSpatialComposition(p *schema.Pass) {
	checksItsOwnWhole := func(i schema.Instance) bool {
		return i.Type().Is("IfcSpatialElement") && semantics.SpatialComposition.WholesFor(i) != nil
	}
	for _, i := range slices.Concat(slices.Collect(p.All("IfcProject")), slices.Collect(p.All("IfcSpatialElement"))) {
		if checksItsOwnWhole(i) {
			requireWhole(p, i, inRelease(p, semantics.SpatialComposition.WholesFor(i))...)
		}
		if allowed := semantics.SpatialComposition.PartsFor(i); allowed != nil {
			// The Service holds only the first aggregation against the table, and so accepts
			// the assemblies that railway models hang on their facility beside its parts.
			parts := p.Index.Targets(semantics.First(p.Index.Inverse(i, "IsDecomposedBy")), "RelatedObjects")
			requireParts(p, i, slices.DeleteFunc(parts, checksItsOwnWhole), inRelease(p, allowed))
		}
	}
}

func checkContainerShapes(p *schema.Pass) {
	containers := []string{"IfcBuildingStorey"}
	if release := p.Model.Release(); release == schema.IFC4 {
		containers = append(containers, "IfcSite")
	} else if release == schema.IFC4X3 {
		containers = append(containers, "IfcSite", "IfcBridge", "IfcMarineFacility", "IfcRailway", "IfcRoad")
	}
	for container := range p.All("IfcSpatialStructureElement") {
		if semantics.IsAny(container, containers...) && container.Get("Representation").IsSet() {
			p.Reportf(container, "has %s, expected none", has(container, "Representation"))
		}
	}
}

package standard_test

import (
	"testing"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
)

func TestSpatialStructure(t *testing.T) {
	const aggregate = `
		IfcRelAggregates RelatingObject=whole RelatedObjects=(part)
	`
	const contain = `
		storey = IfcBuildingStorey
		IfcRelContainedInSpatialStructure RelatingStructure=storey RelatedElements=(part)
	`
	const assembled = `
		storey = IfcBuildingStorey
		whole = IfcStair
		part = IfcSlab
		IfcRelAggregates RelatingObject=whole RelatedObjects=(part)
		contents = IfcRelContainedInSpatialStructure RelatingStructure=storey RelatedElements=(whole)
	`
	const shape = `
		shape = IfcProductDefinitionShape
	`
	runScenarios(t, []scenario{
		{"BLT003", "a landing", schema.IFC4, assembled, nil},
		{"BLT003", "a stringer", schema.IFC2X3, assembled + "part = IfcMember", says("has the part IfcMember part, expected only IfcRailing, IfcSlab or IfcStairFlight")},

		{"SPS002", "a site in the project", schema.IFC4, aggregate + `
			whole = IfcProject
			part = IfcSite`, nil},
		{"SPS002", "a site in nothing", schema.IFC4, "IfcSite", says("is a part of nothing, expected a part of an IfcProject or IfcSite")},
		{"SPS002", "a storey in the project", schema.IFC4, aggregate + `
			whole = IfcProject
			part = IfcBuildingStorey`, says("is a part of IfcProject whole")},
		{"SPS002", "a wall as a part of the project", schema.IFC4, aggregate + `
			whole = IfcProject
			part = IfcWall`, says("has the part IfcWall part")},
		{"SPS002", "an alignment in the project", schema.IFC4X3, aggregate + `
			whole = IfcProject
			part = IfcAlignment`, nil},
		{"SPS002", "a part of a road in a bridge", schema.IFC4X3, aggregate + `
			whole = IfcBridge
			part = IfcRoadPart`, says("whole is a part of nothing", "expected a part of an IfcRoad or IfcRoadPart")},
		{"SPS002", "a zone, of which the table says nothing", schema.IFC4X3, "IfcSpatialZone", nil},

		{"SPS003", "a part that is not contained", schema.IFC4, assembled, nil},
		{"SPS003", "a contained part", schema.IFC2X3, assembled + "contents = IfcRelContainedInSpatialStructure RelatingStructure=storey RelatedElements=(whole,part)", says("is a part of IfcStair whole and also contained in IfcBuildingStorey storey")},

		{"SPS005", "one place each", schema.IFC4, assembled, nil},
		{"SPS005", "no place", schema.IFC4, "IfcWall", says("has no container, whole or host")},
		{"SPS005", "nested and a part", schema.IFC4, assembled + "IfcRelNests RelatingObject=whole RelatedObjects=(part)", says("through Decomposes and Nests")},
		{"SPS005", "an opening that is contained", schema.IFC2X3, contain + `
			part = IfcOpeningElement
			IfcRelVoidsElement RelatedOpeningElement=part`, says("through ContainedInStructure and VoidsElements")},
		{"SPS005", "a marking that adheres", schema.IFC4X3, `
			part = IfcSurfaceFeature
			IfcRelAdheresToElement RelatedSurfaceFeatures=(part)`, nil},

		{"SPS007", "a contained whole and its part", schema.IFC4, assembled, nil},
		{"SPS007", "a contained grid", schema.IFC4, contain + "part = IfcGrid", nil},
		{"SPS007", "a loose grid", schema.IFC4, "IfcGrid", says("is contained in no spatial element")},
		{"SPS007", "a grid in a zone", schema.IFC4, contain + `
			part = IfcGrid
			storey = IfcSpatialZone`, says("expected an IfcSpatialStructureElement")},
		{"SPS007", "a loose annotation", schema.IFC4X3, "IfcAnnotation", says("is contained in no spatial element")},
		{"SPS007", "an annotation nested in one", schema.IFC2X3, contain + `
			part = IfcAnnotation
			inner = IfcAnnotation
			IfcRelNests RelatingObject=part RelatedObjects=(inner)`, nil},
		{"SPS007", "a loose element, and a feature", schema.IFC4, `
			IfcWall
			IfcOpeningElement`, says("IfcWall is contained in no spatial element")},
		{"SPS007", "a contained part", schema.IFC4, assembled + "contents = IfcRelContainedInSpatialStructure RelatingStructure=storey RelatedElements=(whole,part)", says("also contained")},
		{"SPS007", "another product that is contained", schema.IFC4X3, contain + "part = IfcReferent", says("expected no container")},

		{"SPS008", "a storey with a shape, and a site", schema.IFC2X3, shape + `
			IfcBuildingStorey Representation=shape
			IfcSite Representation=shape`, says("IfcBuildingStorey has the Representation")},
		{"SPS008", "a site with a shape, and a building", schema.IFC4, shape + `
			IfcSite Representation=shape
			IfcBuilding Representation=shape`, says("IfcSite has")},
		{"SPS008", "facilities with shapes", schema.IFC4X3, shape + `
			IfcBridge Representation=shape
			IfcMarineFacility Representation=shape
			IfcRailway Representation=shape
			IfcRoad Representation=shape
			IfcRoad`, says("IfcBridge", "IfcMarineFacility", "IfcRailway", "IfcRoad")},
	})
}

func TestTheCoordinationViewHasABasicStructure(t *testing.T) {
	const onSite = "project = IfcProject\n site = IfcSite\n building = IfcBuilding\n"
	const inProject = "project = IfcProject\n building = IfcBuilding\n"
	for name, c := range map[string]struct {
		sketch string
		want   []string
	}{
		"a building on the site":             {onSite + "IfcRelAggregates RelatingObject=site RelatedObjects=(building)", nil},
		"a building beside the site":         {onSite + "IfcRelAggregates RelatingObject=project RelatedObjects=(building)", says("expected a part of an IfcSite")},
		"a building in a project of no site": {inProject + "IfcRelAggregates RelatingObject=project RelatedObjects=(building)", nil},
		"a building in nothing":              {inProject, says("expected a part of an IfcProject")},
		"two sites and no building":          {"IfcSite\n IfcSite", says("the second of 2 sites", "has no IfcBuilding")},
	} {
		t.Run(name, func(t *testing.T) {
			m := modeltest.Sketch(t, schema.IFC2X3, c.sketch)
			requireFindings(t, m, "SPS001")
			m.Header.Documentation = []string{"ViewDefinition [CoordinationView_V2.0, QuantityTakeOffAddOnView]"}
			requireFindings(t, m, "SPS001", c.want...)
		})
	}
}

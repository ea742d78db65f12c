package standard

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

var deprecationRules = []schema.Rule{
	{
		ID: "IFC102", Severity: schema.SeverityError, Run: checkDeprecations,
		Doc: "The model has no entity, attribute or value that its release has deprecated.\n\n" +
			"Programs still read them, but must not write them. The exporter, or its settings, must change.",
	},
}

// deprecations are those of one release.
type deprecations struct {
	// entities may not have instances, though their subtypes may.
	entities []string
	// attributes may not be given, or if values are listed, not as one of those.
	attributes []deprecatedAttributes
}

type deprecatedAttributes struct {
	entity        string
	names, values []string
}

func unset(entity string, names ...string) deprecatedAttributes {
	return deprecatedAttributes{entity: entity, names: names}
}

func notAs(entity, name string, values ...string) deprecatedAttributes {
	return deprecatedAttributes{entity, []string{name}, values}
}

var (
	// The flow elements that IFC4 gave specific subtypes.
	generalFlowElements = []string{
		"IfcEnergyConversionDevice", "IfcFlowController", "IfcFlowFitting", "IfcFlowMovingDevice", "IfcFlowSegment",
		"IfcFlowStorageDevice", "IfcFlowTerminal", "IfcFlowTreatmentDevice",
	}
	hatchPoint      = unset("IfcFillAreaStyleHatching", "PointOfReferenceHatchLine")
	draughtingSet   = notAs("IfcPropertySet", "Name", "Pset_Draughting")
	stairDimensions = unset("IfcStairFlight", "NumberOfRisers", "NumberOfTreads", "RiserHeight", "TreadLength")
)

var deprecationsOf = map[schema.Release]deprecations{
	schema.IFC2X3: {
		entities: []string{
			"Ifc2DCompositeCurve", "IfcConnectionPortGeometry", "IfcElectricalElement", "IfcEquipmentElement", "IfcProductRepresentation",
			"IfcRelAssociates", "IfcRepresentation", "IfcRepresentationContext", "IfcTextLiteral",
		},
		attributes: []deprecatedAttributes{
			hatchPoint, draughtingSet,
			notAs("IfcOwnerHistory", "ChangeAction", "MODIFIEDADDED", "MODIFIEDDELETED"),
		},
	},
	schema.IFC4: {
		entities: slices.Concat(generalFlowElements, []string{
			"IfcBeamStandardCase", "IfcColumnStandardCase", "IfcDoorStandardCase", "IfcDoorStyle", "IfcFaceBasedSurfaceModel",
			"IfcMaterialClassificationRelationship", "IfcMaterialList", "IfcMemberStandardCase", "IfcOpeningStandardCase",
			"IfcPlateStandardCase", "IfcPresentationStyleAssignment", "IfcProxy", "IfcRelCoversBldgElements", "IfcRelCoversSpaces",
			"IfcSlabElementedCase", "IfcSlabStandardCase", "IfcTextLiteral", "IfcWallElementedCase", "IfcWallStandardCase",
			"IfcWindowStandardCase", "IfcWindowStyle",
		}),
		attributes: []deprecatedAttributes{
			hatchPoint, draughtingSet, stairDimensions,
			unset("IfcDoorLiningProperties", "ShapeAspectStyle"),
			unset("IfcDoorPanelProperties", "ShapeAspectStyle"),
			unset("IfcReinforcingElement", "SteelGrade"),
			unset("IfcRelAssigns", "RelatedObjectsType"),
			unset("IfcTendon", "NominalDiameter", "CrossSectionArea", "TensionForce", "PreStress", "FrictionCoefficient", "AnchorageSlip", "MinCurvatureRadius"),
			unset("IfcTendonType", "NominalDiameter", "CrossSectionArea", "SheathDiameter"),
			unset("IfcWindowLiningProperties", "ShapeAspectStyle"),
			unset("IfcWindowPanelProperties", "ShapeAspectStyle"),
			notAs("IfcWall", "PredefinedType", "POLYGONAL", "STANDARD", "ELEMENTEDWALL"),
			notAs("IfcWallType", "PredefinedType", "POLYGONAL", "STANDARD", "ELEMENTEDWALL"),
		},
	},
	schema.IFC4X3: {
		entities: slices.Concat(generalFlowElements, []string{
			"IfcBuildingSystem", "IfcCivilElement", "IfcCivilElementType", "IfcDoorLiningProperties", "IfcDoorPanelProperties",
			"IfcElectricDistributionBoard", "IfcElectricDistributionBoardType", "IfcFaceBasedSurfaceModel",
			"IfcMaterialClassificationRelationship", "IfcMaterialList", "IfcPermeableCoveringProperties", "IfcPostalAddress",
			"IfcRelConnectsPortToElement", "IfcRelCoversBldgElements", "IfcRelCoversSpaces", "IfcRelServicesBuildings",
			"IfcTelecomAddress", "IfcTextLiteral", "IfcTrapeziumProfileDef", "IfcWallStandardCase", "IfcWindowLiningProperties",
			"IfcWindowPanelProperties",
		}),
		attributes: []deprecatedAttributes{
			hatchPoint, draughtingSet, stairDimensions,
			unset("IfcBuilding", "BuildingAddress", "ElevationOfRefHeight", "ElevationOfTerrain"),
			unset("IfcBuildingStorey", "Elevation"),
			unset("IfcOrganization", "Addresses"),
			unset("IfcPerson", "Addresses"),
			unset("IfcPile", "ConstructionType"),
			unset("IfcReinforcingElement", "SteelGrade"),
			unset("IfcRelAssigns", "RelatedObjectsType"),
			unset("IfcSite", "LandTitleNumber", "SiteAddress"),
			unset("IfcSurfaceStyleRendering", "DiffuseTransmissionColour", "ReflectionColour", "TransmissionColour"),
			unset("IfcSurfaceTexture", "Parameter"),
			unset("IfcTendon", "NominalDiameter", "CrossSectionArea"),
			unset("IfcTextureCoordinateGenerator", "Parameter"),
			notAs("IfcBuildingElementProxy", "PredefinedType", "PROVISIONFORSPACE", "PROVISIONFORVOID"),
			notAs("IfcCableCarrierFitting", "PredefinedType", "TEE", "CROSS", "REDUCER"),
			notAs("IfcCableCarrierFittingType", "PredefinedType", "TEE", "CROSS", "REDUCER"),
			notAs("IfcFireSuppressionTerminal", "PredefinedType", "SPRINKLERDEFLECTOR"),
			notAs("IfcFireSuppressionTerminalType", "PredefinedType", "SPRINKLERDEFLECTOR"),
			notAs("IfcGeographicElement", "PredefinedType", "SOIL_BORING_POINT"),
			notAs("IfcGeographicElementType", "PredefinedType", "SOIL_BORING_POINT"),
			notAs("IfcShapeRepresentation", "RepresentationType", "PointCloud"),
			notAs("IfcSpace", "PredefinedType", "INTERNAL", "EXTERNAL"),
			notAs("IfcSpaceType", "PredefinedType", "INTERNAL", "EXTERNAL"),
			notAs("IfcWall", "PredefinedType", "POLYGONAL", "STANDARD"),
			notAs("IfcWallType", "PredefinedType", "POLYGONAL", "STANDARD"),
		},
	},
}

func checkDeprecations(p *schema.Pass) {
	release := tableRelease(p)
	for _, entity := range deprecationsOf[release].entities {
		for i := range exactly(p, entity) {
			p.Reportf(i, "is of an entity that %s has deprecated, expected %s", release, successorOf(p, entity))
		}
	}
	for _, deprecated := range deprecationsOf[release].attributes {
		for i := range p.All(deprecated.entity) {
			for _, name := range deprecated.names {
				if v := i.Get(name); deprecated.values == nil && !isEmpty(v) {
					p.Reportf(i, "has %s, an attribute that %s has deprecated, expected it unset", has(i, name), release)
				} else if slices.Contains(deprecated.values, v.Text()) {
					p.Reportf(i, "has %s, a value that %s has deprecated, expected another", has(i, name), release)
				}
			}
		}
	}
}

// successorOf words what takes the place of a deprecated entity, as far as the schema shows it.
func successorOf(p *schema.Pass, name string) string {
	switch entity := model.IndexOf(p.Index).Release().Entity(name); {
	case strings.HasSuffix(name, "Case"):
		return "an " + entity.Super.Name
	case strings.HasSuffix(name, "Style"):
		return "an " + strings.TrimSuffix(name, "Style") + "Type"
	case len(entity.Subtypes) > 0:
		return "one of its subtypes, such as " + entity.Subtypes[0].Name
	}
	return "none of them"
}

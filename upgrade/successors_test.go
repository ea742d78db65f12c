package upgrade_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/standard"
	"github.com/go-ifcxml/ifcxml/upgrade"
)

func TestOmittedDimensionsOfProfilesAreWrittenOut(t *testing.T) {
	const asymmetric = "it = IfcAsymmetricIShapeProfileDef OverallWidth=200. OverallDepth=400. WebThickness=10. FlangeThickness=16. "
	const centre = "it.properties=Pset_ProfileMechanical.CentreOfGravityIn"
	runScenarios(t, schema.IFC2X3, schema.IFC4, []scenario{
		{"an angle has equal legs", "it = IfcLShapeProfileDef Depth=80. EdgeRadius=5.", "it.Width=80|it.FilletRadius=0|it.EdgeRadius=5|it.LegSlope=0", "FilletRadius, LegSlope, Width"},
		{"a given width stays", "it = IfcLShapeProfileDef Depth=80. Width=40.", "it.Width=40", "written out"},
		{"an I has parallel flanges", "it = IfcIShapeProfileDef", "it.FilletRadius=0|it.FlangeEdgeRadius=0|it.FlangeSlope=0", "written out"},
		{"a top flange is as the bottom one", asymmetric + "FilletRadius=7.", "it.TopFlangeThickness=16|it.TopFlangeFilletRadius=7|it.BottomFlangeFilletRadius=7", "written out"},
		{"or has its own", asymmetric + "TopFlangeThickness=9. TopFlangeFilletRadius=3.", "it.TopFlangeThickness=9|it.TopFlangeFilletRadius=3|it.BottomFlangeFilletRadius=0", "written out"},
		{"a C", "it = IfcCShapeProfileDef", "it.InternalFilletRadius=0", "written out"},
		{"a T", "it = IfcTShapeProfileDef", "it.FilletRadius=0|it.FlangeEdgeRadius=0|it.WebEdgeRadius=0|it.WebSlope=0|it.FlangeSlope=0", "written out"},
		{"a U", "it = IfcUShapeProfileDef", "it.FilletRadius=0|it.EdgeRadius=0|it.FlangeSlope=0", "written out"},
		{"a Z", "it = IfcZShapeProfileDef", "it.FilletRadius=0|it.EdgeRadius=0", "written out"},
		{"a tube", "it = IfcRectangleHollowProfileDef", "it.InnerFilletRadius=0|it.OuterFilletRadius=0", "written out"},
		{"a channel is heavy at its web", "it = IfcUShapeProfileDef CentreOfGravityInX=9.", centre + "X=-9", "Pset_ProfileMechanical"},
		{"a T is heavy at its top", "it = IfcTShapeProfileDef CentreOfGravityInY=9.", centre + "Y=9", "Pset_ProfileMechanical"},
		{"an I is heavy at its wider flange", asymmetric + "TopFlangeWidth=100. CentreOfGravityInY=9.", centre + "Y=-9", "Pset_ProfileMechanical"},
	})
	runScenarios(t, schema.IFC4, schema.IFC4X3, []scenario{{"what IFC4 omits stays unknown", "it = IfcLShapeProfileDef Depth=80.", "it.Width=unset", ""}})
}

func TestDecibelsStayDecibels(t *testing.T) {
	runScenarios(t, schema.IFC2X3, schema.IFC4X3, []scenario{
		{"a power", "it = IfcPropertySingleValue NominalValue=IfcSoundPowerMeasure(65.)", "it.NominalValue=65|it.NominalValue.type=IfcSoundPowerLevelMeasure", "decibels"},
		{"a list of pressures", "it = IfcPropertyListValue ListValues=(IfcSoundPressureMeasure(1.),IfcSoundPressureMeasure(2.))", "it.ListValues.1.type=IfcSoundPressureLevelMeasure", "decibels"},
		{"a bound", "it = IfcPropertyBoundedValue UpperBoundValue=IfcSoundPressureMeasure(1.)", "it.UpperBoundValue.type=IfcSoundPressureLevelMeasure", "decibels"},
		{"a metric", "it = IfcMetric DataValue=m\nm = IfcMeasureWithUnit ValueComponent=IfcSoundPowerMeasure(1.)", "m.ValueComponent.type=IfcSoundPowerLevelMeasure", "decibels"},
		{"a predefined set", "it = IfcSoundValue SoundLevelSingleValue=IfcSoundPowerMeasure(65.)", "it.HasProperties.0.NominalValue.type=IfcSoundPowerLevelMeasure", "decibels"},
		{"their units", "a = IfcDerivedUnit UnitType=.SOUNDPOWERUNIT.\nb = IfcDerivedUnit UnitType=.SOUNDPRESSUREUNIT.", "a.UnitType=SOUNDPOWERLEVELUNIT|b.UnitType=SOUNDPRESSURELEVELUNIT", "is now SOUND"},
	})
	runScenarios(t, schema.IFC4, schema.IFC4X3, []scenario{
		{"watts stay watts", "it = IfcPropertySingleValue NominalValue=IfcSoundPowerMeasure(2.)", "it.NominalValue.type=IfcSoundPowerMeasure", ""},
	})
}

func TestANotationLeadsToItsSystem(t *testing.T) {
	runScenarios(t, schema.IFC2X3, schema.IFC4, []scenario{{"through the items above", `system = IfcClassification
		facet = IfcClassificationNotationFacet NotationValue='211'
		top = IfcClassificationItem ItemOf=system
		middle = IfcClassificationItem
		low = IfcClassificationItem Notation=facet
		IfcClassificationItemRelationship RelatingItem=top RelatedItems=(middle)
		IfcClassificationItemRelationship RelatingItem=middle RelatedItems=(low)
		it = IfcClassificationNotation NotationFacets=(facet)`,
		`it.Identification="211"|it.ReferencedSource.ReferencedSource.ReferencedSource=IfcClassification system`, "",
	}})
}

// inSet sketches an object "it" that has a set with the property "p".
func inSet(object, setName, property string) string {
	return "it = " + object + "\np = " + property + "\nset = IfcPropertySet Name='" + setName + "' HasProperties=(p)\n" +
		"rel = IfcRelDefinesByProperties RelatedObjects=(it) RelatingPropertyDefinition=set\n"
}

func single(name, value string) string {
	return "IfcPropertySingleValue Name='" + name + "' NominalValue=" + value
}

func TestStandardSetsFollowTheirTemplates(t *testing.T) {
	storeys := inSet("IfcBuilding", "Pset_BuildingCommon", single("NumberOfStoreys", "IfcInteger(3)"))
	glazing := inSet("IfcWindow", "Pset_DoorWindowGlazingType", single("GlassColor", "IfcLabel('Blue')"))
	const mine = "mine = IfcPropertySet Name='Mine' HasProperties=(p)"
	runScenarios(t, schema.IFC4, schema.IFC4X3, []scenario{
		{"an integer is a count", storeys, "p.NominalValue=3|p.NominalValue.type=IfcCountMeasure", "Pset_BuildingCommon.NumberOfStoreys is now"},
		{"a value that is no count stays", inSet("IfcBuilding", "Pset_BuildingCommon", single("NumberOfStoreys", "IfcInteger(-1)")), "p.NominalValue.type=IfcInteger", "cannot say the same"},
		{"another set keeps what it shares", storeys + mine, "mine.HasProperties.0.NominalValue.type=IfcInteger|set.HasProperties.0.NominalValue.type=IfcCountMeasure", "in a copy"},
		{"standard sets go on sharing", storeys + "twin = IfcPropertySet Name='Pset_BuildingCommon' HasProperties=(p)", "twin.HasProperties=(IfcPropertySingleValue p)|p.NominalValue.type=IfcCountMeasure", ""},
		{"a name is respelt", glazing, "it.properties=Pset_DoorWindowGlazingType.GlassColour=Blue", "named GlassColour"},
		{
			"a name that is taken stays", glazing + "q = " + single("GlassColour", "IfcLabel('Red')") + "\nset = IfcPropertySet Name='Pset_DoorWindowGlazingType' HasProperties=(p,q)",
			`p.Name="GlassColor"`, "its set has that too",
		},
		{"a quantity", "q = IfcQuantityArea Name='GrossFootprintArea' AreaValue=2.\nIfcElementQuantity Name='Qto_WallBaseQuantities' Quantities=(q)", `q.Name="GrossFootPrintArea"|q.AreaValue=2`, "is now"},
		{"a set of one's own stays", inSet("IfcBuilding", "Mine", single("NumberOfStoreys", "IfcInteger(3)")), "p.NominalValue.type=IfcInteger", ""},
	})
	runScenarios(t, schema.IFC2X3, schema.IFC4X3, []scenario{
		{"a property is renamed", inSet("IfcBuildingStorey", "Pset_BuildingStoreyCommon", single("GrossAreaPlanned", "IfcAreaMeasure(9.)")), `p.Name="GrossPlannedArea"|p.NominalValue=9`, "GrossAreaPlanned is now"},
		{"both hops count", inSet("IfcFlowSegment", "Pset_FlowSegmentPipeSegment", single("Color", "IfcLabel('Red')")), "it.properties=Pset_PipeSegmentOccurrence.Colour=Red", "is now Pset_PipeSegmentOccurrence"},
		{"a property that is gone is named", inSet("IfcRoof", "Pset_RoofCommon", single("TotalArea", "IfcAreaMeasure(9.)")), `p.Name="TotalArea"`, "Pset_RoofCommon.TotalArea is no standard property"},
		{"a set that is gone is named", inSet("IfcWall", "Pset_QuantityTakeOff", single("Reference", "IfcIdentifier('A')")), `set.Name="Pset_QuantityTakeOff"`, "no standard set of IFC4X3"},
		{
			"a covering has another set", inSet("IfcSpace", "Pset_SpaceCommon", single("FloorCovering", "IfcLabel('Oak')")) +
				"q = " + single("Reference", "IfcIdentifier('A')") + "\nset = IfcPropertySet Name='Pset_SpaceCommon' HasProperties=(p,q)",
			"it.properties=Pset_SpaceCommon.Reference=A Pset_SpaceCoveringRequirements.FloorCovering=Oak", "is now Pset_SpaceCoveringRequirements",
		},
	})
}

func TestDeprecatedFormsTakeTheirSuccessors(t *testing.T) {
	const typed = "\nIfcRelDefinesByType RelatingType=type RelatedObjects=(it)"
	const port = "it = IfcFlowSegment\np = IfcDistributionPort\nrel = IfcRelConnectsPortToElement GlobalId='0000000000000000000001' RelatingPort=p RelatedElement=it\n"
	const list = "oak = IfcMaterial\nit = IfcMaterialList Materials=(oak)\n"
	const flight = "IfcStairFlight NumberOfRiser=16"
	risers := func(count string) string {
		return inSet(flight, "Pset_StairFlightCommon", single("NumberOfRiser", "IfcCountMeasure("+count+")"))
	}
	treads := inSet(flight, "Pset_StairFlightCommon", single("NumberOfTreads", "IfcCountMeasure(15.)"))
	runScenarios(t, schema.IFC2X3, schema.IFC4, []scenario{
		{"a terminal takes its type's class", "it = IfcFlowTerminal Tag='A'\ntype = IfcAirTerminalType" + typed, `it.entity=IfcAirTerminal|it.Tag="A"|it.IsTypedBy.RelatingType=IfcAirTerminalType type`, "now an IfcAirTerminal"},
		{"so does furniture", "it = IfcFurnishingElement\ntype = IfcFurnitureType" + typed, "it.entity=IfcFurniture", "now an IfcFurniture"},
		{"and a sensor", "it = IfcDistributionControlElement\ntype = IfcSensorType" + typed, "it.entity=IfcSensor", "now an IfcSensor"},
		{"a type of another family changes nothing", "it = IfcFlowTerminal\ntype = IfcPumpType" + typed, "it.entity=IfcFlowTerminal", ""},
		{"a standard wall is a wall", "it = IfcWallStandardCase", "it.entity=IfcWall", "now an IfcWall"},
		{"a list of materials has constituents", list, "it.MaterialConstituents.0.Material=IfcMaterial oak", "IfcMaterialConstituentSet"},
		{"unless it gives a colour", list + "IfcMaterialDefinitionRepresentation RepresentedMaterial=oak", "it.Materials=(IfcMaterial oak)", ""},
		{"a port is nested", port, `p.Nests.RelatingObject=IfcFlowSegment it|rel.GlobalId="0000000000000000000001"`, "IfcRelNests"},
		{"but only once", port + "IfcRelNests RelatingObject=it RelatedObjects=(p)", "rel.entity=IfcRelConnectsPortToElement", ""},
		{"styles need no assignment", "red = IfcSurfaceStyle\na = IfcPresentationStyleAssignment Styles=(red)\nit = IfcStyledItem Styles=(a)", "it.Styles=(IfcSurfaceStyle red)", "its styles"},
		{
			"a heater is a convector", "it = IfcElectricHeaterType PredefinedType=.ELECTRICMATHEATER.",
			"it.PredefinedType=CONVECTOR|it.properties=Pset_SpaceHeaterTypeCommon.HeatTransferDimension=SURFACE", "CONVECTOR",
		},
		{"an attribute gets a set", "it = " + flight + " RiserHeight=0.2", "it.NumberOfRisers=unset|it.properties=Pset_StairFlightCommon.NumberOfRiser=16 Pset_StairFlightCommon.RiserHeight=0.2", "is now Pset_"},
		{"or joins the one there is", treads, "it.NumberOfRisers=unset|set.HasProperties.1.NominalValue=16", "is now Pset_"},
		{"or is there already", risers("16."), "it.NumberOfRisers=unset|set.HasProperties=(IfcPropertySingleValue p)", "is now Pset_"},
		{"a contradiction stays", risers("12."), "it.NumberOfRisers=16|p.NominalValue=12", "has another value"},
		{
			"a shared set gets nothing", treads + "b = IfcStairFlight\nrel = IfcRelDefinesByProperties RelatedObjects=(it,b) RelatingPropertyDefinition=set",
			"it.NumberOfRisers=16|set.HasProperties=(IfcPropertySingleValue p)", "other objects share",
		},
		{"a type says the predefined type", "it = IfcSlab PredefinedType=.ROOF.\ntype = IfcSlabType PredefinedType=.ROOF." + typed, "it.PredefinedType=unset", "left to its type"},
		{"unless they differ", "it = IfcSlab PredefinedType=.ROOF.\ntype = IfcSlabType PredefinedType=.FLOOR." + typed, "it.PredefinedType=ROOF", ""},
	})
	runScenarios(t, schema.IFC4, schema.IFC4X3, []scenario{
		{"a system is built", "it = IfcBuildingSystem PredefinedType=.SHADING.", "it.entity=IfcBuiltSystem|it.PredefinedType=SHADING", "IfcBuiltSystem"},
		{"a board and its type", "it = IfcFlowController\ntype = IfcElectricDistributionBoardType PredefinedType=.SWITCHBOARD." + typed, "it.entity=IfcDistributionBoard|type.entity=IfcDistributionBoardType", ""},
		{"a space is external", "it = IfcSpace PredefinedType=.EXTERNAL.", "it.PredefinedType=unset|it.properties=Pset_SpaceCommon.IsExternal=true", "IsExternal"},
		{"a parking space stays", "it = IfcSpace PredefinedType=.PARKING.", "it.PredefinedType=PARKING|it.properties=", ""},
		{"a site has a title", "it = IfcSite LandTitleNumber='7'", "it.LandTitleNumber=unset|it.properties=Pset_LandRegistration.LandTitleID=7", "LandTitleID"},
	})
}

const withAdditions = `storey = IfcBuildingStorey GlobalId='0000000000000000000001'
	hall = IfcSpace GlobalId='0000000000000000000002' InteriorOrExteriorSpace=.INTERNAL.
	IfcRelAggregates RelatingObject=storey RelatedObjects=(hall)
	boundary = IfcRelSpaceBoundary GlobalId='0000000000000000000003' RelatingSpace=hall PhysicalOrVirtualBoundary=.VIRTUAL.
	lift = IfcTransportElement GlobalId='0000000000000000000004' CapacityByNumber=8. CapacityByWeight=600.
	flight = IfcStairFlight GlobalId='0000000000000000000005' NumberOfRiser=16 RiserHeight=0.2
	IfcElectricHeaterType GlobalId='0000000000000000000006' PredefinedType=.ELECTRICMATHEATER.
	oak = IfcMaterial
	ash = IfcMaterial
	IfcRelAssociatesMaterial RelatedObjects=(flight) RelatingMaterial=oak
	IfcRelAssociatesMaterial RelatedObjects=(flight) RelatingMaterial=ash`

func TestWhatUpgradingAddsBreaksNoStandardRule(t *testing.T) {
	for _, release := range []schema.Release{schema.IFC4, schema.IFC4X3} {
		assert.Greater(t, assertAdditionsMeetTheStandard(t, modeltest.Sketch(t, schema.IFC2X3, withAdditions), release), 10)
	}
}

func TestAStandInIsContainedButNotInTheTree(t *testing.T) {
	result, err := upgrade.To(t.Context(), modeltest.Sketch(t, schema.IFC2X3, withAdditions), schema.IFC4)
	require.NoError(t, err)
	assert.Equal(t, "IfcBuildingStorey storey", read(result, "boundary.RelatedBuildingElement.ContainedInStructure.RelatingStructure"))
	assert.Len(t, slices.Collect(query.New(result).Tree()), 4)
}

// assertAdditionsMeetTheStandard returns how many entities upgrading has added.
func assertAdditionsMeetTheStandard(t *testing.T, source *schema.Model, release schema.Release) (added int) {
	for i := range source.Instances() {
		if i.ID() == "" {
			i.SetID("given")
		}
	}
	result, err := upgrade.To(t.Context(), source, release, upgrade.AllowPartial())
	require.NoError(t, err)
	for i := range result.Instances() {
		if i.ID() == "" {
			i.SetID("added")
			added++
		}
	}
	report, err := schema.CheckRules(t.Context(), result, standard.Rules()...)
	require.NoError(t, err)
	for _, f := range report.Findings {
		assert.False(t, f.ID == "added" && f.Severity == schema.SeverityError, f.Message)
	}
	return added
}

package upgrade_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/upgrade"
)

// read follows a path such as "it.Items.0.Name" from an id. A step may also be an inverse,
// "entity" for the entity's name, "type" for that of a value's, or "properties".
func read(m *schema.Model, path string) string {
	index, steps := schema.NewIndex(m), strings.Split(path, ".")
	v := schema.Ref(index.ByID(steps[0]))
	for _, step := range steps[1:] {
		inverse := index.Inverse(v.Instance(), step)
		switch n, err := strconv.Atoi(step); {
		case err == nil:
			v = v.Index(n)
		case step == "entity" || step == "type":
			return v.TypeName()
		case step == "properties":
			var all []string
			for _, p := range query.New(m).Properties(v.Instance()) {
				all = append(all, p.Set+"."+p.Name+"="+p.Text)
			}
			return strings.Join(all, " ")
		case len(inverse) > 0:
			v = schema.Ref(inverse[0])
		default:
			v = v.Get(step)
		}
	}
	return v.String()
}

// scenario is a sketch, with values that it has after upgrading as "path=value|path=value",
// and a part of the report.
type scenario struct{ name, sketch, has, says string }

func runScenarios(t *testing.T, from, to schema.Release, scenarios []scenario) {
	for _, s := range scenarios {
		t.Run(s.name, func(t *testing.T) {
			result, err := upgrade.To(t.Context(), modeltest.Sketch(t, from, s.sketch), to, upgrade.AllowPartial())
			require.NoError(t, err)
			for expectation := range strings.SplitSeq(s.has, "|") {
				path, want, _ := strings.Cut(expectation, "=")
				assert.Equal(t, want, read(result, path), path)
			}
			assert.Contains(t, result.Report.String(), s.says)
		})
	}
}

const dates = `day = IfcCalendarDate DayComponent=3 MonthComponent=2 YearComponent=2010
	zone = IfcCoordinatedUniversalTimeOffset HourOffset=3 MinuteOffset=30 Sense=.BEHIND.
	time = IfcLocalTime HourComponent=9 SecondComponent=5.5 Zone=zone DaylightSavingOffset=1
	moment = IfcDateAndTime DateComponent=day TimeComponent=time
`

func TestValuesOfIFC2X3(t *testing.T) {
	const hours = `second = IfcSIUnit UnitType=.TIMEUNIT. Name=.SECOND.
		factor = IfcMeasureWithUnit ValueComponent=IfcTimeMeasure(3600.) UnitComponent=second
		hour = IfcConversionBasedUnit UnitType=.TIMEUNIT. ConversionFactor=factor
		units = IfcUnitAssignment Units=(hour)
		IfcProject UnitsInContext=units
	`
	runScenarios(t, schema.IFC2X3, schema.IFC4X3, []scenario{
		{"a date is text", dates + "it = IfcClassification EditionDate=day", `it.EditionDate="2010-02-03"`, "is now text"},
		{"a time has its zone", dates + "it = IfcWorkPlan StartTime=moment", `it.StartTime="2010-02-03T09:00:05.5-02:30"`, "is now text"},
		{"a date that needs a time", dates + "it = IfcWorkPlan StartTime=day", `it.StartTime="2010-02-03T00:00:00"`, "start of its day"},
		{"a time that needs a date", dates + "it = IfcWorkPlan FinishTime=time", "it.FinishTime=unset", "error: IfcWorkPlan it: FinishTime"},
		{"a date that loses its time", dates + "it = IfcCostValue ApplicableDate=moment", `it.ApplicableDate="2010-02-03"`, "09:00:05.5-02:30, is not kept"},
		{"a date in a SELECT", dates + "it = IfcMetric DataValue=day", "it.DataValue.type=IfcDate", "is now text"},
		{"a property with a date", dates + "it = IfcPropertyReferenceValue Name='A' PropertyReference=time", `it.NominalValue.type=IfcTime|it.Name="A"`, "IfcPropertySingleValue"},
		{"an unused date is quoted", dates, "moment=unset", "nothing does, so it is left out"},
		{"a duration is in the project's unit", hours + "it = IfcWorkPlan Duration=8. TotalFloat=0.5", `it.Duration="PT8H"|it.TotalFloat="PT1800S"`, "duration"},
		{"a lag is an entity", "it = IfcRelSequence TimeLag=-60.\nnone = IfcRelSequence TimeLag=0.", `it.TimeLag.LagValue="-PT60S"|none.TimeLag=unset`, "duration"},
		{"a currency is text", "it = IfcMonetaryUnit Currency=.EUR.", `it.Currency="EUR"`, "EUR is now text"},
		{"an item is respelt", "it = IfcActorRole Role=.COMISSIONINGENGINEER.", "it.Role=COMMISSIONINGENGINEER", "is now COMMISSIONINGENGINEER"},
		{"an item is a label", "it = IfcTankType PredefinedType=.SECTIONAL.", `it.PredefinedType=USERDEFINED|it.ElementType="SECTIONAL"`, "with that name in ElementType"},
		{"a rigid support", "it = IfcBoundaryNodeCondition LinearStiffnessX=-1. RotationalStiffnessY=5.", "it.TranslationalStiffnessX=TRUE|it.RotationalStiffnessY=5", "for rigid"},
		{"a new mandatory item is unknown", "it = IfcFastenerType", "it.PredefinedType=NOTDEFINED", "for want of a value"},
		{"a new mandatory value is not invented", "it = IfcStructuralCurveMember", "it.Axis=unset", "the model has nothing to give it [no-counterpart]"},
		{"a long label is text", "it = IfcPropertySingleValue NominalValue=IfcLabel('" + strings.Repeat("a", 256) + "')", "it.NominalValue.type=IfcText", "255"},
		{"a long name is kept", "it = IfcMaterial Name='" + strings.Repeat("a", 256) + "'", "it.entity=IfcMaterial", "kept as it is [new-rule]"},
	})
}

func TestEntitiesOfIFC2X3(t *testing.T) {
	const points = "a = IfcCartesianPoint Coordinates=(0.,0.)\n"
	const classified = `system = IfcClassification
		top = IfcClassificationNotationFacet NotationValue='2'
		sub = IfcClassificationNotationFacet NotationValue='21'
		parent = IfcClassificationItem Notation=top ItemOf=system Title='Walls'
		child = IfcClassificationItem Notation=sub ItemOf=system
		IfcClassificationItemRelationship RelatingItem=parent RelatedItems=(child)
		it = IfcClassificationNotation NotationFacets=(sub)`
	const overridden = `wall = IfcWall
		other = IfcWall
		a = IfcPropertySingleValue Name='A' NominalValue=IfcInteger(1)
		b = IfcPropertySingleValue Name='B' NominalValue=IfcInteger(2)
		own = IfcPropertySingleValue Name='A' NominalValue=IfcInteger(3)
		set = IfcPropertySet Name='S' HasProperties=(a,b)
		IfcRelDefinesByProperties RelatedObjects=(wall,other) RelatingPropertyDefinition=set
		IfcRelOverridesProperties RelatedObjects=(wall) RelatingPropertyDefinition=set OverridingProperties=(own)`
	runScenarios(t, schema.IFC2X3, schema.IFC4, []scenario{
		{"a style is a type", "it = IfcWindowStyle OperationType=.SINGLE_PANEL. ConstructionType=.WOOD.", "it.entity=IfcWindowType|it.PartitioningType=SINGLE_PANEL", "which was WOOD, is not kept"},
		{"a circuit", "it = IfcElectricalCircuit", "it.entity=IfcDistributionCircuit|it.PredefinedType=ELECTRICAL", "IfcDistributionCircuit"},
		{"a distribution point", "it = IfcElectricDistributionPoint DistributionPointFunction=.USERDEFINED. UserDefinedFunction='Riser'", `it.ObjectType="Riser"`, "ObjectType"},
		{"a lift keeps its capacity", "it = IfcTransportElement CapacityByNumber=8.", "it.properties=Pset_TransportElementCommon.CapacityPeople=8", "is now Pset_TransportElementCommon.CapacityPeople"},
		{
			"steel has two sets", "it = IfcMaterial\nIfcMechanicalSteelMaterialProperties Material=it YoungModulus=2. YieldStress=3.",
			"it.properties=Pset_MaterialSteel.YieldStress=3 Pset_MaterialMechanical.YoungModulus=2", "Pset_MaterialSteel",
		},
		{"an empty set goes", "it = IfcThermalMaterialProperties", "it=unset", "says nothing"},
		{"a predefined set", "it = IfcElectricalBaseProperties InputPhase=3 ElectricCurrentType=.DIRECT.", "it.HasProperties.1.NominalValue.type=IfcInteger", "now properties"},
		{"a profile's set", "it = IfcCircleProfileDef\nIfcGeneralProfileProperties ProfileDefinition=it Perimeter=2.", "it.properties=IfcGeneralProfileProperties.Perimeter=2", "IfcProfileProperties"},
		{"overriding properties", overridden, "wall.properties=S.A=3 S.B=2|other.properties=S.A=1 S.B=2", "a copy of the set"},
		{"a notation and its items", classified, `it.Identification="21"|it.ReferencedSource=IfcClassification system|child.ReferencedSource.Name="Walls"`, "IfcClassificationReference"},
		{"a Bézier curve", points + "it = IfcBezierCurve Degree=2 ControlPointsList=(a,a,a,a,a)", "it.Knots=(0, 1, 2)|it.KnotMultiplicities=(3, 2, 3)", "IfcBSplineCurveWithKnots"},
		{"a broken Bézier curve", points + "it = IfcBezierCurve Degree=2 ControlPointsList=(a,a,a,a)", "it.Knots=unset", "no whole number"},
		{"a hatching", "v = IfcVector\nf = IfcOneDirectionRepeatFactor RepeatFactor=v\nit = IfcFillAreaStyleHatching StartOfNextHatchLine=f", "it.StartOfNextHatchLine=IfcVector v|f=unset", "RepeatFactor"},
		{"a document", "it = IfcDocumentReference\nd = IfcDocumentInformation DocumentReferences=(it)", "it.ReferencedDocument=IfcDocumentInformation d", "ReferencedDocument"},
		{"a task's time", dates + "it = IfcTask\nc = IfcScheduleTimeControl ActualStart=day\nIfcRelAssignsTasks RelatedObjects=(it) TimeForTask=c", `it.TaskTime.ActualStart="2010-02-03T00:00:00"`, "TaskTime"},
		{"a port of a proxy", "it = IfcBuildingElementProxy\np = IfcDistributionPort\nIfcRelConnectsPortToElement RelatingPort=p RelatedElement=it", "it.IsNestedBy.RelatedObjects=(IfcDistributionPort p)", "IfcRelNests"},
	})
}

func TestNewRules(t *testing.T) {
	const typed = "it = IfcMember\ntype = IfcBeamType GlobalId='0000000000000000000001' Name='T' PredefinedType=.LINTEL.\nrel = IfcRelDefinesByType RelatingType=type RelatedObjects=(it)\n"
	const twice = `it = IfcSlab
		oak = IfcMaterial
		ash = IfcMaterial
		IfcRelAssociatesMaterial RelatedObjects=(it) RelatingMaterial=oak
		second = IfcRelAssociatesMaterial RelatedObjects=(it) RelatingMaterial=ash
	`
	const layers = "layer = IfcMaterialLayer Material=oak\nset = IfcMaterialLayerSet MaterialLayers=(layer)\nsecond = IfcRelAssociatesMaterial RelatedObjects=(it) RelatingMaterial=set\n"
	const body = "brep = IfcFacetedBrep\nit = IfcShapeRepresentation RepresentationType='SurfaceModel' Items=(brep)\n"
	const opening = `it = IfcOpeningElement
		wall = IfcWall
		IfcRelVoidsElement RelatingBuildingElement=wall RelatedOpeningElement=it
		rel = IfcRelContainedInSpatialStructure RelatedElements=(wall,it)`
	north := func(ratios string) string {
		return "north = IfcDirection DirectionRatios=(" + ratios + ")\nit = IfcGeometricRepresentationContext TrueNorth=north"
	}
	runScenarios(t, schema.IFC2X3, schema.IFC4X3, []scenario{
		{"a type changes its entity", typed, `rel.RelatingType=IfcMemberType type|type.ElementType="LINTEL"`, "to meet IfcMember.CorrectTypeAssigned"},
		{
			"a shared type is copied", typed + "beam = IfcBeam\nrel = IfcRelDefinesByType RelatingType=type RelatedObjects=(it,beam)",
			`type.entity=IfcBeamType|rel.RelatedObjects=(IfcBeam beam)|it.IsTypedBy.RelatingType.entity=IfcMemberType|it.IsTypedBy.RelatingType.Name="T"`, "a copy of it",
		},
		{
			"a lining outlasts its type", typed + "lining = IfcDoorLiningProperties Name='L' LiningDepth=2. LiningThickness=1.\ntype = IfcDoorStyle HasPropertySets=(lining)",
			"it.properties=L.LiningDepth=2 L.LiningThickness=1|lining.entity=IfcPropertySet", "the same values",
		},
		{
			"a copy has the type's material", typed + "beam = IfcBeam\nrel = IfcRelDefinesByType RelatingType=type RelatedObjects=(it,beam)\n" +
				"oak = IfcMaterial\nIfcRelAssociatesMaterial RelatedObjects=(type) RelatingMaterial=oak",
			"it.IsTypedBy.RelatingType.HasAssociations.RelatingMaterial=IfcMaterial oak", "a copy of it",
		},
		{"a site's material", "it = IfcSite\nsand = IfcMaterial Name='Sand'\nIfcRelAssociatesMaterial RelatedObjects=(it) RelatingMaterial=sand", "it.properties=IfcRelAssociatesMaterial.Material 1=Sand", "AllowedElements"},
		{
			"a styled layer without items of its own", body + "layer = IfcPresentationLayerWithStyle AssignedItems=(it)\nIfcPresentationLayerAssignment AssignedItems=(brep)",
			"layer.entity=IfcPresentationLayerAssignment|layer.AssignedItems=(IfcShapeRepresentation it)", "without a style",
		},
		{"USERDEFINED without a label", "it = IfcSlabType PredefinedType=.USERDEFINED.", "it.PredefinedType=NOTDEFINED", "without a label"},
		{
			"USERDEFINED with its type's", "it = IfcRailing PredefinedType=.USERDEFINED.\ntype = IfcRailingType ElementType='Rope'\nIfcRelDefinesByType RelatingType=type RelatedObjects=(it)",
			`it.PredefinedType=USERDEFINED|it.ObjectType="Rope"`, "ElementType of its type",
		},
		{"a change without a date", "it = IfcOwnerHistory ChangeAction=.ADDED.", "it.ChangeAction=NOTDEFINED", "was ADDED"},
		{"two materials are constituents", twice, "it.HasAssociations.RelatingMaterial.MaterialConstituents.1.Material=IfcMaterial ash", "one IfcMaterialConstituentSet"},
		{"layers with all the materials stay", twice + layers, "it.HasAssociations=IfcRelAssociatesMaterial second", "only the one"},
		{"other layers are not joined", twice + layers + "layer = IfcMaterialLayer Material=ash", "second.RelatedObjects=(IfcSlab it)", "MaxOneMaterialAssociation]"},
		{"an opening leaves its storey", opening, "rel.RelatedElements=(IfcWall wall)", "NotContained"},
		{"priorities are ranks", "it = IfcRelConnectsPathElements RelatingPriorities=(900,5) RelatedPriorities=(400)", "it.RelatingPriorities=(2, 0)|it.RelatedPriorities=(1)", "ranks"},
		{"an angle has one sign", "it = IfcSite RefLongitude=(-71,-3,-60,1263305)", "it.RefLongitude=(-71, -4, -1, -263305)", "RefLongitude was"},
		{"an angle that was wrong stays", "it = IfcSite RefLongitude=(1,-1,-1)", "it.RefLongitude=(1, -1, -1)", "ConsistentSign]"},
		{"north is in plan", north("1.,1.,0."), "it.TrueNorth.DirectionRatios=(1, 1)|north.DirectionRatios=(1, 1, 0)", "North2D"},
		{"north as Revit wrote it", north("2.,0.6,0.8"), "it.TrueNorth.DirectionRatios=(0.6, 0.8)", "North2D"},
		{"a representation goes by its items", body, `it.RepresentationType="Brep"|it.RepresentationIdentifier="Body"`, "CorrectItemsForType"},
		{"a styled layer has items", body + "layer = IfcPresentationLayerWithStyle AssignedItems=(it)", "layer.AssignedItems=(IfcFacetedBrep brep)", "ApplicableOnlyToItems"},
		{"an item has one layer", body + "IfcPresentationLayerAssignment AssignedItems=(brep)\nb = IfcPresentationLayerAssignment Name='B' AssignedItems=(brep)", "b=unset", `leaves "B"`},
		{"a font has a family", "it = IfcTextStyleFontModel Name='Arial'", `it.FontFamily=("Arial")`, "FontFamily"},
	})
}

func TestChangesOfIFC4X3(t *testing.T) {
	const styled = "red = IfcSurfaceStyle\nstyles = IfcPresentationStyleAssignment Styles=(red)\nit = IfcStyledItem Styles=(styles)\n"
	runScenarios(t, schema.IFC4, schema.IFC4X3, []scenario{
		{"styles are inlined", styled, "it.Styles=(IfcSurfaceStyle red)|styles=unset", "now have its styles"},
		{"a NULL style goes with its item", styled + "styles = IfcPresentationStyleAssignment Styles=(IfcNullStyle(.NULL.))", "it=unset", "warning: IfcStyledItem it: it is left out"},
		{"a whole count", "it = IfcPropertyListValue ListValues=(IfcCountMeasure(3.))", "it.ListValues.0=3|it.ListValues.0.type=IfcCountMeasure", ""},
		{"a count with a fraction", "it = IfcPropertySingleValue NominalValue=IfcCountMeasure(2.5)", "it.NominalValue=2.5|it.NominalValue.type=IfcNumericMeasure", "fraction"},
		{"counts keep one type", "it = IfcPropertyListValue ListValues=(IfcCountMeasure(1.),IfcCountMeasure(2.5))", "it.ListValues.0.type=IfcNumericMeasure", "fraction"},
		{
			"a grid placement names its grid's", "u = IfcGridAxis\nv = IfcGridAxis\nat = IfcLocalPlacement\nIfcGrid ObjectPlacement=at UAxes=(u) VAxes=(v)\n" +
				"cross = IfcVirtualGridIntersection IntersectingAxes=(u,v)\nit = IfcGridPlacement PlacementLocation=cross", "it.PlacementRelTo=IfcLocalPlacement at", "of its grid",
		},
		{"a surface feature adheres", "it = IfcSurfaceFeature\nbeam = IfcBeam\nIfcRelAggregates RelatingObject=beam RelatedObjects=(it)", "it.AdheresToElement.RelatingElement=IfcBeam beam", "adheres"},
		{"a quantity with one", "it = IfcQuantityCount CountValue=2.5", "it.NumberValue=2.5", "IfcQuantityNumber"},
		{"a description has another name", "it = IfcPropertySingleValue Description='D'", `it.Specification="D"`, ""},
	})
	const placed = "curve = IfcAlignmentCurve\nat = IfcAxis2Placement3D\nit = IfcLinearPlacement PlacementRelTo=curve CartesianPosition=at\n"
	runScenarios(t, schema.IFC4X1, schema.IFC4X2, []scenario{{"a placement's curve", placed, "it.PlacementMeasuredAlong=IfcAlignmentCurve curve|it.PlacementRelTo=unset", ""}})
	runScenarios(t, schema.IFC4X1, schema.IFC4X3, []scenario{{"a placement keeps its position", placed, "it.RelativePlacement=IfcAxis2Placement3D at", "no counterpart for it: IfcAlignmentCurve"}})
	runScenarios(t, schema.IFC4X2, schema.IFC4X3, []scenario{{"a part of a facility", "it = IfcFacilityPart", "it.entity=IfcFacilityPartCommon|it.UsageType=NOTDEFINED", "for want of"}})
}

package upgrade

import "github.com/go-ifcxml/ifcxml/internal/model"

// fromIFC2X3 is how IFC2X3 differs from IFC4. A test holds it against the descriptors.
func (h *hop) fromIFC2X3() *table {
	t := &table{values: h.valuesOfIFC2X3(), isEmpty: map[string]func(model.Ref) bool{}}
	t.Entities, t.Attributes, t.Items = h.entitiesOfIFC2X3(), attributesOfIFC2X3(), itemsOfIFC2X3()
	for _, entity := range entitiesWithoutCounterpart {
		t.Entities[entity] = entityChange{Is: none}
	}
	for entity := range materialSetNames {
		t.Entities[entity] = entityChange{Is: "IfcMaterialProperties", Step: asMaterialProperties, Takes: []string{everyAttribute}}
		t.isEmpty[entity] = hasNoOwnValue
	}
	for _, entity := range profileSets {
		t.Entities[entity] = entityChange{Is: "IfcProfileProperties", Step: asProfileProperties, Takes: []string{everyAttribute}}
		t.isEmpty[entity] = hasNoOwnValue
	}
	for _, entity := range predefinedSets {
		t.Entities[entity] = entityChange{Is: "IfcPropertySet", Step: asPropertySet, Takes: []string{everyAttribute}}
		t.isEmpty[entity] = hasNoOwnValue
	}
	for entity := range impliedDimensions {
		t.Entities[entity] = entityChange{Step: completeProfile, Takes: centreOfGravity}
	}
	t.redefined = map[string]func(*conversion, model.Value) model.Value{}
	for measure := range soundLevels {
		t.redefined[measure] = asSoundLevel
	}
	t.isEmpty["IfcPresentationStyleAssignment"] = hasOnlyNullStyles
	t.isEmpty["IfcCurveStyle"] = func(style model.Ref) bool {
		return !get(style, "CurveFont").IsSet() && !get(style, "CurveWidth").IsSet() && !get(style, "CurveColour").IsSet()
	}
	return t
}

func (h *hop) entitiesOfIFC2X3() map[string]entityChange {
	return map[string]entityChange{
		// Subtypes that only restricted their supertype.
		"Ifc2DCompositeCurve":             {Is: "IfcCompositeCurve"},
		"IfcAnnotationCurveOccurrence":    {Is: "IfcStyledItem"},
		"IfcAnnotationFillAreaOccurrence": {Is: "IfcStyledItem"},
		"IfcAnnotationSurfaceOccurrence":  {Is: "IfcStyledItem"},
		"IfcAnnotationSymbolOccurrence":   {Is: "IfcStyledItem"},
		"IfcAnnotationTextOccurrence":     {Is: "IfcStyledItem"},
		"IfcDimensionCurve":               {Is: "IfcStyledItem"},
		"IfcProjectionCurve":              {Is: "IfcStyledItem"},
		"IfcCondition":                    {Is: "IfcGroup"},
		"IfcRelAssignsToProjectOrder":     {Is: "IfcRelAssignsToControl"},
		"IfcRelOccupiesSpaces":            {Is: "IfcRelAssignsToActor"},
		"IfcRelSchedulesCostItems":        {Is: "IfcRelAssignsToControl"},

		// Made abstract.
		"IfcProductRepresentation": {Is: "IfcProductDefinitionShape"},
		"IfcRepresentation":        {Is: "IfcShapeRepresentation"},

		// Renamed or replaced. The styles are deprecated in IFC4, where no door or window may have one.
		"IfcDoorStyle":                       {Is: "IfcDoorType"},
		"IfcWindowStyle":                     {Is: "IfcWindowType"},
		"IfcElectricalElement":               {Is: "IfcDistributionElement"},
		"IfcEquipmentElement":                {Is: "IfcDistributionElement"},
		"IfcElectricalCircuit":               {Is: "IfcDistributionCircuit", Type: "ELECTRICAL"},
		"IfcElectricDistributionPoint":       {Is: "IfcElectricDistributionBoard", Step: labelFrom("UserDefinedFunction"), Takes: []string{"UserDefinedFunction"}},
		"IfcElectricHeaterType":              {Is: "IfcSpaceHeaterType", Step: asConvector, Takes: []string{"PredefinedType", "HasPropertySets"}},
		"IfcGasTerminalType":                 {Is: "IfcBurnerType"},
		"IfcChamferEdgeFeature":              keepingAsProperties("IfcVoidingFeature", "CHAMFER", "FeatureLength", "Width", "Height"),
		"IfcRoundedEdgeFeature":              keepingAsProperties("IfcVoidingFeature", "EDGE", "FeatureLength", "Radius"),
		"IfcMove":                            {Is: "IfcTask", Type: "MOVE"},
		"IfcOrderAction":                     keepingAsProperties("IfcTask", "", "ActionID"),
		"IfcScheduleTimeControl":             {Is: "IfcTaskTime"},
		"IfcEnvironmentalImpactValue":        {Is: "IfcAppliedValue"},
		"IfcExtendedMaterialProperties":      {Is: "IfcMaterialProperties"},
		"IfcDraughtingPreDefinedTextFont":    {Is: "IfcExternallyDefinedTextFont"},
		"IfcTextStyleWithBoxCharacteristics": {Is: "IfcTextStyleTextModel"},
		"IfcApprovalPropertyRelationship":    {Is: "IfcResourceApprovalRelationship"},
		"IfcConstraintRelationship":          {Is: "IfcResourceConstraintRelationship"},
		"IfcPropertyConstraintRelationship":  {Is: "IfcResourceConstraintRelationship"},
		"IfcRelConnectsStructuralElement":    {Is: "IfcRelAssignsToProduct"},
		"IfcStructuralLinearAction":          {Type: "CONST"},
		"IfcStructuralPlanarAction":          {Type: "CONST"},

		// With attributes that are now properties.
		"IfcTransportElement":              keepingAsProperties("", "", "CapacityByWeight", "CapacityByNumber"),
		"IfcDistributionControlElement":    keepingAsProperties("", "", "ControlElementId"),
		"IfcConstructionEquipmentResource": resourceKeeping(),
		"IfcConstructionMaterialResource":  resourceKeeping("UsageRatio"),
		"IfcConstructionProductResource":   resourceKeeping(),
		"IfcCrewResource":                  resourceKeeping(),
		"IfcLaborResource":                 resourceKeeping(),
		"IfcSubContractResource":           resourceKeeping(),

		// Now a value of what referred to them.
		"IfcCalendarDate":                   {Is: absorbed},
		"IfcCoordinatedUniversalTimeOffset": {Is: absorbed},
		"IfcDateAndTime":                    {Is: absorbed},
		"IfcLocalTime":                      {Is: absorbed},
		"IfcDocumentElectronicFormat":       {Is: absorbed},
		"IfcClassificationNotationFacet":    {Is: absorbed},
		"IfcClassificationItemRelationship": {Is: absorbed},

		// Wrappers, whose content takes their place. Until the step has run, an entity like that stands in.
		"IfcPresentationStyleAssignment":      inliningStyles,
		"IfcAnnotationSurface":                unwrapping("IfcGeometricSet", "Item"),
		"IfcFillAreaStyleTileSymbolWithStyle": unwrapping("IfcStyledItem", "Symbol"),
		"IfcOneDirectionRepeatFactor":         unwrapping("IfcVector", "RepeatFactor"),
		"IfcTwoDirectionRepeatFactor":         unwrapping("IfcVector", "RepeatFactor", "SecondRepeatFactor"),

		// Said in another way.
		"IfcBezierCurve":              {Is: "IfcBSplineCurveWithKnots", Step: addBezierKnots},
		"IfcRationalBezierCurve":      {Is: "IfcRationalBSplineCurveWithKnots", Step: addBezierKnots},
		"IfcClassificationItem":       {Is: "IfcClassificationReference", Step: h.referenceOfItem, Takes: []string{"Notation"}},
		"IfcClassificationNotation":   {Is: "IfcClassificationReference", Step: h.referenceOfNotation, Takes: []string{"NotationFacets"}},
		"IfcDerivedUnit":              {Step: followSoundLevels},
		"IfcDocumentInformation":      {Step: pointingBack("DocumentReferences", "ReferencedDocument"), Takes: []string{"DocumentReferences"}},
		"IfcLibraryInformation":       {Step: pointingBack("LibraryReference", "ReferencedLibrary"), Takes: []string{"LibraryReference"}},
		"IfcProcedure":                {Step: labelFrom("UserDefinedProcedureType"), Takes: []string{"UserDefinedProcedureType"}},
		"IfcWorkPlan":                 {Step: labelFrom("UserDefinedControlType"), Takes: []string{"UserDefinedControlType"}},
		"IfcWorkSchedule":             {Step: labelFrom("UserDefinedControlType"), Takes: []string{"UserDefinedControlType"}},
		"IfcPropertyReferenceValue":   {Step: dateAsSingleValue},
		"IfcRelAssignsTasks":          {Is: "IfcRelAssignsToControl", Step: giveTasksTheirTime, Takes: []string{"TimeForTask"}},
		"IfcRelConnectsPortToElement": {Step: nestPortOfOtherElement},
		"IfcRelOverridesProperties":   {Is: "IfcRelDefinesByProperties", Step: h.mergeOverrides, Takes: []string{"OverridingProperties"}},
		"IfcRelSequence":              {Step: h.lagAsEntity, Takes: []string{"TimeLag"}},
	}
}

var entitiesWithoutCounterpart = []string{
	// Dimensions and symbols of drawings.
	"IfcAngularDimension", "IfcDefinedSymbol", "IfcDiameterDimension", "IfcDimensionCalloutRelationship",
	"IfcDimensionCurveDirectedCallout", "IfcDimensionCurveTerminator", "IfcDimensionPair", "IfcDraughtingCallout",
	"IfcDraughtingCalloutRelationship", "IfcExternallyDefinedSymbol", "IfcLinearDimension", "IfcPreDefinedDimensionSymbol",
	"IfcPreDefinedPointMarkerSymbol", "IfcPreDefinedTerminatorSymbol", "IfcRadiusDimension", "IfcStructuredDimensionCallout",
	"IfcSymbolStyle", "IfcTerminatorSymbol",
	// Management, which IFC4 models in other ways.
	"IfcAppliedValueRelationship", "IfcApprovalActorRelationship", "IfcConditionCriterion",
	"IfcConstraintAggregationRelationship", "IfcConstraintClassificationRelationship", "IfcEquipmentStandard",
	"IfcFurnitureStandard", "IfcProjectOrderRecord", "IfcReferencesValueDocument", "IfcRelAssociatesAppliedValue",
	"IfcRelInteractionRequirements", "IfcServiceLife", "IfcSpaceProgram", "IfcTimeSeriesReferenceRelationship",
	"IfcTimeSeriesSchedule",
	// Shapes, loads and textures whose successors would have to be computed or guessed.
	"IfcConnectionPortGeometry", "IfcCraneRailAShapeProfileDef", "IfcCraneRailFShapeProfileDef", "IfcRelaxation",
	"IfcRelAssociatesProfileProperties", "IfcStructuralLinearActionVarying", "IfcStructuralPlanarActionVarying", "IfcTextureMap",
	"IfcVertexBasedTextureMap",
	// Made abstract, with no subtype that says as little.
	"IfcBoundedSurface", "IfcRelAssociates", "IfcRepresentationContext",
}

// materialSetNames has the standard set that now has the attributes which an entity declared.
var materialSetNames = map[string]string{
	"IfcFuelProperties":                       "Pset_MaterialFuel",
	"IfcGeneralMaterialProperties":            "Pset_MaterialCommon",
	"IfcHygroscopicMaterialProperties":        "Pset_MaterialHygroscopic",
	"IfcMechanicalConcreteMaterialProperties": "Pset_MaterialConcrete",
	"IfcMechanicalMaterialProperties":         "Pset_MaterialMechanical",
	"IfcMechanicalSteelMaterialProperties":    "Pset_MaterialSteel",
	"IfcOpticalMaterialProperties":            "Pset_MaterialOptical",
	"IfcProductsOfCombustionProperties":       "Pset_MaterialCombustion",
	"IfcThermalMaterialProperties":            "Pset_MaterialThermal",
	"IfcWaterProperties":                      "Pset_MaterialWater",
}

var profileSets = []string{"IfcGeneralProfileProperties", "IfcRibPlateProfileProperties", "IfcStructuralProfileProperties", "IfcStructuralSteelProfileProperties"}

var predefinedSets = []string{
	"IfcElectricalBaseProperties", "IfcEnergyProperties", "IfcFluidFlowProperties", "IfcServiceLifeFactor",
	"IfcSoundProperties", "IfcSoundValue", "IfcSpaceThermalLoadProperties",
}

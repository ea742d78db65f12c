package editions

import "slices"

// IFC4X3 is how the editions of IFC4X3 before ADD2 differ from it. A test holds it
// against their EXPRESS files.
var IFC4X3 = &Changes{
	Entities: map[string]EntityChange{
		// The subtypes that only restricted their supertype's shape.
		"IfcBeamStandardCase":    {Is: "IfcBeam"},
		"IfcColumnStandardCase":  {Is: "IfcColumn"},
		"IfcDoorStandardCase":    {Is: "IfcDoor"},
		"IfcMemberStandardCase":  {Is: "IfcMember"},
		"IfcPlateStandardCase":   {Is: "IfcPlate"},
		"IfcSlabStandardCase":    {Is: "IfcSlab"},
		"IfcWindowStandardCase":  {Is: "IfcWindow"},
		"IfcOpeningStandardCase": {Is: "IfcOpeningElement"},
		"IfcSlabElementedCase":   {Is: "IfcSlab"},
		"IfcWallElementedCase":   {Is: "IfcWall"},

		// Renamed or replaced. The first three are from revisions without an official file.
		"IfcBuildingElement":     {Is: "IfcBuiltElement"},
		"IfcBuildingElementType": {Is: "IfcBuiltElementType"},
		"IfcHelmertCurve":        {Is: "IfcSecondOrderPolynomialSpiral"},
		"IfcCosine":              {Is: "IfcCosineSpiral"},
		"IfcSine":                {Is: "IfcSineSpiral"},
		"IfcDoorStyle":           {Is: "IfcDoorType"},
		"IfcWindowStyle":         {Is: "IfcWindowType"},
		"IfcProxy":               {Is: "IfcBuildingElementProxy"},

		// Merged into one entity, whose PredefinedType tells them apart.
		"IfcSolidStratum": {Is: "IfcGeotechnicalStratum", Type: "SOLID"},
		"IfcVoidStratum":  {Is: "IfcGeotechnicalStratum", Type: "VOID"},
		"IfcWaterStratum": {Is: "IfcGeotechnicalStratum", Type: "WATER"},
		"IfcPlant":        {Is: "IfcGeographicElement", Type: "VEGETATION"},

		// Split by their values.
		"IfcFacilityPart": {Is: "IfcFacilityPartCommon", Step: SplitByType(
			"IfcFacilityPartCommon", "IfcRoadPart", "IfcRailwayPart", "IfcBridgePart", "IfcMarinePart")},
		"IfcBridgePart": {Step: SplitByType(
			"IfcBridgePart", "IfcFacilityPartCommon", "IfcRoadPart", "IfcRailwayPart", "IfcMarinePart")},
		"IfcTransportElement":           {Step: SplitByType("IfcTransportElement", "IfcVehicle")},
		"IfcTransportElementType":       {Step: SplitByType("IfcTransportElementType", "IfcVehicleType")},
		"IfcImpactProtectionDevice":     {Step: SplitByType("IfcImpactProtectionDevice", "IfcVibrationDamper", "IfcVibrationIsolator")},
		"IfcImpactProtectionDeviceType": {Step: SplitByType("IfcImpactProtectionDeviceType", "IfcVibrationDamperType", "IfcVibrationIsolatorType")},
		"IfcMapConversion":              {Step: scaleEachAxis},
		"IfcQuantityCount":              {Step: CountOrNumber},

		// Until the step has run, the abstract entity stands in, as a styled item can hold it.
		"IfcPresentationStyleAssignment": {Is: "IfcPresentationStyle", Step: InlineStyles},

		// The 2D alignment of the first drafts, with what was placed along it, and the
		// curves that were given up. Their successors would have to be computed.
		"IfcAlignment2DCant":                 {Is: NoCounterpart},
		"IfcAlignment2DCantSegLine":          {Is: NoCounterpart},
		"IfcAlignment2DCantSegTransition":    {Is: NoCounterpart},
		"IfcAlignment2DHorizontal":           {Is: NoCounterpart},
		"IfcAlignment2DHorizontalSegment":    {Is: NoCounterpart},
		"IfcAlignment2DVerSegCircularArc":    {Is: NoCounterpart},
		"IfcAlignment2DVerSegLine":           {Is: NoCounterpart},
		"IfcAlignment2DVerSegParabolicArc":   {Is: NoCounterpart},
		"IfcAlignment2DVerSegTransition":     {Is: NoCounterpart},
		"IfcAlignment2DVertical":             {Is: NoCounterpart},
		"IfcAlignmentCurve":                  {Is: NoCounterpart},
		"IfcAxisLateralInclination":          {Is: NoCounterpart},
		"IfcBlossCurve":                      {Is: NoCounterpart},
		"IfcCircularArcSegment2D":            {Is: NoCounterpart},
		"IfcDistanceExpression":              {Is: NoCounterpart},
		"IfcInclinedReferenceSweptAreaSolid": {Is: NoCounterpart},
		"IfcLineSegment2D":                   {Is: NoCounterpart},
		"IfcLinearAxisWithInclination":       {Is: NoCounterpart},
		"IfcLinearPlacementWithInclination":  {Is: NoCounterpart},
		"IfcLinearSpanPlacement":             {Is: NoCounterpart},
		"IfcOrientationExpression":           {Is: NoCounterpart},
		"IfcSeriesParameterCurve":            {Is: NoCounterpart},
		"IfcTransitionCurveSegment2D":        {Is: NoCounterpart},
		"IfcVienneseBend":                    {Is: NoCounterpart},
	},

	Attributes: map[Name]AttrChange{
		{"IfcAlignmentSegment", "GeometricParameters"}: {Is: "DesignParameters"},
		{"IfcClassification", "Location"}:              {Is: "Specification"},
		{"IfcCurveStyleFontAndScaling", "CurveFont"}:   {Is: "CurveStyleFont"},
		{"IfcFillAreaStyle", "ModelorDraughting"}:      {Is: "ModelOrDraughting"},
		{"IfcGeographicCRS", "Unit"}:                   {Is: "AngleUnit"},
		{"IfcMapConversionScaled", "ScaleX"}:           {Is: "FactorX"},
		{"IfcMapConversionScaled", "ScaleY"}:           {Is: "FactorY"},
		{"IfcMapConversionScaled", "ScaleZ"}:           {Is: "FactorZ"},
		{"IfcMaterialRelationship", "Expression"}:      {Is: "MaterialExpression"},
		{"IfcProperty", "Description"}:                 {Is: "Specification"},
		{"IfcStructuralCurveConnection", "Axis"}:       {Is: "AxisDirection"},
		{"IfcThirdOrderPolynomialSpiral", "QubicTerm"}: {Is: "CubicTerm"},
		{"IfcWindowStyle", "OperationType"}:            {Is: "PartitioningType"},
		{"IfcWorkTime", "Start"}:                       {Is: "StartDate"},
		{"IfcWorkTime", "Finish"}:                      {Is: "FinishDate"},

		{"IfcPavement", "Flexible"}:                              {Is: predefinedType, Value: flexibleOrRigid},
		{"IfcPavementType", "Flexible"}:                          {Is: predefinedType, Value: flexibleOrRigid},
		{"IfcSectionedSolidHorizontal", "CrossSectionPositions"}: {Value: placementsAtPoints},
		{"IfcSectionedSurface", "CrossSectionPositions"}:         {Value: placementsAtPoints},
		{"IfcDirectrixCurveSweptAreaSolid", "StartParam"}:        AsType("IfcParameterValue"),
		{"IfcDirectrixCurveSweptAreaSolid", "EndParam"}:          AsType("IfcParameterValue"),

		// No attribute succeeds these. Some are now said by a property or a relationship,
		// which would need a GlobalId that the file does not have.
		{"IfcAlignmentCant", "Segments"}:                     {Dropped: true},
		{"IfcAlignmentCantSegment", "SmoothingLength"}:       {Dropped: true},
		{"IfcAlignmentHorizontal", "Segments"}:               {Dropped: true},
		{"IfcAlignmentHorizontal", "StartDistAlong"}:         {Dropped: true},
		{"IfcAlignmentVertical", "Segments"}:                 {Dropped: true},
		{"IfcDoorStyle", "ConstructionType"}:                 {Dropped: true},
		{"IfcDoorStyle", "Sizeable"}:                         {Dropped: true},
		{"IfcKerb", "Mountable"}:                             {Dropped: true},
		{"IfcKerbType", "Mountable"}:                         {Dropped: true},
		{"IfcLinearPlacement", "Distance"}:                   {Dropped: true},
		{"IfcLinearPlacement", "Orientation"}:                {Dropped: true},
		{"IfcLinearPlacement", "PlacementMeasuredAlong"}:     {Dropped: true},
		{"IfcLinearPositioningElement", "Axis"}:              {Dropped: true},
		{"IfcMapConversion", "ScaleY"}:                       {Dropped: true},
		{"IfcMapConversion", "ScaleZ"}:                       {Dropped: true},
		{"IfcProxy", "ProxyType"}:                            {Dropped: true},
		{"IfcReferent", "RestartDistance"}:                   {Dropped: true},
		{"IfcSectionedSolidHorizontal", "FixedAxisVertical"}: {Dropped: true},
		{"IfcSectionedSurface", "FixedAxisVertical"}:         {Dropped: true},
		{"IfcWindowStyle", "ConstructionType"}:               {Dropped: true},
		{"IfcWindowStyle", "Sizeable"}:                       {Dropped: true},

		// These stay, and no longer take every value that they did.
		{"IfcGradientCurve", "EndPoint"}:              {Dropped: true},
		{"IfcIndexedPolyCurve", "SelfIntersect"}:      {Dropped: true},
		{"IfcReinforcementBarProperties", "BarCount"}: {Dropped: true},
		{"IfcRelAssigns", "RelatedObjectsType"}:       {Dropped: true},
	},

	Items: map[Name]string{
		{"IfcAlignmentCantSegmentTypeEnum", "BIQUADRATICPARABOLA"}:            "HELMERTCURVE",
		{"IfcAlignmentHorizontalSegmentTypeEnum", "BIQUADRATICPARABOLA"}:      "HELMERTCURVE",
		{"IfcAlignmentHorizontalSegmentTypeEnum", "CUBICPARABOLA"}:            "CUBIC",
		{"IfcAlignmentHorizontalSegmentTypeEnum", "CUBICSPIRAL"}:              NoCounterpart,
		{"IfcAudioVisualApplianceTypeEnum", "RAILWAY_COMMUNICATION_TERMINAL"}: "COMMUNICATIONTERMINAL",
		{"IfcBuiltSystemTypeEnum", "MOORINGSYSTEM"}:                           "MOORING",
		{"IfcCommunicationsApplianceTypeEnum", "INTELLIGENT_PERIPHERAL"}:      "INTELLIGENTPERIPHERAL",
		{"IfcCommunicationsApplianceTypeEnum", "IP_NETWORK_EQUIPMENT"}:        "IPNETWORKEQUIPMENT",
		{"IfcCommunicationsApplianceTypeEnum", "OPTICAL_NETWORK_UNIT"}:        "OPTICALNETWORKUNIT",
		{"IfcMarineFacilityTypeEnum", "EMBANKMENT"}:                           "REVETMENT",
		{"IfcMarinePartTypeEnum", "STORAGE"}:                                  "STORAGEAREA",
		{"IfcMobileTelecommunicationsApplianceTypeEnum", "REMOTE_RADIO_UNIT"}: "REMOTERADIOUNIT",

		{"IfcDoorTypeOperationEnum", "DOUBLE_PANEL_DOUBLE_SWING"}:                "DOUBLE_DOOR_DOUBLE_SWING",
		{"IfcDoorTypeOperationEnum", "DOUBLE_PANEL_FOLDING"}:                     "DOUBLE_DOOR_FOLDING",
		{"IfcDoorTypeOperationEnum", "DOUBLE_PANEL_LIFTING_VERTICAL"}:            "DOUBLE_DOOR_LIFTING_VERTICAL",
		{"IfcDoorTypeOperationEnum", "DOUBLE_PANEL_SINGLE_SWING"}:                "DOUBLE_DOOR_SINGLE_SWING",
		{"IfcDoorTypeOperationEnum", "DOUBLE_PANEL_SINGLE_SWING_OPPOSITE_LEFT"}:  "DOUBLE_DOOR_SINGLE_SWING_OPPOSITE_LEFT",
		{"IfcDoorTypeOperationEnum", "DOUBLE_PANEL_SINGLE_SWING_OPPOSITE_RIGHT"}: "DOUBLE_DOOR_SINGLE_SWING_OPPOSITE_RIGHT",
		{"IfcDoorTypeOperationEnum", "DOUBLE_PANEL_SLIDING"}:                     "DOUBLE_DOOR_SLIDING",
		{"IfcDoorTypeOperationEnum", "REVOLVING_HORIZONTAL"}:                     "REVOLVING",

		{"IfcRailwayPartTypeEnum", "DILATATIONSUPERSTRUCTURE"}: "DILATIONTRACK",
		{"IfcRailwayPartTypeEnum", "LINESIDESTRUCTURE"}:        "LINESIDE",
		{"IfcRailwayPartTypeEnum", "LINESIDESTRUCTUREPART"}:    "LINESIDEPART",
		{"IfcRailwayPartTypeEnum", "PLAINTRACKSUPERSTRUCTURE"}: "PLAINTRACK",
		{"IfcRailwayPartTypeEnum", "PLAINTRACKSUPESTRUCTURE"}:  "PLAINTRACK",
		{"IfcRailwayPartTypeEnum", "SUPERSTRUCTURE"}:           "ABOVETRACK",
		{"IfcRailwayPartTypeEnum", "TRACKSTRUCTURE"}:           "TRACK",
		{"IfcRailwayPartTypeEnum", "TRACKSTRUCTUREPART"}:       "TRACKPART",
		{"IfcRailwayPartTypeEnum", "TURNOUTSUPERSTRUCTURE"}:    "TURNOUTTRACK",

		{"IfcAnnotationTypeEnum", "ASBUILTAREA"}:           UserDefined,
		{"IfcAnnotationTypeEnum", "ASBUILTLINE"}:           UserDefined,
		{"IfcAnnotationTypeEnum", "ASBUILTPOINT"}:          UserDefined,
		{"IfcAnnotationTypeEnum", "ASSUMEDAREA"}:           UserDefined,
		{"IfcAnnotationTypeEnum", "ASSUMEDLINE"}:           UserDefined,
		{"IfcAnnotationTypeEnum", "ASSUMEDPOINT"}:          UserDefined,
		{"IfcAnnotationTypeEnum", "NON_PHYSICAL_SIGNAL"}:   UserDefined,
		{"IfcAnnotationTypeEnum", "SUPERELEVATIONEVENT"}:   UserDefined,
		{"IfcAnnotationTypeEnum", "WIDTHEVENT"}:            UserDefined,
		{"IfcBuildingSystemTypeEnum", "EROSIONPREVENTION"}: UserDefined,
		{"IfcBuildingSystemTypeEnum", "PRESTRESSING"}:      UserDefined,
		{"IfcBuildingSystemTypeEnum", "REINFORCING"}:       UserDefined,

		// The first IFC4X3 gave a vibration damper the enumeration of an air damper.
		{"IfcVibrationDamperTypeEnum", "BACKDRAFTDAMPER"}:     UserDefined,
		{"IfcVibrationDamperTypeEnum", "BALANCINGDAMPER"}:     UserDefined,
		{"IfcVibrationDamperTypeEnum", "BLASTDAMPER"}:         UserDefined,
		{"IfcVibrationDamperTypeEnum", "CONTROLDAMPER"}:       UserDefined,
		{"IfcVibrationDamperTypeEnum", "FIREDAMPER"}:          UserDefined,
		{"IfcVibrationDamperTypeEnum", "FIRESMOKEDAMPER"}:     UserDefined,
		{"IfcVibrationDamperTypeEnum", "FUMEHOODEXHAUST"}:     UserDefined,
		{"IfcVibrationDamperTypeEnum", "GRAVITYDAMPER"}:       UserDefined,
		{"IfcVibrationDamperTypeEnum", "GRAVITYRELIEFDAMPER"}: UserDefined,
		{"IfcVibrationDamperTypeEnum", "RELIEFDAMPER"}:        UserDefined,
		{"IfcVibrationDamperTypeEnum", "SMOKEDAMPER"}:         UserDefined,
	},

	Types: map[string]string{
		"IfcTransportElementFixedTypeEnum":    "IfcTransportElementTypeEnum",
		"IfcTransportElementNonFixedTypeEnum": "IfcVehicleTypeEnum",
		"IfcNonNegativeLengthMeasure":         "IfcLengthMeasure",  // along a curve
		"IfcCountMeasure":                     "IfcNumericMeasure", // with a fraction
	},
}

// revisedLayouts are those that an edition had before or after the revision of which
// we have the EXPRESS file.
var revisedLayouts = []Layout{
	{"IfcAlignmentHorizontal", RC2 | RC3 | RC4, slices.Concat(productAttrs, []Attr{
		{"IfcAlignmentHorizontal", "StartDistAlong", Shape{Real, 0}, true},
	})},
}

var productAttrs = []Attr{
	{"IfcRoot", "GlobalId", Shape{Text, 0}, false},
	{"IfcRoot", "OwnerHistory", Shape{Entity, 0}, true},
	{"IfcRoot", "Name", Shape{Text, 0}, true},
	{"IfcRoot", "Description", Shape{Text, 0}, true},
	{"IfcObject", "ObjectType", Shape{Text, 0}, true},
	{"IfcProduct", "ObjectPlacement", Shape{Entity, 0}, true},
	{"IfcProduct", "Representation", Shape{Entity, 0}, true},
}

package upgrade

import "github.com/go-ifcxml/ifcxml/schema"

// templateRelease returns the release whose standard sets hold in one after IFC2X3.
func templateRelease(release schema.Release) schema.Release {
	if release == schema.IFC4X3 {
		return release
	}
	return schema.IFC4
}

// laterName returns that of a standard property in the next release. The templates show a change
// of spelling, and the suffix that IFC4X3 gives to time series. The table has the rest.
func laterName(property string, earlier, later setInRelease) string {
	if later.template == nil {
		return property
	}
	if _, isKept := later.template.Find(property); isKept {
		return property
	}
	if renamed := renamedProperties[templateRelease(later.release)][earlier.name][property]; renamed != "" {
		return renamed
	}
	for _, candidate := range later.template.Properties {
		_, isOld := earlier.template.Find(candidate.Name)
		if spelling := folded(candidate.Name); !isOld && (spelling == folded(property) || spelling == folded(property)+"history") {
			return candidate.Name
		}
	}
	return property
}

// renamedSets goes by the release that has the later name.
var renamedSets = map[schema.Release]map[string]string{
	schema.IFC4: {
		"Pset_AirToAirHeatRecoveryPHist":              "Pset_AirToAirHeatRecoveryPHistory",
		"Pset_DuctDesignCriteria":                     "Pset_DistributionSystemTypeVentilation",
		"Pset_ElectricalCircuit":                      "Pset_DistributionSystemTypeElectrical",
		"Pset_FlowControllerDamper":                   "Pset_DamperOccurrence",
		"Pset_FlowControllerFlowMeter":                "Pset_FlowMeterOccurrence",
		"Pset_FlowFittingDuctFitting":                 "Pset_DuctFittingOccurrence",
		"Pset_FlowFittingPipeFitting":                 "Pset_PipeFittingOccurrence",
		"Pset_FlowMovingDeviceFan":                    "Pset_FanOccurrence",
		"Pset_FlowMovingDeviceFanCentrifugal":         "Pset_FanCentrifugal",
		"Pset_FlowMovingDevicePump":                   "Pset_PumpOccurrence",
		"Pset_FlowSegmentDuctSegment":                 "Pset_DuctSegmentOccurrence",
		"Pset_FlowSegmentPipeSegment":                 "Pset_PipeSegmentOccurrence",
		"Pset_FlowStorageDeviceTank":                  "Pset_TankOccurrence",
		"Pset_FlowTerminalAirTerminal":                "Pset_AirTerminalOccurrence",
		"Pset_ProjectionElementShadingDevicePHistory": "Pset_ShadingDevicePHistory",
		"Pset_ProvisionForVoid":                       "Pset_BuildingElementProxyProvisionForVoid",
		"Pset_SpaceHeaterPHistoryCommon":              "Pset_SpaceHeaterPHistory",
		"Pset_UtilityConsumption":                     "Pset_UtilityConsumptionPHistory",
	},
	schema.IFC4X3: {
		"Pset_BuildingElementProxyProvisionForVoid":   "Pset_ProvisionForVoid",
		"Pset_CoveringCeiling":                        "Pset_Tiling",
		"Pset_ElectricDistributionBoardOccurrence":    "Pset_DistributionBoardOccurrence",
		"Pset_ElectricDistributionBoardTypeCommon":    "Pset_DistributionBoardTypeCommon",
		"Pset_PipeFittingTypeBend":                    "Pset_FittingBend",
		"Pset_PipeFittingTypeJunction":                "Pset_FittingJunction",
		"Pset_SpaceLightingRequirements":              "Pset_SpaceLightingDesign",
		"Pset_SpaceThermalDesign":                     "Pset_SpaceAirHandlingDimensioning",
		"Pset_ThermalLoadAggregate":                   "Pset_ThermalLoad",
		"Qto_ElectricDistributionBoardBaseQuantities": "Qto_DistributionBoardBaseQuantities",
	},
}

// renamedProperties goes by the release that has the later name, and by the earlier name of the
// set. The misspellings are the standard's.
var renamedProperties = map[schema.Release]map[string]map[string]string{
	schema.IFC4: {
		"Pset_AirToAirHeatRecoveryTypeCommon":    {"HeatTransferTypeEnum": "HeatTransferType"},
		"Pset_BuildingStoreyCommon":              {"GrossAreaPlanned": "GrossPlannedArea", "NetAreaPlanned": "NetPlannedArea"},
		"Pset_CableSegmentTypeCableSegment":      {"MaxOperatingTemperature": "MaximumOperatingTemperature"},
		"Pset_CableSegmentTypeConductorSegment":  {"ElectricalConductorFunction": "Function", "ConductorMaterial": "Material"},
		"Pset_CompressorPHistory":                {"FullLoadRatioCurve": "FullLoadRatio"},
		"Pset_ConcreteElementGeneral":            {"EnvironmentalClass": "ExposureClass"},
		"Pset_CooledBeamTypeCommon":              {"PipeConnectionEnum": "PipeConnection"},
		"Pset_EvaporatorPHistory":                {"RefrigrerantFoulingResistance": "RefrigerantFoulingResistance"},
		"Pset_SanitaryTerminalTypeBidet":         {"BidetMounting": "Mounting"},
		"Pset_SanitaryTerminalTypeSink":          {"SinkMounting": "Mounting"},
		"Pset_SanitaryTerminalTypeWashHandBasin": {"WashHandBasinMounting": "Mounting"},
		"Pset_SensorTypeGasSensor":               {"GasSensorSetPoint": "SetPointConcentration"},
		"Pset_SensorTypeHeatSensor":              {"HeatSensorSetPoint": "SetPointTemperature"},
		"Pset_SensorTypeHumiditySensor":          {"HumiditySetPoint": "SetPointHumidity"},
		"Pset_SensorTypeLightSensor":             {"LightSensorSetPoint": "SetPointIlluminance"},
		"Pset_SensorTypePressureSensor":          {"PressureSensorSetPoint": "SetPointPressure"},
		"Pset_SensorTypeSoundSensor":             {"SoundSensorSetPoint": "SetPointSound"},
		"Pset_SensorTypeTemperatureSensor":       {"TemperatureSensorSetPoint": "SetPointTemperature"},
		"Pset_VibrationIsolatorTypeCommon":       {"Height": "NominalHeight"},
		"Pset_ZoneCommon":                        {"GrossAreaPlanned": "GrossPlannedArea", "NetAreaPlanned": "NetPlannedArea"},
	},
	schema.IFC4X3: {
		"Pset_ActorCommon":                                     {"Category": "ActorCategory"},
		"Pset_ActuatorTypeCommon":                              {"Status": "ActuatorStatus", "Application": "ActuatorApplication"},
		"Pset_AirTerminalOccurrence":                           {"Location": "AirTerminalLocation"},
		"Pset_AirTerminalTypeCommon":                           {"Shape": "AirTerminalShape", "MountingType": "AirTerminalMountingType"},
		"Pset_AirToAirHeatRecoveryTypeCommon":                  {"HeatTransferType": "HeatTransferTypeEnum"},
		"Pset_AlarmTypeCommon":                                 {"Condition": "AlarmCondition"},
		"Pset_BoilerPHistory":                                  {"CombustionTemperature": "CombustionChamberTemperature"},
		"Pset_BoilerTypeSteam":                                 {"NominalEfficiency": "NominalEfficiencyTable"},
		"Pset_CableSegmentOccurrence":                          {"CurrentCarryingCapasity": "CurrentCarryingCapacity"},
		"Pset_CableSegmentTypeConductorSegment":                {"Material": "ConductorMaterial", "Shape": "ConductorShape"},
		"Pset_ChillerTypeCommon":                               {"NominalCapacity": "ChillerCapacity"},
		"Pset_CoilTypeCommon":                                  {"PlacementType": "CoilPlacement"},
		"Pset_ConstructionResource":                            {"ScheduleWork": "ScheduleWorkProgression", "ActualWork": "ActualWorkTime", "RemainingWork": "RemainingWorkProgression"},
		"Pset_ControllerTypeMultiPosition":                     {"Range": "IntegerRange"},
		"Pset_DamperTypeFireSmokeDamper":                       {"ControlType": "DamperControlType"},
		"Pset_DistributionChamberElementTypeInspectionChamber": {"InvertLevel": "InspectionChamberInvertLevel"},
		"Pset_DistributionChamberElementTypeSump":              {"InvertLevel": "SumpInvertLevel"},
		"Pset_DistributionPortPHistoryDuct":                    {"Pressure": "PressureHisotry"},
		"Pset_DistributionPortTypeCable":                       {"ConnectionType": "ElectricalConnectionType"},
		"Pset_DuctSegmentTypeCommon":                           {"Shape": "CrossSectionShape"},
		"Pset_EnvironmentalImpactIndicators":                   {"Unit": "IndicatorsUnit"},
		"Pset_FanCentrifugal":                                  {"Arrangement": "FanArrangement"},
		"Pset_FastenerWeld":                                    {"a": "NominalThroatThickness", "c": "WeldWidth", "d": "WeldDiameter", "e": "WeldElementSpacing", "l": "WeldElementLength", "n": "NumberOfWeldElements", "s": "DeepPenetrationThroatThickness", "z": "WeldLegLength"},
		"Pset_FlowMeterOccurrence":                             {"Purpose": "FlowMeterOurpose"},
		"Pset_HeatExchangerTypeCommon":                         {"Arrangement": "FlowArrangement"},
		"Pset_HumidifierTypeCommon":                            {"Application": "HumidifierApplication"},
		"Pset_JunctionBoxTypeCommon":                           {"MountingType": "JunctionBoxMountingType"},
		"Pset_PrecastConcreteElementFabrication":               {"TypeDesignator": "TypeDesignation"},
		"Pset_PrecastConcreteElementGeneral":                   {"TypeDesignator": "TypeDesignation"},
		"Pset_PrecastSlab":                                     {"TypeDesignator": "TypeDesignation"},
		"Pset_ProjectOrderMaintenanceWorkOrder":                {"MaintenaceType": "MaintenanceType"},
		"Pset_PropertyAgreement":                               {"Identifier": "TrackingIdentifier", "Version": "AgreementVersion", "VersionDate": "AgreementDate"},
		"Pset_ProtectiveDeviceTrippingUnitCurrentAdjustment":   {"AdjustmentRange": "CurrentAdjustmentRange", "AdjustmentRangeStepValue": "CurrentAdjustmentRangeStepValue", "AdjustmentValues": "CurrentAdjustmentValues"},
		"Pset_ProtectiveDeviceTrippingUnitTimeAdjustment":      {"AdjustmentRange": "TimeAdjustmentRange", "AdjustmentRangeStepValue": "TimeAdjustmentRangeStepValue", "AdjustmentValues": "TimeAdjustmentValues"},
		"Pset_SensorTypeCO2Sensor":                             {"SetPointConcentration": "SetPointCO2Concentration"},
		"Pset_SensorTypeIonConcentrationSensor":                {"SetPointConcentration": "SetPointIonConcentration"},
		"Pset_SpaceHeaterPHistory":                             {"Exponent": "CharacteristicExponent"},
		"Pset_SpaceHeaterTypeCommon":                           {"PlacementType": "SpaceHeaterPlacement"},
		"Pset_SpaceThermalLoadPHistory":                        {"AirExchangeRate": "AirExchangeRateTimeHistory"},
		"Pset_TankTypeCommon":                                  {"NominalCapacity": "TankNominalCapacity"},
		"Pset_UnitaryControlElementPHistory":                   {"Mode": "OperationModeHistory"},
		"Pset_UnitaryControlElementTypeCommon":                 {"Mode": "OperationMode"},
		"Pset_UnitaryControlElementTypeIndicatorPanel":         {"Application": "UnitaryApplication"},
		"Qto_BuildingStoreyBaseQuantities":                     {"NetHeigtht": "NetHeight"},
	},
}

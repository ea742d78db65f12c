package explain

import "strings"

// ifc2x3Elements has elements, their types and their relationships.
func ifc2x3Elements() table {
	texts := table{
		"IfcObject.WR1": ofExporter("An object may have only one type."),
		"IfcWall.WR1":   oneMaterial("A wall"),
		"IfcRamp.WR1":   partsOrShape("ramp"),
		"IfcRoof.WR1":   partsOrShape("roof"),
		"IfcStair.WR1":  partsOrShape("stair"),
		"IfcZone.WR1":   {"A zone may group only spaces and other zones.", groupOthers},

		"IfcReinforcingBar.WR1":             userDefined("A reinforcing bar", "role", "ObjectType"),
		"IfcElectricDistributionPoint.WR31": userDefined("An electric distribution point", "function", "UserDefinedFunction"),

		// Later releases demand the converse under the same labels.
		"IfcDoorLiningProperties.WR31":   needsAlso("A door's lining", "a thickness", "a depth"),
		"IfcDoorLiningProperties.WR32":   needsAlso("A door's threshold", "a thickness", "a depth"),
		"IfcWindowLiningProperties.WR31": needsAlso("A window's lining", "a thickness", "a depth"),

		"IfcRelDecomposes.WR31": notItself("An object", "be part of"),
		"IfcRelNests.WR1": {"Nested objects must be of the same class as the object that holds them.",
			"Make objects of other classes its parts by aggregation. " + tellMaker},
		"IfcRelAssociates.WR21":         ofExporter("A material, classification or document must be attached to objects, types or property sets only."),
		"IfcRelOverridesProperties.WR1": ofExporter("An override of properties must apply to exactly one object."),
		"IfcRelAssociatesMaterial.WR22": {"Only elements, other products and their types may have a material.",
			"Take the material off groups, tasks and the like."},
		"IfcRelReferencedInSpatialStructure.WR31": {"A site, building, storey or space must not be referenced in another as if it were an element.",
			"Remove the reference, and make it a part of its parent in the spatial tree."},
		"IfcRelSpaceBoundary.WR1": {"A physical space boundary must lie on a real element, and a virtual one on a virtual element or on none.",
			checkSpaceBoundaries},
	}
	for _, rule := range ifc2x3UserDefinedKinds() {
		entity, _, _ := strings.Cut(rule, ".")
		texts[rule] = userDefinedKind(entity)
	}
	return texts
}

// ifc2x3UserDefinedKinds lists the rules that later releases label CorrectPredefinedType.
func ifc2x3UserDefinedKinds() []string {
	return []string{
		"IfcCovering.WR61", "IfcElementAssembly.WR1", "IfcFooting.WR1", "IfcPile.WR1", "IfcRailing.WR61",
		"IfcSlab.WR61", "IfcTendon.WR1",

		"IfcAirTerminalBoxType.WR1", "IfcAirTerminalType.WR1", "IfcAirToAirHeatRecoveryType.WR1", "IfcBoilerType.WR1",
		"IfcCableCarrierFittingType.WR1", "IfcChillerType.WR1", "IfcCoilType.WR1", "IfcCompressorType.WR1",
		"IfcCondenserType.WR1", "IfcCooledBeamType.WR1", "IfcCoolingTowerType.WR1", "IfcDamperType.WR1",
		"IfcDuctFittingType.WR2", "IfcDuctSegmentType.WR1", "IfcDuctSilencerType.WR1", "IfcEvaporativeCoolerType.WR1",
		"IfcEvaporatorType.WR1", "IfcFanType.WR1", "IfcFilterType.WR1", "IfcFlowMeterType.WR1",
		"IfcGasTerminalType.WR1", "IfcHeatExchangerType.WR1", "IfcHumidifierType.WR1", "IfcPipeFittingType.WR1",
		"IfcPipeSegmentType.WR1", "IfcPumpType.WR1", "IfcSpaceHeaterType.WR1", "IfcTankType.WR1",
		"IfcTubeBundleType.WR1", "IfcUnitaryEquipmentType.WR1", "IfcValveType.WR1", "IfcVibrationIsolatorType.WR1",
	}
}

func partsOrShape(element string) Text {
	return Text{
		"A " + element + " that is made of parts must have just one set of them, and no shape of its own.",
		"Otherwise it may be shown and measured twice. Export it either as one piece or as parts, or report it to the maker of the exporter.",
	}
}

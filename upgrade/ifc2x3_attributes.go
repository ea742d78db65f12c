package upgrade

import (
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// renamed has the later name of each attribute that has only that changed, by "Entity.Attribute".
var renamed = map[string]string{
	"IfcActionRequest.RequestID":                 "Identification",
	"IfcAsset.AssetID":                           "Identification",
	"IfcConstructionResource.ResourceIdentifier": "Identification",
	"IfcCostSchedule.ID":                         "Identification",
	"IfcDocumentInformation.DocumentId":          "Identification",
	"IfcExternalReference.ItemReference":         "Identification",
	"IfcOrganization.Id":                         "Identification",
	"IfcPermit.PermitID":                         "Identification",
	"IfcPerson.Id":                               "Identification",
	"IfcProcedure.ProcedureID":                   "Identification",
	"IfcProjectOrder.ID":                         "Identification",
	"IfcTask.TaskId":                             "Identification",
	"IfcWorkControl.Identifier":                  "Identification",

	"IfcElectricDistributionPoint.DistributionPointFunction": "PredefinedType",
	"IfcInventory.InventoryType":                             "PredefinedType",
	"IfcProcedure.ProcedureType":                             "PredefinedType",
	"IfcRamp.ShapeType":                                      "PredefinedType",
	"IfcReinforcingBar.BarRole":                              "PredefinedType",
	"IfcRoof.ShapeType":                                      "PredefinedType",
	"IfcStair.ShapeType":                                     "PredefinedType",
	"IfcTransportElement.OperationType":                      "PredefinedType",
	"IfcWorkControl.WorkControlType":                         "PredefinedType",

	"IfcApproval.ApprovalDateTime":                            "TimeOfApproval",
	"IfcApproval.ApprovalLevel":                               "Level",
	"IfcApproval.ApprovalQualifier":                           "Qualifier",
	"IfcApproval.ApprovalStatus":                              "Status",
	"IfcApprovalPropertyRelationship.ApprovedProperties":      "RelatedResourceObjects",
	"IfcApprovalPropertyRelationship.Approval":                "RelatingApproval",
	"IfcApprovalRelationship.RelatedApproval":                 "RelatedApprovals",
	"IfcAsymmetricIShapeProfileDef.FilletRadius":              "BottomFlangeFilletRadius",
	"IfcAsymmetricIShapeProfileDef.FlangeThickness":           "BottomFlangeThickness",
	"IfcAsymmetricIShapeProfileDef.OverallWidth":              "BottomFlangeWidth",
	"IfcClassificationItem.ItemOf":                            "ReferencedSource",
	"IfcClassificationItem.Title":                             "Name",
	"IfcConstraintRelationship.RelatedConstraints":            "RelatedResourceObjects",
	"IfcCostValue.CostType":                                   "Category",
	"IfcEnvironmentalImpactValue.ImpactType":                  "Category",
	"IfcExtendedMaterialProperties.ExtendedProperties":        "Properties",
	"IfcImageTexture.UrlReference":                            "URLReference",
	"IfcLaborResource.SkillSet":                               "LongDescription",
	"IfcPropertyConstraintRelationship.RelatedProperties":     "RelatedResourceObjects",
	"IfcRelConnectsStructuralElement.RelatedStructuralMember": "RelatedObjects",
	"IfcRelConnectsStructuralElement.RelatingElement":         "RelatingProduct",
	"IfcRelCoversSpaces.RelatedSpace":                         "RelatingSpace",
	"IfcStairFlight.NumberOfRiser":                            "NumberOfRisers",
	"IfcStructuralLoadTemperature.DeltaT_Constant":            "DeltaTConstant",
	"IfcStructuralLoadTemperature.DeltaT_Y":                   "DeltaTY",
	"IfcStructuralLoadTemperature.DeltaT_Z":                   "DeltaTZ",
	"IfcSubContractResource.JobDescription":                   "LongDescription",
	"IfcSurfaceTexture.TextureType":                           "Mode",
	"IfcTextStyleWithBoxCharacteristics.BoxHeight":            "LineHeight",
	"IfcTextStyleWithBoxCharacteristics.CharacterSpacing":     "LetterSpacing",
	"IfcWindowStyle.OperationType":                            "PartitioningType",
}

// dropped are the attributes that go with a warning, which quotes the value.
var dropped = []string{
	// Hints to an editor or a renderer, which nearly every export has.
	"IfcAnnotationFillAreaOccurrence.FillStyleTarget", "IfcAnnotationFillAreaOccurrence.GlobalOrLocal",
	"IfcDoorStyle.ConstructionType", "IfcDoorStyle.Sizeable", "IfcTextStyleWithBoxCharacteristics.BoxRotateAngle",
	"IfcTextStyleWithBoxCharacteristics.BoxSlantAngle", "IfcTextStyleWithBoxCharacteristics.BoxWidth",
	"IfcWindowStyle.ConstructionType", "IfcWindowStyle.Sizeable",
	// A task's time is no longer an object.
	"IfcScheduleTimeControl.Description", "IfcScheduleTimeControl.FinishFloat", "IfcScheduleTimeControl.GlobalId",
	"IfcScheduleTimeControl.ObjectType", "IfcScheduleTimeControl.OwnerHistory", "IfcScheduleTimeControl.StartFloat",
}

var attributesWithoutCounterpart = []string{
	"IfcAnnotationSurface.TextureCoordinates", "IfcBlobTexture.RasterCode", "IfcConstructionMaterialResource.Suppliers",
	"IfcConstructionResource.BaseQuantity", "IfcCostSchedule.PreparedBy", "IfcCostSchedule.SubmittedBy",
	"IfcCostSchedule.TargetUsers", "IfcEnvironmentalImpactValue.Category", "IfcEnvironmentalImpactValue.UserDefinedCategory",
	"IfcMove.MoveFrom", "IfcMove.MoveTo", "IfcMove.PunchList", "IfcObjective.ResultValues", "IfcStructuralAction.CausedBy",
	"IfcStructuralSurfaceMemberVarying.SubsequentThickness", "IfcStructuralSurfaceMemberVarying.VaryingThicknessLocation",
	"IfcSubContractResource.SubContractor",
}

// narrowed are the attributes that cannot hold all that they could. Such a value is an error.
var narrowed = []string{
	// A time without a date.
	"IfcAppliedValue.ApplicableDate", "IfcAppliedValue.FixedUntilDate", "IfcApproval.ApprovalDateTime", "IfcConstraint.CreationTime",
	"IfcCostSchedule.SubmittedOn", "IfcCostSchedule.UpdateDate", "IfcIrregularTimeSeriesValue.TimeStamp",
	"IfcScheduleTimeControl.ActualFinish", "IfcScheduleTimeControl.ActualStart", "IfcScheduleTimeControl.EarlyFinish",
	"IfcScheduleTimeControl.EarlyStart", "IfcScheduleTimeControl.LateFinish", "IfcScheduleTimeControl.LateStart",
	"IfcScheduleTimeControl.ScheduleFinish", "IfcScheduleTimeControl.ScheduleStart", "IfcScheduleTimeControl.StatusTime",
	"IfcTimeSeries.EndTime", "IfcTimeSeries.StartTime", "IfcWorkControl.CreationDate", "IfcWorkControl.FinishTime", "IfcWorkControl.StartTime",
	// A task's time, which is no longer an object; a project with a type; a relationship with an association.
	"IfcRelAssigns.RelatedObjects", "IfcRelAssignsToControl.RelatingControl", "IfcRelAssociates.RelatedObjects",
	"IfcRelDecomposes.RelatedObjects", "IfcRelDecomposes.RelatingObject", "IfcRelDefines.RelatedObjects",
	// A list of materials; a parameter that is no number.
	"IfcPropertyReferenceValue.PropertyReference", "IfcTextureCoordinateGenerator.Parameter",
	// What is no distribution element, which the step sees to.
	"IfcRelConnectsPortToElement.RelatedElement",
}

func attributesOfIFC2X3() map[name]attrChange {
	changes := map[name]attrChange{
		// These say something else than the PredefinedType of other entities, and so get a warning.
		nameOf("IfcBuildingElementProxy.CompositionType"): {Is: "PredefinedType", Value: unchanged},
		nameOf("IfcSpace.InteriorOrExteriorSpace"):        {Is: "PredefinedType", Value: unchanged},

		nameOf("IfcPresentationLayerWithStyle.LayerStyles"): {Value: withoutNullStyles, Narrowed: true},
	}
	for attribute, later := range renamed {
		changes[nameOf(attribute)] = attrChange{Is: later}
	}
	for _, attribute := range stiffnesses() {
		changes[nameOf(attribute)] = attrChange{Is: strings.Replace(nameOf(attribute).Name, "Linear", "Translational", 1), Value: rigidOrSpring}
	}
	for _, attribute := range dropped {
		changes[nameOf(attribute)] = attrChange{Dropped: true}
	}
	for _, attribute := range attributesWithoutCounterpart {
		changes[nameOf(attribute)] = attrChange{Is: none}
	}
	for _, attribute := range narrowed {
		changes[nameOf(attribute)] = attrChange{Is: renamed[attribute], Narrowed: true}
	}
	return changes
}

func nameOf(dotted string) name {
	of, own, _ := strings.Cut(dotted, ".")
	return name{Of: of, Name: own}
}

func unchanged(_ *conversion, v model.Value) model.Value { return v }

func stiffnesses() []string {
	attributes := []string{"IfcBoundaryNodeConditionWarping.WarpingStiffness"}
	for _, axis := range []string{"X", "Y", "Z"} {
		attributes = append(attributes,
			"IfcBoundaryNodeCondition.LinearStiffness"+axis, "IfcBoundaryNodeCondition.RotationalStiffness"+axis,
			"IfcBoundaryEdgeCondition.LinearStiffnessByLength"+axis, "IfcBoundaryEdgeCondition.RotationalStiffnessByLength"+axis,
			"IfcBoundaryFaceCondition.LinearStiffnessByArea"+axis)
	}
	return attributes
}

// rigidOrSpring is for a stiffness, where -1 meant a rigid support.
func rigidOrSpring(w *conversion, stiffness model.Value) model.Value {
	if stiffness.Real() != -1 {
		return stiffness
	}
	w.Remarkf("a stiffness of -1 is now TRUE, for rigid")
	return model.BoolOf(true).Named("IfcBoolean")
}

func withoutNullStyles(w *conversion, styles model.Value) model.Value {
	kept := refsIn(styles)
	if styles.IsSet() && len(kept) < styles.Len() {
		w.Remarkf("its NULL style is not kept")
	}
	return listOf(kept...)
}

// itemsOfIFC2X3 goes by the later enumeration.
func itemsOfIFC2X3() map[name]string {
	items := map[name]string{
		nameOf("IfcChangeActionEnum.MODIFIEDADDED"):           "ADDED",
		nameOf("IfcChangeActionEnum.MODIFIEDDELETED"):         "DELETED",
		nameOf("IfcRoleEnum.COMISSIONINGENGINEER"):            "COMMISSIONINGENGINEER",
		nameOf("IfcElectricApplianceTypeEnum.ELECTRICHEATER"): "FREESTANDINGELECTRICHEATER",
		nameOf("IfcElectricApplianceTypeEnum.WATERCOOLER"):    "FREESTANDINGWATERCOOLER",
		nameOf("IfcElectricApplianceTypeEnum.WATERHEATER"):    "FREESTANDINGWATERHEATER",
	}
	for enumeration, list := range labelled {
		for item := range strings.FieldsSeq(list) {
			items[name{Of: enumeration, Name: item}] = userDefined
		}
	}
	return items
}

// labelled has the items that are now USERDEFINED, with their name as the label.
var labelled = map[string]string{
	"IfcAirTerminalTypeEnum":               "EYEBALL IRIS LINEARGRILLE LINEARDIFFUSER",
	"IfcBurnerTypeEnum":                    "GASAPPLIANCE GASBOOSTER GASBURNER",
	"IfcControllerTypeEnum":                "PROPORTIONALINTEGRAL PROPORTIONALINTEGRALDERIVATIVE TIMEDTWOPOSITION",
	"IfcElectricApplianceTypeEnum":         "COMPUTER DIRECTWATERHEATER FACSIMILE INDIRECTWATERHEATER PRINTER RADIANTHEATER SCANNER TELEPHONE TV",
	"IfcElectricDistributionBoardTypeEnum": "ALARMPANEL CONTROLPANEL GASDETECTORPANEL INDICATORPANEL MIMICPANEL",
	"IfcFlowMeterTypeEnum":                 "ELECTRICMETER FLOWMETER",
	"IfcLoadGroupTypeEnum":                 "LOAD_COMBINATION_GROUP",
	"IfcProtectiveDeviceTypeEnum":          "EARTHFAILUREDEVICE",
	"IfcSpaceHeaterTypeEnum":               "SECTIONALRADIATOR PANELRADIATOR TUBULARRADIATOR BASEBOARDHEATER FINNEDTUBEUNIT UNITHEATER",
	"IfcTankTypeEnum":                      "PREFORMED SECTIONAL",
	"IfcWasteTerminalTypeEnum":             "GREASEINTERCEPTOR OILINTERCEPTOR PETROLINTERCEPTOR",
}

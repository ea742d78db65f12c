package standard_test

import (
	"testing"

	"github.com/go-ifcxml/ifcxml/schema"
)

func TestProject(t *testing.T) {
	const feet = `
		IfcProject UnitsInContext=units
		units = IfcUnitAssignment Units=(unit)
		unit = IfcConversionBasedUnit UnitType=.LENGTHUNIT. Name='FOOT' ConversionFactor=factor
		factor = IfcMeasureWithUnit ValueComponent=IfcLengthMeasure(304.8) UnitComponent=base
		base = IfcSIUnit UnitType=.LENGTHUNIT. Prefix=.MILLI. Name=.METRE.
	`
	const used = `
		IfcWall Representation=shape
		shape = IfcProductDefinitionShape Representations=(body)
		body = IfcShapeRepresentation Items=(item)
		item = IfcBlock
	`
	runScenarios(t, []scenario{
		{"IFC101", "the latest edition", schema.IFC4X3, "IfcWall", nil},
		{"IFC101", "a withdrawn release", schema.IFC4X1, "IfcWall", says(`the schema is "IFC4X1"`)},
		{"IFC101", "another", schema.IFC4X2, "IfcWall", says(`the schema is "IFC4X2"`)},

		{"IFC102", "a deprecated entity, but not its subtype", schema.IFC4X3, `
			IfcTextLiteral
			IfcTextLiteralWithExtent`, says("expected one of its subtypes")},
		{"IFC102", "a standard case", schema.IFC4, `
			IfcWallStandardCase
			IfcWall`, says("expected an IfcWall")},
		{"IFC102", "a style", schema.IFC4, "IfcDoorStyle", says("expected an IfcDoorType")},
		{"IFC102", "a removed element, and a standard case", schema.IFC2X3, `
			IfcElectricalElement
			IfcWallStandardCase`, says("IfcElectricalElement")},
		{"IFC102", "an attribute", schema.IFC4X3, `
			IfcBuildingStorey Elevation=3.
			IfcBuildingStorey`, says("the Elevation 3")},
		{"IFC102", "a zero, which the Service takes for unset", schema.IFC4X3, "IfcBuildingStorey Elevation=0.", nil},
		{"IFC102", "an attribute of a supertype", schema.IFC4, "IfcReinforcingBar SteelGrade='B500'", says(`the SteelGrade "B500"`)},
		{"IFC102", "an attribute of IFC2X3", schema.IFC2X3, `
			IfcFillAreaStyleHatching PointOfReferenceHatchLine=p
			p = IfcCartesianPoint`, says("PointOfReferenceHatchLine")},
		{"IFC102", "an item", schema.IFC4X3, `
			IfcSpace PredefinedType=.INTERNAL.
			IfcSpace PredefinedType=.SPACE.`, says("INTERNAL, a value that IFC4X3 has deprecated")},
		{"IFC102", "an item of a type", schema.IFC4, "IfcWallType PredefinedType=.STANDARD.", says("STANDARD")},
		{"IFC102", "a change action", schema.IFC2X3, "IfcOwnerHistory ChangeAction=.MODIFIEDADDED.", says("MODIFIEDADDED")},
		{"IFC102", "a general flow element", schema.IFC4X3, `
			IfcFlowTerminal
			IfcLamp`, says("IfcFlowTerminal is")},
		{"IFC102", "another", schema.IFC4, `
			IfcFlowSegment
			IfcPipeSegment`, says("IfcFlowSegment is")},
		{"IFC102", "a general representation", schema.IFC2X3, `
			IfcRepresentation
			IfcShapeRepresentation
			IfcFlowSegment`, says("IfcRepresentation is")},
		{"IFC102", "a point cloud", schema.IFC4X3, "IfcShapeRepresentation RepresentationType='PointCloud'", says(`"PointCloud"`)},
		{"IFC102", "the draughting set", schema.IFC4X3, "IfcPropertySet Name='Pset_Draughting'", says("Pset_Draughting")},
		{"IFC102", "that set in IFC4", schema.IFC4, "IfcPropertySet Name='Pset_Draughting'", says("Pset_Draughting")},
		{"IFC102", "that set in IFC2X3", schema.IFC2X3, "IfcPropertySet Name='Pset_Draughting'", says("Pset_Draughting")},

		{"IFC106", "what a product leads to, with its style and layer", schema.IFC4, used + `
			IfcStyledItem Item=item Styles=(style)
			style = IfcSurfaceStyle
			IfcPresentationLayerAssignment AssignedItems=(body)`, nil},
		{"IFC106", "the properties of a used material", schema.IFC2X3, "IfcRelAssociatesMaterial RelatingMaterial=a\n a = IfcMaterial\n IfcGeneralMaterialProperties Material=a", nil},
		{"IFC106", "a point that nothing uses", schema.IFC4, used + "IfcCartesianPoint", says("IfcCartesianPoint is used by no object")},
		{"IFC106", "resources that only use each other", schema.IFC4, `
			IfcStyledItem Item=item
			item = IfcBlock`, says("IfcStyledItem", "IfcBlock")},
		{"IFC106", "the far end of a relationship between resources", schema.IFC4, `
			IfcRelAssociatesMaterial RelatingMaterial=a
			a = IfcMaterial
			b = IfcMaterial
			IfcMaterialRelationship RelatingMaterial=a RelatedMaterials=(b)
			IfcMaterialProperties Material=a`, says("IfcMaterial b")},

		{"PJS001", "a foot in millimetres", schema.IFC4, feet, nil},
		{"PJS001", "a name of its own", schema.IFC4, feet + "unit = IfcConversionBasedUnit UnitType=.LENGTHUNIT. Name='feet' ConversionFactor=factor", says(`the Name "feet", expected inch, foot`)},
		{"PJS001", "the name of another kind of unit", schema.IFC4, feet + "unit = IfcConversionBasedUnit UnitType=.LENGTHUNIT. Name='acre' ConversionFactor=factor", says(`the Name "acre"`)},
		{"PJS001", "another factor", schema.IFC2X3, feet + "factor = IfcMeasureWithUnit ValueComponent=IfcLengthMeasure(305.) UnitComponent=base", says("as 305 mm, expected 304.8")},
		{"PJS001", "over another converted unit", schema.IFC4X3, feet + "base = IfcConversionBasedUnit", says("expected an IfcSIUnit")},
		{"PJS001", "over another SI unit", schema.IFC4X3, feet + "base = IfcSIUnit Name=.RADIAN.", says("RADIAN, expected METRE")},
		{"PJS001", "an area over square millimetres", schema.IFC4, feet + `
			unit = IfcConversionBasedUnit UnitType=.AREAUNIT. Name='square inch' ConversionFactor=factor
			factor = IfcMeasureWithUnit ValueComponent=IfcAreaMeasure(645.16) UnitComponent=base
			base = IfcSIUnit Prefix=.MILLI. Name=.SQUARE_METRE.`, nil},
		{"PJS001", "a pound in grams", schema.IFC4, feet + `
			unit = IfcConversionBasedUnit UnitType=.MASSUNIT. Name='pound' ConversionFactor=factor
			factor = IfcMeasureWithUnit ValueComponent=IfcMassMeasure(453.59237) UnitComponent=base
			base = IfcSIUnit Name=.GRAM.`, nil},
		{"PJS001", "a mass under any name", schema.IFC4, feet + "unit = IfcConversionBasedUnit UnitType=.MASSUNIT. Name='stone' ConversionFactor=factor", nil},

		{"PJS002", "a type and a task", schema.IFC4, `
			project = IfcProject
			a = IfcWallType
			b = IfcTask
			IfcRelDeclares RelatingContext=project RelatedDefinitions=(a,b)`, nil},
		{"PJS002", "a wall", schema.IFC4X3, `
			project = IfcProject
			a = IfcWall
			IfcRelDeclares RelatingContext=project RelatedDefinitions=(a)`, says("is declared by the project")},

		{"PJS003", "the greatest", schema.IFC4, "IfcWall GlobalId='3$$$$$$$$$$$$$$$$$$$$$'", nil},
		{"PJS003", "too short", schema.IFC4, "IfcWall GlobalId='0123'", says(`the GlobalId "0123"`)},
		{"PJS003", "a foreign character", schema.IFC2X3, "IfcWall GlobalId='0123456789-123456789AB'", says("expected 22 of the characters")},
		{"PJS003", "too great", schema.IFC4X3, "IfcWall GlobalId='4000000000000000000000'", says("the first of them 0 to 3")},

		{"PJS101", "one", schema.IFC4, `
			IfcProject
			IfcProjectLibrary`, nil},
		{"PJS101", "none", schema.IFC4, "IfcProjectLibrary", says("has no IfcProject")},
		{"PJS101", "two", schema.IFC2X3, `
			IfcProject
			IfcProject`, says("the second of 2 projects")},
	})
}

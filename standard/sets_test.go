package standard_test

import (
	"testing"

	"github.com/go-ifcxml/ifcxml/schema"
)

func TestStandardSets(t *testing.T) {
	const wall = `
		owner = IfcWall
		set = IfcPropertySet Name='Pset_WallCommon' HasProperties=(p)
		p = IfcPropertySingleValue Name='IsExternal' NominalValue=IfcBoolean(.T.)
		IfcRelDefinesByProperties RelatedObjects=(owner) RelatingPropertyDefinition=set
	`
	const measured = `
		owner = IfcWall
		set = IfcElementQuantity Name='Qto_WallBaseQuantities' MethodOfMeasurement='BaseQuantities' Quantities=(q)
		q = IfcQuantityLength Name='Length'
		IfcRelDefinesByProperties RelatedObjects=(owner) RelatingPropertyDefinition=set
	`
	const fan = `
		owner = IfcFan
		set = IfcPropertySet Name='Pset_FanCentrifugal'
		IfcRelDefinesByProperties RelatedObjects=(owner) RelatingPropertyDefinition=set
	`
	runScenarios(t, []scenario{
		{"PSE001", "a standard set", schema.IFC2X3, wall, nil},
		{"PSE001", "a name that is not standard", schema.IFC4X3, wall + "set = IfcPropertySet Name='Pset_Mine' HasProperties=(p)", says("is no standard set of IFC4X3")},
		{"PSE001", "a property that the set lacks", schema.IFC4, wall + "p = IfcPropertySingleValue Name='Colour'", says(`is "Colour" in Pset_WallCommon, expected one of`)},
		{"PSE001", "another kind of property", schema.IFC4, wall + "p = IfcPropertyListValue Name='IsExternal'", says("expected an IfcPropertySingleValue")},
		{"PSE001", "another type of value", schema.IFC4, wall + "p = IfcPropertySingleValue Name='IsExternal' NominalValue=IfcLabel('yes')", says("as an IfcLabel, expected an IfcBoolean")},
		{"PSE001", "no value", schema.IFC4, wall + "p = IfcPropertySingleValue Name='IsExternal'", nil},
		{"PSE001", "a listed item", schema.IFC4X3, wall + "p = IfcPropertyEnumeratedValue Name='Status' EnumerationValues=(IfcLabel('NEW'))", nil},
		{"PSE001", "another item", schema.IFC4X3, wall + "p = IfcPropertyEnumeratedValue Name='Status' EnumerationValues=(IfcLabel('Planned'))", says("Planned")},
		{"PSE001", "an item that only the later table lists", schema.IFC4, wall + `
			owner = IfcBeam
			set = IfcPropertySet Name='Pset_BeamCommon' HasProperties=(p)
			p = IfcPropertyEnumeratedValue Name='Status' EnumerationValues=(IfcLabel('NEW'))`, nil},
		{"PSE001", "another owner", schema.IFC4, wall + "owner = IfcSlab", says("IfcSlab owner has the set Pset_WallCommon")},
		{"PSE001", "the type of the owner", schema.IFC2X3, wall + "IfcWallType HasPropertySets=(set)", nil},
		{"PSE001", "the style of a door", schema.IFC2X3, `
			IfcDoorStyle HasPropertySets=(set)
			set = IfcPropertySet Name='Pset_DoorCommon'`, nil},
		{"PSE001", "the type of another", schema.IFC4, wall + "IfcSlabType HasPropertySets=(set)", says("IfcSlabType has the set")},
		{"PSE001", "a type with a set for occurrences", schema.IFC4X3, `
			IfcFanType HasPropertySets=(set)
			set = IfcPropertySet Name='Pset_FanOccurrence'`, says("only on an occurrence")},
		{"PSE001", "the predefined type that the set is for", schema.IFC4X3, fan + "owner = IfcFan PredefinedType=.CENTRIFUGALRADIAL.", nil},
		{"PSE001", "another predefined type", schema.IFC4X3, fan + "owner = IfcFan PredefinedType=.TUBEAXIAL.", says(`the predefined type "TUBEAXIAL"`)},
		{"PSE001", "one of several predefined types, from the type", schema.IFC2X3, fan + `
			owner = IfcFlowMovingDevice
			set = IfcPropertySet Name='Pset_FlowMovingDeviceFanCentrifugal'
			type = IfcFanType PredefinedType=.CENTRIFUGALAIRFOIL.
			IfcRelDefinesByType RelatingType=type RelatedObjects=(owner)`, nil},
		{"PSE001", "a predefined type of the user's", schema.IFC4, fan + `
			owner = IfcDiscreteAccessory PredefinedType=.USERDEFINED. ObjectType='Wire loop'
			set = IfcPropertySet Name='Pset_DiscreteAccessoryWireLoop'`, nil},
		{"PSE001", "a property of no known kind", schema.IFC2X3, `
			IfcPropertySet Name='Pset_ValvePHistory' HasProperties=(p)
			p = IfcPropertySingleValue Name='PercentageOpen'`, says("could not be checked")},

		{"PSE002", "a standard prefix, and a name unlike it", schema.IFC4, `
			IfcPropertySet Name='Pset_Any'
			IfcPropertySet Name='Ps'
			IfcPropertySet Name='My_Pset'`, nil},
		{"PSE002", "likenesses of the prefix", schema.IFC2X3, `
			IfcPropertySet Name='PSet_Revit'
			IfcPropertySet Name='PsetWall'`, says(`starts with "PSet"`, `starts with "Pset"`)},

		{"QTY001", "a standard set", schema.IFC4, measured, nil},
		{"QTY001", "a name that is not standard", schema.IFC4X3, measured + "set = IfcElementQuantity Name='Qto_Mine' MethodOfMeasurement='BaseQuantities'", says("is no standard set")},
		{"QTY001", "a quantity that the set lacks", schema.IFC4, measured + "q = IfcQuantityLength Name='Girth'", says(`is "Girth"`)},
		{"QTY001", "another kind of quantity", schema.IFC4, measured + "q = IfcQuantityArea Name='Length'", says("expected an IfcQuantityLength")},
		{"QTY001", "another owner", schema.IFC4, measured + "owner = IfcDoor", says("expected that only on an IfcWall")},
		{"QTY001", "no method", schema.IFC4, measured + "set = IfcElementQuantity Name='Qto_WallBaseQuantities'", says(`no MethodOfMeasurement, expected "BaseQuantities"`)},
		{"QTY001", "a set of your own", schema.IFC4, "IfcElementQuantity Name='BaseQuantities'", nil},
		{"QTY001", "a release without standard quantities", schema.IFC2X3, measured, says("could not be checked")},
	})
}

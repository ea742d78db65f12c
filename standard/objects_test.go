package standard_test

import (
	"testing"

	"github.com/go-ifcxml/ifcxml/schema"
)

func TestObjects(t *testing.T) {
	const typed = `
		IfcRelDefinesByType RelatingType=type RelatedObjects=(it)
	`
	const assembly = `
		whole = IfcRoof ObjectPlacement=outer
		part = IfcSlab ObjectPlacement=inner
		outer = IfcLocalPlacement
		inner = IfcLocalPlacement PlacementRelTo=outer
		IfcRelAggregates RelatingObject=whole RelatedObjects=(part)
	`
	const groups = `
		a = IfcGroup
		b = IfcSystem
		c = IfcZone
		IfcRelAssignsToGroup RelatingGroup=a RelatedObjects=(b,c)
		IfcRelAssignsToGroup RelatingGroup=b RelatedObjects=(c)
	`
	runScenarios(t, []scenario{
		{"BLT001", "a described operation", schema.IFC4, "IfcDoor OperationType=.USERDEFINED. UserDefinedOperationType='Hatch'", nil},
		{"BLT001", "a description beside another item", schema.IFC4, "IfcDoor OperationType=.REVOLVING. UserDefinedOperationType='Hatch'", says("REVOLVING, expected USERDEFINED")},
		{"BLT001", "the same on a type", schema.IFC4X3, "IfcDoorType OperationType=.REVOLVING. UserDefinedOperationType='Hatch'", says("REVOLVING, expected USERDEFINED")},
		{"BLT001", "a typed door that leaves it to the type", schema.IFC4, typed + `
			it = IfcDoor
			type = IfcDoorType OperationType=.REVOLVING.`, nil},
		{"BLT001", "a typed door with its own", schema.IFC4, typed + `
			it = IfcDoor OperationType=.REVOLVING.
			type = IfcDoorType`, says("expected none")},

		{"BLT002", "a described partitioning", schema.IFC4, "IfcWindow PartitioningType=.USERDEFINED. UserDefinedPartitioningType='Rose'", nil},
		{"BLT002", "a description without an item", schema.IFC4, "IfcWindow UserDefinedPartitioningType='Rose'", says("no PartitioningType, expected USERDEFINED")},
		{"BLT002", "the same on a type", schema.IFC4X3, "IfcWindowType PartitioningType=.SINGLE_PANEL. UserDefinedPartitioningType='Rose'", says("expected USERDEFINED")},
		{"BLT002", "a typed window with its own", schema.IFC4, typed + `
			it = IfcWindow PartitioningType=.SINGLE_PANEL.
			type = IfcWindowType`, says("expected none")},

		{"OJP001", "relative to the whole", schema.IFC2X3, assembly, nil},
		{"OJP001", "no placement", schema.IFC2X3, assembly + "part = IfcSlab", says("no ObjectPlacement, expected an IfcLocalPlacement")},
		{"OJP001", "on a grid", schema.IFC4, assembly + "inner = IfcGridPlacement", says("expected an IfcLocalPlacement")},
		{"OJP001", "in the world", schema.IFC4, assembly + "inner = IfcLocalPlacement", says("no PlacementRelTo, expected IfcLocalPlacement outer")},
		{"OJP001", "a whole without a placement", schema.IFC4, assembly + "whole = IfcRoof", says("which has none")},
		{"OJP001", "a part of a building", schema.IFC4, assembly + "whole = IfcBuilding", nil},

		{"OJT001", "a labelled occurrence", schema.IFC4, "IfcWall PredefinedType=.USERDEFINED. ObjectType='Baffle'", nil},
		{"OJT001", "an occurrence with an empty label", schema.IFC4, "IfcWall PredefinedType=.USERDEFINED. ObjectType=''", says("no ObjectType")},
		{"OJT001", "a type without a label", schema.IFC4X3, "IfcWallType PredefinedType=.USERDEFINED.", says("no ElementType")},
		{"OJT001", "a type of task, whose label has another name", schema.IFC4X3, "IfcTaskType PredefinedType=.USERDEFINED. ProcessType='Survey'", nil},
		{"OJT001", "a type that leaves it open", schema.IFC4, typed + `
			it = IfcWall PredefinedType=.SHEAR.
			type = IfcWallType PredefinedType=.NOTDEFINED.`, nil},
		{"OJT001", "a type that has no such attribute", schema.IFC4, typed + `
			it = IfcDoor PredefinedType=.GATE.
			type = IfcDoorStyle`, nil},
		{"OJT001", "both say it", schema.IFC4, typed + `
			it = IfcWall PredefinedType=.SHEAR.
			type = IfcWallType PredefinedType=.SHEAR.`, says("expected none, since its type")},

		{"GRP001", "two ways to one group", schema.IFC4, groups, nil},
		{"GRP001", "a group in itself", schema.IFC4, groups + "IfcRelAssignsToGroup RelatingGroup=b RelatedObjects=(b)", says("b is a member of itself, expected")},
		{"GRP001", "a ring, but not what only leads to it", schema.IFC2X3, groups + "IfcRelAssignsToGroup RelatingGroup=c RelatedObjects=(b)", says("b is a member of itself through IfcZone c", "c is a member of itself through IfcSystem b")},
	})
}

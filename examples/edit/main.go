// Edit changes an IFC4 model and writes it back: it numbers the doors, and gives
// them a property set.
//
//	go run ./examples/edit testdata/house.ifcxml edited.ifcxml
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: edit IN OUT")
	}
	if err := edit(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func edit(in, out string) error {
	m, err := xmlifc.DecodeFile(in)
	if err != nil {
		return err
	}

	// To change an attribute, assign to its field. An optional one is a pointer.
	var doors []ifc4.AnyIfcObjectDefinition
	for door := range schema.All[ifc4.AnyIfcDoor](m) {
		doors = append(doors, door)
		door.AsIfcDoor().Tag = new(ifc4.IfcIdentifier(fmt.Sprintf("D%02d", len(doors))))
	}
	if len(doors) == 0 {
		return fmt.Errorf("%s has no doors", in)
	}

	inspected := &ifc4.IfcPropertySingleValue{NominalValue: ifc4.IfcBoolean(true)}
	inspected.Name = "Inspected"
	set := &ifc4.IfcPropertySet{HasProperties: []ifc4.AnyIfcProperty{inspected}}
	set.GlobalId, set.Name = ifc4.IfcGloballyUniqueId(query.NewGlobalID()), new(ifc4.IfcLabel("Maintenance"))

	// Nothing refers to a relationship, so it has to be added. The set and its
	// property come with it.
	relationship := &ifc4.IfcRelDefinesByProperties{RelatedObjects: doors, RelatingPropertyDefinition: set}
	relationship.GlobalId = ifc4.IfcGloballyUniqueId(query.NewGlobalID())
	if err := m.Add(relationship); err != nil {
		return err
	}
	return xmlifc.EncodeFile(out, m)
}

// Build writes shed.ifcxml: a wall with a door, a type, a material and a property.
package main

import (
	"cmp"
	"context"
	"log"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func main() {
	p, err := edit.NewProject(schema.IFC4, "Garden shed")
	exitOn(err)
	exitOn(edit.Batch(context.Background(), p.Model, func(tx *edit.Tx) error {
		wall, door := tx.AddElement("IfcWall", "Front wall", p.Storey), tx.AddElement("IfcDoor", "Door", p.Storey)
		tx.Extrude(wall, edit.Rectangle(4, 0.2), 2.5)
		tx.Extrude(door, edit.Rectangle(0.9, 0.05), 2.1)
		tx.Fill(tx.AddOpening(wall, edit.Position{X: 1}, edit.Rectangle(0.9, 0.2), 2.1), door)
		walls := []schema.Instance{wall}
		_, err := tx.Apply(walls, edit.SetText("Pset_WallCommon", "FireRating", "REI 60"))
		return cmp.Or(err, tx.AssignType(walls, tx.AddType("IfcWallType", "Brick 200")), tx.AssignMaterial(walls, tx.AddMaterial("Brick")))
	}))
	exitOn(xmlifc.EncodeFile("shed.ifcxml", p.Model))
}

func exitOn(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

package edit_test

import (
	"context"
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func Example() {
	p, err := edit.NewProject(schema.IFC4, "Orchard House")
	if err != nil {
		log.Fatal(err)
	}
	changed, err := edit.Apply(p.Model, []schema.Instance{p.Storey},
		edit.SetText("", "Name", "Ground floor"), edit.SetText("Qto_BuildingStoreyBaseQuantities", "GrossHeight", "2.7"))
	if err != nil {
		log.Fatal(err)
	}
	height, _ := query.New(p.Model).Property(p.Storey, "", "GrossHeight")
	fmt.Println(changed, height.Text, height.Unit)
	// Output: 1 2.7 m
}

func ExampleBatch() {
	p, err := edit.NewProject(schema.IFC4, "Orchard House")
	if err != nil {
		log.Fatal(err)
	}
	err = edit.Batch(context.Background(), p.Model, func(tx *edit.Tx) error {
		for n, rating := range []string{"EI 30", "EI 60"} {
			door := tx.AddElement("IfcDoor", fmt.Sprint("D", n+1), p.Storey)
			if _, err := tx.Apply([]schema.Instance{door}, edit.SetText("Pset_DoorCommon", "FireRating", rating)); err != nil {
				return err
			}
		}
		doors, err := tx.Query().Select(`IfcDoor, Pset_DoorCommon.FireRating="EI 60"`)
		fmt.Println(doors[0].Get("Name").Text())
		return err
	})
	fmt.Println(err)
	// Output:
	// D2
	// <nil>
}

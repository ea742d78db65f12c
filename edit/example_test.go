package edit_test

import (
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

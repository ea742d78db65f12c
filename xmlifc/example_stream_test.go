package xmlifc_test

import (
	"fmt"
	"log"
	"os"

	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func ExampleStream() {
	file, err := os.Open("../testdata/cases/points-ifc4.ifcxml")
	if err != nil {
		log.Fatal(err)
	}
	for item, err := range xmlifc.NewStream(file).Items() {
		if err != nil {
			log.Fatal(err)
		}
		if p, ok := item.Entity.(*ifc4.IfcPointOnSurface); ok {
			fmt.Println(p.PointParameterU, p.PointParameterV, "on", p.BasisSurface.Instance().ID())
		}
	}
	if err := file.Close(); err != nil {
		log.Fatal(err)
	}
	// Output: 0.25 0.75 on plane
}

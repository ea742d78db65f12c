package ids_test

import (
	"context"
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func Example() {
	requirements, err := ids.DecodeFile("../testdata/house.ids")
	if err != nil {
		log.Fatal(err)
	}
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	if err != nil {
		log.Fatal(err)
	}
	result, err := ids.Check(context.Background(), m, requirements)
	if err != nil {
		log.Fatal(err)
	}
	for _, outcome := range result.Specifications {
		fmt.Println(outcome.Status, outcome.Name)
		for _, failure := range outcome.Failures {
			fmt.Printf("  %s: %s\n", failure.Element.Get("Name").Text(), failure.Found)
		}
	}
	// Output:
	// pass Doors have a fire rating
	// fail Rooms have an area
	//   Hall: no such set
	//   Bedroom: no such set
	// pass No proxies
}

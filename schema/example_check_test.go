package schema_test

import (
	"context"
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func ExampleCheck() {
	point := &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{7}}
	var m schema.Model
	if err := m.Add(&ifc4.IfcPolyline{Points: []*ifc4.IfcCartesianPoint{point}}); err != nil {
		log.Fatal(err)
	}
	report, err := schema.Check(context.Background(), &m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(report)
	// Output:
	// error: IfcPolyline: Points has 1 item, at least 2 are required [list-too-short]
	// error: IfcCartesianPoint breaks CP2Dor3D: Coordinates = (7) [IfcCartesianPoint.CP2Dor3D]
}

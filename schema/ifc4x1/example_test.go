package ifc4x1_test

import (
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4x1"
)

func Example() {
	var m schema.Model
	err := m.Add(&ifc4x1.IfcPolyline{Points: []*ifc4x1.IfcCartesianPoint{
		{Coordinates: []ifc4x1.IfcLengthMeasure{0, 0}},
		{Coordinates: []ifc4x1.IfcLengthMeasure{4.5, 0}},
	}})
	if err != nil {
		log.Fatal(err)
	}
	for curve := range schema.All[ifc4x1.AnyIfcCurve](&m) {
		dim, ok := curve.Dim()
		fmt.Println(m.Release(), curve.Instance(), dim, ok)
	}
	// Output: IFC4X1 IfcPolyline 2 true
}

package ifc4_test

import (
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func Example() {
	var m schema.Model
	err := m.Add(&ifc4.IfcPolyline{Points: []*ifc4.IfcCartesianPoint{
		{Coordinates: []ifc4.IfcLengthMeasure{0, 0}},
		{Coordinates: []ifc4.IfcLengthMeasure{4.5, 0}},
	}})
	if err != nil {
		log.Fatal(err)
	}
	for curve := range schema.All[ifc4.AnyIfcCurve](&m) {
		dim, ok := curve.Dim()
		fmt.Println(m.Release(), curve.Instance(), dim, ok)
	}
	// Output: IFC4 IfcPolyline 2 true
}

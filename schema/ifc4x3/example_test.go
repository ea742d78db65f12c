package ifc4x3_test

import (
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4x3"
)

func Example() {
	var m schema.Model
	err := m.Add(&ifc4x3.IfcPolyline{Points: []*ifc4x3.IfcCartesianPoint{
		{Coordinates: []ifc4x3.IfcLengthMeasure{0, 0}},
		{Coordinates: []ifc4x3.IfcLengthMeasure{4.5, 0}},
	}})
	if err != nil {
		log.Fatal(err)
	}
	for curve := range schema.All[ifc4x3.AnyIfcCurve](&m) {
		dim, ok := curve.Dim()
		fmt.Println(m.Release(), curve.Instance(), dim, ok)
	}
	// Output: IFC4X3 IfcPolyline 2 true
}

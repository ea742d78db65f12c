package ifc4x2_test

import (
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4x2"
)

func Example() {
	var m schema.Model
	err := m.Add(&ifc4x2.IfcPolyline{Points: []*ifc4x2.IfcCartesianPoint{
		{Coordinates: []ifc4x2.IfcLengthMeasure{0, 0}},
		{Coordinates: []ifc4x2.IfcLengthMeasure{4.5, 0}},
	}})
	if err != nil {
		log.Fatal(err)
	}
	for curve := range schema.All[ifc4x2.AnyIfcCurve](&m) {
		dim, ok := curve.Dim()
		fmt.Println(m.Release(), curve.Instance(), dim, ok)
	}
	// Output: IFC4X2 IfcPolyline 2 true
}

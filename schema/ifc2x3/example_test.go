package ifc2x3_test

import (
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc2x3"
)

func Example() {
	var m schema.Model
	err := m.Add(&ifc2x3.IfcPolyline{Points: []*ifc2x3.IfcCartesianPoint{
		{Coordinates: []ifc2x3.IfcLengthMeasure{0, 0}},
		{Coordinates: []ifc2x3.IfcLengthMeasure{4.5, 0}},
	}})
	if err != nil {
		log.Fatal(err)
	}
	for curve := range schema.All[ifc2x3.AnyIfcCurve](&m) {
		dim, ok := curve.Dim()
		fmt.Println(m.Release(), curve.Instance(), dim, ok)
	}
	// Output: IFC2X3 IfcPolyline 2 true
}

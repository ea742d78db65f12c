package step_test

import (
	"fmt"
	"log"
	"os"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
)

func Example() {
	m, err := step.DecodeFile("../testdata/cases/points-ifc4.ifc")
	if err != nil {
		log.Fatal(err)
	}
	for p := range schema.All[*ifc4.IfcCartesianPoint](m) {
		fmt.Println(p.Instance().ID(), p.Coordinates)
	}
	// Output:
	// #1 [1.5 -2]
	// #4 [0 0 0]
}

func ExampleEncode() {
	m := &schema.Model{Header: schema.Header{Name: "café.ifc"}}
	corner := &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{0, 2.5}}
	if err := m.Add(&ifc4.IfcVertexPoint{VertexGeometry: corner}); err != nil {
		log.Fatal(err)
	}
	if err := step.Encode(os.Stdout, m); err != nil {
		log.Fatal(err)
	}
	// Output:
	// ISO-10303-21;
	// HEADER;
	// FILE_DESCRIPTION((''),'2;1');
	// FILE_NAME('caf\X2\00E9\X0\.ifc','',(''),(''),'','','');
	// FILE_SCHEMA(('IFC4'));
	// ENDSEC;
	// DATA;
	// #1=IFCVERTEXPOINT(#2);
	// #2=IFCCARTESIANPOINT((0.,2.5));
	// ENDSEC;
	// END-ISO-10303-21;
}

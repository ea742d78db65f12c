package schema_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func ExampleAll() {
	m, err := xmlifc.DecodeFile("../testdata/cases/points-ifc4.ifcxml")
	if err != nil {
		log.Fatal(err)
	}
	for p := range schema.All[*ifc4.IfcCartesianPoint](m) { // exactly this struct
		dim, ok := p.Dim()
		fmt.Println(p.Coordinates, dim, ok)
	}
	for p := range schema.All[ifc4.AnyIfcPoint](m) { // IfcPoint and its subtypes
		fmt.Println(p.Instance())
	}
	// Output:
	// [1.5 -2] 2 true
	// [0 0 0] 3 true
	// IfcCartesianPoint flat
	// IfcCartesianPoint origin
	// IfcPointOnSurface on
}

func ExampleModel() {
	start := &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{0, 0}}
	middle := &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{2, 1}}
	end := &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{4, 0}}
	line := &ifc4.IfcPolyline{Points: []*ifc4.IfcCartesianPoint{start, middle, end}}

	var m schema.Model
	if err := m.Add(line); err != nil { // the points come with it
		log.Fatal(err)
	}
	fmt.Println(m.Release(), m.Len())

	m.Remove(middle) // also from the line
	fmt.Println(m.Len(), len(line.Points))
	// Output:
	// IFC4 4
	// 3 2
}

// Access by name serves every release with the same code.
func ExampleInstance_Get() {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	if err != nil {
		log.Fatal(err)
	}
	for e := range m.Instances() {
		if e.Type().Is("IfcBuildingStorey") {
			fmt.Println(e.Get("Name").Text(), e.Get("Elevation").Real())
		}
	}
	// Output:
	// Ground floor 0
	// Upper floor 2900
}

func ExampleIndex() {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	if err != nil {
		log.Fatal(err)
	}
	index := schema.NewIndex(m)
	for space := range schema.All[*ifc4.IfcSpace](m) {
		for _, rel := range space.Decomposes(index) { // an INVERSE attribute
			fmt.Println(*space.Name, "is on", *rel.RelatingObject.AsIfcRoot().Name)
		}
	}
	// Output:
	// Hall is on Ground floor
	// Kitchen is on Ground floor
	// Bedroom is on Upper floor
}

func ExampleError() {
	_, err := xmlifc.DecodeFile("../testdata/cases/four-coordinates.ifcxml")
	if refusal, ok := errors.AsType[*schema.Error](err); ok {
		for _, f := range refusal.Report.Findings {
			fmt.Println(f.Line, f.Code, f.Entity)
		}
	}
	// Output:
	// 3 list-too-long IfcCartesianPoint
}

func ExampleInstance_Set() {
	property, err := schema.IFC4.New("IfcPropertySingleValue")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(property.Set("Name", schema.Text("Width")))
	fmt.Println(property.Set("NominalValue", schema.Typed("IfcLengthMeasure", schema.Real(0.24))))
	fmt.Println(property.Set("Name", schema.Int(7)))
	fmt.Println(property.Entity())
	// Output:
	// <nil>
	// <nil>
	// IfcPropertySingleValue: Name cannot hold 7, expected IfcIdentifier (a string)
	// IfcPropertySingleValue {Name: "Width", NominalValue: IfcLengthMeasure(0.24)}
}

package xmlifc_test

import (
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/beevik/etree"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func ExampleEncode() {
	line := &ifc4.IfcPolyline{Points: []*ifc4.IfcCartesianPoint{
		{Coordinates: []ifc4.IfcLengthMeasure{0, 0}},
		{Coordinates: []ifc4.IfcLengthMeasure{2.5, 0}},
	}}
	m := &schema.Model{Header: schema.Header{Name: "line"}}
	if err := m.Add(line); err != nil { // the points come with it
		log.Fatal(err)
	}
	if err := xmlifc.Encode(os.Stdout, m); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ifc="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xsi:schemaLocation="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2 IFC4_ADD2.xsd">
	//   <header>
	//     <name>line</name>
	//   </header>
	//   <IfcPolyline id="i1">
	//     <Points>
	//       <IfcCartesianPoint ref="i2" xsi:nil="true"/>
	//       <IfcCartesianPoint ref="i3" xsi:nil="true"/>
	//     </Points>
	//   </IfcPolyline>
	//   <IfcCartesianPoint id="i2" Coordinates="0 0"/>
	//   <IfcCartesianPoint id="i3" Coordinates="2.5 0"/>
	// </ifcXML>
}

func ExampleEncodeFile() {
	m, err := xmlifc.DecodeFile("../testdata/stored/ifc4.ifcxml")
	if err != nil {
		log.Fatal(err)
	}
	for wall := range schema.All[ifc4.AnyIfcWall](m) {
		wall.AsIfcWall().Description = new(ifc4.IfcText("To be demolished"))
	}
	path := filepath.Join(os.TempDir(), fmt.Sprintf("edited-%d.ifczip", os.Getpid())) // the extension asks for an archive
	if err := xmlifc.EncodeFile(path, m); err != nil {
		log.Fatal(err)
	}

	m, err = xmlifc.DecodeFile(path)
	if err != nil {
		log.Fatal(err)
	}
	for wall := range schema.All[ifc4.AnyIfcWall](m) {
		fmt.Println(*wall.AsIfcWall().Description)
	}
	if err := os.Remove(path); err != nil {
		log.Fatal(err)
	}
	// Output: To be demolished
}

func ExampleMarshalEntity() {
	layer := &ifc4.IfcMaterialLayer{Material: &ifc4.IfcMaterial{Name: "Brick"}, LayerThickness: 0.24}
	data, err := xmlifc.MarshalEntity(layer, xmlifc.WithIndent(""))
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if strings.HasPrefix(line, "<Ifc") {
			fmt.Print(line)
		}
	}
	// Output:
	// <IfcMaterialLayer id="i1" LayerThickness="0.24"><Material xsi:type="IfcMaterial" ref="i2" xsi:nil="true"/></IfcMaterialLayer>
	// <IfcMaterial id="i2" Name="Brick"/>
}

func ExampleEncodeElement() {
	var m schema.Model
	if err := m.Add(&ifc4.IfcMaterial{Name: "Oak"}); err != nil {
		log.Fatal(err)
	}
	element, err := xmlifc.EncodeElement(&m)
	if err != nil {
		log.Fatal(err)
	}
	order := etree.NewDocument()
	order.WriteSettings = etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}
	order.CreateElement("order").AddChild(element)
	fmt.Println(order.FindElement("/order/ifcXML/IfcMaterial").SelectAttrValue("Name", ""))
	// Output: Oak
}

func ExampleWithNamespace() {
	first := xmlifc.WithNamespace("http://www.buildingsmart-tech.org/ifcXML/IFC4/final")
	_, err := xmlifc.MarshalEntity(&ifc4.IfcCartesianPointList2D{}, first)
	fmt.Println(err)
	// Output: error: IfcCartesianPointList2D i1: it does not exist in the edition IFC4_FINAL [not-in-edition]
}

func ExampleCollect() {
	var m schema.Model
	if err := m.Add(&ifc4.IfcAxis2Placement3D{}); err != nil {
		log.Fatal(err)
	}
	var report schema.Report
	if err := xmlifc.Encode(io.Discard, &m, xmlifc.Collect(&report)); err != nil {
		log.Fatal(err)
	}
	fmt.Print(&report)
	// Output: warning: IfcAxis2Placement3D i1: Location is left out, although the XSD requires it [xsd-missing-element]
}

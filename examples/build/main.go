// Build makes a small IFC4 model from nothing, checks it and writes it: a wall on
// the one storey of a building.
//
//	go run ./examples/build shed.ifcxml
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: build OUT")
	}
	if err := build(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func build(path string) error {
	// Inherited attributes are fields of an embedded struct: assign to them.
	origin := &ifc4.IfcAxis2Placement3D{}
	origin.Location = &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{0, 0, 0}}
	space := &ifc4.IfcGeometricRepresentationContext{CoordinateSpaceDimension: 3, WorldCoordinateSystem: origin}
	space.ContextType = new(ifc4.IfcLabel("Model"))
	metre := &ifc4.IfcSIUnit{Name: ifc4.IfcSIUnitName_METRE}
	metre.UnitType = ifc4.IfcUnitEnum_LENGTHUNIT

	project := named(&ifc4.IfcProject{}, "Garden")
	project.RepresentationContexts = []ifc4.AnyIfcRepresentationContext{space}
	project.UnitsInContext = &ifc4.IfcUnitAssignment{Units: []ifc4.IfcUnit{metre}}
	building := named(&ifc4.IfcBuilding{}, "Shed")
	storey := named(&ifc4.IfcBuildingStorey{}, "Ground floor")
	wall := named(&ifc4.IfcWall{}, "Back wall")
	wall.ObjectPlacement = &ifc4.IfcLocalPlacement{RelativePlacement: origin}
	wall.Representation = box(space, 4, 0.2, 2.5)

	// The relationships are the roots: all else is reached from them.
	m := &schema.Model{Header: schema.Header{Name: "Shed"}}
	err := m.Add(
		named(&ifc4.IfcRelAggregates{RelatingObject: project, RelatedObjects: []ifc4.AnyIfcObjectDefinition{building}}, "Buildings"),
		named(&ifc4.IfcRelAggregates{RelatingObject: building, RelatedObjects: []ifc4.AnyIfcObjectDefinition{storey}}, "Storeys"),
		named(&ifc4.IfcRelContainedInSpatialStructure{RelatingStructure: storey, RelatedElements: []ifc4.AnyIfcProduct{wall}}, "Elements"),
	)
	if err != nil {
		return err
	}

	report, err := schema.Check(context.Background(), m)
	if err != nil {
		return err
	}
	if !report.Valid() {
		return fmt.Errorf("the model does not conform:\n%s", report)
	}
	return xmlifc.EncodeFile(path, m)
}

// named gives e a name and a new GlobalId.
func named[T ifc4.AnyIfcRoot](e T, name ifc4.IfcLabel) T {
	root := e.AsIfcRoot()
	root.GlobalId, root.Name = ifc4.IfcGloballyUniqueId(query.NewGlobalID()), &name
	return e
}

// box is a rectangle, extruded upwards.
func box(space ifc4.AnyIfcRepresentationContext, length, width, height ifc4.IfcPositiveLengthMeasure) *ifc4.IfcProductDefinitionShape {
	rectangle := &ifc4.IfcRectangleProfileDef{XDim: length, YDim: width}
	rectangle.ProfileType = ifc4.IfcProfileTypeEnum_AREA
	solid := &ifc4.IfcExtrudedAreaSolid{ExtrudedDirection: &ifc4.IfcDirection{DirectionRatios: []ifc4.IfcReal{0, 0, 1}}, Depth: height}
	solid.SweptArea = rectangle

	body := &ifc4.IfcShapeRepresentation{}
	body.ContextOfItems, body.Items = space, []ifc4.AnyIfcRepresentationItem{solid}
	body.RepresentationIdentifier, body.RepresentationType = new(ifc4.IfcLabel("Body")), new(ifc4.IfcLabel("SweptSolid"))
	shape := &ifc4.IfcProductDefinitionShape{}
	shape.Representations = []ifc4.AnyIfcRepresentation{body}
	return shape
}

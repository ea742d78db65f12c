package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

const wallsPerStorey = 200

// writeModel writes a valid IFC4 model of about that many bytes. The same size
// always gives the same file.
func writeModel(path string, bytes int) error {
	sample, err := generate(wallsPerStorey)
	if err != nil {
		return err
	}
	text, err := xmlifc.Marshal(sample)
	if err != nil {
		return err
	}
	m, err := generate(max(1, int(float64(bytes)/float64(len(text))*wallsPerStorey)))
	if err != nil {
		return err
	}
	return xmlifc.EncodeFile(path, m)
}

// A generator makes what exports mostly consist of: placements, swept solids,
// meshes and properties, with numbers of full precision.
type generator struct {
	bits    *rand.ChaCha8
	random  *rand.Rand
	context *ifc4.IfcGeometricRepresentationContext
	up      *ifc4.IfcDirection
	roots   []schema.Entity
}

func generate(walls int) (*schema.Model, error) {
	g := &generator{bits: rand.NewChaCha8([32]byte{}), up: &ifc4.IfcDirection{DirectionRatios: []ifc4.IfcReal{0, 0, 1}}}
	g.random = rand.New(g.bits)
	g.context = &ifc4.IfcGeometricRepresentationContext{CoordinateSpaceDimension: 3, WorldCoordinateSystem: g.axes()}

	project := rooted(g, &ifc4.IfcProject{}, "Benchmark")
	project.RepresentationContexts = []ifc4.AnyIfcRepresentationContext{g.context}
	building := rooted(g, &ifc4.IfcBuilding{}, "Tower")
	rooted(g, &ifc4.IfcRelAggregates{RelatingObject: project, RelatedObjects: []ifc4.AnyIfcObjectDefinition{building}}, "Buildings")
	storeys := rooted(g, &ifc4.IfcRelAggregates{RelatingObject: building}, "Storeys")
	for first := 0; first < walls; first += wallsPerStorey {
		storey := rooted(g, &ifc4.IfcBuildingStorey{}, fmt.Sprint("Level ", first/wallsPerStorey))
		storeys.RelatedObjects = append(storeys.RelatedObjects, storey)
		contents := rooted(g, &ifc4.IfcRelContainedInSpatialStructure{RelatingStructure: storey}, "Walls")
		for n := first; n < min(walls, first+wallsPerStorey); n++ {
			contents.RelatedElements = append(contents.RelatedElements, g.wall(n))
		}
	}
	m := &schema.Model{}
	return m, m.Add(g.roots...)
}

// rooted gives e a name and a GlobalId, and a place in the model.
func rooted[T ifc4.AnyIfcRoot](g *generator, e T, name string) T {
	var uuid [16]byte
	_, _ = g.bits.Read(uuid[:]) // documented never to fail
	root := e.AsIfcRoot()
	root.GlobalId, root.Name = ifc4.IfcGloballyUniqueId(query.GlobalIDFromUUID(uuid)), new(ifc4.IfcLabel(name))
	g.roots = append(g.roots, e)
	return e
}

func (g *generator) wall(n int) *ifc4.IfcWall {
	wall := rooted(g, &ifc4.IfcWall{}, fmt.Sprint("Wall ", n))
	wall.ObjectPlacement = &ifc4.IfcLocalPlacement{RelativePlacement: g.axes()}

	body := &ifc4.IfcShapeRepresentation{}
	body.ContextOfItems, body.RepresentationIdentifier = g.context, new(ifc4.IfcLabel("Body"))
	if n%4 == 3 {
		body.RepresentationType, body.Items = new(ifc4.IfcLabel("Tessellation")), []ifc4.AnyIfcRepresentationItem{g.mesh()}
	} else {
		body.RepresentationType, body.Items = new(ifc4.IfcLabel("SweptSolid")), []ifc4.AnyIfcRepresentationItem{g.solid()}
	}
	shape := &ifc4.IfcProductDefinitionShape{}
	shape.Representations = []ifc4.AnyIfcRepresentation{body}
	wall.Representation = shape

	set := rooted(g, &ifc4.IfcPropertySet{HasProperties: []ifc4.AnyIfcProperty{
		property("Reference", ifc4.IfcIdentifier(fmt.Sprint("W-", g.random.IntN(50)))),
		property("FireRating", ifc4.IfcLabel("REI 60")),
		property("IsExternal", ifc4.IfcBoolean(g.random.IntN(2) == 0)),
		property("ThermalTransmittance", ifc4.IfcThermalTransmittanceMeasure(g.random.Float64())),
	}}, "Pset_WallCommon")
	rooted(g, &ifc4.IfcRelDefinesByProperties{RelatedObjects: []ifc4.AnyIfcObjectDefinition{wall}, RelatingPropertyDefinition: set}, "Properties")
	return wall
}

func property(name ifc4.IfcIdentifier, value ifc4.IfcValue) *ifc4.IfcPropertySingleValue {
	p := &ifc4.IfcPropertySingleValue{NominalValue: value}
	p.Name = name
	return p
}

func (g *generator) solid() *ifc4.IfcExtrudedAreaSolid {
	outline := &ifc4.IfcPolyline{}
	for range 6 {
		outline.Points = append(outline.Points, &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{g.length(), g.length()}})
	}
	outline.Points = append(outline.Points, outline.Points[0])
	profile := &ifc4.IfcArbitraryClosedProfileDef{OuterCurve: outline}
	profile.ProfileType = ifc4.IfcProfileTypeEnum_AREA
	solid := &ifc4.IfcExtrudedAreaSolid{ExtrudedDirection: g.up, Depth: 2700}
	solid.SweptArea, solid.Position = profile, g.axes()
	return solid
}

func (g *generator) mesh() *ifc4.IfcTriangulatedFaceSet {
	mesh := &ifc4.IfcTriangulatedFaceSet{}
	mesh.Coordinates = &ifc4.IfcCartesianPointList3D{}
	for n := range ifc4.IfcPositiveInteger(48) {
		mesh.Coordinates.CoordList = append(mesh.Coordinates.CoordList, [3]ifc4.IfcLengthMeasure{g.length(), g.length(), g.length()})
		if n >= 2 {
			mesh.CoordIndex = append(mesh.CoordIndex, [3]ifc4.IfcPositiveInteger{n - 1, n, n + 1})
		}
	}
	return mesh
}

func (g *generator) axes() *ifc4.IfcAxis2Placement3D {
	axes := &ifc4.IfcAxis2Placement3D{}
	axes.Location = &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{g.length(), g.length(), 0}}
	return axes
}

func (g *generator) length() ifc4.IfcLengthMeasure {
	return ifc4.IfcLengthMeasure(g.random.Float64() * 50_000)
}

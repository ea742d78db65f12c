package query_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

const wallOnAMap = `
mm = IfcSIUnit UnitType=.LENGTHUNIT. Prefix=.MILLI. Name=.METRE.
units = IfcUnitAssignment Units=(mm)
context = IfcGeometricRepresentationContext CoordinateSpaceDimension=3
project = IfcProject UnitsInContext=units RepresentationContexts=(context)
storey = IfcBuildingStorey Name='First' Elevation=3000.
room = IfcSpace Name='101' LongName='Kitchen'
IfcRelAggregates RelatingObject=project RelatedObjects=(storey)
IfcRelAggregates RelatingObject=storey RelatedObjects=(room)
point = IfcCartesianPoint Coordinates=(1000.,2000.,3000.)
axes = IfcAxis2Placement3D Location=point
place = IfcLocalPlacement RelativePlacement=axes
block = IfcBlock Position=axes XLength=1000. YLength=2000. ZLength=500.
body = IfcShapeRepresentation RepresentationIdentifier='Body' Items=(block)
shape = IfcProductDefinitionShape Representations=(body)
wall = IfcWall GlobalId='0wall00000000000000000' Name='North' ObjectPlacement=place Representation=shape
IfcRelContainedInSpatialStructure RelatingStructure=room RelatedElements=(wall)
IfcRelSpaceBoundary RelatingSpace=room RelatedBuildingElement=wall
kind = IfcWallType Name='Brick 240' PredefinedType=.USERDEFINED. ElementType='Garden'
IfcRelDefinesByType RelatingType=kind RelatedObjects=(wall)
plaster = IfcMaterial Name='Plaster'
brick = IfcMaterial Name='Brick'
l1 = IfcMaterialLayer Material=plaster LayerThickness=10.
l2 = IfcMaterialLayer Material=brick LayerThickness=220.
l3 = IfcMaterialLayer Material=plaster LayerThickness=10.
layers = IfcMaterialLayerSet MaterialLayers=(l1,l2,l3) LayerSetName='Plastered'
usage = IfcMaterialLayerSetUsage ForLayerSet=layers
IfcRelAssociatesMaterial RelatingMaterial=usage RelatedObjects=(wall)
colours = IfcPropertyListValue Name='Colours' ListValues=(IfcLabel('red'),IfcLabel('blue'))
dotted = IfcPropertySingleValue Name='No. 1' NominalValue=IfcInteger(7)
set = IfcPropertySet Name='A.B' HasProperties=(colours,dotted)
IfcRelDefinesByProperties RelatingPropertyDefinition=set RelatedObjects=(wall)
`

const (
	mapOfIFC4 = `
metre = IfcSIUnit UnitType=.LENGTHUNIT. Name=.METRE.
crs = IfcProjectedCRS MapUnit=metre
IfcMapConversion SourceCRS=context TargetCRS=crs Eastings=500. Northings=600. OrthogonalHeight=7. XAxisAbscissa=0. XAxisOrdinate=1. Scale=0.001`
	mapOfIFC2X3 = `
e = IfcPropertySingleValue Name='Eastings' NominalValue=IfcLengthMeasure(500.)
s = IfcPropertySingleValue Name='Scale' NominalValue=IfcReal(0.001)
conversion = IfcPropertySet Name='ePSet_MapConversion' HasProperties=(e,s)
IfcRelDefinesByProperties RelatingPropertyDefinition=conversion RelatedObjects=(project)`
)

func followed(t *testing.T, q *query.Query, path string) string {
	found, err := q.Follow(q.ByGlobalID("0wall00000000000000000"), path)
	require.NoError(t, err, path)
	var texts []string
	for _, p := range found {
		texts = append(texts, strings.TrimSpace(p.Text+" "+p.Unit))
	}
	return strings.Join(texts, "|")
}

func TestAPathLeadsToValues(t *testing.T) {
	q := query.New(modeltest.Sketch(t, schema.IFC4, wallOnAMap+mapOfIFC4))
	for path, want := range map[string]string{
		"Name": "North", "Description": "", "class": "IfcWall", "type": "Brick 240", "type.class": "IfcWallType", "predefined_type": "Garden",
		"type.occurrences.count": "1", "group.count": "0", "site.count": "",
		"space.LongName": "Kitchen", "storey.Elevation": "3000 mm", "space.storey": "First", "ProvidesBoundaries.RelatingSpace.LongName": "Kitchen",
		"material": "Plaster|Brick", "material.Name": "Plastered", "materials.Name": "Plaster|Brick|Plaster",
		"mat.i.LayerThickness": "10 mm|220 mm|10 mm", "material.item.1.Material.Name": "Brick", "material.item.9": "",
		"A.B.Colours": "red; blue", `"A.B".Colours.1`: "blue", "A.B.Colours.count": "2", "A.B.No. 1": "7", "/A/./Col|No/": "red; blue|7", "/B/.Colours": "",
		"y": "2000 mm", "easting": "498 m", "northing": "601 m", "elevation": "10 m",
		"shape.volume": "1 m³", "shape.footprint": "2 m²", "shape.width": "2 m", "storey.shape.area": "",
	} {
		assert.Equal(t, want, followed(t, q, path), path)
	}
	assert.Equal(t, "2 m", followed(t, q.InSI(), "y"))
	assert.Equal(t, "498 m", followed(t, q.InSI(), "easting"))
	assert.Equal(t, "501 m", followed(t, query.New(modeltest.Sketch(t, schema.IFC4, wallOnAMap+mapOfIFC2X3)), "easting"))
	assert.Equal(t, "1000 mm", followed(t, query.New(modeltest.Sketch(t, schema.IFC4, wallOnAMap)), "easting"))

	_, err := q.Follow(nil, `"No. 1"`)
	assert.ErrorContains(t, err, "did you mean A.B.No. 1?")
}

func TestASelectionComparesWhatAPathLeadsTo(t *testing.T) {
	q := query.New(modeltest.Sketch(t, schema.IFC4, wallOnAMap))
	for selection, matches := range map[string]bool{
		`query:"type.Name"="Brick 240"`: true, "query:storey.Elevation>2999": true, "query:storey.Elevation>3000": false, "query:shape.volume=1": true,
		"query:/A/.Colours=blue": true, `query:"A.B".Colours.count=2`: true, "query:site=NULL": true, "query:materials.Name!=Brick": false,
	} {
		found, err := q.Select("IfcWall, " + selection)
		assert.Equal(t, matches, len(found) == 1, "%s: %v", selection, err)
	}
	_, err := q.Select("IfcWall, query:storry.Name=First")
	assert.ErrorContains(t, err, "column 16 of the selection: storry is no keyword and no property set (did you mean storey?)")
}

package table_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/shapetest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/table"
)

func TestASchedule(t *testing.T) {
	inFeet := sketch(t, doors, `
		metre = IfcSIUnit UnitType=.LENGTHUNIT. Name=.METRE.
		factor = IfcMeasureWithUnit ValueComponent=IfcLengthMeasure(0.3048) UnitComponent=metre
		mm = IfcConversionBasedUnit UnitType=.LENGTHUNIT. Name='foot' ConversionFactor=factor
		d1 = IfcDoor GlobalId='@1' Name='Door' OverallWidth=3. OverallHeight=10.`)
	for name, c := range map[string]struct {
		options table.ScheduleOptions
		more    []*schema.Model
		want    []string
		notes   []string
	}{
		"the default columns": {want: []string{
			"GlobalId|class|Name|type|storey|space|material", "@1|IfcDoor|Tür 1|Flush|Ground||", "@2|IfcDoor|=1+1|Flush|Ground||", "@3|IfcDoor|Ω||Ground||"}},
		"a missing value is empty and counted": {
			options: table.ScheduleOptions{Columns: []string{"Site.Gap", "/Pset_.*Common/.FireRating"}},
			want:    []string{"Site.Gap [mm]|/Pset_.*Common/.FireRating", "5|EI30", "|EI30", "|", "5|"},
			notes:   []string{"Site.Gap is empty for 2 of 3 elements", "/Pset_.*Common/.FireRating is empty for 1 of 3 elements"}},
		"in SI units": {
			options: table.ScheduleOptions{Select: "IfcDoor, Tag=007", Columns: []string{"OverallWidth", "Site.Stops", "Site.Range"}, InSI: true},
			want:    []string{"OverallWidth [m]|Site.Stops [m]|Site.Range [K]", "0.9|0.01; 0.02|[291.15, 297.15]", "0.9||"}},
		"a second model is in the first one's units": {
			options: table.ScheduleOptions{Select: "IfcDoor, Site.Gap=5", Columns: []string{"OverallWidth", "OverallHeight", "Site.Stops"}},
			more:    []*schema.Model{inFeet},
			want:    []string{"OverallWidth [mm]|OverallHeight [mm]|Site.Stops [mm]", "900||10; 20", "914.4|3048|3048; 6096", "1814.4|3048|"},
			notes:   []string{"a GlobalId of an earlier file comes again in 1 element: merge the files to count each once", "OverallHeight is empty for 1 of 2 elements"}},
		"a model without a match has no rows": {
			options: table.ScheduleOptions{Select: "IfcDoor, Name=Door", Columns: []string{"Name"}},
			more:    []*schema.Model{inFeet},
			want:    []string{"Name", "Door"},
			notes:   []string{"a model has no rows: the selection matches nothing"}},
		"groups have counts and sums, and no zero for nothing": {
			options: table.ScheduleOptions{GroupBy: []string{"type"}, Columns: []string{"type", "count", "Site.Leaves", "Name"}},
			want:    []string{"type|count|Site.Leaves", "Flush|2|1", "|1|", "|3|1"},
			notes:   []string{"type is empty for 1 of 3 elements", "Site.Leaves is empty for 2 of 3 elements", "Name has no numbers to add up, and is left out: group by it instead"}},
		"a property that is yet to be filled in": {
			options: table.ScheduleOptions{Select: "IfcDoor, Tag=007", Columns: []string{"Site.Gaps"}},
			want:    []string{"Site.Gaps", ""},
			notes:   []string{"no element has Site.Gaps (did you mean Site.Gap?)"}},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := scheduleOf(t, c.options, append([]*schema.Model{sketch(t, doors)}, c.more...)...)
			require.NoError(t, err)
			assert.Equal(t, ids.Replace(strings.Join(c.want, "\n")), strings.Join(lines(got), "\n"))
			assert.Equal(t, c.notes, got.Notes)
		})
	}
}

func TestAMisspeltPathIsToldWithTheNearest(t *testing.T) {
	for path, want := range map[string]string{
		"Nmae": "did you mean Name?", "tpye.Name": "did you mean type?", "storey.Nmae": "did you mean Name?", "shape.volum": "did you mean volume?",
		"Pset_DoorCommon.FireRatng": "did you mean Pset_DoorCommon.FireRating?", "Pset_DorCommon.FireRatng": "did you mean Pset_DoorCommon.FireRating?",
		"Gap": "did you mean Site.Gap?", "Site": "is a set", "shape": "is followed by one of volume", "a..b": "a name is missing", "/(/.a": "missing closing )",
	} {
		_, err := scheduleOf(t, table.ScheduleOptions{Columns: []string{path}}, sketch(t, doors))
		assert.ErrorAs(t, err, new(*table.PathError), path)
		assert.ErrorContains(t, err, want, path)
	}
	_, err := scheduleOf(t, table.ScheduleOptions{Select: "IfcWall"}, sketch(t, doors))
	assert.ErrorIs(t, err, query.ErrNoMatch)
}

func shapes(t *testing.T, entities ...string) *schema.Model {
	m, err := step.Unmarshal([]byte(shapetest.STEP(schema.IFC4, entities...)))
	require.NoError(t, err)
	return m
}

var measures = []string{"shape.volume", "shape.area", "shape.footprint", "shape.length", "shape.width", "shape.height"}

func TestMeasuresOfShapes(t *testing.T) {
	const turned = "LocalPlacement($,Axis2Placement3D(P(5000000.,0.,0.),D(0.,0.,1.),D(1.,1.,0.)))"
	const onItsSide = "LocalPlacement($,Axis2Placement3D(P(0.,0.,0.),D(0.,1.,0.),D(1.,0.,0.)))"
	wall := shapetest.Body(shapetest.Block(0, 0, 0, 4, 0.5, 3))
	for name, c := range map[string]struct{ placement, body, want, note string }{
		"extents are along the element's axes":        {turned, wall, "6|31|2|4|0.5|3", ""},
		"the footprint is seen from the world's top":  {onItsSide, wall, "6|31|12|4|0.5|3", ""},
		"what two items cover counts once":            {turned, shapetest.Body(shapetest.Block(0, 0, 0, 2, 2, 1) + "," + shapetest.Block(1, 1, 2, 3, 3, 3)), "8|32|7|3|3|3", ""},
		"a shape that is not closed has no volume":    {turned, shapetest.Body("TriangulatedFaceSet(CartesianPointList3D([[0.,0.,0.],[1.,0.,0.],[0.,1.,0.]]),$,$,[[1,3,2]],$)"), "|0.5|0.5|1|1|0", "1 whose shape is not closed"},
		"a shape that is only partly meshed has none": {turned, shapetest.Body(shapetest.Cube + ",Block(O(),-1.,1.,1.)"), "|||||", "1 whose shape could not be meshed"},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := scheduleOf(t, table.ScheduleOptions{Columns: measures}, shapes(t, shapetest.Product(1, c.placement, c.body)))
			require.NoError(t, err)
			assert.Equal(t, c.want, lines(got)[1])
			assert.Contains(t, strings.Join(got.Notes, "\n"), c.note)
		})
	}
}

// stair has no shape, and two flights of 1 m³ each.
const stair = `
origin = IfcCartesianPoint Coordinates=(0.,0.,0.)
axes = IfcAxis2Placement3D Location=origin
place = IfcLocalPlacement RelativePlacement=axes
block = IfcBlock Position=axes XLength=1. YLength=1. ZLength=1.
body = IfcShapeRepresentation RepresentationIdentifier='Body' Items=(block)
cube = IfcProductDefinitionShape Representations=(body)
stair = IfcStair Name='stair' ObjectPlacement=place
f1 = IfcStairFlight Name='f1' ObjectPlacement=place Representation=cube
f2 = IfcStairFlight Name='f2' ObjectPlacement=place Representation=cube
IfcRelAggregates RelatingObject=stair RelatedObjects=(f1,f2)
cost = IfcPropertySingleValue Name='Cost' NominalValue=IfcReal(10.)
costs = IfcPropertySet Name='S' HasProperties=(cost)
`

func TestNothingCountsBothWholeAndThroughItsParts(t *testing.T) {
	const withShape = "stair = IfcStair Name='stair' ObjectPlacement=place Representation=cube"
	costOf := func(objects string) string {
		return "IfcRelDefinesByProperties RelatingPropertyDefinition=costs RelatedObjects=(" + objects + ")"
	}
	for name, c := range map[string]struct{ more, selection, want string }{
		"the parts of a whole without a shape count":       {costOf("f1,stair"), "", "IfcStairFlight|2|2|10"},
		"a whole alone has the shapes of its parts":        {"", "IfcStair", "IfcStair|1|2|"},
		"a whole with only some of its parts counts":       {"", "IfcStair + IfcStairFlight, Name=f1", "IfcStair|1|2|"},
		"a whole with a shape counts":                      {withShape, "", "IfcStair|1|1|"},
		"a whole counts that has a number which they lack": {costOf("stair"), "", "IfcStair|1|2|10"},
		"a whole has its parts' sum for what it lacks":     {withShape + "\n" + costOf("f1,f2"), "", "IfcStair|1|1|20"},
	} {
		t.Run(name, func(t *testing.T) {
			options := table.ScheduleOptions{Select: c.selection, GroupBy: []string{"class"}, Columns: []string{"shape.volume", "S.Cost"}}
			grouped, err := scheduleOf(t, options, sketch(t, stair, c.more))
			require.NoError(t, err)
			require.Len(t, grouped.Rows, 1)
			assert.Equal(t, c.want, lines(grouped)[1])

			options.GroupBy = nil
			listed, err := scheduleOf(t, options, sketch(t, stair, c.more))
			require.NoError(t, err)
			assert.Equal(t, grouped.Totals[2:], listed.Totals)
		})
	}
}

func TestAWholeIsMeasuredAlongItsOwnAxes(t *testing.T) {
	m := sketch(t, stair, `
		far = IfcCartesianPoint Coordinates=(3.,0.,1.)
		north = IfcDirection DirectionRatios=(0.,1.,0.)
		up = IfcDirection DirectionRatios=(0.,0.,1.)
		moved = IfcAxis2Placement3D Location=far
		turned = IfcAxis2Placement3D Location=far Axis=up RefDirection=north
		second = IfcLocalPlacement RelativePlacement=moved
		own = IfcLocalPlacement RelativePlacement=turned
		stair = IfcStair ObjectPlacement=own
		f2 = IfcStairFlight ObjectPlacement=second Representation=cube`)
	got, err := scheduleOf(t, table.ScheduleOptions{Select: "IfcStair", Columns: measures}, m)
	require.NoError(t, err)
	assert.Equal(t, "2|12|2|1|4|2", lines(got)[1])
}

func TestPartsInACycleCountOnce(t *testing.T) {
	got, err := scheduleOf(t, table.ScheduleOptions{GroupBy: []string{"count"}}, sketch(t, stair, "IfcRelAggregates RelatingObject=f1 RelatedObjects=(stair)"))
	require.NoError(t, err)
	assert.Equal(t, "1|3", lines(got)[1])
}

func TestCSVKeepsTextAsText(t *testing.T) {
	got, err := scheduleOf(t, table.ScheduleOptions{Columns: []string{"GlobalId", "Name"}}, sketch(t, doors))
	require.NoError(t, err)
	var out bytes.Buffer
	require.NoError(t, got.WriteCSV(&out))
	assert.Equal(t, ids.Replace("\uFEFFGlobalId,Name\n@1,Tür 1\n@2,'=1+1\n'@3,Ω\n"), out.String())
}

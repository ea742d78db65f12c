package marshal_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

const (
	ifc4Namespace = "http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2"
	xsi           = ` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`
)

func TestAPointIsWrittenAsIfcXML(t *testing.T) {
	data, err := xml.Marshal(point(1, 2.5, -3))
	require.NoError(t, err)
	assert.Equal(t, `<IfcCartesianPoint xmlns="`+ifc4Namespace+`" Coordinates="1 2.5 -3"></IfcCartesianPoint>`, string(data))
}

func TestWhatIsWrittenIsADocumentToTheDecoder(t *testing.T) {
	corner := &ifc2x3.IfcCartesianPoint{Coordinates: []ifc2x3.IfcLengthMeasure{1, 2}}
	for _, e := range []schema.Entity{line(point(0, 0), point(1, 1)), &ifc2x3.IfcPolyline{Points: []*ifc2x3.IfcCartesianPoint{corner, corner}}} {
		data, err := xml.Marshal(e)
		require.NoError(t, err)
		m, err := xmlifc.Unmarshal(data, xmlifc.Strict())
		require.NoError(t, err)
		assert.Empty(t, schema.Compare(modelOf(t, e), m))
	}
}

func TestUnderAUsersNameTheElementStaysInTheUsersNamespace(t *testing.T) {
	type plot struct {
		XMLName xml.Name         `xml:"urn:plots Plot"`
		Border  ifc4.IfcPolyline `xml:"Border"`
	}
	data, err := xml.Marshal(plot{Border: *line(point(0, 0))})
	require.NoError(t, err)
	assert.Equal(t, `<Plot xmlns="urn:plots"><Border`+xsi+` xmlns:ifc="`+ifc4Namespace+`" xsi:type="ifc:IfcPolyline">`+
		`<Points xmlns="`+ifc4Namespace+`"><IfcCartesianPoint Coordinates="0 0"></IfcCartesianPoint></Points></Border></Plot>`, string(data))
}

func TestEveryFormOfAPointIsRead(t *testing.T) {
	const items = `<Coordinates><IfcLengthMeasure>1</IfcLengthMeasure><IfcLengthMeasure>2.5</IfcLengthMeasure><IfcLengthMeasure>-3</IfcLengthMeasure></Coordinates>`
	for name, text := range map[string]string{
		"the attribute layout":        `<IfcCartesianPoint Coordinates="1 2.5 -3"/>`,
		"the element layout":          `<IfcCartesianPoint>` + items + `</IfcCartesianPoint>`,
		"a supertype and an xsi:type": `<IfcPoint` + xsi + ` xsi:type="IfcCartesianPoint" Coordinates="1 2.5 -3"/>`,
		"a user's name":               `<Origin Coordinates="1 2.5 -3"/>`,
		"a user's name and elements":  `<Origin>` + items + `</Origin>`,
		"a user's name around it":     `<Origin><!-- here --><IfcCartesianPoint Coordinates="1 2.5 -3"/></Origin>`,
		"a prefix":                    `<a:IfcCartesianPoint xmlns:a="` + ifc4Namespace + `" xml:lang="en" a:Coordinates="1 2.5 -3"/>`,
	} {
		t.Run(name, func(t *testing.T) {
			var got ifc4.IfcCartesianPoint
			require.NoError(t, xml.Unmarshal([]byte(text), &got))
			assert.Equal(t, *point(1, 2.5, -3), got)
		})
	}
}

func TestNamespacesMayBeDeclaredFurtherOut(t *testing.T) {
	var got struct {
		Mark  ifc4.IfcPointOnCurve `xml:"Inner>Mark"`
		After string
	}
	require.NoError(t, xml.Unmarshal([]byte(`<Plot xmlns:i="`+ifc4Namespace+`" xmlns:s="http://www.w3.org/2001/XMLSchema-instance"><Inner>
		<Mark PointParameter="0.5"><i:BasisCurve s:type="i:IfcPolyline"><i:Points>
			<i:IfcCartesianPoint ref="p" s:nil="true"/><i:IfcCartesianPoint id="p" Coordinates="1 2"/>
		</i:Points></i:BasisCurve></Mark></Inner><After>read</After></Plot>`), &got))
	points := got.Mark.BasisCurve.(*ifc4.IfcPolyline).Points
	assert.Same(t, points[0], points[1])
	assert.Equal(t, []ifc4.IfcLengthMeasure{1, 2}, points[0].Coordinates)
	assert.Equal(t, "read", got.After)
}

func TestAnEmptyElementIsAnEntityWithoutValues(t *testing.T) {
	var got ifc4.IfcMaterial
	require.NoError(t, xml.Unmarshal([]byte(`<Material/>`), &got))
	assert.False(t, got.Instance().Get("Name").IsSet())
}

func TestBadXMLIsRefusedAndChangesNothing(t *testing.T) {
	deep := strings.Repeat(`<PlacementRelTo xsi:type="IfcLocalPlacement">`, 20_000)
	for name, c := range map[string]struct {
		text string
		into schema.Entity
		want string
	}{
		"four coordinates":     {`<IfcCartesianPoint Coordinates="1 2 3 4"/>`, point(9), "Coordinates has 4 items, at most 3"},
		"a word for a number":  {`<Origin Coordinates="1 two"/>`, point(9), `Coordinates is "two"`},
		"an unknown attribute": {`<Origin Coordinate="1 2"/>`, point(9), "Coordinate is not an attribute"},
		"another entity":       {`<IfcDirection DirectionRatios="1 0"/>`, point(9), "is an IfcDirection, expected one IfcCartesianPoint"},
		"another xsi:type":     {`<Origin` + xsi + ` xsi:type="IfcDirection"/>`, point(9), "IfcDirection"},
		"another release's":    {`<IfcRoad/>`, point(9), "IfcRoad"},
		"a defined type":       {`<IfcLabel>a</IfcLabel>`, point(9), "IfcLabel"},
		"two entities":         {`<Origin><IfcCartesianPoint/><IfcCartesianPoint/></Origin>`, point(9), "several entities"},
		"text":                 {`<Origin>1 2</Origin>`, point(9), `the text "1 2"`},
		"a reference":          {`<IfcCartesianPoint ref="i1"/>`, point(9), "refers to an entity elsewhere"},
		"a dangling reference": {`<Border><Points><IfcCartesianPoint ref="p"/></Points></Border>`, line(), `Points refers to "p"`},
		"outside the group":    {`<Border><Points><IfcDirection/></Points></Border>`, line(), "Points cannot hold"},
		"an abstract entity":   {`<Point/>`, &ifc4.IfcPoint{}, "names no subtype"},
		"a relationship":       {`<IfcWall><HasOpenings GlobalId="x"/></IfcWall>`, &ifc4.IfcWall{}, "IfcRelVoidsElement"},
		"too deep":             {`<IfcLocalPlacement` + xsi + `>` + deep, chain(1), "the limit on nesting"},
	} {
		t.Run(name, func(t *testing.T) {
			before := c.into.Instance().Copy().Entity()
			err := xml.Unmarshal([]byte(c.text), c.into)
			var refusal *schema.Error
			assert.ErrorAs(t, err, &refusal)
			assert.ErrorContains(t, err, c.want)
			assert.Equal(t, before, c.into)
		})
	}
}

func TestAFindingHasTheLineOfTheUsersDocument(t *testing.T) {
	var got struct{ Border ifc4.IfcPolyline }
	err := xml.Unmarshal([]byte("<Plot>\n\n<Border>\n<!--\n-->\n<Points\n>\n<IfcCartesianPoint Coordinates='x'/></Points></Border></Plot>"), &got)
	assert.ErrorContains(t, err, "8: error: IfcCartesianPoint: Coordinates")
}

package xmlifc_test

import (
	"context"
	"io/fs"
	"os"
	"slices"
	"testing"

	"github.com/beevik/etree"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

const pointsCase = "../testdata/cases/points-ifc4"

func TestDecodeFileGivesTypedSharedInstances(t *testing.T) {
	m, err := xmlifc.DecodeFile(pointsCase + ".ifcxml")
	require.NoError(t, err)
	points := slices.Collect(schema.All[*ifc4.IfcCartesianPoint](m))
	require.Len(t, points, 2)
	assert.Equal(t, []ifc4.IfcLengthMeasure{1.5, -2}, points[0].Coordinates)

	outline := slices.Collect(schema.All[*ifc4.IfcCartesianPointList2D](m))[0]
	assert.Equal(t, [][2]ifc4.IfcLengthMeasure{{0, 0}, {4000, 0}, {4000, 2500}}, outline.CoordList)

	set := slices.Collect(schema.All[*ifc4.IfcGeometricSet](m))[0]
	plane := set.Elements[2].(*ifc4.IfcPlane)
	assert.Same(t, plane, set.Elements[1].(*ifc4.IfcPointOnSurface).BasisSurface)
	assert.Same(t, points[1], plane.Position.Location)

	points[0].Coordinates = append(points[0].Coordinates, 9)
	assert.Zero(t, outline.CoordList[0][0], "a list has no room that its neighbour uses")
}

func TestDecodeErrors(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	var refused *schema.Error

	_, err := xmlifc.DecodeFile("../testdata/cases/four-coordinates.ifcxml")
	require.ErrorAs(t, err, &refused)
	assert.EqualError(t, err, "../testdata/cases/four-coordinates.ifcxml:3:3: error: IfcCartesianPoint p: Coordinates has 4 items, at most 3 are allowed [list-too-long]")

	_, err = xmlifc.DecodeFile("absent.ifcxml")
	assert.ErrorIs(t, err, fs.ErrNotExist)
	assert.NotErrorAs(t, err, &refused)

	_, err = xmlifc.DecodeFile(pointsCase+".ifcxml", xmlifc.WithContext(cancelled))
	assert.ErrorIs(t, err, context.Canceled)
}

func TestDecodeReadsSTEPOnlyOnRequest(t *testing.T) {
	_, err := xmlifc.DecodeFile(pointsCase + ".ifc")
	assert.ErrorContains(t, err, "it seems to be a STEP (.ifc) file")

	m, err := xmlifc.DecodeFile(pointsCase+".ifc", xmlifc.AcceptSTEP())
	require.NoError(t, err)
	assert.Equal(t, 7, m.Len())
}

func TestUnmarshalSharesNothingAndReportsProgress(t *testing.T) {
	data, err := os.ReadFile(pointsCase + ".ifcxml")
	require.NoError(t, err)
	var last [2]int64
	m, err := xmlifc.Unmarshal(data, xmlifc.WithProgress(func(done, total int64) { last = [2]int64{done, total} }))
	require.NoError(t, err)
	clear(data)
	assert.Equal(t, "IfcPlane plane", schema.NewIndex(m).ByID("plane").String())
	assert.Equal(t, [2]int64{int64(len(data)), int64(len(data))}, last)
}

func TestDecodeElementUsesTheNamespacesAroundIt(t *testing.T) {
	const text = `<delivery xmlns="urn:other" xmlns:i="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xmlns:x="http://www.w3.org/2001/XMLSchema-instance">` +
		`<i:ifcXML><i:IfcWall Name="a&#10;b"><i:ObjectPlacement x:type="i:IfcLocalPlacement"/></i:IfcWall></i:ifcXML></delivery>`
	tree := etree.NewDocument()
	tree.WriteSettings.CanonicalAttrVal = true
	require.NoError(t, tree.ReadFromString(text))
	before, err := tree.WriteToString()
	require.NoError(t, err)

	for _, path := range []string{"//ifcXML", "//IfcWall"} {
		m, err := xmlifc.DecodeElement(tree.FindElement(path), xmlifc.Strict())
		require.NoError(t, err)
		wall := slices.Collect(schema.All[*ifc4.IfcWall](m))[0]
		assert.EqualValues(t, "a\nb", *wall.Name)
		assert.IsType(t, &ifc4.IfcLocalPlacement{}, wall.ObjectPlacement)
	}
	after, err := tree.WriteToString()
	require.NoError(t, err)
	assert.Equal(t, before, after)

	_, err = xmlifc.DecodeElement(tree.FindElement("//absent"))
	assert.ErrorContains(t, err, "nil element")
}

func TestALaterReleaseIsRefusedByName(t *testing.T) {
	const material = `<IfcMaterial Name="Steel"/>`
	for document, name := range map[string]string{
		`<ifcXML xmlns="https://standards.buildingsmart.org/IFC/RELEASE/IFC4/4/FINAL">` + material + `</ifcXML>`:        "IFC4X4",
		`<iso_10303_28><express schema_name="IFC5"/><uos xmlns="urn:IFC2X3">` + material + `</uos></iso_10303_28>`:      "IFC5",
		`ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4X10'));ENDSEC;DATA;#1=IFCMATERIAL('Steel',$,$);ENDSEC;END-ISO-10303-21;`: "IFC4X10",
	} {
		_, err := xmlifc.Unmarshal([]byte(document), xmlifc.AcceptSTEP())
		assert.ErrorContains(t, err, name)
		assert.ErrorContains(t, err, string(schema.CodeUnknownRelease))
		m, err := xmlifc.Unmarshal([]byte(document), xmlifc.AcceptSTEP(), xmlifc.WithRelease(schema.IFC4))
		require.NoError(t, err)
		assert.Equal(t, 1, m.Len())
	}
	_, err := xmlifc.Unmarshal([]byte(`<ifcXML xmlns="urn:IFC4" xmlns:next="urn:IFC5">` + material + `</ifcXML>`))
	assert.NoError(t, err, "a namespace that is only declared")
}

func TestBothFormatsKnowTheSameSpellingsOfInfinity(t *testing.T) {
	for spelling, want := range map[string]string{
		"1.#INF00": "+Inf", "-1.#INF": "-Inf", "Infinity": "+Inf", "-∞": "-Inf", "∞": "+Inf", "inf.": "+Inf",
		"-1.#IND00": "NaN", "1.#QNAN0": "NaN", "SNAN": "NaN", "-nan(ind)": "NaN",
	} {
		for _, document := range []string{
			`<IfcMaterialLayer xmlns="urn:IFC4" LayerThickness="` + spelling + `"/>`,
			`ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCMATERIALLAYER($,` + spelling + `,$,$,$,$,$);ENDSEC;END-ISO-10303-21;`,
		} {
			m, err := xmlifc.Unmarshal([]byte(document), xmlifc.AcceptSTEP())
			require.NoError(t, err, document)
			for layer := range m.Instances() {
				assert.Equal(t, want, layer.Get("LayerThickness").String(), document)
			}
			assert.Contains(t, m.Report.String(), "LayerThickness")
		}
	}
}

package write_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/schema/ifc4x3"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestTextStaysText(t *testing.T) {
	checkAll(t, map[string]output{
		"tabs and line breaks are character references": {
			roots: entities{&ifc4.IfcMaterial{Name: "a\tb\r\nc"}, property(ifc4.IfcText("\ta\r\n"))},
			want: `<IfcMaterial id="i1" Name="a&#9;b&#13;&#10;c"/>
				<IfcPropertySingleValue id="i2"><NominalValue><IfcText-wrapper>&#9;a&#13;&#10;</IfcText-wrapper></NominalValue></IfcPropertySingleValue>`,
		},
		"markup is escaped, and other characters are themselves": {
			roots: entities{&ifc4.IfcMaterial{Name: `"/><X a='&amp;]]>ä🏠`}},
			want:  `<IfcMaterial id="i1" Name="&quot;/&gt;&lt;X a='&amp;amp;]]&gt;ä🏠"/>`,
		},
		"a string cannot end an instruction": {
			roots: entities{&ifc4.IfcPerson{MiddleNames: []ifc4.IfcLabel{"?> <X/>"}}},
			want:  `<IfcPerson id="i1" MiddleNames="?&gt; &lt;X/&gt;"><?ifcxml MiddleNames ["?\u003e \u003cX/\u003e"]?></IfcPerson>`,
		},
	})
}

func TestInstructionHoldsWhatTheXSDCannot(t *testing.T) {
	pixels := without(&ifc4.IfcPixelTexture{Pixel: []ifc4.IfcBinary{{Bytes: []byte{0xFF}}, {Bytes: []byte{0xA0}, ExtraBits: 5}}},
		"RepeatS", "RepeatT", "Width", "Height", "ColourComponents")
	checkAll(t, map[string]output{
		"plain words need none": {
			roots: entities{&ifc4.IfcPerson{MiddleNames: []ifc4.IfcLabel{"Anna", "Maria"}}},
			want:  `<IfcPerson id="i1" MiddleNames="Anna Maria"/>`,
		},
		"a string with a space in a list attribute": {
			roots: entities{&ifc4.IfcTelecomAddress{TelephoneNumbers: []ifc4.IfcLabel{"+44 20 7946 0000", "112"}}},
			want:  `<IfcTelecomAddress id="i1" TelephoneNumbers="+44 20 7946 0000 112"><?ifcxml TelephoneNumbers ["+44 20 7946 0000","112"]?></IfcTelecomAddress>`,
		},
		"empty strings": {
			roots: entities{&ifc4.IfcPerson{MiddleNames: []ifc4.IfcLabel{"", "A"}, PrefixTitles: []ifc4.IfcLabel{""}}},
			want:  `<IfcPerson id="i1" MiddleNames="A"><?ifcxml MiddleNames ["","A"]?><?ifcxml PrefixTitles [""]?></IfcPerson>`,
		},
		"an optional list that is present and empty": {
			roots: entities{&ifc4.IfcPerson{MiddleNames: []ifc4.IfcLabel{}, Roles: []*ifc4.IfcActorRole{}}},
			want:  `<IfcPerson id="i1"><?ifcxml MiddleNames []?><?ifcxml Roles []?></IfcPerson>`,
		},
		"a padded binary in a list attribute": {
			roots: entities{pixels},
			want:  `<IfcPixelTexture id="i1" Pixel="FF A0"><?ifcxml Pixel ["FF","A0/5"]?></IfcPixelTexture>`,
		},
		"rows of any width in a list attribute": {
			roots: entities{&ifc4x3.IfcTextureCoordinateIndicesWithVoids{
				IfcTextureCoordinateIndices: ifc4x3.IfcTextureCoordinateIndices{TexCoordsOf: &ifc4x3.IfcIndexedPolygonalFace{}},
				InnerTexCoordIndices:        [][]ifc4x3.IfcPositiveInteger{{1, 2, 3}, {4, 5, 6, 7}},
			}},
			want: `<IfcTextureCoordinateIndicesWithVoids id="i1" InnerTexCoordIndices="1 2 3 4 5 6 7"><TexCoordsOf xsi:type="IfcIndexedPolygonalFace" ref="i2"^` +
				`<?ifcxml InnerTexCoordIndices [["1","2","3"],["4","5","6","7"]]?></IfcTextureCoordinateIndicesWithVoids>
				<IfcIndexedPolygonalFace id="i2"/>`,
		},
	})
}

func TestWhatBreaksTheXSDIsKeptWithAWarning(t *testing.T) {
	long := strings.Repeat("ä", 256)
	checkAll(t, map[string]output{
		"a missing element is not invented": {
			roots:    entities{&ifc4.IfcAxis2Placement3D{}},
			want:     `<IfcAxis2Placement3D id="i1"/>`,
			warnings: []string{"IfcAxis2Placement3D i1: Location is left out, although the XSD requires it [xsd-missing-element]"},
		},
		"a long label is not cut, and its length is in characters": {
			roots:    entities{&ifc4.IfcMaterial{Name: ifc4.IfcLabel(long), Category: new(ifc4.IfcLabel(long[2:]))}},
			want:     `<IfcMaterial id="i1" Name="` + long + `" Category="` + long[2:] + `"/>`,
			warnings: []string{"IfcMaterial i1: Name has 256 characters, where the XSD allows at most 255 [xsd-facet]"},
		},
		"a GlobalId that a program forgot": {
			roots:    entities{&ifc4.IfcWall{}},
			want:     `<IfcWall id="i1" GlobalId=""/>`,
			warnings: []string{"IfcWall i1: GlobalId has 0 characters, where the XSD needs at least 22 [xsd-facet]"},
		},
		"a list that is too short": {
			roots: entities{&ifc4.IfcPolyline{Points: []*ifc4.IfcCartesianPoint{point(1)}}},
			want: `<IfcPolyline id="i1"><Points><IfcCartesianPoint ref="i2"^</Points></IfcPolyline>
				<IfcCartesianPoint id="i2" Coordinates="1"/>`,
			warnings: []string{"IfcPolyline i1: Points has a list of 1, where the XSD needs at least 2 [xsd-facet]"},
		},
	})
}

func TestListThatIsTooLongIsNotCut(t *testing.T) {
	var report schema.Report
	data := marshal(t, modelOf(t, point(1, 2, 3, 4)), xmlifc.Collect(&report))
	assert.Contains(t, string(data), `Coordinates="1 2 3 4"`)
	assert.Equal(t, "warning: IfcCartesianPoint i1: Coordinates has a list of 4, where at most 3 items are allowed [xsd-facet]\n", report.String())
}

func TestWhatXMLCannotHoldIsRefused(t *testing.T) {
	tests := map[string]struct {
		root schema.Entity
		want string
	}{
		"bytes that are not UTF-8": {
			&ifc4.IfcMaterial{Name: "K\xfcche"},
			`IfcMaterial i1: Name is not UTF-8 at byte 1 of "K\xfcche" [forbidden-character]`,
		},
		"a nil in a list": {
			&ifc4.IfcPolyline{Points: []*ifc4.IfcCartesianPoint{point(0), nil}},
			"IfcPolyline i1: Points has no value at index 1 [bad-value]",
		},
		"a nil among a relationship's owners": {
			&ifc4.IfcRelDefinesByType{RelatedObjects: []ifc4.AnyIfcObject{(*ifc4.IfcWall)(nil)}},
			"IfcRelDefinesByType i1: RelatedObjects has no value at index 0 [bad-value]",
		},
		"a nil row among rows in elements": {
			&ifc4.IfcRationalBSplineSurfaceWithKnots{WeightsData: [][]ifc4.IfcReal{{1, 2, 3, 4}, nil}},
			"IfcRationalBSplineSurfaceWithKnots i1: WeightsData has no value at index 1 [bad-value]",
		},
		"a nil row among rows in an attribute": {
			&ifc4x3.IfcTextureCoordinateIndicesWithVoids{InnerTexCoordIndices: [][]ifc4x3.IfcPositiveInteger{nil}},
			"IfcTextureCoordinateIndicesWithVoids i1: InnerTexCoordIndices has no value at index 0 [bad-value]",
		},
		"a number that is no item of its enumeration": {
			&ifc4.IfcSIUnit{Name: 200},
			"IfcSIUnit i1: Name is 200, which is no item of IfcSIUnitName [bad-value]",
		},
		"a number that is no logical": {
			property(ifc4.IfcLogical(9)),
			"IfcPropertySingleValue i1: NominalValue is 9, expected FALSE, UNKNOWN or TRUE [bad-value]",
		},
		"a logical in a SELECT that is unset": {
			property(ifc4.IfcLogical(0)),
			"IfcPropertySingleValue i1: NominalValue is 0, expected FALSE, UNKNOWN or TRUE [bad-value]",
		},
		"a binary that is all padding": {
			property(ifc4.IfcBinary{Bytes: []byte{0}, ExtraBits: 8}),
			"IfcPropertySingleValue i1: NominalValue has ExtraBits 8, expected at most 7, and 0 if it has no bytes [bad-value]",
		},
		"an empty row that only pos could show": {
			&ifc4.IfcRationalBSplineSurfaceWithKnots{WeightsData: [][]ifc4.IfcReal{{1, 2, 3, 4}, {}}},
			"IfcRationalBSplineSurfaceWithKnots i1: WeightsData has an empty row at index 1, which no item's pos can show [list-shape]",
		},
		"an instance of an abstract entity": {
			&ifc4.IfcGeometricSet{Elements: []ifc4.IfcGeometricSetSelect{&ifc4.IfcPoint{}}},
			"IfcPoint i2: it is abstract, expected one of its subtypes [abstract-entity]",
		},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			data, err := xmlifc.Marshal(modelOf(t, test.root))
			var refusal *schema.Error
			require.ErrorAs(t, err, &refusal)
			assert.Equal(t, "error: "+test.want, refusal.Error())
			assert.Nil(t, data)
		})
	}
}

func TestACharacterThatXMLForbidsIsKeptWithAWarning(t *testing.T) {
	for name, root := range map[string]schema.Entity{
		"in an XML attribute":        &ifc4.IfcMaterial{Name: "a\x01\uFFFD"},
		"in element text":            property(ifc4.IfcText("\uffff")),
		"in a list attribute":        &ifc4.IfcPerson{MiddleNames: []ifc4.IfcLabel{"\x00", "\uFFFD", "a b\x02"}},
		"in one of several elements": &ifc4.IfcTableRow{RowCells: []ifc4.IfcValue{ifc4.IfcText("\uFFFD"), ifc4.IfcLabel("?>\x1b")}},
	} {
		t.Run(name, func(t *testing.T) {
			m := modelOf(t, root)
			var report schema.Report
			data, err := xmlifc.Marshal(m, xmlifc.Collect(&report))
			require.NoError(t, err)
			assert.Positive(t, report.Totals()["forbidden-character"])
			assertReadsBack(t, m, data)
			_, err = xmlifc.Marshal(m, xmlifc.Strict())
			assert.ErrorContains(t, err, "[forbidden-character]")
		})
	}
}

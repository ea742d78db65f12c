package editions_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

const product = "$,$,$,$,$,$,$" // the attributes of IfcProduct

func written(t *testing.T, m *schema.Model) string {
	data, err := step.Marshal(m)
	require.NoError(t, err)
	_, instances, _ := strings.Cut(string(data), "DATA;\n")
	instances, _, _ = strings.Cut(instances, "ENDSEC;")
	return strings.ReplaceAll(instances, "\n", "")
}

func inSTEP(edition, instances string) []byte {
	return []byte("ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('" + edition + "'));ENDSEC;DATA;" +
		instances + "ENDSEC;END-ISO-10303-21;")
}

func inXML(edition, elements string) []byte {
	return []byte(`<ifcXML xmlns="urn:` + edition + `" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">` + elements + `</ifcXML>`)
}

func TestBothFormatsGiveTodaysForm(t *testing.T) {
	for _, c := range []struct{ name, edition, step, xml, want, warning string }{
		{
			"merged entities differ by their type", "IFC4X3_RC3", `#1=IFCWATERSTRATUM(` + product + `,'t');`, `<IfcWaterStratum Tag="t"/>`,
			`#1=IFCGEOTECHNICALSTRATUM(` + product + `,'t',.WATER.);`, "is an IfcWaterStratum of IFC4X3_RC3",
		},
		{
			"an entity is split by the enumeration of its type", "IFC4X3_RC4",
			`#1=IFCTRANSPORTELEMENT(` + product + `,$,IFCTRANSPORTELEMENTNONFIXEDTYPEENUM(.CARGO.));`,
			`<IfcTransportElement><PredefinedType xsi:type="IfcTransportElementNonFixedTypeEnum">cargo</PredefinedType></IfcTransportElement>`,
			`#1=IFCVEHICLE(` + product + `,$,.CARGO.);`, "is an IfcTransportElement of IFC4X3_RC4",
		},
		{
			"an item without the name of its enumeration finds its entity", "IFC4X3_RC2",
			`#1=IFCFACILITYPART(` + product + `,$,$,.DECK.,.LATERAL.);`, `<IfcFacilityPart PredefinedType="deck" UsageType="lateral"/>`,
			`#1=IFCBRIDGEPART(` + product + `,$,$,.LATERAL.,.DECK.);`, "is an IfcFacilityPart",
		},
		{
			"scales of their own become factors", "IFC4X3", `#1=IFCMAPCONVERSION($,$,1.,2.,3.,$,$,2.,4.,$);`,
			`<IfcMapConversion Eastings="1" Northings="2" OrthogonalHeight="3" Scale="2" ScaleY="4"/>`,
			`#1=IFCMAPCONVERSIONSCALED($,$,1.,2.,3.,$,$,2.,1.,2.,1.);`, "ScaleY 4 and ScaleZ 2 are now factors",
		},
		{
			"a dropped value is quoted", "IFC4X3_RC3", `#1=IFCALIGNMENTHORIZONTAL(` + product + `,1000.);`, `<IfcAlignmentHorizontal StartDistAlong="1000"/>`,
			`#1=IFCALIGNMENTHORIZONTAL(` + product + `);`, "StartDistAlong, which was 1000, is not kept",
		},
		{
			"a dropped value goes to its successor", "IFC4X3_RC1", `#1=IFCPAVEMENT(` + product + `,$,.F.);`, `<IfcPavement Flexible="false"/>`,
			`#1=IFCPAVEMENT(` + product + `,$,.RIGID.);`, "Flexible is now PredefinedType",
		},
		{
			"a renamed attribute", "IFC4X3_RC4", `#1=IFCPROPERTYSINGLEVALUE('a','b',$,$);`, `<IfcPropertySingleValue Name="a" Description="b"/>`,
			`#1=IFCPROPERTYSINGLEVALUE('a','b',$,$);`, "IFC4X3_RC4",
		},
		{
			"an item without a successor becomes a label", "IFC4X3_ADD1", `#1=IFCANNOTATION(` + product + `,.WIDTHEVENT.);`, `<IfcAnnotation PredefinedType="widthevent"/>`,
			`#1=IFCANNOTATION($,$,$,$,'WIDTHEVENT',$,$,.USERDEFINED.);`, "with that name in ObjectType",
		},
		{
			"a style assignment gives way to its styles", "IFC4X3_RC2",
			`#1=IFCSTYLEDITEM($,(#2,#3),$);#2=IFCPRESENTATIONSTYLEASSIGNMENT((#3,IFCNULLSTYLE(.NULL.),#4));#3=IFCCURVESTYLE($,$,$,$,$);#4=IFCCURVESTYLE('b',$,$,$,$);`,
			`<IfcStyledItem id="i1"><Styles><IfcPresentationStyleAssignment><Styles><IfcCurveStyle id="i3"/><IfcNullStyle-wrapper>null</IfcNullStyle-wrapper>
				<IfcCurveStyle id="i4" Name="b"/></Styles></IfcPresentationStyleAssignment><IfcCurveStyle ref="i3"/></Styles></IfcStyledItem>`,
			`#1=IFCSTYLEDITEM($,(#4,#3),$);#3=IFCCURVESTYLE($,$,$,$,$);#4=IFCCURVESTYLE('b',$,$,$,$);`, "is an IfcPresentationStyleAssignment",
		},
		{
			"points become placements", "IFC4X3_RC4", `#1=IFCSECTIONEDSURFACE($,(#2),$,$);#2=IFCPOINTBYDISTANCEEXPRESSION($,$,$,$,$);`,
			`<IfcSectionedSurface id="i1"><CrossSectionPositions><IfcPointByDistanceExpression id="i2"/></CrossSectionPositions></IfcSectionedSurface>`,
			`#1=IFCSECTIONEDSURFACE($,(#3),$);#2=IFCPOINTBYDISTANCEEXPRESSION($,$,$,$,$);#3=IFCAXIS2PLACEMENTLINEAR(#2,$,$);`, "were points",
		},
		{
			"a count with a fraction is a number", "IFC4X3_RC4", `#1=IFCQUANTITYCOUNT('n',$,$,1.5,$);#2=IFCPROPERTYSINGLEVALUE('n',$,IFCCOUNTMEASURE(0.5),$);`,
			`<IfcQuantityCount Name="n" CountValue="1.5"/><IfcPropertySingleValue Name="n"><NominalValue><IfcCountMeasure-wrapper>0.5</IfcCountMeasure-wrapper></NominalValue></IfcPropertySingleValue>`,
			`#1=IFCQUANTITYNUMBER('n',$,$,1.5,$);#2=IFCPROPERTYSINGLEVALUE('n',$,IFCNUMERICMEASURE(0.5),$);`, "is an IfcQuantityCount",
		},
		{
			"the shape decides against the label", "IFC4X3_ADD2", `#1=IFCKERBTYPE($,$,$,$,$,$,$,$,$,.T.);`, `<IfcKerbType Mountable="true"/>`,
			`#1=IFCKERBTYPE($,$,$,$,$,$,$,$,$,.NOTDEFINED.);`, "an edition from IFC4X3_RC1 to",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, document := range [][]byte{inSTEP(c.edition, c.step), inXML(c.edition, c.xml)} {
				m, err := xmlifc.Unmarshal(document, xmlifc.AcceptSTEP())
				require.NoError(t, err)
				assert.Equal(t, c.want, written(t, m))
				assert.Contains(t, m.Report.String(), c.warning)
				_, err = xmlifc.Unmarshal(document, xmlifc.AcceptSTEP(), xmlifc.Strict())
				assert.ErrorContains(t, err, "[earlier-edition]")
			}
		})
	}
}

func TestWhatHasNoCounterpartIsAnErrorThatNamesTheEdition(t *testing.T) {
	for _, document := range [][]byte{
		inSTEP("IFC4X3_RC1", `#1=IFCALIGNMENTCURVE($,$,$);`), inXML("IFC4X3", `<IfcAlignment2DHorizontal/>`),
		inSTEP("IFC4X3_RC2", `#1=IFCALIGNMENTHORIZONTALSEGMENT($,$,$,0.,0.,0.,1.,$,.CUBICSPIRAL.);`),
		inXML("IFC4X3_RC3", `<IfcAlignmentHorizontalSegment PredefinedType="cubicspiral"/>`),
	} {
		_, err := xmlifc.Unmarshal(document, xmlifc.AcceptSTEP())
		assert.ErrorContains(t, err, "IFC4X3_RC")
	}
}

func TestTodaysFormGetsNoWarning(t *testing.T) {
	for _, document := range [][]byte{
		inSTEP("IFC4X3", `#1=IFCKERB(`+product+`,$,$);#2=IFCTRIANGULATEDFACESET($,$,$,((1,2,3)),$);#3=IFCBRIDGEPART(`+product+`,$,$,.LATERAL.,.DECK.);`),
		inXML("IFC4X3_ADD2_TC1", `<IfcSectionedSurface><CrossSectionPositions><IfcAxis2PlacementLinear/></CrossSectionPositions></IfcSectionedSurface>`),
	} {
		_, err := xmlifc.Unmarshal(document, xmlifc.AcceptSTEP(), xmlifc.Strict())
		assert.NoError(t, err)
	}
}

func TestAStreamConvertsWhatNeedsNoOtherEntity(t *testing.T) {
	stream := xmlifc.NewStream(bytes.NewReader(inXML("IFC4X3_RC2", `<IfcFacilityPart PredefinedType="deck"/><IfcPresentationStyleAssignment/>`)), xmlifc.AllowPartial())
	var names []string
	for item, err := range stream.Items() {
		require.NoError(t, err)
		names = append(names, item.Entity.Instance().Type().Name())
	}
	assert.Equal(t, []string{"IfcBridgePart"}, names)
	assert.Contains(t, stream.Report().String(), "only a whole model can replace")
}

func TestAStandInMustFitItsPlace(t *testing.T) {
	for _, content := range []string{`<Position><IfcFacilityPart/></Position>`, `<Position xsi:type="IfcFacilityPart" Name="n"/>`} {
		m, err := xmlifc.Unmarshal(inXML("IFC4X3_RC2", `<IfcPlane>`+content+`</IfcPlane>`), xmlifc.AllowPartial())
		require.NoError(t, err)
		assert.Equal(t, 1, m.Report.Totals()[string(schema.CodeWrongType)], content)
		for i := range m.Instances() {
			assert.False(t, i.Get("Position").IsSet(), content)
		}
	}
}

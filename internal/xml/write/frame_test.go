package write_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

var fullHeader = schema.Header{
	Name: "house", TimeStamp: "2024-02-29T12:00:00", Authors: []string{"A"}, Organizations: []string{"B & C"},
	PreprocessorVersion: "D", OriginatingSystem: "E", Authorization: "F", Documentation: []string{"G"},
}

func TestWholeDocument(t *testing.T) {
	tests := map[string]struct {
		root    schema.Entity
		options []xmlifc.Option
		want    string
	}{
		"the attribute layout, indented by two spaces": {
			root: &ifc4.IfcPerson{MiddleNames: []ifc4.IfcLabel{"a b"}, Roles: []*ifc4.IfcActorRole{{}}},
			want: `<?xml version="1.0" encoding="UTF-8"?>
<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"` +
				` xmlns:ifc="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xsi:schemaLocation="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2 IFC4_ADD2.xsd">
  <header>
    <name>house</name>
    <time_stamp>2024-02-29T12:00:00</time_stamp>
    <author>A</author>
    <organization>B &amp; C</organization>
    <preprocessor_version>D</preprocessor_version>
    <originating_system>E</originating_system>
    <authorization>F</authorization>
    <documentation>G</documentation>
  </header>
  <IfcPerson id="i1" MiddleNames="a b">
    <Roles>
      <IfcActorRole ref="i2" xsi:nil="true"/>
    </Roles>
    <?ifcxml MiddleNames ["a b"]?>
  </IfcPerson>
  <IfcActorRole id="i2"/>
</ifcXML>
`,
		},
		"the element layout, indented by tabs, with an id for uos that no entity has": {
			root:    withID("uos_1", &ifc2x3.IfcPerson{MiddleNames: []ifc2x3.IfcLabel{"a"}}),
			options: []xmlifc.Option{xmlifc.WithIndent("\t")},
			want: `<?xml version="1.0" encoding="UTF-8"?>
<ex:iso_10303_28 xmlns:ex="urn:iso.org:standard:10303:part(28):version(2):xmlschema:common" xmlns="http://www.iai-tech.org/ifcXML/IFC2x3/FINAL"` +
				` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.iai-tech.org/ifcXML/IFC2x3/FINAL IFC2X3.xsd" version="2.0">
	<ex:iso_10303_28_header>
		<ex:name>house</ex:name>
		<ex:time_stamp>2024-02-29T12:00:00</ex:time_stamp>
		<ex:author>A</ex:author>
		<ex:organization>B &amp; C</ex:organization>
		<ex:preprocessor_version>D</ex:preprocessor_version>
		<ex:originating_system>E</ex:originating_system>
		<ex:authorization>F</ex:authorization>
		<ex:documentation>G</ex:documentation>
	</ex:iso_10303_28_header>
	<uos id="uos_2" configuration="i_ifc2x3">
		<IfcPerson id="uos_1">
			<MiddleNames ex:cType="list">
				<IfcLabel pos="0">a</IfcLabel>
			</MiddleNames>
		</IfcPerson>
	</uos>
</ex:iso_10303_28>
`,
		},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			m := modelOf(t, test.root)
			m.Header = fullHeader
			data := marshal(t, m, test.options...)
			assert.Equal(t, test.want, string(data))
			assertReadsBack(t, m, data)
		})
	}
}

func TestHeaderThatTheXSDCannotHold(t *testing.T) {
	tests := map[string]struct {
		release schema.Release
		header  schema.Header
		want    string
	}{
		"several authors are joined": {
			schema.IFC4, schema.Header{Authors: []string{"Doe, J.", "Roe"}},
			`<header><author>Doe, J., Roe</author><?ifcxml author ["Doe, J.","Roe"]?></header>`,
		},
		"an empty item is kept": {
			schema.IFC4X3, schema.Header{Documentation: []string{""}},
			`<header><?ifcxml documentation [""]?></header>`,
		},
		"a time stamp that is no xs:dateTime is only in the instruction": {
			schema.IFC4X1, schema.Header{TimeStamp: "last Monday"},
			`<header><?ifcxml time_stamp ["last Monday"]?></header>`,
		},
		"IFC2X3 needs a URI and a time, so it gets stand-ins": {
			schema.IFC2X3, schema.Header{Name: "100%"},
			`<ex:name>100%25</ex:name><?ifcxml name ["100%"]?><ex:time_stamp>1970-01-01T00:00:00</ex:time_stamp><?ifcxml time_stamp []?>`,
		},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			m, err := schema.NewModel(test.release)
			require.NoError(t, err)
			m.Header = test.header
			data := marshal(t, m, xmlifc.WithIndent(""), xmlifc.Strict())
			assert.Contains(t, strings.ReplaceAll(string(data), "\n", ""), test.want)
			assertReadsBack(t, m, data)
		})
	}
}

func TestForbiddenCharacterInTheHeaderIsKeptWithAWarning(t *testing.T) {
	for field, header := range map[string]schema.Header{"author": {Authors: []string{"\x07"}}, "time_stamp": {TimeStamp: "\x07"}} {
		m := modelOf(t, point(0, 0))
		m.Header = header
		var report schema.Report
		data, err := xmlifc.Marshal(m, xmlifc.Collect(&report))
		require.NoError(t, err)
		assert.Contains(t, report.String(), "warning: header: "+field+" has the character U+0007")
		assertReadsBack(t, m, data)
	}
}

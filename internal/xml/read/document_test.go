package read_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/schema"
)

func TestReleaseByNamespace(t *testing.T) {
	for namespace, want := range map[string]schema.Release{
		"http://www.iai-tech.org/ifcXML/IFC2x3/FINAL":                        schema.IFC2X3,
		"http://www.iai-international.org/ifcXML2/FINAL/IFC2X3":              schema.IFC2X3,
		"https://standards.buildingsmart.org/IFC/RELEASE/IFC2x3/TC1/XML":     schema.IFC2X3,
		"http://www.iai-tech.org/ifcXML/IFC2X4_RC2":                          schema.IFC4,
		"http://www.buildingsmart-tech.org/ifcXML/IFC4/final":                schema.IFC4,
		"http://www.buildingsmart-tech.org/ifc/IFC4/Add2TC1":                 schema.IFC4,
		"https://standards.buildingsmart.org/IFC/RELEASE/IFC4/ADD2_TC1/XML":  schema.IFC4,
		"http://www.buildingsmart-tech.org/ifcXML/IFC4_ADD2":                 schema.IFC4,
		"http://www.buildingsmart-tech.org/ifc/IFC4x1/final":                 schema.IFC4X1,
		"https://standards.buildingsmart.org/IFC/RELEASE/IFC4_1/FINAL/XML":   schema.IFC4X1,
		"http://www.buildingsmart-tech.org/ifc/IFC4x2/final":                 schema.IFC4X2,
		"https://standards.buildingsmart.org/IFC/RELEASE/IFC4/3/DEV/a1b2c3d": schema.IFC4X3,
		"https://standards.buildingsmart.org/IFC/RELEASE/IFC4X3_ADD2":        schema.IFC4X3,
	} {
		t.Run(namespace, func(t *testing.T) {
			m, err := read(`<ifcXML xmlns="`+namespace+`"><IfcWall/></ifcXML>`, strict)
			require.NoError(t, err)
			assert.Equal(t, want, m.Release())
		})
	}
}

func TestReleaseByOtherEvidence(t *testing.T) {
	const old = ` xmlns="http://www.iai-tech.org/ifcXML/IFC2x2/FINAL"`
	revit := func(name, body string) string {
		return `<iso_10303_28><express schema_name="` + name + `"/><uos` + old + `>` + body + `</uos></iso_10303_28>`
	}
	for _, c := range []struct {
		name, document string
		want           schema.Release
		warning        schema.Code
	}{
		{"IFC2X3 under the IFC2x2 namespace", revit("IFC2X3", "<IfcWall/>"), schema.IFC2X3, "wrong-namespace"},
		{"IFC4 under the IFC2x2 namespace", revit("IFC4", "<IfcWall/>"), schema.IFC4, "wrong-namespace"},
		{"IFC2x2 proper", `<uos` + old + `><IfcWall/></uos>`, schema.IFC2X3, "earlier-edition"},
		{"the IFC2x2 namespace alone, with IFC4 in it", `<uos` + old + `><IfcChimney/></uos>`, schema.IFC4, "release-inferred"},
		{"schemaLocation", `<ifcXML` + xsi + ` xsi:noNamespaceSchemaLocation="IFC4x2.xsd"><IfcWall/></ifcXML>`, schema.IFC4X2, ""},
		{"configuration", `<uos configuration="i-ifc2x4_rc2"><IfcWall/></uos>`, schema.IFC4, ""},
		{"the first entity's namespace", `<ifcXML><IfcWall xmlns="` + ifc4Namespace + `"/></ifcXML>`, schema.IFC4, ""},
		{"a lone entity", `<IfcWall xmlns="` + ifc4Namespace + `"/>`, schema.IFC4, ""},
		{"no entity", ifc4(""), schema.IFC4, ""},
		{"the content settles a contradiction", `<ifcXML xmlns="` + ifc4Namespace + `" express="IFC4X3.exp"><IfcRoad/></ifcXML>`, schema.IFC4X3, "wrong-namespace"},
		{"the weightier settles it otherwise", `<ifcXML xmlns="` + ifc4Namespace + `" express="IFC4X3.exp"><IfcWall/></ifcXML>`, schema.IFC4, ""},
		{"the attribute layout suggests IFC4", `<ifcXML><IfcWall/></ifcXML>`, schema.IFC4, "release-inferred"},
		{"the element layout suggests IFC2X3", `<iso_10303_28><uos><IfcWall/></uos></iso_10303_28>`, schema.IFC2X3, "release-inferred"},
		{"an entity tells", `<ifcXML xmlns="urn:x"><IfcWall/>` + strings.Repeat(" ", 1<<20) + `<IfcRoad/></ifcXML>`, schema.IFC4X3, "release-inferred"},
		{"an attribute tells", `<ifcXML><IfcPerson Id="1"/></ifcXML>`, schema.IFC2X3, "release-inferred"},
	} {
		t.Run(c.name, func(t *testing.T) {
			m, err := read(c.document)
			require.NoError(t, err)
			assert.Equal(t, c.want, m.Release())
			var code schema.Code
			for _, f := range m.Report.Findings {
				code += f.Code
			}
			assert.Equal(t, c.warning, code)
		})
	}
}

func TestReleaseCanBeForced(t *testing.T) {
	m, err := read(ifc4(`<IfcRoad/>`), strict, func(o *options.Set) { o.Release = schema.IFC4X3 })
	require.NoError(t, err)
	assert.Equal(t, lines("IfcRoad"), dump(m))

	_, err = read(ifc4(""), func(o *options.Set) { o.Release = "IFC9" })
	assert.ErrorContains(t, err, `"IFC9" is not an IFC release`)
}

func TestHeader(t *testing.T) {
	for _, c := range []struct {
		name, header string
		want         schema.Header
		warnings     int
	}{
		{
			"every field",
			`<header><name>n</name><time_stamp>t</time_stamp><author>a</author><organization>o</organization><preprocessor_version>p</preprocessor_version>` +
				`<originating_system>s</originating_system><authorization> z </authorization><documentation>d</documentation></header>`,
			schema.Header{
				Name: "n", TimeStamp: "t", Authors: lines("a"), Organizations: lines("o"), PreprocessorVersion: "p",
				OriginatingSystem: "s", Authorization: " z ", Documentation: lines("d"),
			}, 0,
		},
		{"empty fields", `<iso_10303_28_header><name/><author></author></iso_10303_28_header>`, schema.Header{}, 0},
		{"XML attributes", `<header name="n" author="a"/>`, schema.Header{Name: "n", Authors: lines("a")}, 0},
		{"several authors", `<header><author>a</author><author><name>b</name> <address>c</address></author></header>`, schema.Header{Authors: lines("a", "b", "c")}, 0},
		{"an instruction", `<header><author>a, b</author><?ifcxml author ["a","b"]?></header>`, schema.Header{Authors: lines("a", "b")}, 0},
		{"an edited field", `<header><author>c</author><?ifcxml author ["a","b"]?></header>`, schema.Header{Authors: lines("c")}, 1},
		{"XML attributes on a field", `<header><author mail="a@b">a</author></header>`, schema.Header{Authors: lines("a")}, 1},
		{"unknown and repeated fields", `<header><name>n</name><name>m</name><mood>x</mood></header>`, schema.Header{Name: "n"}, 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			m, err := read(ifc4(c.header))
			require.NoError(t, err)
			assert.Equal(t, c.want, m.Header)
			assert.Equal(t, c.warnings, m.Report.Warnings())
		})
	}
}

func TestRefusals(t *testing.T) {
	nest := func(n int) string {
		return ifc4(`<IfcLocalPlacement>` + strings.Repeat(`<PlacementRelTo xsi:type="IfcLocalPlacement">`, n) + strings.Repeat(`</PlacementRelTo>`, n) + `</IfcLocalPlacement>`)
	}
	for _, c := range []struct {
		name, document, want string
		settings             []setting
	}{
		{"IfcConvert's XML", `<ifc><header/></ifc>`, "1:1: error: not ifcXML: the root element <ifc> marks the XML that IfcConvert writes", nil},
		{"other XML", `<gbXML xmlns="urn:g"/>`, `it seems to be other XML, with the root element <gbXML> in the namespace "urn:g"`, nil},
		{"another schema of ISO 10303", `<iso_10303_28><uos xmlns="urn:ap214"><Product/></uos></iso_10303_28>`, `from the namespace "urn:ap214" or from the content: name it with --release`, nil},
		{"crossed tags", ifc4("<IfcWall><Name></IfcWall></Name>"), "2:16: error: found </IfcWall>, expected </Name>", nil},
		{"a repeated XML attribute", ifc4(`<IfcWall Name="a" Name="b"/>`), "2:1: error: attribute Name is repeated", nil},
		{"text after the root", ifc4("") + "x", "3:10: error: text outside the root element [syntax]", nil},
		{"entity expansion", `<!DOCTYPE ifcXML [<!ENTITY a "b">]>` + ifc4(""), "entities are never expanded or fetched", nil},
		{"an external entity", `<!DOCTYPE ifcXML [<!ENTITY a SYSTEM "secret.txt">]>` + ifc4("&a;"), "entities are never expanded or fetched", nil},
		{"nesting", nest(10_000), "more than 10000 levels deep, the limit on nesting (MaxDepth, --max-depth) [limit]", nil},
		{"nesting past the highest limit", nest(deepest), "more than 100000 levels deep", []setting{func(o *options.Set) { o.MaxDepth = 1 << 30 }}},
		{"a long value", ifc4(`<IfcWall Name="` + strings.Repeat("a", 101) + `"/>`), "(MaxValueSize, --max-value-size)", []setting{func(o *options.Set) { o.MaxValueSize = 100 }}},
	} {
		t.Run(c.name, func(t *testing.T) {
			assert.Contains(t, refusal(t, c.document, c.settings...).String(), c.want)
		})
	}
	t.Run("nesting just within the limit", func(t *testing.T) {
		m, err := read(nest(9_998))
		require.NoError(t, err)
		assert.Equal(t, 9_999, m.Len())
	})
}

const deepest = 100_000

// sampler has most forms, in few bytes.
var sampler = ifc4(`<header><name>ü</name></header><!--c-->
<IfcWall id="w" Name="a &amp; b"><IsDefinedBy><IfcRelDefinesByProperties><RelatingPropertyDefinition><IfcPropertySet><HasProperties>
<IfcPropertySingleValue pos="0"><NominalValue><IfcText-wrapper><![CDATA[x]]></IfcText-wrapper></NominalValue></IfcPropertySingleValue>
</HasProperties></IfcPropertySet></RelatingPropertyDefinition></IfcRelDefinesByProperties></IsDefinedBy><ObjectPlacement ref="l"/></IfcWall>
<IfcLocalPlacement id="l"/><IfcCartesianPoint><Coordinates>1 2</Coordinates></IfcCartesianPoint>
<IfcPerson MiddleNames="A B"><?ifcxml MiddleNames ["A B"]?></IfcPerson>`)

func TestCutShortAtAnyByte(t *testing.T) {
	for n := 1; n < len(sampler); n++ {
		_, err := read(sampler[:n], partial)
		var refused *schema.Error
		require.ErrorAs(t, err, &refused, "after %d bytes", n)
		assert.Positive(t, refused.Report.Findings[0].Line)
	}
}

func TestReaders(t *testing.T) {
	for name, document := range map[string]string{"declared": sampler, "inferred": strings.ReplaceAll(sampler, ifc4Namespace, "urn:x")} {
		want, err := read(document)
		require.NoError(t, err)
		t.Run(name+" release, a byte at a time", func(t *testing.T) {
			got, err := readFrom(iotest.OneByteReader(strings.NewReader(document)))
			require.NoError(t, err)
			assert.Equal(t, dump(want), dump(got))
		})
		t.Run(name+" release, failing at any byte", func(t *testing.T) {
			broken := errors.New("broken pipe")
			for n := range len(document) {
				_, err := readFrom(io.MultiReader(strings.NewReader(document[:n]), iotest.ErrReader(broken)))
				require.ErrorIs(t, err, broken, "after %d bytes", n)
			}
		})
	}
}

func TestPositionsAndTotals(t *testing.T) {
	m, err := read(ifc4("<IfcWall Name='é'/> <IfcSlab/>\r\n"+strings.Repeat("<IfcWal/>", 1500)), partial)
	require.NoError(t, err)
	var positions [][2]int
	for i := range m.Instances() {
		line, column := i.Position()
		positions = append(positions, [2]int{line, column})
	}
	assert.Equal(t, [][2]int{{2, 1}, {2, 21}}, positions)
	assert.Len(t, m.Report.Findings, 1000)
	assert.Equal(t, map[string]int{"unknown-entity": 1500}, m.Report.Totals())
}

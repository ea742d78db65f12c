package xsdread_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/gen/xsdread"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

func TestOfficialFiles(t *testing.T) {
	entities := map[string]int{
		"ex": 0, "IFC2X3": 653, "IFC4_FINAL": 766, "IFC4_ADD1": 768, "IFC4_ADD2": 776, "IFC4_ADD2_TC1": 776,
		"IFC4X1": 801, "IFC4X2": 816, "IFC4X3_ADD2": 876,
	}
	for _, path := range reftest.Glob(t, "schemas/xsd/*.xsd") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			s, err := xsdread.File(path)
			require.NoError(t, err)
			assert.Equal(t, entities[s.Name], len(s.Entities))
			assert.NotEmpty(t, s.Elements)
		})
	}
}

func TestRepairsReachTheTables(t *testing.T) {
	s, err := xsdread.File(reftest.Path(t, "schemas/xsd/IFC4X3_ADD2.xsd"))
	require.NoError(t, err)
	for entity, member := range map[string]xmlform.Member{
		"IfcElement":      {Name: "HasOpenings", Form: xmlform.Direct, Type: "IfcRelVoidsElement", Optional: true, Nillable: true, Repeats: true},
		"IfcPixelTexture": {Name: "Pixel", Form: xmlform.ListAttribute, Type: "xs:hexBinary"},
		"IfcSite":         {Name: "RefLongitude", Form: xmlform.Attribute, Type: "List-IfcCompoundPlaneAngleMeasure"},
		"IfcNamedUnit":    {Name: "Dimensions", Form: xmlform.Direct, Type: "IfcDimensionalExponents", Optional: true, Nillable: true},
	} {
		assert.Contains(t, s.Entity(entity).Members, member)
	}
	assert.Contains(t, s.Elements, xsdread.Element{Name: "IfcRoot", Head: "Entity", Abstract: true})
	assert.Contains(t, s.Elements, xsdread.Element{Name: "IfcCartesianPoint", Head: "IfcPoint"})
}

func TestRefusals(t *testing.T) {
	entity := func(content string) string {
		return `<complexType name="IfcA"><complexContent><extension base="ifc:Entity">` + content + `</extension></complexContent></complexType>`
	}
	tests := []struct{ name, file, content, want string }{
		{"a repair finds no defect", "IFC2X3.xsd", "", "nothing to repair at //import"},
		{"an XML attribute is required", "a.xsd", entity(`<attribute name="B" type="xs:long" use="required"/>`), "IfcA.B: an XML attribute must be optional"},
		{"a bound is no number", "a.xsd", entity(`<sequence><element name="B" type="ifc:IfcA" maxOccurs="?"/></sequence>`), `IfcA.B: maxOccurs is "?"`},
		{"an entity has a choice of members", "a.xsd", entity(`<choice/>`), "IfcA: unexpected choice"},
		{"an element leaves its base's group", "a.xsd", entity("") + `<element name="IfcA" type="ifc:IfcA" nillable="true"/>`, "does not mirror"},
		{"a type has a pattern", "a.xsd", `<simpleType name="IfcA"><restriction base="xs:string"><pattern value="a"/></restriction></simpleType>`, "IfcA: unexpected facet pattern"},
		{"a type is a union", "a.xsd", `<simpleType name="IfcA"><union/></simpleType>`, "IfcA: expected restriction"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), tt.file)
			require.NoError(t, os.WriteFile(path, []byte("<schema>"+tt.content+"</schema>"), 0o600))
			_, err := xsdread.File(path)
			assert.ErrorContains(t, err, tt.want)
		})
	}
}

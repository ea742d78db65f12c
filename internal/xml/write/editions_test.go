package write_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

var (
	final = []xmlifc.Option{xmlifc.WithNamespace("http://www.buildingsmart-tech.org/ifcXML/IFC4/final")}
	add1  = []xmlifc.Option{xmlifc.WithNamespace("http://www.buildingsmart-tech.org/ifcXML/IFC4/Add1")}
	tc1   = []xmlifc.Option{xmlifc.WithNamespace("http://www.buildingsmart-tech.org/ifc/IFC4/Add2TC1")}
)

func TestEditionWritesItsOwnForms(t *testing.T) {
	flight := anonymous(&ifc4.IfcStairFlight{NumberOfRisers: new(ifc4.IfcInteger(9))})
	blob := without(&ifc4.IfcBlobTexture{RasterCode: ifc4.IfcBinary{Bytes: []byte{0xC8}, ExtraBits: 3}}, "RepeatS", "RepeatT", "RasterFormat")
	wall, slab, lining := anonymous(&ifc4.IfcWall{}), anonymous(&ifc4.IfcSlab{}), anonymous(&ifc4.IfcDoorLiningProperties{})
	defines := func(objects ...ifc4.AnyIfcObjectDefinition) entities {
		return entities{anonymous(&ifc4.IfcRelDefinesByProperties{RelatedObjects: objects, RelatingPropertyDefinition: lining})}
	}
	checkAll(t, map[string]output{
		"the default has an attribute's present name": {roots: entities{flight}, want: `<IfcStairFlight id="i1" NumberOfRisers="9"/>`},
		"final has its former name":                   {roots: entities{flight}, options: final, want: `<IfcStairFlight id="i1" NumberOfRiser="9"/>`},
		"final has an item's former spelling": {
			roots:   entities{anonymous(&ifc4.IfcExternalSpatialElement{PredefinedType: ifc4.IfcExternalSpatialElementTypeEnum_NOTDEFINED})},
			options: final,
			want:    `<IfcExternalSpatialElement id="i1" PredefinedType="notdefiend"/>`,
		},
		"Add2TC1 has a binary in an element": {
			roots: entities{blob}, options: tc1,
			want: `<IfcBlobTexture id="i1"><RasterCode xsi:type="IfcBinary" extraBits="3">C8</RasterCode></IfcBlobTexture>`,
		},
		"Add1 has it in an attribute": {
			roots: entities{blob}, options: add1,
			want: `<IfcBlobTexture id="i1" RasterCode="C8"><?ifcxml RasterCode ["C8/3"]?></IfcBlobTexture>`,
		},
		"final has one related object in the relationship": {
			roots: defines(wall), options: final,
			want: `<IfcRelDefinesByProperties id="i1"><RelatedObjects xsi:type="IfcWall" ref="i2"^` +
				`<RelatingPropertyDefinition><IfcDoorLiningProperties ref="i3"^</RelatingPropertyDefinition></IfcRelDefinesByProperties>
				<IfcWall id="i2"/>
				<IfcDoorLiningProperties id="i3"/>`,
		},
		"final has no room for two, which are kept": {
			roots: defines(wall, slab), options: final,
			want: `<IfcRelDefinesByProperties id="i1"><RelatedObjects><IfcWall ref="i2"^<IfcSlab ref="i3"^</RelatedObjects>` +
				`<RelatingPropertyDefinition><IfcDoorLiningProperties ref="i4"^</RelatingPropertyDefinition></IfcRelDefinesByProperties>
				<IfcWall id="i2"/>
				<IfcSlab id="i3"/>
				<IfcDoorLiningProperties id="i4"/>`,
			warnings: []string{"IfcRelDefinesByProperties i1: RelatedObjects has a list of 2, where the XSD has room for exactly one item [xsd-no-place]"},
		},
	})
}

func TestEditionRefusesWhatItLacks(t *testing.T) {
	tests := map[string]struct {
		root    schema.Entity
		edition []xmlifc.Option
		want    string
	}{
		"an entity": {&ifc4.IfcCartesianPointList2D{}, final, "IfcCartesianPointList2D i1: it does not exist in the edition IFC4_FINAL"},
		"an attribute": {
			&ifc4.IfcTriangulatedFaceSet{PnIndex: []ifc4.IfcPositiveInteger{1}}, add1,
			"IfcTriangulatedFaceSet i1: PnIndex does not exist in the edition IFC4_ADD1",
		},
		"an item of an enumeration": {
			&ifc4.IfcBuildingElementProxy{PredefinedType: ifc4.IfcBuildingElementProxyTypeEnum_PROVISIONFORSPACE}, add1,
			"IfcBuildingElementProxy i1: PredefinedType cannot be PROVISIONFORSPACE in the edition IFC4_ADD1",
		},
		"a type": {
			property(ifc4.IfcPositiveInteger(1)), final,
			"IfcPropertySingleValue i1: NominalValue cannot hold an IfcPositiveInteger in the edition IFC4_FINAL",
		},
		"a member of a SELECT": {
			&ifc4.IfcBooleanResult{FirstOperand: &ifc4.IfcTriangulatedFaceSet{}}, add1,
			"IfcBooleanResult i1: FirstOperand cannot hold an IfcTriangulatedFaceSet in the edition IFC4_ADD1",
		},
		"a percentage that was a ratio": {
			&ifc4.IfcMaterialLayer{Priority: new(ifc4.IfcInteger(50))}, final,
			"IfcMaterialLayer i1: Priority has another meaning in the edition IFC4_FINAL",
		},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			m := modelOf(t, test.root)
			_, err := xmlifc.Marshal(m, test.edition...)
			require.EqualError(t, err, "error: "+test.want+" [not-in-edition]")
			_, err = xmlifc.Marshal(m, tc1...)
			assert.NoError(t, err)
		})
	}
}

package form_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

func view(t *testing.T, edition string) *xmlform.View {
	t.Helper()
	all := xmlform.All()
	i := slices.IndexFunc(all, func(e *xmlform.Edition) bool { return e.Name == edition })
	require.GreaterOrEqual(t, i, 0, "no edition %s", edition)
	return all[i].View()
}

func shape(t *testing.T, edition, entity string) *xmlform.Shape {
	t.Helper()
	v := view(t, edition)
	return v.Shape(v.Release.Entity(entity))
}

func field(t *testing.T, edition, entity, name string) *xmlform.Field {
	t.Helper()
	s := shape(t, edition, entity)
	fields := slices.Concat(s.Attributes, s.Elements)
	i := slices.IndexFunc(fields, func(f *xmlform.Field) bool { return f.Name == name })
	require.GreaterOrEqual(t, i, 0, "no field %s", name)
	return fields[i]
}

func TestLookUp(t *testing.T) {
	editions := xmlform.Editions("IFC4")
	require.Len(t, editions, 4)
	assert.Equal(t, "http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2", editions[0].Namespace)
	assert.Equal(t, "IFC4_FINAL", xmlform.ByNamespace("http://www.buildingsmart-tech.org/ifcXML/IFC4/final").Name)
	assert.Nil(t, xmlform.ByNamespace("http://www.iai-tech.org/ifcXML/IFC2x2/FINAL"))
	assert.Empty(t, xmlform.Editions("IFC5"))
}

func TestShape(t *testing.T) {
	tests := []struct {
		name, edition, entity, element string
		attributes, elements, omitted  []string
	}{
		{
			"inherited members come first", "IFC4_ADD2", "IfcAxis2Placement2D", "IfcAxis2Placement2D",
			nil, []string{"StyledByItem", "Location", "RefDirection"}, nil,
		},
		{
			"a relationship omits the end that holds it", "IFC4_ADD2", "IfcRelVoidsElement", "IfcRelVoidsElement",
			[]string{"GlobalId", "Name", "Description"}, []string{"OwnerHistory", "RelatedOpeningElement"}, []string{"RelatingBuildingElement"},
		},
		{
			"a restriction keeps XML attributes, but not derived ones", "IFC4_ADD2", "IfcGeometricRepresentationSubContext", "IfcGeometricRepresentationSubContext",
			[]string{"ContextIdentifier", "ContextType", "TargetScale", "TargetView", "UserDefinedTargetView"}, nil, []string{"ParentContext"},
		},
		{
			"a restriction restates child elements", "IFC2X3", "IfcSIUnit", "IfcSIUnit",
			nil, []string{"UnitType", "Prefix", "Name"}, nil,
		},
		{
			"an entity without an element takes its supertype's", "IFC4X3_ADD2", "IfcMirroredProfileDef", "IfcDerivedProfileDef",
			[]string{"ProfileType", "ProfileName", "Label"}, []string{"HasProperties", "ParentProfile"}, nil,
		},
		{
			"an earlier edition omits a later attribute", "IFC4_FINAL", "IfcSurfaceStyleShading", "IfcSurfaceStyleShading",
			nil, []string{"SurfaceColour"}, []string{"Transparency"},
		},
	}
	names := func(fields []*xmlform.Field) (names []string) {
		for _, f := range fields {
			names = append(names, f.Name)
		}
		return names
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			s := shape(t, tt.edition, tt.entity)
			assert.Equal(t, tt.element, s.Element)
			assert.Equal(t, tt.attributes, names(s.Attributes))
			assert.Equal(t, tt.elements, names(s.Elements))
			var omitted []string
			for _, a := range s.Omitted {
				omitted = append(omitted, a.Name)
			}
			assert.Equal(t, tt.omitted, omitted)
		})
	}
	assert.Nil(t, shape(t, "IFC4_FINAL", "IfcPolygonalFaceSet"), "an earlier edition lacks a later entity")
}

func TestField(t *testing.T) {
	tests := []struct {
		name, edition, entity, field, attr string
		form                               xmlform.Form
		item                               string
	}{
		{"a list type in an XML attribute is spelt out", "IFC4_ADD2", "IfcSite", "RefLatitude", "RefLatitude", xmlform.ListAttribute, "xs:long"},
		{"a list type in an element is spelt out", "IFC2X3", "IfcSite", "RefLatitude", "RefLatitude", xmlform.Container, "ex:long-wrapper"},
		{"a former name leads to the attribute", "IFC4_FINAL", "IfcStairFlight", "NumberOfRiser", "NumberOfRisers", xmlform.Attribute, "xs:long"},
		{"a form differs by edition", "IFC4_ADD1", "IfcBlobTexture", "RasterCode", "RasterCode", xmlform.Attribute, "xs:hexBinary"},
		{"an attribute that moved to a subtype is found", "IFC4_ADD1", "IfcTriangulatedFaceSet", "Closed", "Closed", xmlform.Attribute, "IfcBoolean"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			f := field(t, tt.edition, tt.entity, tt.field)
			assert.Equal(t, tt.attr, f.Attr.Name)
			assert.Equal(t, tt.form, f.Form)
			assert.Equal(t, tt.item, f.Type)
		})
	}
	assert.Equal(t, 255, field(t, "IFC4_ADD2", "IfcWall", "Name").Declared.Max)
}

func TestCarrier(t *testing.T) {
	for edition, single := range map[string]bool{"IFC4_ADD2": true, "IFC4X3_ADD2": false} {
		voids := shape(t, edition, "IfcRelVoidsElement").Entity
		end := voids.Attr("RelatingBuildingElement")
		carrier := shape(t, edition, "IfcWall").Carrier(voids, end)
		assert.Equal(t, "HasOpenings", carrier.Name)
		assert.Equal(t, single, carrier.Single())
		assert.Nil(t, shape(t, edition, "IfcSite").Carrier(voids, end))
	}
}

func TestAdmits(t *testing.T) {
	v := view(t, "IFC4_ADD1")
	value := field(t, "IFC4_ADD1", "IfcPropertySingleValue", "NominalValue")
	assert.True(t, v.Admits(value, v.Release.Type("IfcLabel")))
	assert.False(t, v.Admits(value, v.Release.Type("IfcBinary")))
	elements := field(t, "IFC4_ADD1", "IfcGeometricSet", "Elements")
	assert.True(t, v.Admits(elements, v.Release.Type("IfcPolyline")))
	assert.False(t, v.Admits(elements, v.Release.Type("IfcSeamCurve")))
}

// TestDefaultEditionsHoldTheirRelease shows that the XSD and EXPRESS agree: all
// that a model can hold has a form, but for one known defect.
func TestDefaultEditionsHoldTheirRelease(t *testing.T) {
	for _, release := range []string{"IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3"} {
		v := xmlform.Editions(release)[0].View()
		for _, e := range v.Release.Entities {
			s := v.Shape(e)
			require.NotNil(t, s, "%s %s", release, e.Name)
			for _, a := range s.Omitted {
				carried := slices.ContainsFunc(v.Release.Entities, func(o *model.Entity) bool { return v.Shape(o).Carrier(e, a) != nil })
				assert.Equal(t, e.Name != "IfcRelDefinesByObject", carried, "%s %s.%s", release, e.Name, a.Name)
			}
		}
		element, declared := v.Wrapper(v.Release.Type("IfcLabel"))
		assert.Contains(t, element, "IfcLabel")
		assert.Equal(t, "xs:normalizedString", declared.Base)
	}
}

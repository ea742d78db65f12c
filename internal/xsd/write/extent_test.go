package write_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
	xsdwrite "github.com/go-ifcxml/ifcxml/internal/xsd/write"
)

func TestCutDown(t *testing.T) {
	edition := xmlform.Editions("IFC4")[0]
	files, err := xsdwrite.CutDown(edition, []string{"ifcXML", "IfcGeometricSet", "Elements", "IfcCartesianPoint", "IfcLabel-wrapper", "Nonsense"})
	require.NoError(t, err)
	cut := declarations(t, parse(t, files[0]))
	files, err = xsdwrite.Whole(edition)
	require.NoError(t, err)
	whole := declarations(t, parse(t, files[0]))

	tests := []struct{ name, key, want string }{
		{"a used element is as in the whole", "element IfcCartesianPoint", whole["element IfcCartesianPoint"]},
		{"so is the head of its group", "element IfcPoint", whole["element IfcPoint"]},
		{"so is the type of its attribute", "simpleType IfcLengthMeasure", whole["simpleType IfcLengthMeasure"]},
		{"so is a used wrapper", "element IfcLabel-wrapper", whole["element IfcLabel-wrapper"]},
		{"a SELECT keeps all its members", "group IfcGeometricSetSelect", whole["group IfcGeometricSetSelect"]},
		{"an unused member is only a name", "element IfcCurve", "element[name=IfcCurve]{}"},
		{"an unused element is left out", "element IfcWall", ""},
		{"an unused type is left out", "complexType IfcWall", ""},
		{"an unknown name stays unknown", "element Nonsense", ""},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) { assert.Equal(t, tt.want, cut[tt.key]) })
	}
}

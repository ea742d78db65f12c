package marshal_test

import (
	"encoding/json"
	"encoding/xml"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// record is a user's struct.
type record struct {
	Unit    ifc4.IfcSIUnit
	Curve   *ifc4.IfcPolyline
	Texture *ifc4.IfcBlobTexture
	Layer   ifc4.IfcMaterialLayer
	Root    ifc4.IfcRoot `xml:"-"`
	Kind    ifc4.IfcWallTypeEnum
	Kinds   []ifc4.IfcWallTypeEnum       `xml:"-"`
	Counts  map[ifc4.IfcWallTypeEnum]int `xml:"-"`
	Closed  schema.Logical
	Report  schema.Report `xml:"-"`
}

func storedRecord() record {
	r := record{
		Curve:   line(point(0, 1.5e-7), point(1e21, -2)),
		Texture: &ifc4.IfcBlobTexture{RasterFormat: "PNG", RasterCode: ifc4.IfcBinary{Bytes: []byte{0x0c, 0x80}, ExtraBits: 7}},
		Layer:   ifc4.IfcMaterialLayer{Material: &ifc4.IfcMaterial{Name: "Küche <1>"}, IsVentilated: ifc4.IfcLogical_UNKNOWN, Name: new(ifc4.IfcLabel(""))},
		Root:    ifc4.IfcRoot{GlobalId: "0000000000000000000001"},
		Kind:    ifc4.IfcWallTypeEnum_SOLIDWALL,
		Kinds:   []ifc4.IfcWallTypeEnum{ifc4.IfcWallTypeEnum_PARAPET, ifc4.IfcWallTypeEnum_SHEAR},
		Counts:  map[ifc4.IfcWallTypeEnum]int{ifc4.IfcWallTypeEnum_PARAPET: 2},
		Closed:  schema.True,
		Report:  schema.Report{File: "a.ifc", Release: schema.IFC4},
	}
	r.Unit.UnitType, r.Unit.Name = ifc4.IfcUnitEnum_LENGTHUNIT, ifc4.IfcSIUnitName_METRE
	r.Texture.RepeatS = true
	r.Report.Add(schema.Finding{Stage: "read", Severity: "error", Code: "bad-value", Line: 3, Message: "bad"})
	r.Report.Add(schema.Finding{Stage: "read", Severity: "warning", Code: "letter-case", Message: "case"})
	return r
}

func stored(t *testing.T, name string) []byte {
	data, err := os.ReadFile(filepath.Join("../../testdata/stored", name))
	require.NoError(t, err)
	return data
}

// The first file is from when entities had no methods, and enumerations were numbers.
func TestStoredJSONStillOpens(t *testing.T) {
	for _, name := range []string{"values-by-field.json", "values.json"} {
		var got record
		require.NoError(t, json.Unmarshal(stored(t, name), &got), name)
		assert.Equal(t, storedRecord(), got, name)
	}
}

func TestStoredXMLStillOpens(t *testing.T) {
	var got record
	require.NoError(t, xml.Unmarshal(stored(t, "values.xml"), &got))
	want := storedRecord()
	want.Root, want.Kinds, want.Counts, want.Report = got.Root, nil, nil, schema.Report{}
	assert.Equal(t, want, got)
}

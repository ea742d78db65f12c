package marshal_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func TestTheFormOfJSON(t *testing.T) {
	unit := &ifc4.IfcSIUnit{Name: ifc4.IfcSIUnitName_METRE}
	table := &ifc4.IfcPropertyTableValue{
		DefiningValues: []ifc4.IfcValue{ifc4.IfcReal(math.Inf(-1)), ifc4.IfcLogical_UNKNOWN, ifc4.IfcBinary{Bytes: []byte{0x80}, ExtraBits: 7}},
		DefinedValues:  []ifc4.IfcValue{},
		DefiningUnit:   unit, DefinedUnit: unit,
	}
	table.Name = "control \x01"
	table.Instance().SetID("#7")
	const want = `{"type":"IfcPropertyTableValue","id":"#7","Name":"control \u0001","DefiningValues":[{"type":"IfcReal","value":"-INF"},` +
		`{"type":"IfcLogical","value":"UNKNOWN"},{"type":"IfcBinary","value":{"Bytes":"gA==","ExtraBits":7}}],"DefinedValues":[],` +
		`"DefiningUnit":{"type":"IfcSIUnit","id":"i1","Name":"METRE"},"DefinedUnit":{"type":"IfcSIUnit","ref":"i1"}}`
	data, err := json.Marshal(table)
	require.NoError(t, err)
	assert.Equal(t, want, string(data))

	// A map has its keys written sorted, which puts the type last and the reference first.
	var generic map[string]any
	require.NoError(t, json.Unmarshal(data, &generic))
	data, err = json.Marshal(generic)
	require.NoError(t, err)
	var back ifc4.IfcPropertyTableValue
	require.NoError(t, json.Unmarshal(data, &back))
	assert.Empty(t, schema.Compare(modelOf(t, table), modelOf(t, &back)))
	assert.Equal(t, "#7", back.Instance().ID())
}

func TestKeysMayBeInIfcJSONsLetterCase(t *testing.T) {
	var got ifc4.IfcMaterialLayer
	require.NoError(t, json.Unmarshal([]byte(`{"material":{"name":"\ufffd"},"layerThickness":2,"isVentilated":true}`), &got))
	assert.Equal(t, ifc4.IfcMaterialLayer{Material: &ifc4.IfcMaterial{Name: "\ufffd"}, LayerThickness: 2, IsVentilated: ifc4.IfcLogical_TRUE}, got)
}

func TestNullChangesNothing(t *testing.T) {
	got := struct {
		Origin ifc4.IfcCartesianPoint
		Kind   ifc4.IfcWallTypeEnum
	}{*point(1, 2), ifc4.IfcWallTypeEnum_SHEAR}
	want := got
	require.NoError(t, json.Unmarshal([]byte(`{"Origin":null,"Kind":null}`), &got))
	assert.Equal(t, want, got)
}

func TestBadJSONIsRefusedAndChangesNothing(t *testing.T) {
	type target interface {
		schema.Entity
		json.Unmarshaler
	}
	property, mark := &ifc4.IfcPropertySingleValue{}, &ifc4.IfcPointOnCurve{}
	for name, c := range map[string]struct {
		text string
		into target
		want string
	}{
		"four coordinates":          {"{\n \"Coordinates\": [1,2,3,4]}", point(9), "2:17: error: IfcCartesianPoint: Coordinates has 4 items, at most 3"},
		"a number in quotes":        {`{"Coordinates":["1"]}`, point(9), `Coordinates is "1", expected IfcLengthMeasure (a number)`},
		"a number past range":       {`{"Coordinates":[1e999]}`, point(9), "Coordinates is 1e999"},
		"null in a list":            {`{"Coordinates":[1,null]}`, point(9), "Coordinates is null"},
		"a number for a list":       {`{"Coordinates":1}`, point(9), "Coordinates is 1, expected LIST"},
		"a short row":               {`{"CoordList":[[1,2]]}`, &ifc4.IfcCartesianPointList3D{}, "CoordList has a row of 2 items"},
		"a fraction":                {`{"Exponent":1.5}`, &ifc4.IfcDerivedUnitElement{}, "Exponent is 1.5"},
		"an unknown key":            {`{"Cordinates":[1]}`, point(9), "Cordinates (did you mean Coordinates?)"},
		"a repeated key":            {`{"Coordinates":[1],"coordinates":[2]}`, point(9), "Coordinates is given twice"},
		"another entity":            {`{"type":"IfcDirection"}`, point(9), "is an IfcDirection, expected one IfcCartesianPoint"},
		"an unknown type":           {`{"Points":[{"type":"IfcPont"}]}`, line(), `Points has the type "IfcPont"`},
		"outside the group":         {`{"Points":[{"type":"IfcDirection"}]}`, line(), "Points has an IfcDirection"},
		"no type where it may vary": {`{"BasisCurve":{}}`, mark, `BasisCurve has no "type"`},
		"a bare SELECT value":       {`{"NominalValue":1}`, property, "NominalValue is 1, expected an object"},
		"no member":                 {`{"Unit":{"type":"IfcLabel","value":""}}`, property, "Unit has an IfcLabel"},
		"a member without value":    {`{"NominalValue":{"type":"IfcLabel"}}`, property, "NominalValue has an IfcLabel, whose keys"},
		"a reference to a value":    {`{"NominalValue":{"type":"IfcLabel","ref":"a"}}`, property, "NominalValue has a reference to an IfcLabel"},
		"impossible padding":        {`{"RasterCode":{"ExtraBits":1}}`, &ifc4.IfcBlobTexture{}, "RasterCode is an object"},
		"an unknown item":           {`{"Name":"METER"}`, &ifc4.IfcSIUnit{}, `Name is "METER"`},
		"a number past the items":   {`{"Name":200}`, &ifc4.IfcSIUnit{}, "Name is 200"},
		"a dangling reference":      {`{"Points":[{"ref":"p"}]}`, line(), `Points refers to "p"`},
		"a reference with values":   {`{"Points":[{"id":"p"},{"ref":"p","Coordinates":[1]}]}`, line(), "Points has a reference"},
		"a repeated id":             {`{"Points":[{"id":"p"},{"id":"p"}]}`, line(), "the id is taken"},
		"half a surrogate pair":     {`{"Name":"\\ufffd\ud800"}`, property, "half a surrogate pair, at or after Name"},
		"an array":                  {`[]`, point(9), "expected an object"},
		"cut short":                 {`{"Coordinates":[1`, point(9), "cut short, at or after Coordinates"},
		"more after the end":        {`{} {}`, point(9), "more after"},
		"too deep":                  {strings.Repeat(`{"PlacementRelTo":`, 20_000), chain(1), "more than 10000 levels deep, at or after PlacementRelTo"},
	} {
		t.Run(name, func(t *testing.T) {
			before := c.into.Instance().Copy().Entity()
			err := c.into.UnmarshalJSON([]byte(c.text))
			var refusal *schema.Error
			assert.ErrorAs(t, err, &refusal)
			assert.ErrorContains(t, err, c.want)
			assert.Equal(t, before, c.into)
		})
	}
}

func TestEnumerationsAreText(t *testing.T) {
	text, err := ifc4.IfcSIUnitName_METRE.MarshalText()
	require.NoError(t, err)
	assert.Equal(t, "METRE", string(text))
	_, err = ifc4.IfcSIUnitName(200).MarshalText()
	assert.ErrorContains(t, err, "200 is no item of IfcSIUnitName")

	for text, want := range map[string]ifc4.IfcSIUnitName{"METRE": 16, "metre": 16, "16": 16, "": 0} {
		got := ifc4.IfcSIUnitName_GRAM
		require.NoError(t, got.UnmarshalText([]byte(text)))
		assert.Equal(t, want, got, text)
	}
	assert.ErrorContains(t, new(ifc4.IfcSIUnitName).UnmarshalText([]byte("METER")), "did you mean METRE?")
	assert.ErrorContains(t, new(schema.Logical).UnmarshalText([]byte("4")), "expected one of FALSE, UNKNOWN, TRUE")
}

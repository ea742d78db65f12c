package main

import (
	"encoding/csv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPropsHasARowForEachElementAndProperty(t *testing.T) {
	assert.Equal(t, `GlobalId,entity,name,set,property,value,unit
1lU3MvD5914AvyUTpEObwn,IfcSpace,Kitchen,Qto_SpaceBaseQuantities,NetFloorArea,14.5,m²
1b7PXXPIj4GQ1f86N8Abkm,IfcWall,South wall,Pset_WallCommon,IsExternal,true,
1b7PXXPIj4GQ1f86N8Abkm,IfcWall,South wall,Pset_WallCommon,ThermalTransmittance,0.18,W/(m²·K)
1b7PXXPIj4GQ1f86N8Abkm,IfcWall,South wall,Qto_WallBaseQuantities,Length,8000,mm
1b7PXXPIj4GQ1f86N8Abkm,IfcWall,South wall,Qto_WallBaseQuantities,GrossVolume,6.48,m³
1DdqK7Ybr8nOWoAgRzEre8,IfcDoor,Kitchen door,Pset_DoorCommon,SelfClosing,true,
1DdqK7Ybr8nOWoAgRzEre8,IfcDoor,Kitchen door,Pset_DoorCommon,FireRating,EI 30,
1z_JJCgeTCZwyj_0RzjWD4,IfcDoorType,Fire door 900,Pset_DoorCommon,FireRating,EI 30,
1z_JJCgeTCZwyj_0RzjWD4,IfcDoorType,Fire door 900,Pset_DoorCommon,SelfClosing,false,
`, shell{}.succeed(t, "props", house))
}

func TestPropsAsJSON(t *testing.T) {
	rows := objects[struct{ Properties []map[string]any }](t, shell{}.succeed(t, "props", "--json", house))[0].Properties
	assert.Equal(t, map[string]any{
		"globalId": "1DdqK7Ybr8nOWoAgRzEre8", "entity": "IfcDoor", "name": "Kitchen door", "id": "door", "set": "Pset_DoorCommon",
		"property": "FireRating", "value": "EI 30", "text": "EI 30", "type": "IfcLabel", "unit": "", "fromType": true,
	}, rows[6])
}

// oneProperty is a document in which every name is the given STEP string.
func oneProperty(name, value string) string {
	return stepFile(strings.NewReplacer("NAME", "'"+name+"'", "VALUE_", value).Replace(`#1=IFCWALL(NAME,$,NAME,$,$,$,$,$,$);
		#2=IFCPROPERTYSINGLEVALUE(NAME,$,VALUE_,#5); #3=IFCPROPERTYSET($,$,NAME,$,(#2)); #4=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#1),#3);
		#5=IFCMONETARYUNIT(NAME);`))
}

func firstRow(t *testing.T, output string) []string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(output)).ReadAll()
	require.NoError(t, err)
	require.Len(t, rows, 2)
	return rows[1]
}

func TestPropsValues(t *testing.T) {
	for name, tt := range map[string]struct {
		value, cell string
		json        any
	}{
		"a negative real stays a number":  {"IFCREAL(-2.5)", "-2.5", -2.5},
		"so does a negative integer":      {"IFCINTEGER(-3)", "-3", -3.0},
		"text of digits stays a string":   {"IFCLABEL('007')", "007", "007"},
		"a boolean":                       {"IFCBOOLEAN(.F.)", "false", false},
		"unknown is no boolean":           {"IFCLOGICAL(.U.)", "unknown", "unknown"},
		"infinity is no number":           {"IFCREAL(-INF)", "'-Inf", "-Inf"},
		"no value":                        {"$", "", nil},
		"an empty string":                 {"IFCLABEL('')", "", ""},
		"commas, quotes and line breaks":  {`IFCTEXT('a,"b"\X\0Ac')`, "a,\"b\"\nc", "a,\"b\"\nc"},
		"a formula":                       {"IFCLABEL('=1+1')", "'=1+1", "=1+1"},
		"a telephone number":              {"IFCLABEL('+49 30')", "'+49 30", "+49 30"},
		"a minus":                         {"IFCLABEL('-2-013')", "'-2-013", "-2-013"},
		"a function":                      {"IFCLABEL('@SUM(A1)')", "'@SUM(A1)", "@SUM(A1)"},
		"a formula behind blanks":         {"IFCLABEL('  =1')", "'  =1", "  =1"},
		"a leading tab":                   {`IFCLABEL('\X\09x')`, "'\tx", "\tx"},
		"a full-width sign":               {`IFCLABEL('\X2\FF1D\X0\1')`, "'＝1", "＝1"},
		"a sign inside the text is plain": {"IFCLABEL('a=b')", "a=b", "a=b"},
	} {
		t.Run(name, func(t *testing.T) {
			s := shell{stdin: oneProperty("n", tt.value)}
			assert.Equal(t, tt.cell, firstRow(t, s.run(t, "props", "-").stdout)[5])
			assert.Equal(t, tt.json, objects[struct{ Properties []row }](t, s.run(t, "props", "--json", "-").stdout)[0].Properties[0].Value)
		})
	}
}

func TestNoColumnCanHoldAFormula(t *testing.T) {
	got := firstRow(t, shell{stdin: oneProperty("=A1", "IFCLABEL('=A1')")}.succeed(t, "props", "-"))
	assert.Equal(t, []string{"'=A1", "IfcWall", "'=A1", "'=A1", "'=A1", "'=A1", "'=A1"}, got)
}

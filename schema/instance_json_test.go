package schema_test

import (
	"bytes"
	"encoding/json"
	"log/slog"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func jsonOf(t *testing.T, v any) string {
	data, err := json.Marshal(v)
	require.NoError(t, err)
	return string(data)
}

func TestAValueIsPlainJSONAndReadsBack(t *testing.T) {
	for want, v := range map[string]schema.Value{
		`null`: {}, `0.5`: schema.Real(0.5), `-7`: schema.Int(-7), `"a\"b"`: schema.Text(`a"b`), `true`: schema.Bool(true),
		`"UNKNOWN"`: schema.Unknown.Value(), `"NaN"`: schema.Real(math.NaN()), `[[1],"x"]`: schema.List(schema.List(schema.Int(1)), schema.Text("x")),
	} {
		assert.Equal(t, want, jsonOf(t, v))
		var back schema.Value
		require.NoError(t, json.Unmarshal([]byte(want), &back))
		assert.Equal(t, want, jsonOf(t, back))
	}
	var earlier query.Property
	require.NoError(t, json.Unmarshal([]byte(`{"Name":"Width","Value":{},"Source":{}}`), &earlier))
	assert.False(t, earlier.Value.IsSet())
}

func TestAnInstanceHasItsValuesAndOnlyNamesOthers(t *testing.T) {
	unit := &ifc4.IfcSIUnit{Name: ifc4.IfcSIUnitName_METRE}
	unit.Instance().SetID("#2")
	property := &ifc4.IfcPropertyListValue{ListValues: []ifc4.IfcValue{ifc4.IfcLengthMeasure(2)}, Unit: unit}
	property.Name = "Spans"
	const want = `{"type":"IfcPropertyListValue","Name":"Spans","ListValues":[{"type":"IfcLengthMeasure","value":2}],"Unit":{"type":"IfcSIUnit","ref":"#2"}}`
	assert.Equal(t, want, jsonOf(t, property.Instance()))
	assert.Equal(t, "null", jsonOf(t, schema.Instance{}))

	var log bytes.Buffer
	slog.New(slog.NewJSONHandler(&log, nil)).Info("", "property", property.Instance(), "name", property.Instance().Get("Name"))
	assert.Contains(t, log.String(), `"property":`+want+`,"name":"Spans"`)
	slog.New(slog.NewTextHandler(&log, nil)).Info("", "unit", unit.Instance())
	assert.Contains(t, log.String(), `unit="IfcSIUnit #2"`)
}

func TestNoResultOfAQueryOrACheckIsAnEmptyObject(t *testing.T) {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	require.NoError(t, err)
	q := query.New(m)
	for node := range q.Tree() {
		text := jsonOf(t, []any{node, q.Properties(node.Instance), q.Classifications(node.Instance), q.Materials(node.Instance)})
		assert.NotContains(t, text, "{}")
		assert.Contains(t, text, node.Instance.Get("GlobalId").Text())
	}
	result, err := ids.Check(t.Context(), m, &ids.Document{Specifications: []ids.Specification{{
		Cardinality: ids.Prohibited, Applicability: []ids.Facet{ids.Entity{Name: ids.Value{OneOf: []string{"IFCDOOR"}}}},
	}}})
	require.NoError(t, err)
	assert.Contains(t, jsonOf(t, result), `"Element":{"type":"IfcDoor","id":"door"`)
}

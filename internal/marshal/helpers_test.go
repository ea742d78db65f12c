package marshal_test

import (
	"encoding/json"
	"encoding/xml"
	"reflect"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// codec is one of the standard library's.
type codec struct {
	marshal   func(any) ([]byte, error)
	unmarshal func([]byte, any) error
}

var codecs = map[string]codec{
	"xml":          {xml.Marshal, xml.Unmarshal},
	"json":         {json.Marshal, json.Unmarshal},
	"indented xml": {func(v any) ([]byte, error) { return xml.MarshalIndent(v, "", "  ") }, xml.Unmarshal},
}

// roundTrip returns a new entity that has been read from what e is written as.
func (c codec) roundTrip(t require.TestingT, e schema.Entity) schema.Entity {
	data, err := c.marshal(e)
	require.NoError(t, err)
	back := reflect.New(reflect.TypeOf(e).Elem()).Interface().(schema.Entity)
	require.NoError(t, c.unmarshal(data, back), "%s", data)
	return back
}

func modelOf(t require.TestingT, e schema.Entity) *schema.Model {
	var m schema.Model
	require.NoError(t, m.Add(e))
	return &m
}

func point(coordinates ...ifc4.IfcLengthMeasure) *ifc4.IfcCartesianPoint {
	return &ifc4.IfcCartesianPoint{Coordinates: coordinates}
}

func line(points ...*ifc4.IfcCartesianPoint) *ifc4.IfcPolyline {
	return &ifc4.IfcPolyline{Points: points}
}

// chain returns a placement that leads through that many.
func chain(length int) *ifc4.IfcLocalPlacement {
	last := &ifc4.IfcLocalPlacement{}
	for range length - 1 {
		last = &ifc4.IfcLocalPlacement{PlacementRelTo: last}
	}
	return last
}

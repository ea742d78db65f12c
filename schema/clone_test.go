package schema_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestACloneIsWrittenAlikeAndSharesNothing(t *testing.T) {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	require.NoError(t, err)
	require.NoError(t, m.Add(&ifc4.IfcCartesianPointList3D{CoordList: [][3]ifc4.IfcLengthMeasure{{1, 2, 3}}}))
	m.Header.Authors = []string{"one"}
	want, err := xmlifc.Marshal(m)
	require.NoError(t, err)
	clone := m.Clone()
	got, err := xmlifc.Marshal(clone)
	require.NoError(t, err)
	assert.Equal(t, string(want), string(got))

	for point := range schema.All[*ifc4.IfcCartesianPoint](clone) {
		point.Coordinates[0]++
	}
	for list := range schema.All[*ifc4.IfcCartesianPointList3D](clone) {
		list.CoordList[0][0]++
	}
	clone.Header.Authors[0] = "another"
	for i := range clone.Instances() {
		clone.Remove(i)
	}
	got, err = xmlifc.Marshal(m)
	require.NoError(t, err)
	assert.Equal(t, string(want), string(got))
	assert.Zero(t, new(schema.Model).Clone().Len())
}

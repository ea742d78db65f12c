package xmlifc_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestValidationLeavesAModelThatCanBeChanged(t *testing.T) {
	var m schema.Model
	report, err := xmlifc.ValidateFile(t.Context(), "../testdata/cases/one-coordinate.ifcxml", xmlifc.KeepModel(&m))
	require.NoError(t, err)
	require.Equal(t, 1, report.Errors())
	require.NoError(t, m.Add(&ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{1}}))
	report, err = schema.Check(t.Context(), &m)
	require.NoError(t, err)
	assert.Equal(t, 2, report.Errors())

	_, err = xmlifc.Validate(t.Context(), strings.NewReader("<html/>"), xmlifc.KeepModel(&m))
	require.NoError(t, err)
	assert.Empty(t, m.Release())
}

package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/standard"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestTheShedPassesTheStandardAndHasItsParts(t *testing.T) {
	t.Chdir(t.TempDir())
	main()
	var m schema.Model
	report, err := xmlifc.ValidateFile(t.Context(), "shed.ifcxml", xmlifc.WithRules(standard.Rules()...), xmlifc.KeepModel(&m))
	require.NoError(t, err)
	assert.True(t, report.Valid(), report.String())
	found, err := query.New(&m).Select(`IfcWall, type="Brick 200", material=Brick, Pset_WallCommon.FireRating="REI 60" + IfcDoor, parent="Front wall"`)
	require.NoError(t, err)
	assert.Len(t, found, 2)
}

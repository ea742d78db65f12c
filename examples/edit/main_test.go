package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
	"github.com/go-ifcxml/ifcxml/xmlifc/ifctest"
)

func TestTheEditedHouseIsValidAndHasTheChanges(t *testing.T) {
	out := filepath.Join(t.TempDir(), "edited.ifcxml")
	require.NoError(t, edit("../../testdata/house.ifcxml", out))
	ifctest.AssertFile(t, out)

	m, err := xmlifc.DecodeFile(out)
	require.NoError(t, err)
	door := schema.NewIndex(m).ByID("door")
	assert.Equal(t, "D01", door.Get("Tag").Text())
	inspected, _ := query.New(m).Property(door, "Maintenance", "Inspected")
	assert.Equal(t, "true", inspected.Text)
}

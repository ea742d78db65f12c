//go:build ifcopenshell

package ifcopenshell_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/ifcopenshell"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

func save(t *testing.T, m *schema.Model) string {
	path := filepath.Join(t.TempDir(), "model.ifc")
	require.NoError(t, step.EncodeFile(path, m))
	return path
}

func TestAnAuthoredModelIsValidAndHasItsShapes(t *testing.T) {
	for _, release := range []schema.Release{schema.IFC2X3, schema.IFC4, schema.IFC4X3} {
		t.Run(string(release), func(t *testing.T) {
			m := edittest.Shed(t, release)
			path := save(t, m)
			projects, err := query.New(m).Select("IfcProject")
			require.NoError(t, err)
			require.NoError(t, projects[0].Unset("Name"))
			verdicts, err := ifcopenshell.Validate(path, save(t, m))
			require.NoError(t, err)
			assert.Empty(t, verdicts[0].Errors)
			assert.NotEmpty(t, verdicts[1].Errors, "a project without a name breaks a rule")

			surveys, err := ifcopenshell.Read(path)
			require.NoError(t, err)
			byName := map[string]ifcopenshell.Product{}
			for _, product := range surveys[0] {
				byName[product.Name] = product
			}
			assert.InDeltaSlice(t, []float64{4.8, 0, 3, 5, 4, 5.5}, byName["Wall"].Box, 1e-9)
			assert.InDelta(t, (4*2.5-0.9*2.1)*0.2, byName["Wall"].Volume, 1e-9)
			assert.InDeltaSlice(t, []float64{4.95, 1, 3, 5, 1.9, 5.1}, byName["Door"].Box, 1e-9)
			assert.InDelta(t, 0.6, byName["Slab"].Volume, 1e-9)
			assert.Equal(t, []string{"REI 60"}, byName["Wall"].Texts["Pset_WallCommon.FireRating"])
		})
	}
}

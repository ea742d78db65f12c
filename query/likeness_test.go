package query_test

import (
	"errors"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// pushAside gives an element a placement of its own, 0.3 units along its X axis.
func pushAside(t *testing.T, m *schema.Model, element schema.Instance) {
	create := func(entity, attribute string, v schema.Value) schema.Instance {
		i, err := m.Release().New(entity)
		require.NoError(t, err)
		require.NoError(t, i.Set(attribute, v))
		return i
	}
	point := create("IfcCartesianPoint", "Coordinates", schema.List(schema.Real(0.3), schema.Real(0), schema.Real(0)))
	placement := create("IfcLocalPlacement", "RelativePlacement", schema.Ref(create("IfcAxis2Placement3D", "Location", schema.Ref(point))))
	require.NoError(t, placement.Set("PlacementRelTo", element.Get("ObjectPlacement")))
	require.NoError(t, element.Set("ObjectPlacement", schema.Ref(placement)))
	require.NoError(t, m.Add(placement))
}

func TestARenewedModelHasNoChangeByLikenessButTheWallThatMoved(t *testing.T) {
	for _, pattern := range []string{"corpus/step/ifc*/*.ifc", "corpus/upgrade/*.ifc", "corpus/project/*.ifc*"} {
		for _, path := range reftest.Glob(t, pattern) {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				m, err := xmlifc.DecodeFile(path, xmlifc.AcceptSTEP())
				require.NoError(t, err)
				renewed, err := edittest.Renewed(m, 1)
				require.NoError(t, err)
				require.Empty(t, query.ChangesByLikeness(m, renewed, 1e-7))

				walls, err := query.New(renewed).Select("IfcWall")
				if errors.Is(err, query.ErrNoMatch) {
					return
				}
				require.NoError(t, err)
				pushAside(t, renewed, walls[0])
				changes := query.ChangesByLikeness(m, renewed, 1e-7)
				require.Len(t, changes, 1)
				assert.Equal(t, walls[0], changes[0].After)
				require.Len(t, changes[0].Details, 1)
				assert.Equal(t, query.DetailPlacement, changes[0].Details[0].Kind)
			})
		}
	}
}

func TestTwoRealRevisionsArePairedTheSameOnEachRun(t *testing.T) {
	for _, path := range reftest.Glob(t, "corpus/project/earlier/*.ifc") {
		before, err := xmlifc.DecodeFile(path, xmlifc.AcceptSTEP())
		require.NoError(t, err)
		after, err := xmlifc.DecodeFile(reftest.Path(t, "corpus/project", filepath.Base(path)), xmlifc.AcceptSTEP())
		require.NoError(t, err)
		changes := query.ChangesByLikeness(before, after, 1e-7)
		assert.Less(t, len(changes), len(query.Changes(before, after, 1e-7))/2)
		for range 3 {
			assert.Equal(t, changes, query.ChangesByLikeness(before, after, 1e-7))
		}
	}
}

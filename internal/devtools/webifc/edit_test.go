//go:build webifc

package webifc_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/webifc"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

func TestRandomEditsLeaveTheMeshesOfOtherElements(t *testing.T) {
	type pair struct {
		name          string
		before, after int      // in paths
		same          []string // GlobalIds
	}
	var paths []string
	var pairs []pair
	dir := t.TempDir()
	save := func(m *schema.Model) int {
		paths = append(paths, filepath.Join(dir, fmt.Sprint(len(paths), ".ifc")))
		require.NoError(t, step.EncodeFile(paths[len(paths)-1], m))
		return len(paths) - 1
	}
	for path, data := range edittest.Models(t, "corpus/upgrade/*.ifc", "corpus/step/ifc4/revit-sample-house.ifc") {
		before := -1
		for _, kind := range edittest.Kinds {
			trial := edittest.Try(t, data, kind, 2)
			if before < 0 {
				before = save(trial.Before)
			}
			if trial.Err == nil {
				pairs = append(pairs, pair{filepath.Base(path) + "/" + kind, before, save(trial.After), withTheSameOpenings(trial)})
			}
		}
	}
	surveys, err := webifc.Read(paths...)
	require.NoError(t, err)
	meshes := 0
	for _, p := range pairs {
		for _, id := range p.same {
			assert.ElementsMatch(t, surveys[p.before].Meshes[id], surveys[p.after].Meshes[id], "%s: %s", p.name, id)
			meshes += len(surveys[p.before].Meshes[id])
		}
	}
	t.Logf("%d meshes after %d edits", meshes, len(pairs))
	assert.Greater(t, meshes, 1000)
}

// withTheSameOpenings lists the products of both models that have as many openings as
// before: those are cut out of a mesh.
func withTheSameOpenings(trial edittest.Trial) (ids []string) {
	before, after := schema.NewIndex(trial.Before), schema.NewIndex(trial.After)
	q := query.New(trial.Before)
	for i := range after.Instances() {
		id := i.Get("GlobalId").Text()
		if old := q.ByGlobalID(id); !old.IsZero() && len(before.Inverse(old, "HasOpenings")) == len(after.Inverse(i, "HasOpenings")) {
			ids = append(ids, id)
		}
	}
	return ids
}

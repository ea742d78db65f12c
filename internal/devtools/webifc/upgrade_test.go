//go:build webifc

package webifc_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/webifc"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/upgrade"
)

func TestUpgradingKeepsMeshesAndColours(t *testing.T) {
	paths := slices.Concat(reftest.Glob(t, "corpus/upgrade/*.ifc"), reftest.Glob(t, "corpus/step/ifc4/*.ifc"))
	sourceOf := map[int]int{}
	dir := t.TempDir()
	for i, path := range slices.Clone(paths) {
		m, err := step.DecodeFile(path)
		require.NoError(t, err)
		// web-ifc does not know this subtype, which only restricts IfcCompositeCurve, and misdraws what has one.
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		paths[i] = filepath.Join(dir, fmt.Sprint(i, ".ifc"))
		require.NoError(t, os.WriteFile(paths[i], bytes.ReplaceAll(text, []byte("IFC2DCOMPOSITECURVE"), []byte("IFCCOMPOSITECURVE")), 0o600))
		for _, release := range []schema.Release{schema.IFC4, schema.IFC4X3} {
			if release == m.Release() {
				continue
			}
			upgraded, err := upgrade.To(t.Context(), m, release)
			require.NoError(t, err)
			sourceOf[len(paths)] = i
			paths = append(paths, filepath.Join(dir, fmt.Sprint(release, "-", filepath.Base(path))))
			require.NoError(t, step.EncodeFile(paths[len(paths)-1], upgraded))
		}
	}
	surveys, err := webifc.Read(paths...)
	require.NoError(t, err)
	meshes := 0
	for i, source := range sourceOf {
		assert.Len(t, surveys[i].Meshes, len(surveys[source].Meshes), paths[i])
		for id, want := range surveys[source].Meshes {
			meshes++
			if !assert.ElementsMatch(t, want, surveys[i].Meshes[id], "%s: %s", paths[i], id) {
				break
			}
		}
	}
	t.Logf("%d meshes in %d upgraded models", meshes, len(sourceOf))
	assert.Greater(t, meshes, 1000)
}

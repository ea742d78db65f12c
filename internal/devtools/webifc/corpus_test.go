//go:build webifc

package webifc_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/webifc"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestWhatWeWriteHasTheInstancesAndMeshesOfItsSource(t *testing.T) {
	sources := slices.Concat(reftest.Glob(t, "corpus/step/ifc*/*.ifc"), reftest.Glob(t, "corpus/twins/*.ifc"), reftest.Glob(t, "corpus/upgrade/*.ifc"))
	var written []string
	dir := t.TempDir()
	for i, source := range sources {
		m, err := step.DecodeFile(source)
		require.NoError(t, err)
		data, err := xmlifc.Marshal(m)
		require.NoError(t, err)
		m, err = xmlifc.Unmarshal(data)
		require.NoError(t, err)
		written = append(written, filepath.Join(dir, fmt.Sprint(i, ".ifc")))
		require.NoError(t, step.EncodeFile(written[i], m))
	}
	surveys, err := webifc.Read(slices.Concat(sources, written)...)
	require.NoError(t, err)
	meshes := 0
	for i, source := range sources {
		want, got := surveys[i], surveys[len(sources)+i]
		assert.NotEmpty(t, got.Instances, source)
		assert.Equal(t, want, got, source)
		meshes += len(got.Meshes)
	}
	t.Logf("%d files with %d meshes", len(sources), meshes)
	assert.Greater(t, meshes, len(sources))
}

func TestWhatWeWriteFromIfcXMLHasAllItsInstances(t *testing.T) {
	var written []string
	var counts []int
	dir := t.TempDir()
	for i, source := range reftest.Glob(t, "corpus/ifcxml/*.ifc[xz]*") {
		m, err := xmlifc.DecodeFile(source, xmlifc.AllowPartial())
		require.NoError(t, err)
		written, counts = append(written, filepath.Join(dir, fmt.Sprint(i, ".ifc"))), append(counts, m.Len())
		require.NoError(t, step.EncodeFile(written[i], m))
	}
	surveys, err := webifc.Read(written...)
	require.NoError(t, err)
	for i, survey := range surveys {
		total := 0
		for _, count := range survey.Instances {
			total += count
		}
		assert.Equal(t, counts[i], total, "file %d", i)
	}
}

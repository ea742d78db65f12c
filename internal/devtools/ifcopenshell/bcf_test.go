//go:build ifcopenshell

package ifcopenshell_test

import (
	"archive/zip"
	"bytes"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/bcf"
	"github.com/go-ifcxml/ifcxml/internal/devtools/ifcopenshell"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/report"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/standard"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// requireValidBCF has libxml2 hold each document of an archive against buildingSMART's XSDs.
func requireValidBCF(t *testing.T, data []byte) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	require.NoError(t, err)
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, archive))
	for xsd, pattern := range map[string]string{"version.xsd": "bcf.version", "markup.xsd": "*/markup.bcf", "visinfo.xsd": "*/*.bcfv"} {
		documents, _ := filepath.Glob(filepath.Join(folder, pattern))
		if documents != nil {
			out, err := exec.Command("xmllint", append([]string{"--noout", "--nonet", "--schema", reftest.Path(t, "schemas", "bcf", xsd)}, documents...)...).CombinedOutput()
			require.NoError(t, err, string(out))
		}
	}
}

func TestTopicsPassTheXSDAndAreReadWithTheirElements(t *testing.T) {
	ctx := schema.WithAllFindings(t.Context())
	var files []string
	var elements []map[string]bool
	for _, path := range slices.Concat(reftest.Glob(t, "corpus/ifcxml/*.ifcxml"), reftest.Glob(t, "corpus/upgrade/*.ifc"), reftest.Glob(t, "corpus/drafts/*.ifc")) {
		var m schema.Model
		found, err := xmlifc.ValidateFile(ctx, path, xmlifc.AcceptSTEP(), xmlifc.WithRules(standard.Rules()...), xmlifc.KeepModel(&m))
		require.NoError(t, err)
		var data bytes.Buffer
		w := bcf.NewWriter(&data, bcf.Options{})
		require.NoError(t, w.Add(ctx, report.Result{Model: &m, Report: found, Rules: standard.Rules()}))
		require.NoError(t, w.Close())
		requireValidBCF(t, data.Bytes())

		require.NoError(t, report.Locate(ctx, &m, found))
		ids := map[string]bool{}
		for _, f := range found.Findings {
			if len(f.ElementGlobalID) == 22 {
				ids[f.ElementGlobalID] = true
			}
		}
		files, elements = append(files, filepath.Join(t.TempDir(), filepath.Base(path)+".bcf")), append(elements, ids)
		require.NoError(t, os.WriteFile(files[len(files)-1], data.Bytes(), 0o600))
	}
	answers, err := ifcopenshell.Topics(files...)
	require.NoError(t, err)
	snapshots := 0
	for n, topics := range answers {
		ids := map[string]bool{}
		for _, topic := range topics {
			assert.NotEmpty(t, topic.Title)
			for _, id := range topic.GlobalIDs {
				ids[id] = true
			}
			if topic.HasSnapshot {
				snapshots++
			}
		}
		assert.Equal(t, slices.Sorted(maps.Keys(elements[n])), slices.Sorted(maps.Keys(ids)), files[n])
	}
	assert.Greater(t, snapshots, 100)
}

package read_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/schema"
)

func readFile(t *testing.T, path string, settings ...setting) (*schema.Model, error) {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	requireSameWithoutShortcuts(t, string(data))
	return read(string(data), settings...)
}

var defectCodes = map[string]schema.Code{"duplicate ids": "duplicate-id", "dangling references": "dangling-reference"}

// otherFaults are the errors that the corpus's index does not list. Each is the
// file's own.
var otherFaults = map[string]schema.Code{
	"constructivity-ifc2x4rc2.ifcxml": "bad-value",  // an item of a draft that IFC4 renamed
	"revit2014-dangling.ifcxml":       "wrong-type", // a placement relative to a profile
	"typed-bsdd-room.ifcxml":          "wrong-type", // a template in place of a property set
	"typed-en-iso-10077.ifcxml":       "wrong-type", // the same
	"xbim-polygonal-faces.ifcxml":     "bad-value",  // FALSE among the ratios of a direction
}

func TestCorpus(t *testing.T) {
	for _, row := range reftest.Table(t, reftest.Path(t, "corpus/ifcxml/index.tsv")) {
		t.Run(row["file"], func(t *testing.T) {
			m, err := readFile(t, reftest.Path(t, "corpus/ifcxml", row["file"]), partial)
			require.NoError(t, err)
			assert.Equal(t, row["release"], string(m.Release()))
			if row["entities"] != "-" {
				assert.Equal(t, row["entities"], strconv.Itoa(m.Len()))
			}
			want, got := map[schema.Code]bool{defectCodes[row["defects"]]: true, otherFaults[row["file"]]: true}, map[schema.Code]bool{}
			delete(want, "")
			for _, f := range m.Report.Findings {
				if f.Severity == schema.SeverityError {
					got[f.Code] = true
				}
			}
			assert.Equal(t, want, got)
		})
	}
}

func TestCases(t *testing.T) {
	const dir = "../../../testdata/cases"
	for _, row := range reftest.Table(t, filepath.Join(dir, "index.tsv")) {
		t.Run(row["case"], func(t *testing.T) {
			_, err := readFile(t, filepath.Join(dir, row["case"]+".ifcxml"))
			if word, refused := strings.CutPrefix(row["expected"], "refused: "); refused {
				assert.ErrorContains(t, err, word)
			} else {
				assert.NoError(t, err)
			}
		})
	}
}

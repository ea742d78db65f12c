package write_test

import (
	"bytes"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

const stepCorpus = "corpus/step/ifc*/*"

func TestSTEPCorpusSurvivesXML(t *testing.T) {
	for _, path := range reftest.Glob(t, stepCorpus) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			original, err := step.DecodeFile(path)
			require.NoError(t, err)
			data, err := step.Marshal(assertReadsBack(t, original, marshal(t, original)))
			require.NoError(t, err)
			back, err := step.Unmarshal(data)
			require.NoError(t, err)
			modeltest.RequireSame(t, original, back)
			assert.Empty(t, schema.Compare(original, back))
			assert.Equal(t, idsOf(original), idsOf(back))
		})
	}
}

func TestXMLCorpusSurvivesAndThenStaysTheSame(t *testing.T) {
	for _, path := range reftest.Glob(t, "corpus/ifcxml/*.ifc*") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			original, err := xmlifc.DecodeFile(path, xmlifc.AllowPartial())
			require.NoError(t, err)
			first := marshal(t, original)
			back := assertReadsBack(t, original, first)
			assert.Empty(t, schema.Compare(original, back))
			assert.True(t, bytes.Equal(first, marshal(t, back)), "a second encoding differs from the first")

			seen, written := map[string]bool{"": true}, idsOf(back)
			for i, id := range idsOf(original) {
				if !seen[id] {
					require.Equal(t, id, written[i])
				}
				seen[id] = true
			}
		})
	}
}

func idsOf(m *schema.Model) (ids []string) {
	for i := range m.Instances() {
		ids = append(ids, i.ID())
	}
	return ids
}

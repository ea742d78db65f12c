package step_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func testTwins(t *testing.T, paths []string) {
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			fromSTEP, err := step.DecodeFile(path)
			require.NoError(t, err)
			fromXML, err := xmlifc.DecodeFile(path + "xml")
			require.NoError(t, err)
			assert.Positive(t, fromSTEP.Len())
			assert.Empty(t, schema.Compare(fromSTEP, fromXML))
		})
	}
}

func TestOurCasesAreTheSameInBothFormats(t *testing.T) {
	paths, err := filepath.Glob("../testdata/cases/*.ifc")
	require.NoError(t, err)
	testTwins(t, paths)
}

func TestTwinsAreTheSameInBothFormats(t *testing.T) {
	testTwins(t, reftest.Glob(t, "corpus/twins/*.ifc"))
}

func TestRealFilesSurvive(t *testing.T) {
	comment, instance := regexp.MustCompile(`(?s)/\*.*?\*/`), regexp.MustCompile(`#\d+\s*=\s*IFC`)
	for _, path := range reftest.Glob(t, "corpus/step/ifc*/*.ifc") {
		t.Run(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), func(t *testing.T) {
			data, err := os.ReadFile(path)
			require.NoError(t, err)
			m := decode(t, string(data))
			assert.Equal(t, len(instance.FindAll(comment.ReplaceAll(data, nil), -1)), m.Len())

			text := marshal(t, m, step.Strict())
			again := decode(t, text, step.Strict())
			modeltest.RequireSame(t, m, again)
			assert.True(t, text == marshal(t, again), "a second encoding differs from the first")
		})
	}
}

func TestIrregularFilesHaveEachDefectNamed(t *testing.T) {
	for name, defects := range map[string][]string{
		"beam-varying-profiles":   {`IfcCircleProfileDef #300: .* is 5, expected 4 .*\[attribute-count\]`},
		"element-standard-case":   {`IfcDoor #777: .* is 12, expected 13 `, `IfcDoorLiningProperties #793: .* is 15, expected 17 `},
		"linear-placement-ifc4x1": {`IfcCartesianPointList3D #24: .* ends before TagList \[attribute-count\]`},
		"sectioned-solid-ifc4x1":  {`IfcCartesianPointList2D #96: .* ends before TagList \[attribute-count\]`},
		"wall-elemented-case":     {`IfcProductDefinitionShape #154: Representations refers to "#161".*\[dangling-reference\]`},
	} {
		t.Run(name, func(t *testing.T) {
			m, err := step.DecodeFile(reftest.Path(t, "corpus/step/irregular", name+".ifc"), step.AllowPartial())
			require.NoError(t, err)
			for _, defect := range defects {
				assert.Regexp(t, defect, m.Report.String())
			}
			modeltest.RequireSame(t, m, decode(t, marshal(t, m), step.Strict()))
		})
	}
}

package ids_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestEachCaseGetsItsVerdictInBothFormats(t *testing.T) {
	paths := reftest.Glob(t, "corpus/ids/cases/*/*.ids")
	assert.Len(t, paths, 239)
	for _, path := range paths {
		want, _, _ := strings.Cut(filepath.Base(path), "-")
		requirements, err := ids.DecodeFile(path)
		require.NoError(t, err)
		fromSTEP, err := step.DecodeFile(strings.TrimSuffix(path, "ids") + "ifc")
		require.NoError(t, err)
		converted, err := xmlifc.Marshal(fromSTEP)
		require.NoError(t, err)
		fromXML, err := xmlifc.Unmarshal(converted)
		require.NoError(t, err)
		for _, m := range []*schema.Model{fromSTEP, fromXML} {
			result, err := ids.Check(t.Context(), m, requirements)
			require.NoError(t, err)
			assert.Equal(t, ids.Status(want), result.Specifications[0].Status, "%s\n%s", path, result.Report)
		}
	}
}

func TestPublishedFilesSurviveWritingAndPassTheOfficialXSD(t *testing.T) {
	for _, row := range reftest.Table(t, reftest.Path(t, "corpus/ids/published/index.tsv")) {
		t.Run(row["file"], func(t *testing.T) {
			path := reftest.Path(t, "corpus/ids/published", row["file"])
			first, err := ids.DecodeFile(path)
			require.NoError(t, err)
			assert.Equal(t, row["specifications"], strconv.Itoa(len(first.Specifications)))
			written := encode(t, first)
			require.NoError(t, xmllint(t, written))
			second, err := ids.Decode(bytes.NewReader(written))
			require.NoError(t, err)
			assert.Empty(t, second.Report.Findings)
			assert.Equal(t, first.Info, second.Info)
			assert.Equal(t, withoutLines(first), withoutLines(second))

			original, err := os.ReadFile(path)
			require.NoError(t, err)
			original = regexp.MustCompile(`(?s)<!--.*?-->`).ReplaceAll(original, nil)
			for _, mark := range []string{"simpleValue>", "<xs:enumeration", "<xs:pattern", "<xs:documentation", "<xs:Label", " uri="} {
				assert.Equal(t, bytes.Count(original, []byte(mark)), bytes.Count(written, []byte(mark)), mark)
			}
		})
	}
}

func TestABuiltDocumentPassesTheOfficialXSD(t *testing.T) {
	written := encode(t, everything())
	require.NoError(t, xmllint(t, written))
	assert.Error(t, xmllint(t, bytes.Replace(written, []byte("IFC4X3_ADD2"), []byte("IFC4X3"), 1)))
}

// xmllint holds a document against ids.xsd. That imports the schema of XML Schema from the
// web, so a copy is used that takes any restriction, and declares the two counts itself.
func xmllint(t *testing.T, document []byte) error {
	official, err := os.ReadFile(reftest.Path(t, "schemas/ids/ids.xsd"))
	require.NoError(t, err)
	if _, err := exec.LookPath("xmllint"); err != nil {
		t.Skip(err)
	}
	for from, to := range map[string]string{
		`<xs:import [^>]*>`:                      ``,
		`<xs:element ref="xs:restriction"[^>]*>`: `<xs:any namespace="http://www.w3.org/2001/XMLSchema" processContents="skip"/>`,
		`<xs:attributeGroup ref="xs:occurs"/>`:   `<xs:attribute name="minOccurs" type="xs:nonNegativeInteger"/><xs:attribute name="maxOccurs"/>`,
	} {
		official = regexp.MustCompile(from).ReplaceAll(official, []byte(to))
	}
	xsd := filepath.Join(t.TempDir(), "ids.xsd")
	require.NoError(t, os.WriteFile(xsd, official, 0o600))
	command := exec.CommandContext(t.Context(), "xmllint", "--nonet", "--noout", "--schema", xsd, "-")
	command.Stdin = bytes.NewReader(document)
	said, err := command.CombinedOutput()
	t.Log(string(said))
	return err
}

func TestTheWoodenWindows(t *testing.T) {
	requirements, err := ids.DecodeFile(reftest.Path(t, "corpus/ids/published/bsi-IDS_wooden_windows.ids"))
	require.NoError(t, err)
	m, err := step.DecodeFile(reftest.Path(t, "corpus/ids/published/bsi-IDS_wooden_windows.ifc"))
	require.NoError(t, err)
	result, err := ids.Check(t.Context(), m, requirements)
	require.NoError(t, err)
	var counts [][3]int
	for _, outcome := range result.Specifications {
		counts = append(counts, [3]int{outcome.Applicable, outcome.Failed, len(outcome.Failures)})
	}
	assert.Equal(t, [][3]int{{6, 6, 6}, {6, 6, 12}, {1, 0, 0}, {2, 1, 4}, {1, 0, 0}, {1, 0, 0}}, counts)
}

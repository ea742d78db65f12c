package write_test

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/gen/xsdread"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// written is a document, and what the writer said of it.
type written struct {
	data   []byte
	report schema.Report
}

// TestOfficialXSDObjectsOnlyWhereWeWarn has xmllint judge the corpus and
// arbitrary instances of every entity. It must object to the very entities that
// have a warning. One run serves each edition, as compiling an XSD takes seconds.
func TestOfficialXSDObjectsOnlyWhereWeWarn(t *testing.T) {
	for _, edition := range xmlform.All() {
		t.Run(edition.Name, func(t *testing.T) {
			t.Parallel()
			xsd := repairedXSD(t, edition)
			documents := arbitraryDocuments(t, edition)
			addCorpus(t, edition, documents)
			objections, total := xmllint(t, xsd, documents), 0
			for name, d := range documents {
				warned := map[string]bool{}
				for _, f := range d.report.Findings {
					warned[strings.Replace(f.ID, "#", "i", 1)] = true
				}
				assert.Equal(t, slices.Sorted(maps.Keys(warned)), slices.Sorted(maps.Keys(objections[name])),
					"%s\n%s%v", name, &d.report, objections[name])
				total += len(warned)
			}
			assert.Positive(t, total, "no document shows that xmllint can object")
		})
	}
}

func repairedXSD(t *testing.T, edition *xmlform.Edition) string {
	t.Helper()
	dir := t.TempDir()
	for _, name := range []string{edition.Name + ".xsd", "ex.xsd"} {
		tree, err := xsdread.Repaired(reftest.Path(t, "schemas/xsd", name))
		require.NoError(t, err)
		require.NoError(t, tree.WriteToFile(filepath.Join(dir, name)))
	}
	return filepath.Join(dir, edition.Name+".xsd")
}

// arbitraryDocuments has a small model for each entity, so that one which the
// edition refuses takes few others with it.
func arbitraryDocuments(t *testing.T, edition *xmlform.Edition) map[string]*written {
	t.Helper()
	release := schema.Release(edition.Release)
	entities := modeltest.Concrete(release)
	documents := map[string]*written{}
	for i, entity := range entities {
		m := modeltest.Builder{Release: release, Seed: uint64(i), Gaps: i%4 == 0, NonFinite: true}.Of(entity, entity)
		d, err := &written{}, error(nil)
		d.data, err = xmlifc.Marshal(m, xmlifc.WithNamespace(edition.Namespace), xmlifc.WithIndent("\t"[:i%2]), xmlifc.Collect(&d.report))
		if err != nil {
			require.ErrorContains(t, err, "[not-in-edition]")
			continue
		}
		documents[entity] = d
	}
	require.Greater(t, len(documents), len(entities)/2)
	return documents
}

// excused matches the only warnings that a STEP file of the corpus may have. The
// first two are limits of the XSD. The others are files that break EXPRESS too.
var excused = strings.Join([]string{
	`room for only one (HasOpenings|HasProjections|HasFillings)`,
	`^IfcRelDefinesByObject \S+ RelatingObject`,
	`^IfcStyledItem .* room for only one StyledByItem`,
	`^IfcIndexedTriangleTextureMap \S+ Maps is left out`,
}, "|")

// addCorpus adds the STEP files of the release, if edition is its default.
func addCorpus(t *testing.T, edition *xmlform.Edition, documents map[string]*written) {
	t.Helper()
	if edition != xmlform.Editions(edition.Release)[0] {
		return
	}
	for _, path := range reftest.Glob(t, stepCorpus) {
		if filepath.Base(filepath.Dir(path)) != strings.ToLower(edition.Release) {
			continue
		}
		m, err := step.DecodeFile(path)
		require.NoError(t, err)
		d := &written{}
		d.data = marshal(t, m, xmlifc.WithIndent(""), xmlifc.Collect(&d.report))
		for _, f := range d.report.Findings {
			assert.Regexp(t, excused, f.Message, path)
		}
		documents[filepath.Base(path)] = d
	}
}

var (
	objection = regexp.MustCompile(`(?m)^(\S+)\.xml:(\d+): .*`)
	verdict   = regexp.MustCompile(`(?m)^\S+\.xml (validates|fails to validate)$`)
	entityID  = regexp.MustCompile(`<Ifc[^>]* id="([^"]+)"`)
)

// xmllint returns its messages by document and then by the id of the entity.
func xmllint(t *testing.T, xsd string, documents map[string]*written) map[string]map[string]string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "xmllint", "--nonet", "--noout", "--schema", xsd)
	command.Dir = t.TempDir()
	objections := map[string]map[string]string{}
	for name, d := range documents {
		require.NoError(t, os.WriteFile(filepath.Join(command.Dir, name+".xml"), d.data, 0o600))
		command.Args, objections[name] = append(command.Args, name+".xml"), map[string]string{}
	}
	output, err := command.CombinedOutput()
	require.Equal(t, len(documents), len(verdict.FindAll(output, -1)), "%v: %.2000s", err, output)
	for _, match := range objection.FindAllStringSubmatch(string(output), -1) {
		line, err := strconv.Atoi(match[2])
		require.NoError(t, err)
		objections[match[1]][entityAt(documents[match[1]].data, line)] = match[0]
	}
	return objections
}

// entityAt returns the id of the last entity that starts on or before a line.
func entityAt(data []byte, line int) string {
	for _, text := range slices.Backward(bytes.Split(data, []byte("\n"))[:line]) {
		if match := entityID.FindSubmatch(text); match != nil {
			return string(match[1])
		}
	}
	return fmt.Sprintf("line %d", line)
}

package standard_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/standard"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestEachFixtureGetsItsRulesVerdictInBothFormats(t *testing.T) {
	for _, rule := range standard.Rules() {
		files, err := filepath.Glob(reftest.Path(t, "corpus/standard", rule.ID, "*.ifc"))
		require.NoError(t, err)
		for _, path := range files {
			t.Run(rule.ID+"/"+filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				checkFixture(t, rule, path)
			})
		}
	}
}

func checkFixture(t *testing.T, rule schema.Rule, path string) {
	asSTEP, err := os.ReadFile(path)
	require.NoError(t, err)
	m, err := xmlifc.Decode(bytes.NewReader(asSTEP), xmlifc.AcceptSTEP(), xmlifc.AllowPartial())
	require.NoError(t, err)
	asXML, err := xmlifc.Marshal(m, xmlifc.AllowPartial())
	require.NoError(t, err)
	for format, document := range map[string][]byte{"STEP": asSTEP, "ifcXML": asXML} {
		report, err := xmlifc.Validate(t.Context(), bytes.NewReader(document), xmlifc.AcceptSTEP(), xmlifc.WithRules(rule),
			xmlifc.SkipStages(schema.StageRead, schema.StageAttributes, schema.StageRules))
		require.NoError(t, err)
		if strings.HasPrefix(filepath.Base(path), "fail-") {
			isBreach := func(f schema.Finding) bool { return f.Code == schema.CodeStandardRule }
			assert.True(t, slices.ContainsFunc(report.Findings, isBreach), "as %s it passes\n%s", format, report)
		} else {
			assert.Empty(t, report.String(), "as %s", format)
		}
	}
}

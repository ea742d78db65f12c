package standard_test

import (
	"bytes"
	"fmt"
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

func TestTheRulesAreThoseThatBuildingSMARTLists(t *testing.T) {
	var ours, theirs []string
	for _, rule := range standard.Rules() {
		if !strings.HasPrefix(rule.ID, "Header.") {
			ours = append(ours, fmt.Sprint(rule.ID, " ", rule.Severity, " ", rule.Releases))
		}
	}
	for _, row := range reftest.Table(t, reftest.Path(t, "schemas/standard/rules.tsv")) {
		severity := schema.SeverityError
		if row["kind"] == "industry-practice" || row["kind"] == "switched-off" {
			severity = schema.SeverityWarning
		}
		theirs = append(theirs, fmt.Sprint(row["id"], " ", severity, " ", strings.Fields(strings.TrimPrefix(row["releases"], "all"))))
	}
	assert.Equal(t, theirs, ours)
}

func TestEachFixtureGetsItsRulesVerdictInBothFormats(t *testing.T) {
	for _, path := range reftest.Glob(t, "corpus/standard/*/*.ifc") {
		id := filepath.Base(filepath.Dir(path))
		t.Run(id+"/"+filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			checkFixture(t, ruleOf(t, id), path)
		})
	}
}

func checkFixture(t *testing.T, rule schema.Rule, path string) {
	asSTEP, err := os.ReadFile(path)
	require.NoError(t, err)
	reading := []xmlifc.Option{xmlifc.AcceptSTEP()}
	if bytes.Contains(asSTEP, []byte("'IFCINVALID'")) { // no release to read it as
		reading = append(reading, xmlifc.WithRelease(schema.IFC4X3))
	}
	m, err := xmlifc.Decode(bytes.NewReader(asSTEP), append(reading, xmlifc.AllowPartial())...)
	require.NoError(t, err)
	if slices.Contains(refusedByReading, filepath.Base(path)) {
		require.False(t, m.Report.Valid())
	}
	dropAbstract(m)
	asXML, err := xmlifc.Marshal(m, xmlifc.AllowPartial())
	require.NoError(t, err)
	documents := map[string][]byte{"STEP": asSTEP, "ifcXML": asXML}
	onlyTheRule := []xmlifc.Option{xmlifc.WithRules(rule), xmlifc.SkipStages(schema.StageRead, schema.StageAttributes, schema.StageRules)}
	for format, document := range documents {
		report, err := xmlifc.Validate(t.Context(), bytes.NewReader(document), slices.Concat(reading, onlyTheRule)...)
		require.NoError(t, err)
		name := filepath.Base(path)
		isFaultLost := slices.Contains(refusedByReading, name) || format == "ifcXML" && slices.Contains(mendedByConversion, name)
		if strings.HasPrefix(name, "fail-") && !isFaultLost {
			isBreach := func(f schema.Finding) bool { return f.Code == schema.CodeStandardRule }
			assert.True(t, slices.ContainsFunc(report.Findings, isBreach), "as %s it passes\n%s", format, report)
		} else {
			assert.Empty(t, report.String(), "as %s", format)
		}
	}
}

// refusedByReading are the fixtures that are invalid before their rule sees the fault: in
// IFC2X3 a type cannot be among the RelatedObjects of a property set.
var refusedByReading = []string{
	"fail-pse001-ifc2x3-on-type-electric-actuator-pset.ifc", "fail-pse001-ifc2x3-on-occurence-electric-actuator-pset.ifc",
}

// mendedByConversion are the fixtures whose fault no ifcXML can have.
var mendedByConversion = []string{
	// What is written has the release's official identifier.
	"fail-ifc101-IFC4X3.ifc", "fail-ifc101-IFC4X3_ADD1.ifc",
	// The address is of an abstract entity.
	"fail-ifc102-ifc4x3_deprecated_attribute_element_IfcPerson_attribute_Addresses.ifc",
}

// dropAbstract removes what no file may have, as the command does before it writes.
func dropAbstract(m *schema.Model) {
	for _, i := range slices.Collect(m.Instances()) {
		if i.Type().Abstract() {
			m.Remove(i)
		}
	}
}

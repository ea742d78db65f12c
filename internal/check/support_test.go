package check_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/step"
)

// modelOf reads the instances of a STEP file.
func modelOf(tb testing.TB, release schema.Release, data string) *schema.Model {
	tb.Helper()
	m, err := step.Unmarshal(fmt.Appendf(nil, "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"+
		"FILE_SCHEMA(('%s'));ENDSEC;DATA;\n%s\nENDSEC;END-ISO-10303-21;", release, data))
	require.NoError(tb, err)
	return m
}

func run(tb testing.TB, m *schema.Model, stages ...schema.Stage) *schema.Report {
	tb.Helper()
	report, err := schema.Check(tb.Context(), m, stages...)
	require.NoError(tb, err)
	return report
}

// lines spells each finding as "code: message".
func lines(report *schema.Report) []string {
	var all []string
	for _, f := range report.Findings {
		all = append(all, string(f.Code)+": "+f.Message)
	}
	return all
}

// broken lists the rules that have an error, each once.
func broken(report *schema.Report) []string {
	var rules []string
	for _, f := range report.Findings {
		if f.Rule != "" && f.Severity == schema.SeverityError && !slices.Contains(rules, f.Rule) {
			rules = append(rules, f.Rule)
		}
	}
	return rules
}

// repeat formats n pieces of text. In piece i, counted from first, the arguments
// are i, i+1 and i+n.
func repeat(first, n int, format string) string {
	var b strings.Builder
	for i := first; i < first+n; i++ {
		fmt.Fprintf(&b, format, i, i+1, i+n)
	}
	return strings.TrimSuffix(b.String(), ",")
}

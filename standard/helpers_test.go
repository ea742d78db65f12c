package standard_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/standard"
)

func ruleOf(tb testing.TB, id string) schema.Rule {
	tb.Helper()
	rules := standard.Rules()
	i := slices.IndexFunc(rules, func(r schema.Rule) bool { return r.ID == id })
	require.GreaterOrEqual(tb, i, 0, "there is no rule %s", id)
	return rules[i]
}

// scenario is a model of our own, as [modeltest.Sketch] takes it, and what a rule says of it.
type scenario struct {
	rule, name string
	release    schema.Release
	sketch     string
	// want is a part of the message of each finding, in order. It is empty for a model that passes.
	want []string
}

func says(parts ...string) []string { return parts }

func runScenarios(t *testing.T, scenarios []scenario) {
	for _, s := range scenarios {
		t.Run(s.rule+" "+s.name, func(t *testing.T) {
			requireFindings(t, modeltest.Sketch(t, s.release, s.sketch), s.rule, s.want...)
		})
	}
}

func requireFindings(t *testing.T, m *schema.Model, rule string, want ...string) {
	t.Helper()
	report, err := schema.CheckRules(t.Context(), m, ruleOf(t, rule))
	require.NoError(t, err)
	require.Len(t, report.Findings, len(want), "%s", report)
	for i, f := range report.Findings {
		assert.Contains(t, f.Message, want[i])
	}
}

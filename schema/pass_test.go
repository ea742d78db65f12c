package schema_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
)

func TestARuleOverAMisspeltClassFailsAndOneOfAnotherReleaseFindsNothing(t *testing.T) {
	m, err := schema.NewModel(schema.IFC4)
	require.NoError(t, err)
	over := func(class string) schema.Rule {
		return schema.Rule{ID: "Own.1", Severity: schema.SeverityError, Run: func(p *schema.Pass) {
			for i := range p.All(class) {
				p.Reportf(i, "is there")
			}
		}}
	}
	_, err = schema.CheckRules(t.Context(), m, over("IfcDor"))
	require.ErrorContains(t, err, `the rule Own.1 asks for "IfcDor", which is an entity of no release (did you mean IfcDoor?)`)
	report, err := schema.CheckRules(t.Context(), m, over("IfcRailway"))
	require.NoError(t, err)
	assert.Empty(t, report.Findings)
}

package xmlifc_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestRulesCanBeAddedAndIgnored(t *testing.T) {
	const onePoint = `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2"><IfcCartesianPoint Coordinates="1"/></ifcXML>`
	own := xmlifc.WithRules(schema.Rule{ID: "Acme.Always", Severity: schema.SeverityWarning, Run: func(p *schema.Pass) { p.Reportf(nil, "is so") }})
	const express = "IfcCartesianPoint.CP2Dor3D"
	for name, c := range map[string]struct {
		options []xmlifc.Option
		want    []string
	}{
		"none by default":         {nil, []string{"error " + express}},
		"after the EXPRESS rules": {[]xmlifc.Option{own}, []string{"error " + express, "warning Acme.Always"}},
		"strict":                  {[]xmlifc.Option{own, xmlifc.Strict()}, []string{"error " + express, "error Acme.Always"}},
		"an EXPRESS rule ignored": {[]xmlifc.Option{own, xmlifc.IgnoreRules(express)}, []string{"warning Acme.Always"}},
		"a group ignored":         {[]xmlifc.Option{own, xmlifc.IgnoreRules("Acme")}, []string{"error " + express}},
		"the stage skipped":       {[]xmlifc.Option{own, xmlifc.SkipStages(schema.StageStandard)}, []string{"error " + express}},
	} {
		t.Run(name, func(t *testing.T) {
			report, err := xmlifc.Validate(t.Context(), strings.NewReader(onePoint), c.options...)
			require.NoError(t, err)
			var found []string
			for _, f := range report.Findings {
				found = append(found, string(f.Severity)+" "+f.Rule)
			}
			assert.Equal(t, c.want, found)
			assert.Len(t, c.want, report.Errors()+report.Warnings())
		})
	}
	_, err := xmlifc.Validate(t.Context(), strings.NewReader(onePoint), own, xmlifc.IgnoreRules("Acme.Allways"))
	require.ErrorIs(t, err, xmlifc.ErrUnknownRule)
	assert.ErrorContains(t, err, "did you mean Acme.Always?")
}

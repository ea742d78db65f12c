//go:build libxml2 && cgo

package xmlifc_test

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

var xsdAlone = xmlifc.SkipStages(schema.StageRead, schema.StageAttributes, schema.StageRules)

func TestValidateCasesWithXSD(t *testing.T) { validateCases(t, xmlifc.WithXSD()) }

func TestValidateWithXSD(t *testing.T) {
	anything := filepath.Join(t.TempDir(), "anything.xsd")
	require.NoError(t, os.WriteFile(anything, []byte(`<schema xmlns="http://www.w3.org/2001/XMLSchema"
		targetNamespace="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2"><element name="ifcXML"/></schema>`), 0o600))
	later := stagesAndLines(t, faultInEveryStage)
	violations := []string{"xsd error 4", "xsd error 5"}

	tests := []struct {
		name, document string
		opt            xmlifc.Option
		want           []string
	}{
		{"the stage comes first", faultInEveryStage, xmlifc.Option{}, slices.Concat(violations, later)},
		{"it can run alone", faultInEveryStage, xsdAlone, violations},
		{"a file replaces the built-in XSD", faultInEveryStage, xmlifc.WithXSDFile(anything), later},
		{
			"a namespace without an XSD stops nothing", strings.Replace(faultInEveryStage, "Add2", "ADD2_TC1/XML", 1),
			xmlifc.Option{}, slices.Concat([]string{"xsd error 1"}, later),
		},
		{"a refusal is told once", faultInEveryStage[:100], xmlifc.Option{}, []string{"read error 2"}},
		{
			"so is an assumed encoding", "<ifcXML xmlns='http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2'><!-- S\xfcd --></ifcXML>",
			xmlifc.Option{}, []string{"read warning 1"},
		},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			assert.Equal(t, tt.want, stagesAndLines(t, tt.document, xmlifc.WithXSD(), tt.opt))
		})
	}
}

func TestXSDIsBehindTheLimits(t *testing.T) {
	for name, limit := range map[string]xmlifc.Option{
		"MaxDepth": xmlifc.MaxDepth(2), "MaxValueSize": xmlifc.MaxValueSize(20), "MaxInputSize": xmlifc.MaxInputSize(100),
	} {
		t.Run(name, func(t *testing.T) {
			report, err := xmlifc.Validate(t.Context(), strings.NewReader(faultInEveryStage), xmlifc.WithXSD(), xsdAlone, limit)
			require.NoError(t, err)
			require.Len(t, report.Findings, 1)
			assert.Contains(t, report.Findings[0].Message, name)
		})
	}
}

func TestValidateWithXSDEndsAtAnyPoint(t *testing.T) {
	document := `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2">` +
		strings.Repeat(`<IfcCartesianPoint Coordinates="1 2 3"/>`, 20_000) + `</ifcXML>`
	var steps []int64
	_, err := xmlifc.Validate(t.Context(), strings.NewReader(document), xmlifc.WithXSD(),
		xmlifc.WithProgress(func(done, _ int64) { steps = append(steps, done) }))
	require.NoError(t, err)
	require.True(t, slices.IsSorted(steps), "progress goes back: %v", steps)
	require.EqualValues(t, len(document), steps[len(steps)-1])

	for _, step := range steps {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := xmlifc.Validate(ctx, strings.NewReader(document), xmlifc.WithXSD(), xmlifc.WithProgress(func(done, _ int64) {
			if done >= step {
				cancel()
			}
		}))
		cancel()
		assert.ErrorIs(t, err, context.Canceled, "after %d bytes", step)
	}
}

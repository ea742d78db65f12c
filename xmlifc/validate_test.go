package xmlifc_test

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// faultInEveryStage has its faults in the reverse order of the stages.
const faultInEveryStage = `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2">
  <IfcCartesianPoint id="short" Coordinates="7"/>
  <IfcCartesianPoint id="empty"/>
  <IfcDirection id="red" DirectionRatios="1 0" Colour="red"/>
  <IfcVector id="comma" Magnitude="0,5"><Orientation DirectionRatios="1 0"/></IfcVector>
</ifcXML>`

// stagesAndLines validates a document, and spells each finding as its stage,
// severity and line.
func stagesAndLines(t *testing.T, document string, opts ...xmlifc.Option) []string {
	t.Helper()
	report, err := xmlifc.Validate(t.Context(), strings.NewReader(document), opts...)
	require.NoError(t, err)
	piped, err := xmlifc.Validate(t.Context(), iotest.OneByteReader(strings.NewReader(document)), opts...)
	require.NoError(t, err)
	assert.Equal(t, report, piped, "a pipe gives another report")
	var found []string
	for _, f := range report.Findings {
		found = append(found, fmt.Sprintf("%s %s %d", f.Stage, f.Severity, f.Line))
	}
	return found
}

func TestValidateStages(t *testing.T) {
	var (
		read       = []string{"read error 4", "read warning 5"}
		attributes = []string{"attributes error 3"}
		rules      = []string{"rules error 2"}
		skip       = xmlifc.SkipStages
	)
	tests := []struct {
		name string
		opts []xmlifc.Option
		want []string
	}{
		{"all but xsd run, in order", nil, slices.Concat(read, attributes, rules)},
		{"read can be skipped", []xmlifc.Option{skip(schema.StageRead)}, slices.Concat(attributes, rules)},
		{"attributes can be skipped", []xmlifc.Option{skip(schema.StageAttributes)}, slices.Concat(read, rules)},
		{"rules can be skipped", []xmlifc.Option{skip(schema.StageRules)}, slices.Concat(read, attributes)},
		{"skips add up", []xmlifc.Option{skip(schema.StageRules), skip(schema.StageAttributes)}, read},
		{"a skip overrides WithXSD", []xmlifc.Option{skip(schema.StageXSD), xmlifc.WithXSD()}, slices.Concat(read, attributes, rules)},
		{
			"Strict makes warnings errors and stops nothing", []xmlifc.Option{xmlifc.Strict()},
			slices.Concat([]string{"read error 4", "read error 5"}, attributes, rules),
		},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) { assert.Equal(t, tt.want, stagesAndLines(t, faultInEveryStage, tt.opts...)) })
	}
}

func TestValidateStrictCountsWhatItDoesNotKeep(t *testing.T) {
	document := `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2">` +
		strings.Repeat(`<IfcQuantityLength Name="a" LengthValue="0,5"/>`, 1200) + `</ifcXML>`
	report, err := xmlifc.Validate(t.Context(), strings.NewReader(document), xmlifc.Strict())
	require.NoError(t, err)
	assert.Len(t, report.Findings, 1000)
	assert.Equal(t, 1200, report.Errors())
	assert.Zero(t, report.Warnings())
}

func TestValidateTellsAFaultOnce(t *testing.T) {
	tests := []struct {
		name, entity string
		count        int
		code         string
	}{
		{"a list too long", `<IfcCartesianPoint Coordinates="1 2 3 4"/>`, 1, "list-too-long"},
		{"a list too short", `<IfcDirection DirectionRatios="1"/>`, 1, "list-too-short"},
		{"more than are kept", `<IfcCartesianPoint Coordinates="1 2 3 4"/>`, 1200, "list-too-long"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			document := `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2">` + strings.Repeat(tt.entity, tt.count) + `</ifcXML>`
			report, err := xmlifc.Validate(t.Context(), strings.NewReader(document))
			require.NoError(t, err)
			assert.Equal(t, map[string]int{tt.code: tt.count}, report.Totals())
			assert.Equal(t, schema.StageRead, report.Findings[0].Stage)
		})
	}
}

func TestValidateReportsARefusal(t *testing.T) {
	tests := []struct {
		name, document string
		opt            xmlifc.Option
		want           schema.Code
	}{
		{"of empty input", "", xmlifc.Option{}, "empty-input"},
		{"of other XML", "<html/>", xmlifc.Option{}, "not-ifc"},
		{"of STEP", "ISO-10303-21;", xmlifc.Option{}, "not-ifc"},
		{"of a document cut short", faultInEveryStage[:100], xmlifc.Option{}, "syntax"},
		{"even if read is skipped", faultInEveryStage[:100], xmlifc.SkipStages(schema.StageRead), "syntax"},
		{"past a limit", faultInEveryStage, xmlifc.MaxDepth(1), "limit"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			report, err := xmlifc.Validate(t.Context(), strings.NewReader(tt.document), tt.opt, xmlifc.WithName("upload"))
			require.NoError(t, err)
			assert.False(t, report.Valid())
			assert.Equal(t, "upload", report.File)
			assert.Equal(t, map[string]int{string(tt.want): 1}, report.Totals())
		})
	}
}

func TestValidateFailsToRun(t *testing.T) {
	run := func(ctx context.Context, opts ...xmlifc.Option) error {
		report, err := xmlifc.Validate(ctx, strings.NewReader(faultInEveryStage), opts...)
		assert.Nil(t, report)
		return err
	}
	t.Run("on a missing file", func(t *testing.T) {
		_, err := xmlifc.ValidateFile(t.Context(), filepath.Join(t.TempDir(), "absent.ifcxml"))
		assert.ErrorIs(t, err, fs.ErrNotExist)
	})
	t.Run("when the reader fails", func(t *testing.T) {
		_, err := xmlifc.Validate(t.Context(), iotest.ErrReader(os.ErrClosed))
		assert.ErrorIs(t, err, os.ErrClosed)
	})
	t.Run("when the context ends", func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		assert.ErrorIs(t, run(ctx, xmlifc.WithProgress(func(_, _ int64) { cancel() })), context.Canceled)
	})
	t.Run("on an unknown stage", func(t *testing.T) {
		assert.ErrorContains(t, run(t.Context(), xmlifc.SkipStages("rule")), `"rule" is not a stage`)
	})
	t.Run("with no stage left", func(t *testing.T) {
		err := run(t.Context(), xmlifc.SkipStages(schema.StageRead, schema.StageAttributes, schema.StageRules))
		assert.ErrorContains(t, err, "every stage")
	})
}

func TestValidateCases(t *testing.T) { validateCases(t) }

// validateCases holds every case, and its STEP twin, to its expected result.
func validateCases(t *testing.T, opts ...xmlifc.Option) {
	t.Helper()
	for _, row := range reftest.Table(t, "../testdata/cases/index.tsv") {
		paths, err := filepath.Glob("../testdata/cases/" + row["case"] + ".ifc*")
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				report, err := xmlifc.ValidateFile(t.Context(), path, append(opts, xmlifc.AcceptSTEP())...)
				require.NoError(t, err)
				assert.Equal(t, path, report.File)
				assert.Contains(t, schema.Releases(), report.Release)

				var rules []string
				messages := map[schema.Stage]string{}
				for _, f := range report.Findings {
					if f.Severity == schema.SeverityError {
						rules = append(rules, f.Rule)
						messages[f.Stage] += f.Message + "\n"
					}
				}
				switch result, word, _ := strings.Cut(row["expected"], ": "); result {
				case "valid":
					assert.Empty(t, messages)
				case "refused":
					assert.Contains(t, messages[schema.StageRead], word)
				case "invalid":
					assert.Empty(t, messages[schema.StageRead])
					assert.Contains(t, messages[schema.StageAttributes], word)
				default:
					assert.Equal(t, strings.Fields(result), rules)
				}
				assert.Equal(t, row["expected"] == "valid", report.Valid())
			})
		}
	}
}

func ExampleValidate() {
	const document = `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2">
  <IfcCartesianPoint id="i20" Coordinates="7"/>
</ifcXML>`
	report, err := xmlifc.Validate(context.Background(), strings.NewReader(document))
	if err != nil {
		fmt.Println("could not validate:", err)
		return
	}
	fmt.Println(report.Release, report.Valid())
	for _, f := range report.Findings {
		fmt.Println(f.Line, f.ID, f.Rule)
	}
	// Output:
	// IFC4 false
	// 2 i20 IfcCartesianPoint.CP2Dor3D
}

package report

import (
	"errors"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
)

var (
	doorCheck = RuleCheck(schema.Rule{ID: "DOOR1", Doc: "A door is wide.\n\nA wheelchair\nmust pass.", Severity: schema.SeverityError})
	roofCheck = Check{ID: "ROOF1", Title: "A roof is tight.", Stage: schema.StageStandard, Severity: schema.SeverityWarning}

	narrowDoor = schema.Finding{
		Stage: schema.StageStandard, Severity: schema.SeverityError, Code: schema.CodeStandardRule, Rule: "DOOR1", Entity: "IfcDoor",
		ID: "#7", GlobalID: "2WFsE1zvT18hxDEkBN3Eu3", Name: "Front", Line: 12, Column: 3, Message: "IfcDoor #7 is narrow",
	}
	countWarning = schema.Finding{Stage: schema.StageRead, Severity: schema.SeverityWarning, Code: schema.CodeAttributeCount, Message: "one too few"}
	countError   = schema.Finding{Stage: schema.StageRead, Severity: schema.SeverityError, Code: schema.CodeAttributeCount, Message: "one too many"}

	missingFile = File{Name: "gone.ifc", Err: errors.New("no such file")}
)

func times(n int, f schema.Finding) []schema.Finding { return slices.Repeat([]schema.Finding{f}, n) }

func fileWith(findings ...schema.Finding) File {
	report := &schema.Report{Release: schema.IFC4}
	for _, f := range findings {
		report.Add(f)
	}
	checks := []Check{StageCheck(schema.StageRead), StageCheck(schema.StageRules), doorCheck, roofCheck}
	return File{Name: "house.ifc", Report: report, Checks: checks}
}

func runOf(files ...File) *Run {
	return &Run{Title: "IFC validation", Pass: "valid", Fail: "invalid", Files: files}
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, write(&out))
	return out.String()
}

func TestAGroupCountsAllItsFindings(t *testing.T) {
	for name, tt := range map[string]struct {
		findings []schema.Finding
		severity schema.Severity
		tally    string
		omitted  int
	}{
		"one error":                         {times(1, narrowDoor), schema.SeverityError, "1 error", 0},
		"more errors than are kept":         {times(1200, narrowDoor), schema.SeverityError, "1200 errors", 200},
		"more warnings than are kept":       {times(1001, countWarning), schema.SeverityWarning, "1001 warnings", 1},
		"both severities":                   {append(times(2, countWarning), countError), schema.SeverityError, "1 error, 2 warnings", 0},
		"both, and more than are kept":      {append(times(5, countError), times(1000, countWarning)...), schema.SeverityError, "1005 findings", 5},
		"an error behind the warnings kept": {append(times(1000, countWarning), countError), schema.SeverityError, "1001 findings", 1},
	} {
		t.Run(name, func(t *testing.T) {
			groups := fileWith(tt.findings...).Groups()
			require.Len(t, groups, 1)
			assert.Equal(t, tt.severity, groups[0].Severity)
			assert.Equal(t, tt.tally, groups[0].Tally())
			assert.Equal(t, tt.omitted, groups[0].Omitted())
		})
	}
}

func TestGroupsHaveErrorsFirstAndAreExplained(t *testing.T) {
	express := func(code schema.Code, rule string) schema.Finding {
		return schema.Finding{Stage: schema.StageRules, Severity: schema.SeverityError, Code: code, Rule: rule}
	}
	groups := fileWith(countWarning, express(schema.CodeWhereRule, "IfcWall.WR1"), express(schema.CodeUniqueRule, "IfcRoot.UR1"),
		express(schema.CodeUniqueRule, "IfcApplication.UR1"), express(schema.CodeWhereRule, "IfcBeam.CorrectTypeAssigned"),
		express(schema.CodeGlobalRule, "IfcSingleProjectInstance.WR1"), narrowDoor).Groups()
	var titles []string
	for _, g := range groups {
		titles = append(titles, g.Title)
	}
	assert.Equal(t, []string{
		"No two programs that a file records may have the same identifier.",
		"A beam must not have a type of another class.",
		"No two objects may have the same GlobalId.",
		"A file may hold only one project.",
		"Every IfcWall must meet the schema's rule WR1.",
		"A door is wide.",
		"An instance has too few or too many values.",
	}, titles)
	assert.Equal(t, "A wheelchair must pass.", groups[5].Explanation)
}

func TestEveryCodeOfCheckingIsExplained(t *testing.T) {
	source, err := os.ReadFile("../../schema/codes_gen.go")
	require.NoError(t, err)
	ofChecking, _, found := strings.Cut(string(source), "// Stage upgrade.")
	require.True(t, found)
	// These are explained by their rule, except the last, which only xml.Unmarshal reports.
	others := []schema.Code{schema.CodeWhereRule, schema.CodeUniqueRule, schema.CodeGlobalRule, schema.CodeSchemaDefect, schema.CodeStandardRule, schema.CodeUnheldEntity}
	matches := regexp.MustCompile(`Code = "(.+?)"`).FindAllStringSubmatch(ofChecking, -1)
	require.NotEmpty(t, matches)
	for _, match := range matches {
		if code := schema.Code(match[1]); !slices.Contains(others, code) {
			assert.NotEmpty(t, explainCode(code).title, code)
		}
	}
}

func TestThePageStartsWithTheVerdictOnAllFiles(t *testing.T) {
	good, bad := fileWith(countWarning), fileWith(narrowDoor)
	for want, files := range map[string][]File{
		"valid":                               {good},
		"invalid":                             {bad},
		"not checked":                         {missingFile},
		"all 2 files valid":                   {good, good},
		"1 of 2 files invalid":                {good, bad},
		"1 of 2 files not checked":            {good, missingFile},
		"2 of 3 files invalid, 1 not checked": {bad, missingFile, bad},
	} {
		t.Run(want, func(t *testing.T) {
			assert.Contains(t, written(t, runOf(files...).WriteHTML), "<h1>"+want+"</h1>")
		})
	}
}

func TestThePageTellsAnExpectationFromAFault(t *testing.T) {
	page := written(t, runOf(fileWith(narrowDoor, countWarning)).WriteHTML)
	assert.Contains(t, page, `<h3><span class="expected">Expected:</span> A door is wide.</h3>`)
	assert.Contains(t, page, `<h3>An instance has too few or too many values.</h3>`)
}

func TestEveryReportTellsOfFindingsThatAreOnlyCounted(t *testing.T) {
	run := runOf(fileWith(times(1234, narrowDoor)...))
	for name, write := range map[string]func(io.Writer) error{"SARIF": run.WriteSARIF, "JUnit": run.WriteJUnit, "HTML": run.WriteHTML} {
		t.Run(name, func(t *testing.T) {
			run.Summary = false
			full := written(t, write)
			assert.Equal(t, 1000, strings.Count(full, narrowDoor.Message))
			assert.Contains(t, full, "234 more not shown")

			run.Summary = true
			summary := written(t, write)
			assert.Zero(t, strings.Count(summary, narrowDoor.Message))
			assert.Contains(t, summary, "1234 errors")
			assert.Contains(t, summary, "A wheelchair must pass.")
		})
	}
}

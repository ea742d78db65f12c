package main

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/standard"
)

// bareAlignment breaks no EXPRESS rule, but ALB004: it is in no project.
var bareAlignment = stepOf("IFC4X3_ADD2", `#1=IFCALIGNMENT('0000000000000000000001',$,'Track',$,$,#2,$,$);
#2=IFCLOCALPLACEMENT($,#3);#3=IFCAXIS2PLACEMENT3D(#4,$,$);#4=IFCCARTESIANPOINT((0.,0.,0.));`)

func validateInput(t *testing.T, input, flags string) outcome {
	t.Helper()
	return shell{stdin: input}.run(t, strings.Fields("validate "+flags+" -")...)
}

func TestFlagsChooseTheRules(t *testing.T) {
	const point = "IfcCartesianPoint.CP2Dor3D"
	shortPoint := ifcXML(`<IfcCartesianPoint Coordinates="1"/>`)
	for name, tt := range map[string]struct {
		input, flags, rule string
		reported           bool
	}{
		"the standard's rules are off by default":   {bareAlignment, "", "ALB004", false},
		"--standard runs them":                      {bareAlignment, "--standard", "ALB004", true},
		"one is ignored":                            {bareAlignment, "--standard --ignore ALB004", "ALB004", false},
		"ignoring another leaves it":                {bareAlignment, "--standard --ignore ALB002", "ALB004", true},
		"--ignore may be repeated":                  {bareAlignment, "--standard --ignore ALB004 --ignore ALB002", "ALB004", false},
		"or have a list":                            {bareAlignment, "--standard --ignore ALB002,ALB004", "ALB004", false},
		"their ids are known without --standard":    {shortPoint, "--ignore ALB004", point, true},
		"and do not turn the others on":             {bareAlignment, "--ignore ALB002", "ALB004", false},
		"an EXPRESS rule is ignored":                {shortPoint, "--ignore ALB004," + point, point, false},
		"an entity's name stands for all its rules": {shortPoint, "--ignore IfcCartesianPoint", point, false},
	} {
		t.Run(name, func(t *testing.T) {
			o := validateInput(t, tt.input, "--json "+tt.flags)
			require.Empty(t, o.stderr)
			findings := objects[verdict](t, o.stdout)[0].Findings
			assert.Equal(t, tt.reported, slices.ContainsFunc(findings, func(f schema.Finding) bool { return f.Rule == tt.rule }))
		})
	}
}

func TestStrictFailsAWarningInEveryReport(t *testing.T) {
	for format, says := range map[string]struct{ lenient, strict string }{
		"text":  {"-: valid IFC4 (0 errors, 1 warning)", "-: invalid IFC4 (0 errors, 1 warning)"},
		"json":  {`"valid":true`, `"valid":false`},
		"sarif": {`"level": "warning"`, `"level": "error"`},
		"junit": {`failures="0"`, `failures="1"`},
		"html":  {"<h1>valid</h1>", "<h1>invalid</h1>"},
	} {
		t.Run(format, func(t *testing.T) {
			lenient, strict := validateInput(t, withComma, "--report "+format), validateInput(t, withComma, "--strict --report "+format)
			assert.Equal(t, []int{0, 1}, []int{lenient.status, strict.status})
			assert.Contains(t, lenient.stdout, says.lenient)
			assert.Contains(t, strict.stdout, says.strict)
			assert.NotContains(t, strict.stdout, says.lenient)
			assert.Zero(t, run(t, "validate", "--strict", "--report", format, house).status)
		})
	}
}

func TestReportJSONIsTheFlagJSON(t *testing.T) {
	want := validateInput(t, dangling, "--json")
	assert.Equal(t, want, validateInput(t, dangling, "--report json"))
	assert.Equal(t, want, validateInput(t, dangling, "--report JSON --json"))
}

func TestASummaryCountsAllFindingsOfEachRule(t *testing.T) {
	input := ifcXML(`<IfcQuantityLength Name="L" LengthValue="0,5"/>` + strings.Repeat(`<IfcCartesianPoint Coordinates="1"/>`, 1200))
	assert.Equal(t, outcome{status: 1, stdout: `-: IfcCartesianPoint.CP2Dor3D  1200 errors  A point must have at least two coordinates.
-: value-spelling              1 warning    A value is spelt as the standard forbids.
-: invalid IFC4 (1200 errors, 1 warning)
`}, validateInput(t, input, "--summary"))

	asJSON := validateInput(t, input, "--summary --json").stdout
	assert.Contains(t, asJSON, `"summary":[{"id":"IfcCartesianPoint.CP2Dor3D","stage":"rules","severity":"error","count":1200,"title":"A point`)
	assert.Contains(t, asJSON, `"errors":1200,"warnings":1,`)
	assert.Contains(t, asJSON, `"findings":[]}`)
}

func TestASummaryHasTheFirstLineOfARulesDoc(t *testing.T) {
	rules := standard.Rules()
	rule := rules[slices.IndexFunc(rules, func(r schema.Rule) bool { return r.ID == "ALB004" })]
	firstLine, _, _ := strings.Cut(rule.Doc, "\n")
	assert.Contains(t, validateInput(t, bareAlignment, "--standard --summary").stdout, "  "+firstLine+"\n")
}

func TestADocumentHasEveryFileEvenOneThatIsMissing(t *testing.T) {
	for format, start := range map[string]string{"sarif": `"$schema"`, "junit": "<testsuites", "html": "<!DOCTYPE"} {
		t.Run(format, func(t *testing.T) {
			o := run(t, "validate", "--report", format, house, "missing.ifc", onePoint)
			assert.Equal(t, 2, o.status)
			assert.Contains(t, o.stderr, "missing.ifc")
			assert.Equal(t, 1, strings.Count(o.stdout, start))
			for _, want := range []string{"house.ifcxml", "open missing.ifc", "CP2Dor3D"} {
				assert.Contains(t, o.stdout, want)
			}
		})
	}
}

func TestOnlyChecksThatRanAreListed(t *testing.T) {
	for name, tt := range map[string]struct {
		input, flags, check string
		listed              bool
	}{
		"a stage that passes":        {ifcXML(""), "", "attributes", true},
		"a stage that was not asked": {ifcXML(""), "", "xsd", false},
		"a stage after a refusal":    {notAnyIFC, "", "attributes", false},
		"a rule that passes":         {bareAlignment, "--standard", "ALB003", true},
		"a rule without --standard":  {bareAlignment, "", "ALB003", false},
		"a rule that is ignored":     {bareAlignment, "--standard --ignore ALB003", "ALB003", false},
		"a rule of another release":  {ifcXML(""), "--standard", "ALB003", false},
		"a rule after a refusal":     {strings.TrimSuffix(xmlOf("IFC4X3", ""), "XML>"), "--standard", "ALB003", false},
	} {
		t.Run(name, func(t *testing.T) {
			var suites struct {
				Cases []struct {
					Name string `xml:"name,attr"`
				} `xml:"testsuite>testcase"`
			}
			require.NoError(t, xml.Unmarshal([]byte(validateInput(t, tt.input, "--report junit "+tt.flags).stdout), &suites))
			var names []string
			for _, c := range suites.Cases {
				names = append(names, c.Name)
			}
			require.NotEmpty(t, names)
			assert.Equal(t, tt.listed, slices.Contains(names, tt.check), names)
		})
	}
}

package schema_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
)

func TestFindingString(t *testing.T) {
	for _, c := range []struct {
		name    string
		finding schema.Finding
		want    string
	}{
		{"the position comes first", schema.Finding{Line: 41, Column: 7, Message: "m"}, "41:7: error: m [code]"},
		{"a column may be unknown", schema.Finding{Line: 41, Message: "m"}, "41: error: m [code]"},
		{"so may the line", schema.Finding{Message: "m"}, "error: m [code]"},
		{"a rule takes the place of the code", schema.Finding{Rule: "IfcA.WR1", Message: "m"}, "error: m [IfcA.WR1]"},
		{"controls are escaped", schema.Finding{Message: "é\x1b[2J\n\u009b\u202e\xff"}, `error: é\x1b[2J\n\u009b\u202e\xff [code]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.finding.Severity, c.finding.Code = schema.SeverityError, "code"
			assert.Equal(t, c.want, c.finding.String())
		})
	}
}

func TestFindingJSON(t *testing.T) {
	data, err := json.Marshal(schema.Finding{
		Stage: schema.StageRules, Severity: schema.SeverityError, Code: "c", Rule: "IfcA.WR1", Entity: "IfcA", ID: "i20", Line: 58, Column: 3, Message: "m",
	})
	require.NoError(t, err)
	assert.JSONEq(t, `{"stage":"rules","severity":"error","code":"c","rule":"IfcA.WR1","entity":"IfcA","id":"i20","line":58,"column":3,"message":"m"}`, string(data))
}

func addFindings(r *schema.Report, n int, f schema.Finding) *schema.Report {
	for i := range n {
		f.Line = i + 1
		r.Add(f)
	}
	return r
}

var (
	anError  = schema.Finding{Severity: schema.SeverityError, Code: "bad", Message: "m"}
	aWarning = schema.Finding{Severity: schema.SeverityWarning, Code: "odd", Message: "m"}
)

func TestWarningsLeaveAReportValid(t *testing.T) {
	var r schema.Report
	assert.True(t, r.Valid())
	assert.Empty(t, r.String())
	assert.True(t, addFindings(&r, 1, aWarning).Valid())
	assert.False(t, addFindings(&r, 1, anError).Valid())
}

func TestAReportKeepsTheFirstThousandOfEachCodeOrRule(t *testing.T) {
	broken := anError
	broken.Rule = "IfcA.WR1"
	r := &schema.Report{File: "a\n.ifcxml"}
	addFindings(addFindings(addFindings(r, 1002, anError), 1000, broken), 1, aWarning)

	assert.Len(t, r.Findings, 2001)
	assert.Equal(t, 1000, r.Findings[999].Line)
	assert.Equal(t, []int{2002, 1}, []int{r.Errors(), r.Warnings()})
	assert.Equal(t, map[string]int{"bad": 1002, "IfcA.WR1": 1000, "odd": 1}, r.Totals())
	assert.Equal(t, []string{`a\n.ifcxml:1: warning: m [odd]`, `a\n.ifcxml: 2 more not shown [bad]`, ""}, strings.Split(r.String(), "\n")[2000:])
}

func TestMergingIsAddingOneByOne(t *testing.T) {
	for _, c := range []struct {
		name          string
		first, second int
	}{
		{"into nothing", 0, 1500},
		{"nothing", 3, 0},
		{"passing the cap together", 600, 600},
		{"both past the cap", 1200, 1300},
	} {
		t.Run(c.name, func(t *testing.T) {
			fill := func(r *schema.Report, n int) *schema.Report {
				return addFindings(addFindings(r, n, anError), n/2, aWarning)
			}
			merged := fill(&schema.Report{}, c.first)
			merged.Merge(fill(&schema.Report{}, c.second))
			assert.Equal(t, fill(fill(&schema.Report{}, c.first), c.second), merged)
		})
	}
}

func TestAnErrorShowsItsFirstErrorFinding(t *testing.T) {
	r := addFindings(&schema.Report{File: "a.ifcxml"}, 2, aWarning)
	assert.EqualError(t, &schema.Error{Report: addFindings(r, 1, anError)}, "a.ifcxml:1: error: m [bad]")
	assert.EqualError(t, &schema.Error{Report: addFindings(r, 1200, anError)}, "a.ifcxml:1: error: m [bad] (and 1200 more)")
}

func TestAReportThatAProgramFilledSeesItsErrors(t *testing.T) {
	assert.False(t, (&schema.Report{Findings: []schema.Finding{{Severity: schema.SeverityError}}}).Valid())
}

func TestAReportKeepsItsCountsThroughJSON(t *testing.T) {
	want := schema.Report{File: "a.ifc", Release: schema.IFC4}
	for range 1500 {
		want.Add(schema.Finding{Severity: schema.SeverityError, Code: "bad-value"})
	}
	want.Add(schema.Finding{Severity: schema.SeverityWarning, Code: "letter-case"})
	data, err := json.Marshal(want)
	require.NoError(t, err)
	var got schema.Report
	require.NoError(t, json.Unmarshal(data, &got))
	assert.Equal(t, 1500, got.Errors())
	assert.Equal(t, want, got)
}

func TestAReportReadsWhatTheCommandPrints(t *testing.T) {
	var got schema.Report
	require.NoError(t, json.Unmarshal([]byte(`{"file":"a.ifc","release":null,"valid":false,"errors":1,"warnings":0,"totals":{"syntax":1},
		"findings":[{"stage":"read","severity":"error","code":"syntax","message":"cut short"}]}`), &got))
	assert.Equal(t, "a.ifc: error: cut short [syntax]\n", got.String())
	assert.Equal(t, map[string]int{"syntax": 1}, got.Totals())
}

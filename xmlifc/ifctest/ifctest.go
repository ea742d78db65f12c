// Package ifctest asserts in one line of a Go test that a file or a model
// conforms to IFC:
//
//	ifctest.AssertFile(t, "testdata/export.ifcxml")
//
// An assertion fails the test with every finding if there is an error among
// them, and otherwise logs the warnings. It lets the test go on, and reports
// whether it held. The test must import the releases that it meets.
package ifctest

import (
	"bytes"
	"context"
	"slices"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// T is what an assertion needs of a [testing.TB].
type T interface {
	Helper()
	Errorf(format string, args ...any)
	Logf(format string, args ...any)
}

// AssertFile asserts that [xmlifc.ValidateFile] finds no error in a file of ifcXML or STEP.
func AssertFile(t T, path string, opts ...xmlifc.Option) bool {
	t.Helper()
	report, err := xmlifc.ValidateFile(context.Background(), path, inEitherFormat(opts)...)
	return judge(t, "the file", report, err)
}

// AssertBytes asserts that [xmlifc.Validate] finds no error in a document of ifcXML or STEP.
func AssertBytes(t T, document []byte, opts ...xmlifc.Option) bool {
	t.Helper()
	report, err := xmlifc.Validate(context.Background(), bytes.NewReader(document), inEitherFormat(opts)...)
	return judge(t, "the document", report, err)
}

func inEitherFormat(opts []xmlifc.Option) []xmlifc.Option {
	return append([]xmlifc.Option{xmlifc.AcceptSTEP()}, opts...)
}

// AssertModel asserts that [schema.Check] finds no error in those stages, or in
// all if none is given. To hold a model against the XSD too, pass what
// [xmlifc.Marshal] makes of it to [AssertBytes].
func AssertModel(t T, m *schema.Model, stages ...schema.Stage) bool {
	t.Helper()
	if m == nil {
		t.Errorf("cannot validate a nil model")
		return false
	}
	report, err := schema.Check(context.Background(), m, stages...)
	return judge(t, "the model", report, err)
}

// AssertRules asserts that [schema.CheckRules] finds no error.
func AssertRules(t T, m *schema.Model, rules ...schema.Rule) bool {
	t.Helper()
	if m == nil {
		t.Errorf("cannot validate a nil model")
		return false
	}
	report, err := schema.CheckRules(context.Background(), m, rules...)
	return judge(t, "the model", report, err)
}

// AssertMeets asserts that m passes every specification of a client's requirements.
func AssertMeets(t T, m *schema.Model, requirements *ids.Document) bool {
	t.Helper()
	if m == nil || requirements == nil {
		t.Errorf("cannot check a nil model or nil requirements")
		return false
	}
	result, err := ids.Check(context.Background(), m, requirements)
	if err != nil {
		t.Errorf("cannot check the model: %v", err)
		return false
	}
	if !result.Report.Valid() {
		t.Errorf("the model does not meet the requirements:\n%s", result.Report)
	}
	return result.Report.Valid()
}

// AssertBreaks tests a rule. It asserts that the entities with those ids, and no others,
// break it in m; "" stands for the model as a whole, and for an entity without an id.
func AssertBreaks(t T, m *schema.Model, rule schema.Rule, entityIDs ...string) bool {
	t.Helper()
	if m == nil {
		t.Errorf("cannot validate a nil model")
		return false
	}
	report, err := schema.CheckRules(context.Background(), m, rule)
	if err != nil {
		t.Errorf("cannot validate the model: %v", err)
		return false
	}
	var found []string
	for _, f := range report.Findings {
		if f.Code == schema.CodeNotEvaluated {
			t.Errorf("%s was not evaluated:\n%s", rule.ID, report)
			return false
		}
		found = append(found, f.ID)
	}
	distinct := func(entityIDs []string) []string { return slices.Compact(slices.Sorted(slices.Values(entityIDs))) }
	if !slices.Equal(distinct(found), distinct(entityIDs)) {
		t.Errorf("%s is broken by %q, expected %q:\n%s", rule.ID, distinct(found), distinct(entityIDs), report)
		return false
	}
	return true
}

func judge(t T, subject string, report *schema.Report, err error) bool {
	t.Helper()
	switch {
	case err != nil:
		t.Errorf("cannot validate %s: %v", subject, err)
		return false
	case !report.Valid():
		t.Errorf("%s does not conform to IFC:\n%s", subject, report)
	case report.Warnings() > 0:
		t.Logf("%s conforms to IFC, with warnings:\n%s", subject, report)
	}
	return report.Valid()
}

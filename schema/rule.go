package schema

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/parallel"
)

// Rule is a check that EXPRESS does not make: one of buildingSMART's, in package
// standard, or your own. [CheckRules] runs rules on a model, and xmlifc.WithRules on a file.
type Rule struct {
	// ID names the rule in findings: "SPS007".
	ID string
	// Doc says what must hold. Its first line stands on its own; the rest may say why,
	// and how to mend a model.
	Doc string
	// Severity is that of the rule's findings.
	Severity Severity
	// Releases are those that the rule holds for, or nil for all.
	Releases []Release
	// Run looks at the model, and reports what breaks the rule. Rules run at the same
	// time, so it must not change the model.
	Run func(*Pass)
}

// valid returns nil if the rule has an ID, a severity and a function.
func (r Rule) valid() error {
	switch {
	case r.ID == "":
		return errors.New("a rule has no ID")
	case r.Severity != SeverityError && r.Severity != SeverityWarning:
		return fmt.Errorf("the rule %s has the severity %q, expected %q or %q", r.ID, r.Severity, SeverityError, SeverityWarning)
	case r.Run == nil:
		return fmt.Errorf("the rule %s has no Run function", r.ID)
	}
	for _, release := range r.Releases {
		if !slices.Contains(Releases(), release) {
			return fmt.Errorf("the rule %s is for %q, expected one of %v", r.ID, release, Releases())
		}
	}
	return nil
}

func (r Rule) holdsFor(release Release) bool {
	return len(r.Releases) == 0 || slices.Contains(r.Releases, release)
}

// CheckRules runs those of the rules that hold for the model's release, on all cores.
// The findings are of [StageStandard], in the order of the rules.
//
// A model that breaks a rule is no error. CheckRules fails for a rule that is
// incomplete, shares its ID, panics or misspells an entity, and when ctx ends.
func CheckRules(ctx context.Context, m *Model, rules ...Rule) (*Report, error) {
	if err := cmp.Or(validateRules(rules), ctx.Err()); err != nil {
		return nil, err
	}
	shared := newRun(ctx, m)
	reports, failures := make([]Report, len(rules)), make([]error, len(rules))
	stopped := parallel.Each(ctx, len(rules), func(i int) {
		reports[i] = *newReport(ctx, m)
		failures[i] = shared.apply(rules[i], &reports[i])
	})
	if err := cmp.Or(stopped, cmp.Or(failures...)); err != nil {
		return nil, err
	}
	report := newReport(ctx, m)
	for i := range reports {
		report.Merge(&reports[i])
	}
	return report, nil
}

func validateRules(rules []Rule) error {
	seen := map[string]bool{}
	for _, rule := range rules {
		if err := rule.valid(); err != nil {
			return err
		}
		if seen[rule.ID] {
			return fmt.Errorf("two rules have the ID %s", rule.ID)
		}
		seen[rule.ID] = true
	}
	return nil
}

// apply runs one rule. Its panic becomes an error.
func (r *run) apply(rule Rule, report *Report) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the rule %s panicked: %v\n%s", rule.ID, cause, debug.Stack())
		}
	}()
	if !rule.holdsFor(r.model.Release()) {
		return nil
	}
	pass := &Pass{Model: r.model, Index: r.index, run: r, rule: rule, report: report}
	rule.Run(pass)
	return pass.mistake
}

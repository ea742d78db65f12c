package main

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/report"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A checkLog notes which checks one validation runs. A report must not show as passed a
// rule that is ignored or is for another release, nor any check of a file that is refused.
type checkLog struct {
	rules    []schema.Rule
	ran      []bool // for each of rules
	hadModel bool
}

// watch returns rules that do the same, and note that they ran. One more finds nothing,
// and notes that reading gave a model.
func (l *checkLog) watch(rules []schema.Rule) []schema.Rule {
	l.rules, l.ran = rules, make([]bool, len(rules))
	watched := slices.Clone(rules)
	for i, rule := range rules {
		watched[i].Run = func(p *schema.Pass) {
			l.ran[i] = true
			rule.Run(p)
		}
	}
	return append(watched, schema.Rule{ID: "has-model", Severity: schema.SeverityError, Run: func(*schema.Pass) { l.hadModel = true }})
}

func (l *checkLog) checks(withXSD bool) []report.Check {
	if !l.hadModel {
		return nil
	}
	var checks []report.Check
	if withXSD {
		checks = append(checks, report.StageCheck(schema.StageXSD))
	}
	for _, stage := range []schema.Stage{schema.StageRead, schema.StageAttributes, schema.StageRules} {
		checks = append(checks, report.StageCheck(stage))
	}
	for i, rule := range l.rules {
		if l.ran[i] {
			checks = append(checks, report.RuleCheck(rule))
		}
	}
	return checks
}

package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/schema"
)

// AddSpecifications notes the checks and the outcomes of an IDS, less those that are ignored.
func (f *File) AddSpecifications(d *ids.Document, result *ids.Result, ignored []string) {
	for i, outcome := range result.Specifications[:min(len(result.Specifications), len(d.Specifications))] {
		s := &d.Specifications[i]
		if IsIgnored(outcome.Rule, ignored) {
			continue
		}
		f.Checks = append(f.Checks, Check{
			ID: outcome.Rule, Title: cmp.Or(s.Name, outcome.Rule), Explanation: strings.Join(strings.Fields(s.Description), " "),
			Stage: schema.StageIDS, Severity: schema.SeverityError,
		})
		f.Specifications = append(f.Specifications, Specification{
			Name: s.Name, Status: Status(outcome.Status), Applicable: outcome.Applicable, Failed: outcome.Failed, Rule: outcome.Rule, Line: s.Line, Hint: outcome.Hint,
		})
	}
}

// Specification is the outcome of one specification of an IDS, with the keys that it has in JSON.
type Specification struct {
	Name       string `json:"name"`
	Status     Status `json:"status"`
	Applicable int    `json:"applicable"`
	Failed     int    `json:"failed"`
	// Rule is the ID of its Check.
	Rule string `json:"rule"`
	// Line is in the requirements.
	Line int `json:"line"`
	// Hint is as in [ids.Outcome].
	Hint string `json:"hint,omitempty"`
}

// Status is the verdict on a specification.
type Status string

// The statuses.
const (
	StatusPass    Status = "pass"
	StatusFail    Status = "fail"
	StatusInvalid Status = "invalid"
)

// Passing counts the applicable elements that meet it.
func (s Specification) Passing() int { return s.Applicable - s.Failed }

// Percent is the pass rate. It is rounded down, so that 100 means all.
func (s Specification) Percent() int { return 100 * s.Passing() / max(s.Applicable, 1) }

// Tally counts the elements in words.
func (s Specification) Tally() string {
	if s.Status == StatusInvalid {
		return "not checked"
	}
	if s.Status == StatusFail && s.Applicable == 0 {
		return "0 applicable, 0 failed: nothing applies, and something must"
	}
	return fmt.Sprintf("%d applicable, %d failed", s.Applicable, s.Failed)
}

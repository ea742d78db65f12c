package report

import "fmt"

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
	return fmt.Sprintf("%d applicable, %d failed", s.Applicable, s.Failed)
}

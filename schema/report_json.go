package schema

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// reportJSON is the form of a report. The counts are absent from what the first
// release wrote.
type reportJSON struct {
	File     string
	Release  Release
	Findings []Finding
	Errors   int            `json:",omitempty"`
	Warnings int            `json:",omitempty"`
	Totals   map[string]int `json:",omitempty"`
}

// MarshalJSON writes the fields, and the counts as Errors, Warnings and Totals.
func (r Report) MarshalJSON() ([]byte, error) {
	return json.Marshal(reportJSON{r.File, r.Release, r.Findings, r.errors, r.warnings, r.totals})
}

// UnmarshalJSON reads what MarshalJSON writes, and what the command prints with
// --json. Where the counts are left out, it counts the findings.
func (r *Report) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	var form reportJSON
	if err := json.Unmarshal(data, &form); err != nil {
		return fmt.Errorf("reading a report: %w", err)
	}
	read := Report{keepsAll: true}
	for _, f := range form.Findings {
		read.Add(f)
	}
	read.keepsAll = slices.ContainsFunc(slices.Collect(maps.Values(read.totals)), func(kept int) bool { return kept > finding.MaxFindings })
	read.File, read.Release, read.Findings = form.File, form.Release, form.Findings
	read.errors, read.warnings = max(read.errors, form.Errors), max(read.warnings, form.Warnings)
	for topic, total := range form.Totals {
		if kept := read.totals[topic]; kept >= finding.MaxFindings && total > kept { // only then can some have been left out
			read.totals[topic] = total
			read.omit(topic, total-kept)
		}
	}
	*r = read
	return nil
}

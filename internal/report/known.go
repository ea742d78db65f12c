package report

import (
	"fmt"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Progress counts the findings of all files against the baseline, in words.
func (r *Run) Progress() string {
	fresh, known := r.againstBaseline()
	return fmt.Sprintf("%d new, %d known, %d fixed", fresh, known, r.Fixed)
}

// SeemsRenewed reports whether far more findings have come and gone than have stayed.
func (r *Run) SeemsRenewed() bool {
	const least, factor = 10, 2
	fresh, known := r.againstBaseline()
	return min(fresh, r.Fixed) >= max(least, factor*known)
}

func (r *Run) againstBaseline() (fresh, known int) {
	for _, f := range r.Files {
		if f.Report != nil {
			fresh, known = fresh+f.Report.Errors()+f.Report.Warnings(), known+f.Known.Count
		}
	}
	return fresh, known
}

// Known is what a baseline has of a file's findings, and its report therefore lacks.
type Known struct {
	Count, errors int
	// checks has the IDs of those that found them, and the names of their stages.
	checks map[string]bool
}

// KnownOf returns what is in all findings of a file, and not in the new ones.
func KnownOf(all, fresh *schema.Report) Known {
	k := Known{Count: len(all.Findings) - len(fresh.Findings), errors: all.Errors() - fresh.Errors(), checks: map[string]bool{}}
	totals, news := all.Totals(), fresh.Totals()
	for _, f := range all.Findings {
		if id := Topic(f); totals[id] > news[id] {
			k.checks[id], k.checks[string(f.Stage)] = true, true
		}
	}
	return k
}

// NoNewErrors is the verdict on a file that [Run.PassesByBaseline].
const NoNewErrors = "no new errors"

// PassesByBaseline reports whether a file passes, and would not with its known findings.
func (r *Run) PassesByBaseline(f File) bool {
	return r.Passes(f) && (f.Known.errors > 0 || r.Strict && f.Known.Count > 0)
}

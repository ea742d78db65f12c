package schema

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// Report collects findings. It keeps the first 1,000 of each code or rule, and
// counts them all. The zero Report is empty and ready.
type Report struct {
	File     string  // "" when the input had no name
	Release  Release // "" when it could not be told
	Findings []Finding

	// omitted counts those that were not kept.
	totals, omitted  map[string]int
	errors, warnings int
	keepsAll         bool
}

// WithAllFindings returns a context under which reading and checking keep every finding, as a
// baseline needs. Memory then grows with their number.
func WithAllFindings(ctx context.Context) context.Context { return finding.WithoutLimit(ctx) }

// KeepAll lifts the limit of 1,000 from now on. So does merging a report that has no limit.
func (r *Report) KeepAll() { r.keepsAll = true }

// newReport returns an empty one about a model, with the limit that ctx asks for.
func newReport(ctx context.Context, m *Model) *Report {
	return &Report{File: m.Report.File, Release: m.Release(), keepsAll: finding.KeepsAll(ctx)}
}

func (r *Report) omit(topic string, count int) {
	if r.omitted == nil {
		r.omitted = map[string]int{}
	}
	r.omitted[topic] += count
}

// Add counts f, and keeps it unless 1,000 of its rule or code are kept already.
func (r *Report) Add(f Finding) {
	if r.totals == nil {
		r.totals = map[string]int{}
	}
	r.totals[f.topic()]++
	if r.keepsAll || r.totals[f.topic()] <= finding.MaxFindings {
		if len(r.Findings) == cap(r.Findings) && r.keepsAll { // append would copy a long list five times over
			r.Findings = slices.Grow(r.Findings, len(r.Findings))
		}
		r.Findings = append(r.Findings, f)
	} else {
		r.omit(f.topic(), 1)
	}
	if f.Severity == SeverityError {
		r.errors++
	} else {
		r.warnings++
	}
}

// Merge adds the findings of other, and counts those that it did not keep.
func (r *Report) Merge(other *Report) {
	errors, warnings := r.errors+other.errors, r.warnings+other.warnings
	r.keepsAll = r.keepsAll || other.keepsAll
	if r.keepsAll {
		r.Findings = slices.Grow(r.Findings, len(other.Findings))
	}
	for _, f := range other.Findings {
		r.Add(f)
	}
	for topic, count := range other.omitted {
		r.totals[topic] += count
		r.omit(topic, count)
	}
	r.errors, r.warnings = errors, warnings
}

// Valid reports whether there is no error. Warnings do not count.
func (r *Report) Valid() bool {
	// A program may have filled Findings itself, as from JSON.
	return r.errors == 0 && !slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Severity == SeverityError })
}

// Errors counts the errors, kept or not.
func (r *Report) Errors() int { return r.errors }

// Warnings counts the warnings, kept or not.
func (r *Report) Warnings() int { return r.warnings }

// Totals counts the findings, kept or not, by their rule or else their code.
func (r *Report) Totals() map[string]int { return maps.Clone(r.totals) }

// String returns a line for each finding, which starts with the file's name,
// and one for each code or rule that had more than were kept.
func (r *Report) String() string {
	var b strings.Builder
	for _, f := range r.Findings {
		b.WriteString(f.in(r.File) + "\n")
	}
	for _, topic := range slices.Sorted(maps.Keys(r.omitted)) {
		if r.File != "" {
			b.WriteString(finding.Printable(r.File) + ": ")
		}
		fmt.Fprintf(&b, "%d more not shown [%s]\n", r.omitted[topic], topic)
	}
	return b.String()
}

// Error is the refusal of a file or a model, with the findings that explain it.
// An error of any other type means that the work could not be done: a file is
// missing, a reader failed, a context ended.
type Error struct{ Report *Report }

// Error returns the first error in the report, and how many more there are.
func (e *Error) Error() string {
	for _, f := range e.Report.Findings {
		if f.Severity != SeverityError {
			continue
		}
		if more := e.Report.errors - 1; more > 0 {
			return fmt.Sprintf("%s (and %d more)", f.in(e.Report.File), more)
		}
		return f.in(e.Report.File)
	}
	return "refused without an error finding"
}

// Package report hands findings on: as SARIF, JUnit or HTML, each with its element, storey and
// position, and less those that a [Baseline] has.
package report

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/internal/locate"
	"github.com/go-ifcxml/ifcxml/internal/report"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Result is the findings of one file, with what explains them.
type Result struct {
	Report *schema.Report
	// Model is nil if the file was refused. The functions that write a report do not need it.
	Model *schema.Model
	// Rules are those that were run besides the schema's.
	Rules []schema.Rule
	// Requirements and Outcome are set for a check against an IDS.
	Requirements *ids.Document
	Outcome      *ids.Result
	// Ignored has the ids of the rules and the codes that were left out, whose absence is no progress.
	Ignored []string

	// These are set by [Baseline.Compare].
	baseline *Baseline
	known    report.Known
}

func (r Result) file() report.File {
	file := report.FileOf(r.Report, r.Rules, r.Requirements, r.Outcome, r.Ignored)
	file.Known = r.known
	return file
}

// Locate gives each finding about an element, or about something that belongs to one, the
// element, its storey and its position. It meshes only those elements. Its only error is that of ctx.
func Locate(ctx context.Context, m *schema.Model, found *schema.Report) error {
	return locate.Findings(ctx, m, found.Findings, true)
}

// Options are those of a written report. The zero value has the defaults.
type Options struct {
	// Strict lets a warning fail a file.
	Strict bool
	// Summary gives the counts of each rule or code in place of its findings.
	Summary bool
}

// WriteSARIF writes a SARIF 2.1.0 log that GitHub's code scanning takes.
func WriteSARIF(w io.Writer, o Options, results ...Result) error {
	return write(w, o, results, (*report.Run).WriteSARIF)
}

// WriteJUnit writes a suite for each file, with a case for each check.
func WriteJUnit(w io.Writer, o Options, results ...Result) error {
	return write(w, o, results, (*report.Run).WriteJUnit)
}

// WriteHTML writes a page that loads nothing from elsewhere.
func WriteHTML(w io.Writer, o Options, results ...Result) error {
	return write(w, o, results, (*report.Run).WriteHTML)
}

var errNoReport = errors.New("a result has no report")

func write(w io.Writer, o Options, results []Result, format func(*report.Run, io.Writer) error) error {
	if len(results) == 0 {
		return errors.New("there is no result to report")
	}
	run := report.Validation(false)
	if d := results[0].Requirements; d != nil {
		run = report.Requirements(d.Report.File, d)
	} else if len(results[0].Rules) > 0 {
		run.Scope = "Checked against the IFC schema and further rules."
	}
	if b := results[0].baseline; b != nil {
		run.HasBaseline, run.Fixed = true, b.Fixed()
	}
	run.Strict, run.Summary, run.Version = o.Strict, o.Summary, report.Version()
	for _, r := range results {
		if r.Report == nil {
			return errNoReport
		}
		run.Files, run.Ignored = append(run.Files, r.file()), append(run.Ignored, r.Ignored...)
	}
	slices.Sort(run.Ignored)
	run.Ignored = slices.Compact(run.Ignored)
	return format(&run, w)
}

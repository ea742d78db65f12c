// Package report turns the findings of some files into one document: SARIF for code
// scanning, JUnit for CI servers, and HTML for people.
//
// It knows nothing of the command that made the findings. A [Run] has, for each file, a
// [schema.Report] and the checks that were run, so that those which passed show too.
package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Run is the checking of some files.
type Run struct {
	// Title says what was done: "IFC validation".
	Title string
	// Scope is a sentence on what the files were held against.
	Scope string
	// Pass and Fail are the verdicts, as adjectives: "valid" and "invalid".
	Pass, Fail string
	// Version is that of the program.
	Version string
	// Strict makes warnings fail.
	Strict bool
	// Summary gives the counts of each rule or code in place of its findings.
	Summary bool
	// Ignored has the ids of the rules that were left out on request.
	Ignored []string
	// HasSpecifications tells that the files were held against an IDS.
	HasSpecifications bool
	Files             []File
	// HasBaseline tells that only new findings are shown, and Fixed counts those of the baseline that no file has.
	HasBaseline bool
	Fixed       int
}

// Validation is the run of the command validate, without its files.
func Validation(withStandard bool) Run {
	run := Run{Title: "IFC validation", Pass: "valid", Fail: "invalid", Scope: "Checked against the IFC schema, without buildingSMART's normative rules."}
	if withStandard {
		run.Scope = "Checked against the IFC schema and buildingSMART's normative rules."
	}
	return run
}

// Requirements is the run of the command ids, without its files. The document is nil if it could not be read.
func Requirements(name string, d *ids.Document) Run {
	run := Run{Title: "IDS check", Pass: "conforming", Fail: "not conforming", HasSpecifications: true, Scope: "The requirements could not be read, so no model was checked."}
	if d == nil {
		return run
	}
	if title := strings.Join(strings.Fields(d.Info.Title+" "+d.Info.Version), " "); title != "" {
		name += " (" + title + ")"
	}
	run.Scope = "Checked against " + cmp.Or(strings.TrimSpace(name), "the requirements") + "."
	return run
}

// File is the outcome for one file. It has either a Report or an Err.
type File struct {
	Name   string
	Report *schema.Report
	// Checks are those that were run on the file. A finding needs none: codes and
	// EXPRESS rules are explained by this package.
	Checks []Check
	// Specifications has the outcome of each, if the file was held against an IDS.
	Specifications []Specification
	Known          Known
	// Err tells why the file could not be checked.
	Err error
}

// Check is something that a file was held against.
type Check struct {
	// ID is the Rule of the check's findings.
	ID string
	// Title is one sentence, and Explanation says more, if there is more to say.
	Title, Explanation string
	// Stage is the stage that it belongs to. A check with the stage's name as its ID
	// stands for the whole stage, and passes if that finds nothing.
	Stage schema.Stage
	// Severity is that of its findings.
	Severity schema.Severity
}

// RuleCheck describes a rule by its Doc.
func RuleCheck(rule schema.Rule) Check {
	title, rest, _ := strings.Cut(strings.TrimSpace(rule.Doc), "\n")
	explanation := strings.Join(strings.Fields(rest), " ")
	return Check{ID: rule.ID, Title: title, Explanation: explanation, Stage: schema.StageStandard, Severity: rule.Severity}
}

func (c Check) isWholeStage() bool { return c.ID == string(c.Stage) }

// Passes reports whether the file was checked, and has nothing that fails it.
func (r *Run) Passes(f File) bool {
	if f.Err != nil || !f.Report.Valid() {
		return false
	}
	return !r.Strict || f.Report.Warnings() == 0
}

// fails reports whether a finding of that severity fails its file.
func (r *Run) fails(severity schema.Severity) bool {
	return r.Strict || severity == schema.SeverityError
}

var nonCharacters = strings.NewReplacer("\uFFFE", `\ufffe`, "\uFFFF", `\uffff`)

// visible spells as escapes the characters that a reader would not see, that would
// reorder the text around them, or that XML forbids.
func visible(text string) string { return nonCharacters.Replace(finding.Printable(text)) }

// Visible is [visible] for other kinds of report.
func Visible(text string) string { return visible(text) }

// shortName is [visible] for a name or a GlobalId, which a model can make as long as it likes.
func shortName(text string) string { return visible(finding.Cut(text, 500)) }

// counted counts a noun that has a regular plural: "1 error", "2 errors".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

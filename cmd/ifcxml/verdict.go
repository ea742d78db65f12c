package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/report"
	"github.com/go-ifcxml/ifcxml/schema"
)

// verdict prints the outcome for one file, as text or JSON. A file that could not be
// checked has none.
func (s *stream) verdict(run *report.Run, file report.File, format reportFormat, isLast bool) error {
	switch {
	case file.Err != nil && format == jsonReport:
		return nil
	case file.Err != nil:
	case format == jsonReport:
		return s.verdictAsJSON(run, file, isLast)
	case run.Summary:
		s.summary(file)
	default:
		s.findings(file.Report)
	}
	s.specifications(file)
	s.verdictLine(run, file, isLast)
	return s.Flush()
}

// verdictLine follows the last of several files with a line on the baseline, since no one file can tell what is fixed.
func (s *stream) verdictLine(run *report.Run, file report.File, isLast bool) {
	isOnly := isLast && len(run.Files) == 1
	if file.Err == nil {
		s.line("%s: %s", printable(file.Name), s.verdictWords(run, file, isOnly))
	}
	if run.HasBaseline && isLast && !isOnly {
		s.line("against the baseline: %s", run.Progress())
	}
}

func (s *stream) verdictWords(run *report.Run, file report.File, isOnly bool) string {
	verdict := s.paint(green, run.Pass)
	if !run.Passes(file) {
		verdict = s.paint(red, run.Fail)
	}
	if run.PassesByBaseline(file) {
		verdict = s.paint(green, report.NoNewErrors) + " in"
	}
	if file.Report.Release != "" {
		verdict += " " + string(file.Report.Release)
	}
	var counts []string
	if len(file.Report.Findings) > 0 {
		counts = append(counts, tally(file.Report))
	}
	if run.HasBaseline && isOnly {
		counts = append(counts, run.Progress())
	} else if run.HasBaseline {
		counts = append(counts, fmt.Sprintf("%d new, %d known", file.Report.Errors()+file.Report.Warnings(), file.Known.Count))
	}
	if counts == nil {
		return verdict
	}
	return verdict + " (" + strings.Join(counts, "; ") + ")"
}

// summary prints a line for each rule or code, in columns.
func (s *stream) summary(file report.File) {
	groups := file.Groups()
	if file.Specifications != nil { // which have lines of their own
		groups = slices.DeleteFunc(groups, func(g report.Group) bool { return g.Stage == schema.StageIDS && g.Findings[0].Rule != "" })
	}
	var idWidth, tallyWidth int
	for _, g := range groups {
		idWidth = max(idWidth, len(g.ID))
		tallyWidth = max(tallyWidth, len(g.Tally()))
	}
	for _, g := range groups {
		padding := tallyWidth - len(g.Tally())
		counts := s.paint(severityStyle(g.Severity), g.Tally())
		s.line("%s: %-*s  %s%*s  %s", printable(file.Name), idWidth, printable(g.ID), counts, padding, "", printable(g.Title))
	}
}

// specifications prints a line for each specification of an IDS, in columns.
func (s *stream) specifications(file report.File) {
	var ruleWidth, tallyWidth int
	for _, outcome := range file.Specifications {
		ruleWidth = max(ruleWidth, len(outcome.Rule))
		tallyWidth = max(tallyWidth, len(outcome.Tally()))
	}
	for _, outcome := range file.Specifications {
		colour := red
		if outcome.Status == report.StatusPass {
			colour = green
		}
		padding := len(report.StatusInvalid) - len(outcome.Status)
		s.line("%s: %-*s  %s%*s  %-*s  %s", printable(file.Name), ruleWidth, outcome.Rule,
			s.paint(colour, string(outcome.Status)), padding, "", tallyWidth, outcome.Tally(), printable(outcome.Name))
		if outcome.Hint != "" {
			s.line("%s: %-*s  %s", printable(file.Name), ruleWidth, outcome.Rule, s.paint(faint, "hint: "+outcome.Hint))
		}
	}
}

// summaryItem is a line of the summary, with the keys that it has in JSON.
type summaryItem struct {
	ID       string          `json:"id"`
	Stage    schema.Stage    `json:"stage"`
	Severity schema.Severity `json:"severity"`
	Count    int             `json:"count"`
	Title    string          `json:"title"`
}

// baselineCounts has the keys of the counts against a baseline.
type baselineCounts struct {
	New   int `json:"new"`
	Known int `json:"known"`
	Fixed int `json:"fixed"`
}

func (s *stream) verdictAsJSON(run *report.Run, file report.File, isLast bool) error {
	counts := *file.Report
	o := s.object(file.Name, &counts)
	o.put("valid", run.Passes(file))
	if run.HasBaseline {
		against := baselineCounts{New: counts.Errors() + counts.Warnings(), Known: file.Known.Count}
		if isLast {
			against.Fixed = run.Fixed
		}
		o.put("baseline", against)
	}
	if run.HasSpecifications {
		putArray(o, "specifications", slices.Values(file.Specifications))
	}
	if run.Summary {
		items := []summaryItem{}
		for _, g := range file.Groups() {
			items = append(items, summaryItem{g.ID, g.Stage, g.Severity, g.Total, g.Title})
		}
		o.put("summary", items)
		counts.Findings = nil
	}
	return o.close()
}

package main

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/report"
	"github.com/go-ifcxml/ifcxml/schema"
)

// verdict prints the outcome for one file, as text or JSON. A file that could not be
// checked has none.
func (s *stream) verdict(run *report.Run, file report.File, format reportFormat) error {
	switch {
	case file.Err != nil:
		return nil
	case format == jsonReport:
		return s.verdictAsJSON(run, file)
	case run.Summary:
		s.summary(file)
	default:
		s.findings(file.Report)
	}
	s.specifications(file)
	verdict := s.paint(green, run.Pass)
	if !run.Passes(file) {
		verdict = s.paint(red, run.Fail)
	}
	if file.Report.Release != "" {
		verdict += " " + string(file.Report.Release)
	}
	if len(file.Report.Findings) > 0 {
		verdict += " (" + tally(file.Report) + ")"
	}
	s.line("%s: %s", printable(file.Name), verdict)
	return s.Flush()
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

func (s *stream) verdictAsJSON(run *report.Run, file report.File) error {
	counts := *file.Report
	o := s.object(file.Name, &counts)
	o.put("valid", run.Passes(file))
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

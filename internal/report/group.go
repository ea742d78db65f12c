package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Group is what one rule or code found in one file. The Severity of its Check is the
// worst among the findings.
type Group struct {
	Check
	// Findings are those that the report kept, at least one.
	Findings []schema.Finding
	// Total counts the findings, kept or not.
	Total int

	keptErrors int
	// mayHideErrors is set if the kept findings are warnings, but others may be errors.
	mayHideErrors bool
}

// Groups returns the findings by rule or code: errors first, then by stage and by id.
func (f File) Groups() []Group {
	if f.Report == nil {
		return nil
	}
	var groups []Group
	var stages []schema.Stage
	places, totals := map[string]int{}, f.Report.Totals()
	for _, found := range f.Report.Findings {
		id := cmp.Or(found.Rule, string(found.Code))
		if _, known := places[id]; !known {
			places[id] = len(groups)
			groups = append(groups, Group{Check: f.checkOf(found), Total: totals[id]})
			stages = append(stages, found.Stage)
		}
		groups[places[id]].add(found)
	}
	markHiddenErrors(groups, f.Report.Errors())
	slices.SortFunc(groups, func(a, b Group) int {
		return cmp.Or(
			cmp.Compare(a.Severity, b.Severity), // "error" is before "warning"
			slices.Index(stages, a.Stage)-slices.Index(stages, b.Stage),
			cmp.Compare(a.ID, b.ID))
	})
	return groups
}

// checkOf returns the check that made a finding, with the finding's severity.
func (f File) checkOf(found schema.Finding) Check {
	i := slices.IndexFunc(f.Checks, func(c Check) bool { return c.ID == found.Rule })
	if i < 0 {
		return explainFinding(f.Report.Release, found)
	}
	check := f.Checks[i]
	check.Severity = found.Severity
	if found.Code == schema.CodeNothingApplies {
		check.Explanation = strings.TrimSpace("It fails because no element applies, and it requires at least one. " + check.Explanation)
	}
	return check
}

func (g *Group) add(found schema.Finding) {
	g.Findings = append(g.Findings, found)
	g.Total = max(g.Total, len(g.Findings))
	if found.Severity == schema.SeverityError {
		g.Severity = schema.SeverityError
		g.keptErrors++
	}
}

// markHiddenErrors keeps a file from failing while all its groups pass. A few codes have
// both severities, so the first 1,000 can be warnings and a later one an error.
func markHiddenErrors(groups []Group, errors int) {
	for _, g := range groups {
		if g.keptErrors > 0 {
			errors -= g.keptErrors + g.Omitted()
		}
	}
	if errors <= 0 {
		return
	}
	for i := range groups {
		g := &groups[i]
		// All findings of a schema.Rule have one severity.
		if g.keptErrors == 0 && g.Omitted() > 0 && g.Stage != schema.StageStandard {
			g.Severity = schema.SeverityError
			g.mayHideErrors = true
		}
	}
}

// Omitted counts the findings that the report did not keep.
func (g Group) Omitted() int { return g.Total - len(g.Findings) }

// Tally counts all the findings in words: "1200 errors", "1 error, 2 warnings".
func (g Group) Tally() string {
	keptWarnings := len(g.Findings) - g.keptErrors
	switch {
	case keptWarnings == 0:
		return counted(g.Total, "error")
	case g.keptErrors == 0 && !g.mayHideErrors:
		return counted(g.Total, "warning")
	case g.Omitted() == 0:
		return counted(g.keptErrors, "error") + ", " + counted(keptWarnings, "warning")
	}
	return counted(g.Total, "finding")
}

// OmittedNote says how many findings are only counted, or is empty if none is.
func (g Group) OmittedNote() string {
	if g.Omitted() == 0 {
		return ""
	}
	return fmt.Sprintf("%d more not shown: only the first %d of %d are listed.", g.Omitted(), len(g.Findings), g.Total)
}

// passed returns the checks that found nothing, new or known.
func (f File) passed(groups []Group) []Check {
	return slices.DeleteFunc(f.withNothingNew(groups), func(c Check) bool { return f.Known.checks[c.ID] })
}

func (f File) withNothingNew(groups []Group) []Check {
	return slices.DeleteFunc(slices.Clone(f.Checks), func(c Check) bool {
		return slices.ContainsFunc(groups, func(g Group) bool {
			return g.ID == c.ID || c.isWholeStage() && g.hasStage(c.Stage)
		})
	})
}

// hasStage looks at every finding, as some codes come from two stages.
func (g Group) hasStage(stage schema.Stage) bool {
	return slices.ContainsFunc(g.Findings, func(f schema.Finding) bool { return f.Stage == stage })
}

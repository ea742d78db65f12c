package upgrade

import (
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// mostAlike is how many instances get a warning of their own for the very same change. An
// export has thousands of some, which would crowd the rare ones out of the report.
const mostAlike = 5

// notes collects the findings.
type notes struct {
	report schema.Report
	alike  map[change]int
	folded []change // those with more than mostAlike, in the order in which that happened
}

// change is what was done to an instance of an entity.
type change struct{ entity, words string }

func newNotes(file string, release schema.Release) *notes {
	return &notes{report: schema.Report{File: file, Release: release}, alike: map[change]int{}}
}

// subject is an instance with the index of its model.
type subject struct {
	index *model.Index
	ref   model.Ref
}

func (s subject) finding(severity schema.Severity, code schema.Code) schema.Finding {
	f := schema.Finding{Stage: schema.StageUpgrade, Severity: severity, Code: code, Entity: s.ref.Entity().Name, ID: s.ref.ID()}
	f.Line, f.Column = s.ref.Position()
	f.GlobalID, f.Name = s.index.Identify(s.ref)
	return f
}

// changed warns that something is carried over in another form.
func (n *notes) changed(s subject, words string) {
	c := change{s.ref.Entity().Name, words}
	n.alike[c]++
	if n.alike[c] == mostAlike+1 {
		n.folded = append(n.folded, c)
	}
	if n.alike[c] <= mostAlike {
		f := s.finding(schema.SeverityWarning, schema.CodeUpgraded)
		f.Message = s.index.Describe(s.ref) + ": " + words
		n.report.Add(f)
	}
}

// lost reports what has no counterpart.
func (n *notes) lost(s subject, words string) {
	f := s.finding(schema.SeverityError, schema.CodeNoCounterpart)
	f.Message = s.index.Describe(s.ref) + ": " + words
	n.report.Add(f)
}

func (n *notes) finish() schema.Report {
	for _, c := range n.folded {
		n.report.Add(schema.Finding{
			Stage: schema.StageUpgrade, Severity: schema.SeverityWarning, Code: schema.CodeUpgraded, Entity: c.entity,
			Message: fmt.Sprintf("%d more of %s, each: %s", n.alike[c]-mostAlike, c.entity, c.words),
		})
	}
	return n.report
}

package bcf

import (
	"cmp"
	"crypto/sha1"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/locate"
	explained "github.com/go-ifcxml/ifcxml/internal/report"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/report"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A subject is the file that some topics are about.
type subject struct {
	report.Result
	name, projectID string
	// located is nil without a model.
	located *locate.Model
}

func newSubject(r report.Result) *subject {
	s := &subject{Result: r, name: filepath.Base(cmp.Or(r.Report.File, "model"))}
	if r.Model != nil && r.Model.Release() != "" && len(r.Report.Findings) > 0 {
		s.located = locate.In(r.Model)
		s.projectID = semantics.First(s.located.All("IfcProject")).Get("GlobalId").Text()
	}
	return s
}

// A topic is what one check has found on one storey.
type topic struct {
	guid     string
	check    explained.Check
	storey   string
	findings []schema.Finding
	elements []schema.Instance
	// omitted counts the check's findings, on any storey, that the report has only counted.
	omitted int
	picture *picture
}

// topics has errors first, and then goes by check and storey.
func (s *subject) topics() (topics []*topic) {
	groups := explained.FileOf(s.Report, s.Rules, s.Requirements, s.Outcome, s.Ignored).Groups()
	var findings []schema.Finding
	for _, g := range groups {
		findings = append(findings, g.Findings...)
	}
	subjects := make([]schema.Instance, len(findings))
	if s.located != nil {
		subjects = s.located.Subjects(findings)
	}
	for _, g := range groups {
		byStorey := map[string]*topic{}
		for n, f := range g.Findings {
			element, storey := s.placeOf(subjects[n])
			if byStorey[storey] == nil {
				byStorey[storey] = &topic{check: g.Check, storey: storey, omitted: g.Omitted()}
			}
			byStorey[storey].add(f, element)
		}
		for _, storey := range slices.Sorted(maps.Keys(byStorey)) {
			t := byStorey[storey]
			t.elements, topics = semantics.Distinct(t.elements), append(topics, t)
		}
		subjects = subjects[len(g.Findings):]
	}
	return topics
}

func (s *subject) placeOf(entity schema.Instance) (element schema.Instance, storey string) {
	if entity.IsZero() {
		return element, ""
	}
	element = s.located.Element(entity)
	return element, locate.StoreyName(s.located.Storey(element))
}

func (t *topic) add(f schema.Finding, element schema.Instance) {
	f.ElementGlobalID, f.ElementName, f.Storey = element.Get("GlobalId").Text(), element.Get("Name").Text(), ""
	t.findings = append(t.findings, f)
	if !element.IsZero() {
		t.elements = append(t.elements, element)
	}
}

// title leaves the counts out, so that it stays while the topic is worked on.
func (t *topic) title() string {
	const longest = 160
	title := strings.TrimSuffix(cmp.Or(t.check.Title, t.check.ID), ".")
	switch t.check.Stage {
	case schema.StageStandard:
		title = "Expected: " + title
	case schema.StageIDS:
		title = "Requirement not met: " + title
	}
	title = finding.Cut(title, longest)
	if t.storey != "" {
		title += " – " + finding.Shorten(t.storey)
	}
	return explained.Visible(title)
}

func (t *topic) description() string {
	const mostListed = 20
	lines := []string{cmp.Or(t.check.Explanation, "Change the model so that each finding below is met."), "", t.tally() + ":"}
	for _, f := range t.findings[:min(len(t.findings), mostListed)] {
		f.Line = 0
		_, words, _ := strings.Cut(f.String(), ": ")
		lines = append(lines, "- "+strings.TrimSuffix(words, " ["+explained.Topic(f)+"]"))
	}
	if more := len(t.findings) - mostListed; more > 0 {
		lines = append(lines, fmt.Sprintf("- and %d more, whose elements are selected too", more))
	}
	if t.omitted > 0 {
		lines = append(lines, fmt.Sprintf("%d more findings of this check were only counted, and are in no topic.", t.omitted))
	}
	for n, line := range lines {
		lines[n] = explained.Visible(line)
	}
	return strings.Join(lines, "\n")
}

func (t *topic) tally() string {
	tally := semantics.Count(len(t.findings), "finding") + " of " + t.check.ID
	if len(t.elements) > 0 {
		tally += " in " + semantics.Count(len(t.elements), "element")
	}
	return tally
}

// guidOf makes a UUID of version 5 from some names. Trackers know topics by it, so it must never change.
func guidOf(names ...string) string {
	const namespace = "\x7c\x1f\x5e\x0a\x93\x42\x4b\x6d\x8a\x31\xd4\x27\x69\xbe\x05\xf3"
	sum := sha1.Sum([]byte(namespace + strings.Join(names, "\x00")))
	sum[6], sum[8] = sum[6]&0x0F|0x50, sum[8]&0x3F|0x80
	return fmt.Sprintf("%x-%x-%x-%x-%x", sum[:4], sum[4:6], sum[6:8], sum[8:10], sum[10:16])
}

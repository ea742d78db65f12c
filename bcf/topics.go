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
	guid   string
	check  explained.Check
	storey string
	// listed are the first of its findings, of which there are count.
	listed   []schema.Finding
	count    int
	hasError bool
	elements []schema.Instance
	// omitted counts the check's findings, on any storey, that the report has only counted.
	omitted int
	picture *picture
}

// topics has errors first, and then goes by check and storey.
func (s *subject) topics() (topics []*topic) {
	findings, subjects := s.Report.Findings, make([]schema.Instance, len(s.Report.Findings))
	if s.located != nil {
		subjects = s.located.Subjects(findings)
	}
	byCheck, firsts := map[string]map[string]*topic{}, &schema.Report{Release: s.Report.Release}
	for n := range findings {
		f, id := &findings[n], explained.Topic(findings[n])
		element, storey := s.placeOf(subjects[n])
		if byCheck[id] == nil {
			byCheck[id] = map[string]*topic{}
			firsts.Add(*f)
		}
		if byCheck[id][storey] == nil {
			byCheck[id][storey] = &topic{storey: storey}
		}
		byCheck[id][storey].add(f, element)
	}
	totals := s.Report.Totals()
	for _, g := range explained.FileOf(firsts, s.Rules, s.Requirements, s.Outcome, s.Ignored).Groups() {
		omitted := totals[g.ID]
		for _, t := range byCheck[g.ID] {
			omitted -= t.count
		}
		for _, storey := range slices.Sorted(maps.Keys(byCheck[g.ID])) {
			t := byCheck[g.ID][storey]
			t.check, t.omitted, t.elements = g.Check, omitted, semantics.Distinct(t.elements)
			topics = append(topics, t)
		}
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

func (t *topic) add(f *schema.Finding, element schema.Instance) {
	const mostListed = 20
	t.hasError = t.hasError || f.Severity == schema.SeverityError
	if t.count++; t.count <= mostListed {
		listed := *f
		listed.ElementGlobalID, listed.ElementName, listed.Storey = element.Get("GlobalId").Text(), element.Get("Name").Text(), ""
		t.listed = append(t.listed, listed)
	}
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
	lines := []string{cmp.Or(t.check.Explanation, "Change the model so that each finding below is met."), "", t.tally() + ":"}
	for _, f := range t.listed {
		f.Line = 0
		_, words, _ := strings.Cut(f.String(), ": ")
		lines = append(lines, "- "+strings.TrimSuffix(words, " ["+explained.Topic(f)+"]"))
	}
	if more := t.count - len(t.listed); more > 0 {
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
	tally := semantics.Count(t.count, "finding") + " of " + t.check.ID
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

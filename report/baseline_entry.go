package report

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"regexp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/locate"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/report"
	"github.com/go-ifcxml/ifcxml/schema"
)

// What is made here is stored in baselines, so it must come out the same in every later release.

// A check is a rule, a code or a specification by its name.
type check struct {
	stage schema.Stage
	rule  string
}

// An identity is what a finding keeps from one export to the next.
type identity struct {
	check
	// owner is the GlobalId of the object that the entity is, or alone belongs to.
	owner, entity string
	// detail tells the findings of one check and owner apart: by an attribute, a name or a requirement.
	detail string
}

// An entry is a line of a baseline.
type entry struct {
	identity
	// content is a hash of the entity's values. A finding whose content has changed is still known.
	content string
}

var errRefused = errors.New("the file has no model, since it was refused")

func entriesOf(r Result) ([]entry, error) {
	switch {
	case r.Report == nil:
		return nil, errNoReport
	case r.Model == nil || r.Model.Release() == "":
		return nil, errRefused
	case len(r.Report.Findings) < r.Report.Errors()+r.Report.Warnings():
		return nil, errors.New("the report has only counted some findings: read and check the file under schema.WithAllFindings")
	}
	names := map[string]string{}
	for _, c := range r.file().Checks {
		names[c.ID] = c.LastingID()
	}
	findings := r.Report.Findings
	subjects, ownerOf := make([]schema.Instance, len(findings)), func(schema.Instance) schema.Instance { return schema.Instance{} }
	if slices.ContainsFunc(findings, locate.HasSubject) {
		located := locate.In(r.Model)
		subjects, ownerOf = located.Subjects(findings), located.Owner
	}
	entries := make([]entry, len(findings))
	for n, f := range findings {
		entries[n] = entryOf(f, cmp.Or(names[f.Rule], report.Topic(f)), subjects[n], ownerOf(subjects[n]))
	}
	return entries, nil
}

func entryOf(f schema.Finding, rule string, subject, owner schema.Instance) entry {
	entity, details, content := f.Entity, []string{aspectOf(f, subject)}, ""
	if isAboutTheLater(f) {
		entity, subject, owner = "", schema.Instance{}, schema.Instance{}
	}
	if subject != owner {
		const levels = 2
		details, content = append(details, subject.Get("Name").Text()), fmt.Sprintf("%08x", contentOf(subject, levels))
	}
	return entry{identity{check{f.Stage, field(rule)}, field(owner.Get("GlobalId").Text()), field(entity), field(strings.Join(details, " "))}, field(content)}
}

// isAboutTheLater tells a finding about two entities, whose subject is whichever the file has later.
func isAboutTheLater(f schema.Finding) bool {
	return f.Code == schema.CodeUniqueRule || f.Stage == schema.StageStandard && slices.Contains([]string{"GRF001", "PJS101", "SPS001"}, f.Rule)
}

// field makes a text fit for a line: visible, short and never empty.
func field(text string) string {
	const longest = 160
	text = strings.TrimSpace(text)
	if len(text) > longest {
		text = fmt.Sprintf("%s %08x", finding.Cut(text, longest), hashOf(text))
	}
	return cmp.Or(finding.Printable(text), "-")
}

func hashOf(text string) uint32 {
	h := fnv.New32a()
	_, _ = h.Write([]byte(text)) // documented never to fail
	return h.Sum32()
}

const quotedPattern = `"(?:[^"\\]|\\.)*"`

var (
	quoted = regexp.MustCompile(quotedPattern)
	// mention matches an entity with the name of its object, which may change.
	mention = regexp.MustCompile(`\bIfc\w+(?: [^\s(]+)? \((?:` + quotedPattern + `|[^()"])*\)`)
	word    = regexp.MustCompile(`\b[A-Z]\w+`)
)

// aspectOf takes from a message what it is about, and leaves out the values that were found.
func aspectOf(f schema.Finding, subject schema.Instance) string {
	message := f.Message
	if strings.Contains(message, " (") {
		message = mention.ReplaceAllString(message, "")
	}
	switch {
	case f.Code == schema.CodeRequirementNotMet:
		_, expected, _ := strings.Cut(message, `": expected `)
		expected, _, _ = strings.Cut(expected, "; found ")
		return expected
	case f.Stage == schema.StageIDS:
		return string(f.Code)
	case f.Stage == schema.StageStandard && (subject.IsZero() || subject.Type().Is("IfcProperty") || subject.Type().Is("IfcPhysicalQuantity")):
		return "" // what is in quotes there is a value
	case f.Stage == schema.StageStandard, f.Code == schema.CodeUniqueRule:
		names := quoted.FindAllString(message, -1)
		slices.Sort(names)
		return strings.Join(slices.Compact(names), " ")
	case f.Stage == schema.StageRules, subject.IsZero():
		return ""
	}
	entity := model.Ref(subject).Entity()
	for _, name := range word.FindAllString(quoted.ReplaceAllString(message, ""), -1) {
		if entity.Attr(name) != nil || entity.Inverse(name) != nil {
			return name
		}
	}
	return ""
}

// contentOf hashes the values of an entity and of those that it refers to. It leaves out what each export
// renews, the order in a list of entities, and all but the length of a long list.
func contentOf(i schema.Instance, levels int) (sum uint32) {
	if i.Type().Is("IfcObjectDefinition") {
		return hashOf(i.Get("GlobalId").Text())
	}
	if levels < 0 || i.Type().Is("IfcOwnerHistory") {
		return 0
	}
	for _, a := range model.Ref(i).Entity().Attrs {
		if a.Name != "GlobalId" {
			sum = 31*sum + contentOfValue(schema.Value(model.Ref(i).Get(a)), levels)
		}
	}
	return sum
}

func contentOfValue(v schema.Value, levels int) (sum uint32) {
	const longList = 8
	switch v.Kind() {
	case schema.KindUnset:
		return 0
	case schema.KindEntity:
		return contentOf(v.Instance(), levels-1)
	case schema.KindList:
		for n := 0; n < v.Len() && v.Len() <= longList; n++ {
			sum += contentOfValue(v.Index(n), levels)
		}
		return sum + uint32(v.Len())
	}
	return hashOf(v.String())
}

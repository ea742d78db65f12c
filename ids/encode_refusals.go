package ids

import (
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/beevik/etree"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/schema"
)

// refusalToWrite returns an error if d has something that ids.xsd has no place for.
func refusalToWrite(d *Document) error {
	report := &schema.Report{}
	refuse := func(line int, message string) {
		fault := formError(finding.Pos{Line: line}, "%s", message)
		fault.Stage = schema.StageWrite
		report.Add(fault)
	}
	for _, fault := range d.Info.faults() {
		refuse(0, fault)
	}
	if len(d.Specifications) == 0 {
		refuse(0, "the document has no specification")
	}
	for _, s := range d.Specifications {
		for _, fault := range s.faultsOfForm() {
			refuse(s.Line, fmt.Sprintf("the specification %s cannot be written: %s", quote(s.Name), fault))
		}
	}
	if report.Valid() {
		return nil
	}
	return &schema.Error{Report: report}
}

// emailAddress is the pattern that ids.xsd has for an author.
var emailAddress = regexp.MustCompile(`^[^@]+@[^.]+\.[^\r\n]+$`)

func (i *Info) faults() (faults []string) {
	if i.Author != "" && !emailAddress.MatchString(i.Author) {
		faults = append(faults, fmt.Sprintf("the author is %s, expected an email address", quote(i.Author)))
	}
	if _, isDate := parseTime(i.Date, dateLayouts); i.Date != "" && !isDate {
		faults = append(faults, fmt.Sprintf("the date is %s, expected one like 2026-12-24", quote(i.Date)))
	}
	return faults
}

func (s *Specification) faultsOfForm() (faults []string) {
	for _, unread := range s.Unread {
		faults = append(faults, unread.Message)
	}
	for _, release := range s.Releases {
		if releaseNames[release] == "" {
			faults = append(faults, fmt.Sprintf("IDS 1.0 has no name for the release %q", release))
		}
	}
	if !s.Cardinality.isKnown() {
		faults = append(faults, "its cardinality is unknown")
	}
	entities := 0
	for _, facet := range s.Applicability {
		faults = append(faults, faultsOfFacet(facet)...)
		if _, isEntity := byValue(facet).(Entity); isEntity {
			entities++
		}
	}
	if entities > 1 {
		faults = append(faults, "its applicability has more than one Entity")
	}
	for _, requirement := range s.Requirements {
		faults = append(faults, requirement.faultsOfForm()...)
	}
	return faults
}

func (r Requirement) faultsOfForm() []string {
	faults := faultsOfFacet(r.Facet)
	allowed, mayHaveURI := []Cardinality{Required, Optional, Prohibited}, true
	switch byValue(r.Facet).(type) {
	case Entity:
		allowed, mayHaveURI = []Cardinality{Required}, false
	case PartOf:
		allowed, mayHaveURI = []Cardinality{Required, Prohibited}, false
	case Attribute:
		mayHaveURI = false
	}
	if !slices.Contains(allowed, r.Cardinality) {
		faults = append(faults, fmt.Sprintf("IDS 1.0 does not let %s be %s", r.Facet, r.Cardinality))
	}
	if _, err := url.Parse(strings.ReplaceAll(r.URI, " ", "%20")); r.URI != "" && (!mayHaveURI || err != nil) {
		faults = append(faults, fmt.Sprintf("%s cannot have the URI %s", r.Facet, quote(r.URI)))
	}
	return faults
}

// faultsOfFacet is faultsOfShape with what only the XSD minds.
func faultsOfFacet(facet Facet) []string {
	faults := faultsOfShape(facet)
	if f, isProperty := byValue(facet).(Property); isProperty && strings.Trim(f.DataType, upperCase) != "" {
		faults = append(faults, fmt.Sprintf("the data type %s has more than upper-case letters", quote(f.DataType)))
	}
	for _, part := range partsOf(facet) {
		if strings.Trim(strings.ToUpper(part.value.Base), upperCase) != "" {
			faults = append(faults, fmt.Sprintf("%s is no type of XML Schema", quote(part.value.Base)))
		}
	}
	return faults
}

const upperCase = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

// refuseForbiddenCharacters keeps etree from replacing them.
func refuseForbiddenCharacters(element *etree.Element) error {
	texts := []string{textIn(element)}
	for _, a := range element.Attr {
		texts = append(texts, a.Value)
	}
	isForbidden := func(c rune) bool { return c < ' ' && !strings.ContainsRune("\t\n\r", c) || c == 0xFFFE || c == 0xFFFF }
	for _, text := range texts {
		if !utf8.ValidString(text) || strings.ContainsFunc(text, isForbidden) {
			report := &schema.Report{}
			report.Add(schema.Finding{
				Stage: schema.StageWrite, Severity: schema.SeverityError, Code: schema.CodeForbiddenCharacter,
				Message: fmt.Sprintf("<%s> has %q, with a character that XML cannot hold", element.Tag, finding.Shorten(text)),
			})
			return &schema.Error{Report: report}
		}
	}
	for child := range element.ChildElementsSeq() {
		if err := refuseForbiddenCharacters(child); err != nil {
			return err
		}
	}
	return nil
}

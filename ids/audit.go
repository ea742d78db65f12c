package ids

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// audit finds what keeps every model from meeting a specification, while its facets are prepared.
type audit struct {
	*subjectModel
	// releases are the model's, and those of the specification's that the program imports.
	releases []schema.Release
	// listed are those that the specification names.
	listed []schema.Release
	// applicable are the classes that the applicability leaves, in all the releases.
	applicable []class
	// line is that of what is being prepared.
	line int

	remarks []remark
}

// remark is a fault of a specification. An error makes it invalid.
type remark struct {
	severity schema.Severity
	line     int
	text     string
}

func (a *audit) errorf(format string, args ...any) {
	a.remarks = append(a.remarks, remark{schema.SeverityError, a.line, fmt.Sprintf(format, args...)})
}

func (a *audit) warnf(format string, args ...any) {
	a.remarks = append(a.remarks, remark{schema.SeverityWarning, a.line, fmt.Sprintf(format, args...)})
}

func (a *audit) hasErrors() bool {
	return slices.ContainsFunc(a.remarks, func(r remark) bool { return r.severity == schema.SeverityError })
}

// releaseWords names the releases for a message: "IFC2X3 or IFC4".
func (a *audit) releaseWords() string {
	names := make([]string, len(a.releases))
	for i, release := range a.releases {
		names[i] = string(release)
	}
	return listed(names, " or ")
}

// condition prepares a value whose type is not known.
func (a *audit) condition(v Value) *condition {
	c, err := newCondition(v)
	if err != nil {
		a.errorf("%v", err)
	} else if c.isEmpty() {
		a.errorf("no value is %s", v)
	}
	for _, pattern := range v.Patterns {
		if strings.HasPrefix(pattern, "^") || strings.HasSuffix(pattern, "$") && !strings.HasSuffix(pattern, `\$`) {
			a.warnf("in the pattern %s, ^ and $ are ordinary characters; a pattern covers the whole text without them", quote(pattern))
		}
	}
	return c
}

// name prepares a value that is held against names.
func (a *audit) name(v Value) *condition {
	c := a.condition(v)
	if misfit := c.misfit(schema.KindString); misfit != "" {
		a.errorf("a name cannot be %s", v)
	}
	return c
}

// prepared is a specification that is ready for checking.
type prepared struct {
	applicability []matcher
	requirements  []matcher // one for each of the specification's
	applicable    []class
	remarks       []remark
	isValid       bool
}

func prepare(s *Specification, m *subjectModel) prepared {
	a := &audit{subjectModel: m, listed: s.Releases, line: s.Line}
	for _, release := range schema.Releases() {
		if release == m.release || slices.Contains(s.Releases, release) && release.Available() == nil {
			a.releases = append(a.releases, release)
			a.applicable = append(a.applicable, classesOf(release)...)
		}
	}
	a.checkShape(s)
	if a.hasErrors() {
		return prepared{remarks: a.remarks}
	}
	var p prepared
	// The classes come first, as the other facets are held against them.
	var others []Facet
	for _, facet := range s.Applicability {
		if entity, isEntity := byValue(facet).(Entity); isEntity {
			p.applicability = append(p.applicability, a.narrowTo(entity))
		} else {
			others = append(others, facet)
		}
	}
	for _, facet := range others {
		p.applicability = append(p.applicability, facet.prepare(a))
	}
	for _, requirement := range s.Requirements {
		if len(a.applicable) > 0 { // else each would repeat the fault of the applicability
			p.requirements = append(p.requirements, a.prepareRequirement(requirement, s.Line))
		}
	}
	p.applicable, p.remarks, p.isValid = a.applicable, a.remarks, !a.hasErrors()
	return p
}

// checkShape finds the faults that need no schema.
func (a *audit) checkShape(s *Specification) {
	for _, unread := range s.Unread {
		a.remarks = append(a.remarks, remark{schema.SeverityError, unread.Line, unread.Message})
	}
	if len(s.Unread) > 0 {
		return
	}
	switch {
	case !s.Cardinality.isKnown():
		a.errorf("its cardinality is unknown")
	case len(s.Applicability) == 0:
		a.errorf("its applicability has no facet")
	case s.Cardinality == Prohibited && len(s.Requirements) > 0:
		a.errorf("it prohibits its elements, and yet has requirements for them")
	case s.Cardinality == Optional && len(s.Requirements) == 0:
		a.warnf("it is optional and has no requirement, so every model passes")
	}
	for _, facet := range s.Applicability {
		for _, fault := range faultsOfShape(facet) {
			a.errorf("%s", fault)
		}
	}
	for _, requirement := range s.Requirements {
		for _, fault := range faultsOfShape(requirement.Facet) {
			a.remarks = append(a.remarks, remark{schema.SeverityError, max(requirement.Line, s.Line), fault})
		}
	}
}

func (a *audit) prepareRequirement(r Requirement, lineOfSpecification int) matcher {
	a.line = max(r.Line, lineOfSpecification)
	prepared := r.Facet.prepare(a)
	_, isPartOf := byValue(r.Facet).(PartOf)
	entity, isEntity := prepared.(*entityMatcher)
	switch {
	case !r.Cardinality.isKnown() || r.Cardinality == Optional && isPartOf:
		a.errorf("%s cannot be %s", r.Facet, r.Cardinality)
	case r.Cardinality == Required && isEntity && len(entity.classes) > 0 && !overlap(entity.classes, a.applicable):
		a.errorf("it requires %s, which none of its applicable elements can have", r.Facet)
	}
	return prepared
}

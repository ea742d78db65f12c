package ids

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/query"
)

type classificationMatcher struct {
	*subjectModel
	system, code *condition
}

func (f Classification) prepare(a *audit) matcher {
	return &classificationMatcher{a.subjectModel, a.name(f.System), a.name(f.Value)}
}

func systemName(c query.Classification) string { return c.System.Get("Name").Text() }

func (m *classificationMatcher) matches(c query.Classification) bool {
	if !m.system.matchesText(systemName(c)) {
		return false
	}
	codes := []string{c.Code}
	for _, parent := range c.Parents {
		codes = append(codes, parent.Get("Identification").Text())
	}
	return m.code.asksNothing() || slices.ContainsFunc(codes, func(code string) bool { return code != "" && m.code.matchesText(code) })
}

// mayBeInSystem is also true where the model does not name the system.
func (m *classificationMatcher) mayBeInSystem(c query.Classification) bool {
	return systemName(c) == "" || m.system.matchesText(systemName(c))
}

func (m *classificationMatcher) meets(e *element, c Cardinality) bool {
	classifications := m.query.Classifications(e.Instance)
	return verdict(c, slices.ContainsFunc(classifications, m.mayBeInSystem), slices.ContainsFunc(classifications, m.matches))
}

func (m *classificationMatcher) found(e *element) string {
	var parts []string
	for _, c := range m.query.Classifications(e.Instance) {
		code, system := "no code", "a system without a name"
		if c.Code != "" {
			code = "the code " + quote(c.Code)
		}
		if systemName(c) != "" {
			system = quote(systemName(c))
		}
		parts = append(parts, code+" in "+system)
	}
	return cmp.Or(listed(parts, " and "), "no classification")
}

type materialMatcher struct {
	*subjectModel
	name *condition
}

func (f Material) prepare(a *audit) matcher { return &materialMatcher{a.subjectModel, a.name(f.Value)} }

// names returns each name and category in the element's material once.
func (m *materialMatcher) names(e *element) (names []string) {
	isListed := map[string]bool{"": true}
	for _, part := range m.query.MaterialParts(e.Instance) {
		for _, attribute := range []string{"Name", "LayerSetName", "Category"} {
			if name := part.Get(attribute).Text(); !isListed[name] {
				isListed[name] = true
				names = append(names, name)
			}
		}
	}
	return names
}

func (m *materialMatcher) meets(e *element, c Cardinality) bool {
	hasMaterial := !m.query.AssignedMaterial(e.Instance).IsZero()
	return verdict(c, hasMaterial, hasMaterial && (m.name.asksNothing() || slices.ContainsFunc(m.names(e), m.name.matchesText)))
}

func (m *materialMatcher) found(e *element) string {
	if m.query.AssignedMaterial(e.Instance).IsZero() {
		return "no material"
	}
	return cmp.Or(listed(quoteAll(m.names(e)), " and "), "a material without a name")
}

// verdict applies a cardinality, given whether the element has anything of the facet's
// kind, and whether any of that matches.
func verdict(c Cardinality, isPresent, matches bool) bool {
	switch c {
	case Optional:
		return !isPresent || matches
	case Prohibited:
		return !matches
	}
	return matches
}

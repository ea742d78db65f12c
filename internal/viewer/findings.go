package viewer

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/locate"
	"github.com/go-ifcxml/ifcxml/internal/report"
	"github.com/go-ifcxml/ifcxml/schema"
)

type (
	// A check is what one rule or code has found in one model.
	check struct {
		Model       int             `json:"model"`
		ID          string          `json:"id"`
		Title       string          `json:"title"`
		Explanation string          `json:"explanation"`
		Severity    schema.Severity `json:"severity"`
		Findings    []finding       `json:"findings"`
		// Omitted counts those that were only counted, or are about elements that are not shown.
		Omitted int `json:"omitted"`
	}
	finding struct {
		Element int    `json:"element"`
		Message string `json:"message"`
	}
)

// AddFindings takes in those of the model. isCheck is false where they are only those of reading and meshing.
func (s *Shown) AddFindings(file report.File, isCheck bool) {
	lists := &s.page.lists
	lists.IsChecked = lists.IsChecked || isCheck
	groups := file.Groups()
	if len(groups) == 0 {
		return
	}
	var all []schema.Finding
	for _, g := range groups {
		all = append(all, g.Findings...)
	}
	located := locate.In(s.model)
	subjects := located.Subjects(all)
	for _, g := range groups {
		c := check{Model: s.number, ID: g.ID, Title: titleOf(g), Explanation: g.Explanation, Severity: g.Severity, Findings: []finding{}, Omitted: g.Omitted()}
		for n, f := range g.Findings {
			product := located.Element(subjects[n])
			if _, isShown := s.numbers[product]; isShown || product.IsZero() {
				c.Findings = append(c.Findings, finding{s.numberOf(product), f.Message})
			} else {
				c.Omitted++
			}
		}
		lists.Checks, subjects = append(lists.Checks, c), subjects[len(g.Findings):]
	}
	slices.SortStableFunc(lists.Checks, func(a, b check) int { return cmp.Compare(a.Severity, b.Severity) }) // "error" is before "warning"
}

func titleOf(g report.Group) string {
	if g.Stage == schema.StageStandard {
		return "Expected: " + g.Title
	}
	return g.Title
}

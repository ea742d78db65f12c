package viewer

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

type (
	comparison struct {
		Earlier string   `json:"earlier"`
		Changes []change `json:"changes"`
	}
	change struct {
		Verb verb `json:"verb"`
		// Element is none for a type, a group and their like, which only the label names.
		Element int    `json:"element"`
		Label   string `json:"label"`
		// Details each have what has changed, from what and to what.
		Details [][3]string `json:"details"`
	}
	verb string
)

const (
	wasAdded   verb = "added"
	wasRemoved verb = "removed"
	wasChanged verb = "changed"
)

// Compare takes in how the model differs from an earlier revision, with the shapes that are gone. Selected are
// the products of that revision, or nil for all. It returns the findings of meshing them.
func (s *Shown) Compare(ctx context.Context, name string, earlier *schema.Model, selected []schema.Instance) (*schema.Report, error) {
	const tolerance = 1e-6
	before, found := s.page.newShown(earlier, s.number), &comparison{Earlier: name, Changes: []change{}}
	isSelected := map[schema.Instance]bool{}
	for _, i := range selected {
		isSelected[i] = true
	}
	var gone []schema.Instance
	for _, c := range query.ChangesByLikeness(earlier, s.model, tolerance) {
		object := cmp.Or(c.After, c.Before)
		entry := change{Verb: verbOf(c), Element: s.numberOf(c.After), Label: strings.TrimSpace(object.Type().Name() + " " + nameOf(object)), Details: detailsOf(c)}
		_, isShown := s.numbers[c.After]
		switch {
		case !object.Type().Is("IfcProduct"):
		case c.After.IsZero() && selected != nil && !isSelected[c.Before], !c.After.IsZero() && !isShown:
			continue
		case isNoThing(object): // whose element has a change of its own, if this shows in it
			entry.Element = none
		case c.After.IsZero():
			before.addElement(c.Before, none, removed)
			entry.Element, gone = before.numberOf(c.Before), append(gone, c.Before)
		}
		found.Changes = append(found.Changes, entry)
	}
	s.page.lists.Comparison = found
	err := before.describe(ctx, gone, nil)
	return before.Meshing, err
}

func verbOf(c query.Change) verb {
	switch {
	case c.Before.IsZero():
		return wasAdded
	case c.After.IsZero():
		return wasRemoved
	}
	return wasChanged
}

func detailsOf(c query.Change) [][3]string {
	details := [][3]string{}
	for _, d := range c.Details {
		what := strings.TrimSpace(string(d.Kind) + " " + d.Name)
		if d.From == "" && d.To == "" {
			what += " differs"
		}
		details = append(details, [3]string{what, d.From, d.To})
	}
	if c.Shape == nil {
		return details
	}
	if c.Shape.Moved > 0 {
		details = append(details, [3]string{fmt.Sprintf("moved by %.4g m", c.Shape.Moved)})
	}
	volume := func(x float64) string {
		if x == 0 {
			return ""
		}
		return fmt.Sprintf("%.6g m³", x)
	}
	if before, after := volume(c.Shape.VolumeBefore), volume(c.Shape.VolumeAfter); before != after {
		details = append(details, [3]string{"volume", before, after})
	}
	return details
}

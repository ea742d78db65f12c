package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// pairing is how diff finds an element's partner.
type pairing string

const (
	byGlobalID pairing = "id"
	byLikeness pairing = "likeness"
)

func (a *app) diffElements(before, after document, match pairing, tolerance float64, asJSON bool) error {
	var changes []query.Change
	if before.model != nil && after.model != nil {
		compare := query.Changes
		if match == byLikeness {
			compare = query.ChangesByLikeness
		}
		bar := a.stderr.progress("comparing")
		changes = compare(before.model, after.model, tolerance)
		bar.stop()
	}
	if len(changes) > 0 {
		a.raise(statusFaulty)
	}
	for _, d := range []document{before, after} {
		repeats := repeatedGlobalIDs(d)
		d.report.Merge(repeats)
		if !asJSON {
			a.stderr.findings(repeats)
		}
	}
	if match == byGlobalID && len(changes) > 0 && sharesFew(changes, after.model) {
		a.stderr.note("the revisions share few GlobalIds, as when an exporter renews them; --match likeness pairs elements by what they are")
	}
	if asJSON {
		return a.stdout.changesAsJSON(changes, before, after)
	}
	for _, c := range changes {
		a.stdout.change(c)
	}
	return nil
}

// repeatedGlobalIDs has a warning for each that several objects have.
func repeatedGlobalIDs(d document) *schema.Report {
	report, counts := &schema.Report{File: d.report.File}, map[string]int{}
	if d.model == nil {
		return report
	}
	for object := range objectsOf(d.model) {
		id := identify(object)
		counts[id.GlobalID]++
		if counts[id.GlobalID] == 2 {
			f := schema.Finding{
				Stage: schema.StageCompare, Severity: schema.SeverityWarning, Code: schema.CodeRepeatedGlobalID, Entity: id.Entity, ID: id.ID, GlobalID: id.GlobalID, Name: id.Name,
				Message: fmt.Sprintf("several objects have the GlobalId %q, and are paired by their likeness", id.GlobalID),
			}
			f.Line, f.Column = object.Position()
			report.Add(f)
		}
	}
	return report
}

// sharesFew reports whether more objects have both come and gone than have stayed.
func sharesFew(changes []query.Change, after *schema.Model) bool {
	added, removed := 0, 0
	for _, c := range changes {
		if c.Before.IsZero() {
			added++
		} else if c.After.IsZero() {
			removed++
		}
	}
	return min(added, removed) > countOf(after, "IfcObjectDefinition")-added
}

// elementChange is a [query.Change] in JSON.
type elementChange struct {
	identity
	// BeforeGlobalID is there only if it differs.
	BeforeGlobalID string             `json:"beforeGlobalId,omitempty"`
	Change         string             `json:"change"`
	Details        []detail           `json:"details"`
	Shape          *query.ShapeChange `json:"shape,omitempty"`
}

type detail struct {
	Kind query.DetailKind `json:"kind"`
	Name string           `json:"name,omitempty"`
	From any              `json:"from"` // as [jsonValue] gives it
	To   any              `json:"to"`
}

func describeChange(c query.Change) (verb string, colour style) {
	switch {
	case c.Before.IsZero():
		return "added", green
	case c.After.IsZero():
		return "removed", red
	}
	return "changed", yellow
}

// changesAsJSON prints one object, with the findings of both files.
func (s *stream) changesAsJSON(changes []query.Change, before, after document) error {
	report := &schema.Report{Release: after.report.Release}
	report.Merge(before.report)
	report.Merge(after.report)
	var elements []elementChange
	for _, c := range changes {
		e := elementChange{identity: identify(cmp.Or(c.After, c.Before)), Details: []detail{}, Shape: c.Shape}
		if id := identify(c.Before).GlobalID; id != e.GlobalID {
			e.BeforeGlobalID = id
		}
		e.Change, _ = describeChange(c)
		for _, d := range c.Details {
			e.Details = append(e.Details, detail{
				d.Kind, d.Name, jsonValue(query.Property{Value: d.FromValue, Text: d.From}), jsonValue(query.Property{Value: d.ToValue, Text: d.To}),
			})
		}
		elements = append(elements, e)
	}
	o := s.object(after.name, report)
	o.put("before", before.name)
	putArray(o, "elements", slices.Values(elements))
	return o.close()
}

// change prints a line for an element, and one under it for each detail.
func (s *stream) change(c query.Change) {
	verb, colour := describeChange(c)
	id := identify(cmp.Or(c.After, c.Before))
	s.line("%s", s.paint(colour, printable(strings.TrimSpace(verb+" "+id.Entity+" "+id.Name)+" ["+id.GlobalID+"]")))
	for _, d := range c.Details {
		subject := strings.TrimSpace(string(d.Kind) + " " + d.Name)
		if d.From == "" && d.To == "" {
			s.line("  %s differs", printable(subject))
		} else {
			s.line("  %s", printable(subject+": from "+cmp.Or(d.From, "nothing")+" to "+cmp.Or(d.To, "nothing")))
		}
	}
	if c.Shape != nil {
		s.shapeChange(*c.Shape)
	}
}

func (s *stream) shapeChange(c query.ShapeChange) {
	if c.Moved > 0 {
		s.line("  moved by %.6g m", c.Moved)
	}
	volume := func(x float64) string {
		if x == 0 {
			return "none"
		}
		return fmt.Sprintf("%.6g m³", x)
	}
	if before, after := volume(c.VolumeBefore), volume(c.VolumeAfter); before != after {
		s.line("  volume: from %s to %s", before, after)
	}
}

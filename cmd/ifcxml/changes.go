package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// elementChange is a [query.Change] in JSON.
type elementChange struct {
	identity
	Change  string   `json:"change"`
	Details []detail `json:"details"`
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
		e := elementChange{identity: identify(cmp.Or(c.After, c.Before)), Details: []detail{}}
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
}

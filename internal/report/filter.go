package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Topic is what a finding is counted by: its rule, or else its code.
func Topic(f schema.Finding) string { return cmp.Or(f.Rule, string(f.Code)) }

// IsIgnored reports whether a topic is among some, or the part before its dot is.
func IsIgnored(topic string, ignored []string) bool {
	group, _, _ := strings.Cut(topic, ".")
	return slices.Contains(ignored, topic) || slices.Contains(ignored, group)
}

// Without returns a report less the findings of some topics. It keeps all others if asked, and else the first 1,000 of each topic.
func Without(from *schema.Report, ignored []string, keepsAll bool) *schema.Report {
	rest := &schema.Report{File: from.File, Release: from.Release}
	if keepsAll {
		rest.KeepAll()
	}
	omitted, last := from.Totals(), map[string]schema.Finding{}
	for _, f := range from.Findings {
		if topic := Topic(f); !IsIgnored(topic, ignored) {
			rest.Add(f)
			omitted[topic]--
			last[topic] = f
		}
	}
	for topic, f := range last { // which stands in for those that were only counted
		for range omitted[topic] {
			rest.Add(f)
		}
	}
	return rest
}

// LastingID names a check in a way that outlasts a new specification before it.
func (c Check) LastingID() string {
	if c.Stage == schema.StageIDS && strings.HasPrefix(c.ID, "IDS.") {
		return c.Title
	}
	return c.ID
}

package report

import (
	"cmp"
	"runtime/debug"
	"slices"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/schema"
)

// FileOf is for a program that has checked a file itself, against an IDS if there is a document and an outcome.
func FileOf(found *schema.Report, rules []schema.Rule, d *ids.Document, outcome *ids.Result, ignored []string) File {
	f := File{Name: cmp.Or(found.File, "model"), Report: found}
	for _, rule := range rules {
		holds := len(rule.Releases) == 0 || slices.Contains(rule.Releases, found.Release)
		if holds && found.Release != "" && !IsIgnored(rule.ID, ignored) {
			f.Checks = append(f.Checks, RuleCheck(rule))
		}
	}
	if d != nil && outcome != nil {
		f.AddSpecifications(d, outcome, ignored)
	}
	return f
}

// Version is that of this module in the running program.
func Version() string {
	const module = "github.com/go-ifcxml/ifcxml"
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, linked := range append(build.Deps, &build.Main) {
			if linked.Path == module && linked.Version != "" {
				return linked.Version
			}
		}
	}
	return "(devel)"
}

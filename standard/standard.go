// Package standard has buildingSMART's normative rules beyond EXPRESS, and its policy
// on headers: what the Validation Service checks besides syntax and schema.
//
// The rules are [schema.Rule] values, and run as any other does. On a file:
//
//	report, err := xmlifc.ValidateFile(ctx, "house.ifcxml", xmlifc.WithRules(standard.Rules()...))
//
// And on a model:
//
//	report, err := schema.CheckRules(ctx, m, standard.Rules()...)
//
// An ID is buildingSMART's, such as "SPS007", or "Header." and a field. Industry
// practices, and the rules that the Service has switched off, are warnings.
package standard

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Rules returns every rule, in the order of their IDs. The list is the caller's own.
func Rules() []schema.Rule {
	rules := slices.Concat(alignmentRules, compositionRules, containmentRules, contextRules, deprecationRules, georeferencingRules,
		groupRules, headerRules, objectRules, projectRules, representationRules, setRules, shapeRules, unitRules, unusedRules)
	for i := range rules {
		rules[i].Releases = slices.Clone(rules[i].Releases)
	}
	slices.SortFunc(rules, func(a, b schema.Rule) int { return strings.Compare(a.ID, b.ID) })
	return rules
}

// The releases that a rule can hold for, if not for all.
var (
	onlyIFC2X3    = []schema.Release{schema.IFC2X3}
	onlyIFC4X3    = []schema.Release{schema.IFC4X3}
	ifc2x3AndIFC4 = []schema.Release{schema.IFC2X3, schema.IFC4}
	ifc4AndIFC4X3 = []schema.Release{schema.IFC4, schema.IFC4X3}
)

package xmlifc

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// WithRules adds the stage standard to validation, with those rules: buildingSMART's
// from standard.Rules, your own, or both. It may be given several times.
func WithRules(rules ...schema.Rule) Option {
	rules = slices.Clone(rules)
	return Option{func(o *options.Set) { o.Rules = append(o.Rules, rules...) }}
}

// IgnoreRules leaves rules out of validation, by their ids as findings have them: those
// given to [WithRules], and the EXPRESS rules of the releases that the program imports.
// The part of an id before its dot, such as "Header", stands for all that start so.
//
// With any other id, validation fails with [ErrUnknownRule] before it reads anything.
func IgnoreRules(ids ...string) Option {
	ids = slices.Clone(ids)
	return Option{func(o *options.Set) { o.Ignore = append(o.Ignore, ids...) }}
}

// ErrUnknownRule is in the error for an id in [IgnoreRules] that no rule has.
var ErrUnknownRule = errors.New("unknown rule")

func isIgnored(id string, ignored []string) bool {
	group, _, _ := strings.Cut(id, ".")
	return slices.Contains(ignored, id) || slices.Contains(ignored, group)
}

func checkIgnored(o *options.Set) error {
	var known []string
	for _, rule := range o.Rules {
		known = append(known, rule.ID)
	}
	isUnknown := func(id string) bool {
		return !slices.ContainsFunc(known, func(rule string) bool { return isIgnored(rule, []string{id}) })
	}
	// Listing a release's rules links it, so only as many are listed as it takes.
	for _, release := range schema.Releases() {
		if slices.ContainsFunc(o.Ignore, isUnknown) && release.Available() == nil {
			known = append(known, check.RuleNames(model.Lookup(string(release)))...)
		}
	}
	if i := slices.IndexFunc(o.Ignore, isUnknown); i >= 0 {
		return fmt.Errorf("%w %q%s", ErrUnknownRule, o.Ignore[i], finding.Suggestion(o.Ignore[i], known))
	}
	return nil
}

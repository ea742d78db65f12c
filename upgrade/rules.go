package upgrade

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// mostRounds bounds the repairs of repairs: a type that changes its entity can leave its
// property set with a rule to meet.
const mostRounds = 4

// lineage has what each instance of the source has become, and lets go of any model in between.
type lineage struct {
	source     *model.Index
	successors []model.Ref // by ordinal
}

func (l *lineage) follow(h *hop) {
	if l.source == nil {
		l.source, l.successors = h.source, h.successors
		return
	}
	for ordinal, between := range l.successors {
		l.successors[ordinal] = model.Ref{}
		if at := h.source.Ordinal(between); at >= 0 {
			l.successors[ordinal] = h.successors[at]
		}
	}
}

// meetNewRules checks the result, repairs what breaks a rule that the source did not, and
// reports what it cannot repair.
func meetNewRules(ctx context.Context, result *schema.Model, traced lineage, notes *notes) error {
	r := newRepair(result, notes)
	breaches, err := check.Instances(ctx, r.index, nil)
	if err != nil || len(breaches) == 0 {
		return err
	}
	known, err := breachesOfSource(ctx, breaches, r.index, traced)
	for round := 1; err == nil; round++ {
		breaches = withoutKnown(breaches, known)
		if round > mostRounds || !r.tryAll(breaches) {
			r.announce(breaches)
			return nil
		}
		for old, successor := range r.replaced {
			known[successor] = known[old]
		}
		suspects := r.commit(breaches)
		r = newRepair(result, notes)
		breaches, err = check.Instances(ctx, r.index, ordinalsIn(r.index, suspects))
	}
	return err
}

// ordinalsIn returns those of the instances that an index has, in order and never nil.
func ordinalsIn(index *model.Index, refs []model.Ref) []int {
	ordinals := []int{}
	for _, ref := range refs {
		if ordinal := index.Ordinal(ref); ordinal >= 0 {
			ordinals = append(ordinals, ordinal)
		}
	}
	slices.Sort(ordinals)
	return slices.Compact(ordinals)
}

// identityOf tells breaches apart across releases, where a rule may have moved to another entity.
func identityOf(breach check.Finding) string {
	if breach.Code == finding.MissingValue {
		return breach.Code + " " + breach.Attribute
	}
	return labelOf(breach)
}

// labelOf returns a rule's label, or else the code.
func labelOf(breach check.Finding) string {
	_, label, _ := strings.Cut(breach.Rule, ".")
	return cmp.Or(label, breach.Code)
}

// breachesOfSource returns, for each instance with a breach, the identities of those that it had before.
func breachesOfSource(ctx context.Context, breaches []check.Finding, result *model.Index, traced lineage) (map[model.Ref][]string, error) {
	hasBreach := make([]bool, len(result.Refs()))
	for _, breach := range breaches {
		hasBreach[result.Ordinal(breach.Instance)] = true
	}
	source, ordinals, successors := traced.source, []int{}, map[model.Ref]model.Ref{}
	for ordinal, successor := range traced.successors {
		if at := result.Ordinal(successor); at >= 0 && hasBreach[at] {
			ordinals = append(ordinals, ordinal)
			successors[source.Refs()[ordinal]] = successor
		}
	}
	earlier, err := check.Instances(ctx, source, ordinals)
	known := map[model.Ref][]string{}
	for _, breach := range earlier {
		successor := successors[breach.Instance]
		known[successor] = append(known[successor], identityOf(breach))
	}
	return known, err
}

// withoutKnown lets each earlier breach of an instance account for one with the same identity.
func withoutKnown(breaches []check.Finding, known map[model.Ref][]string) (fresh []check.Finding) {
	var instance model.Ref
	var unmatched []string
	for _, breach := range breaches {
		if breach.Instance != instance {
			instance, unmatched = breach.Instance, slices.Clone(known[breach.Instance])
		}
		if i := slices.Index(unmatched, identityOf(breach)); i >= 0 {
			unmatched = slices.Delete(unmatched, i, i+1)
		} else {
			fresh = append(fresh, breach)
		}
	}
	return fresh
}

// announce reports the breaches that stay. A value that the model lacks is an error.
func (r *repair) announce(breaches []check.Finding) {
	release := r.index.Release().Name
	for _, breach := range breaches {
		s := subject{r.index, breach.Instance}
		if breach.Message == "" {
			breach.Message = breach.Instance.String() + " breaks " + identityOf(breach)
		}
		f := s.finding(schema.SeverityWarning, schema.CodeNewRule)
		f.Rule, f.Message = breach.Rule, fmt.Sprintf("%s; that is not valid in %s, and is kept as it is", breach.Message, release)
		if breach.Code == finding.MissingValue {
			f = s.finding(schema.SeverityError, schema.CodeNoCounterpart)
			f.Message = fmt.Sprintf("%s; %s needs that, and the model has nothing to give it", breach.Message, release)
		}
		r.notes.report.Add(f)
	}
}

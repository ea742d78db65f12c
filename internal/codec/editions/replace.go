package editions

import (
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

func (c *Converter) replace(old model.Ref, successors ...model.Ref) {
	if c.replaced == nil {
		c.replaced, c.became = map[model.Ref][]model.Ref{}, map[model.Ref]bool{}
	}
	c.replaced[old] = successors
}

// Finish gives the store the instances that conversions have made, and has every
// reference to one that was replaced lead to its successors.
func (c *Converter) Finish(store *model.Store) {
	if c.replaced == nil && c.added == nil {
		return
	}
	c.hasReplaced = make([]bool, len(store.Release().Entities))
	for old := range c.replaced {
		c.hasReplaced[old.Entity().ID] = true
	}
	refs := make([]model.Ref, 0, len(store.Refs())+len(c.added))
	for _, r := range store.Refs() {
		switch {
		case !c.isReplaced(r):
			refs = append(refs, r)
		case c.became[r]:
			refs = append(refs, c.replaced[r][0])
		}
	}
	refs = append(refs, c.added...)
	mayRefer := c.possibleReferrers(store.Release())
	for _, r := range refs {
		if mayRefer[r.Entity().ID] {
			c.redirect(r)
		}
	}
	store.SetRefs(refs)
}

func (c *Converter) isReplaced(r model.Ref) bool {
	if !c.hasReplaced[r.Entity().ID] {
		return false
	}
	_, replaced := c.replaced[r]
	return replaced
}

// possibleReferrers tells, by ID, the entities with an attribute that can hold a replaced instance.
// Most of a model has none.
func (c *Converter) possibleReferrers(release *model.Release) []bool {
	replaced := slices.DeleteFunc(slices.Clone(release.Entities), func(e *model.Entity) bool { return !c.hasReplaced[e.ID] })
	var canHold func(*model.Type) bool
	canHold = func(t *model.Type) bool {
		leaf, _ := t.Leaf()
		isHeld := func(e *model.Entity) bool { return leaf.Kind == model.KindEntity && e.IsA(leaf.Entity) }
		return t.HasRefs && (slices.ContainsFunc(replaced, isHeld) || slices.ContainsFunc(leaf.Members, canHold))
	}
	mayRefer := make([]bool, len(release.Entities))
	for id, e := range release.Entities {
		mayRefer[id] = slices.ContainsFunc(e.Attrs, func(a *model.Attr) bool { return canHold(a.Type) })
	}
	return mayRefer
}

func (c *Converter) redirect(r model.Ref) {
	var stale []*model.Attr
	r.References(func(a *model.Attr, target model.Ref) {
		if c.isReplaced(target) && !slices.Contains(stale, a) {
			stale = append(stale, a)
		}
	})
	for _, a := range stale {
		if err := r.Set(a, c.redirected(r.Get(a))); err != nil {
			c.Fail(finding.WrongType, r, fmt.Sprintf("%s %v", a.Name, err))
			r.Prune(a, c.isReplaced)
		}
	}
}

// redirected returns v with successors in the place of what they replace.
func (c *Converter) redirected(v model.Value) model.Value {
	if successors, replaced := c.replaced[v.Ref()]; replaced {
		if len(successors) == 0 {
			return model.Value{}
		}
		return successors[0].Value()
	}
	if v.Kind() != model.KindAggregate {
		return v
	}
	var items []model.Value
	// Two instances may dissolve into the same successor, which a SET has only once.
	seen := map[model.Ref]bool{}
	for i := range v.Len() {
		seen[v.Index(i).Ref()] = true
	}
	for i := range v.Len() {
		item := v.Index(i)
		successors, replaced := c.replaced[item.Ref()]
		if !replaced {
			items = append(items, c.redirected(item))
		}
		for _, successor := range successors {
			if !seen[successor] || v.Type().Of != model.Set {
				items = append(items, successor.Value())
			}
			seen[successor] = true
		}
	}
	if v.HasTypeName() {
		return model.ListOf(items).Named(v.Type().Name)
	}
	return model.ListOf(items)
}

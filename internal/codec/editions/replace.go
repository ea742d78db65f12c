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
	refs := make([]model.Ref, 0, len(store.Refs())+len(c.added))
	for _, r := range store.Refs() {
		switch successors, replaced := c.replaced[r]; {
		case !replaced:
			refs = append(refs, r)
		case c.became[r]:
			refs = append(refs, successors[0])
		}
	}
	refs = append(refs, c.added...)
	for _, r := range refs {
		c.redirect(r)
	}
	store.SetRefs(refs)
}

func (c *Converter) redirect(r model.Ref) {
	var stale []*model.Attr
	r.References(func(a *model.Attr, target model.Ref) {
		if _, replaced := c.replaced[target]; replaced && !slices.Contains(stale, a) {
			stale = append(stale, a)
		}
	})
	for _, a := range stale {
		if err := r.Set(a, c.redirected(r.Get(a))); err != nil {
			c.Fail(finding.WrongType, r, fmt.Sprintf("%s %v", a.Name, err))
			r.Prune(a, func(target model.Ref) bool {
				_, replaced := c.replaced[target]
				return replaced
			})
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

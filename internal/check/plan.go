package check

import (
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/core"
	"github.com/go-ifcxml/ifcxml/internal/eval"
)

// globalIDType is the one type whose form the standard gives in prose.
const globalIDType = "IfcGloballyUniqueId"

// plan says what there is to check in each entity and type of a release.
type plan struct {
	program  *eval.Program
	entities []entityPlan // by ID
	named    []*typePlan  // by ID, nil for an entity
	declared map[core.ID][]*eval.Rule
}

type entityPlan struct {
	attrs    []attrPlan
	inverses []*core.Inverse // those whose size is bounded
	needed   bool            // one of inverses must not be empty
	rules    []*eval.Rule    // those of the supertypes first
}

type attrPlan struct {
	*core.Attr
	plan *typePlan
}

// typePlan is nil for a type of which every value that is set is right.
type typePlan struct {
	*core.Type
	rules    []*eval.Rule // with those of the types beneath
	elem     *typePlan
	globalID bool
	// gaps means that an item of this aggregate can be unset.
	gaps bool
	// numbers are the rules of the items, if this is a list of integers or of rows
	// of them and nothing else can be wrong with an item.
	numbers []*eval.Rule
}

var plans sync.Map // of *core.Release to *plan

func planOf(r *core.Release) *plan {
	p, ok := plans.Load(r)
	if !ok {
		p, _ = plans.LoadOrStore(r, newPlan(r))
	}
	return p.(*plan)
}

func newPlan(r *core.Release) *plan {
	p := &plan{
		program: eval.For(r), entities: make([]entityPlan, len(r.Entities)), named: make([]*typePlan, len(r.Types)),
		declared: map[core.ID][]*eval.Rule{},
	}
	for i := range p.program.Where {
		rule := &p.program.Where[i]
		p.declared[rule.Of] = append(p.declared[rule.Of], rule)
	}
	for _, t := range r.Types[len(r.Entities):] {
		p.named[t.ID] = p.planType(t)
	}
	for _, e := range r.Entities {
		if e.Super == nil {
			p.planEntity(e, entityPlan{})
		}
	}
	return p
}

// planEntity plans e and its subtypes.
func (p *plan) planEntity(e *core.Entity, inherited entityPlan) {
	own := entityPlan{rules: slices.Concat(inherited.rules, p.declared[e.ID])}
	own.attrs = slices.DeleteFunc(slices.Clone(inherited.attrs), func(a attrPlan) bool { return e.IsDerived(a.Attr) })
	for _, a := range e.Attrs {
		if a.Owner != e {
			continue
		}
		if t := p.planType(a.Type); t != nil || !a.Optional {
			own.attrs = append(own.attrs, attrPlan{a, t})
		}
	}
	for _, v := range e.Inverses {
		if v.Min > 0 && slices.Contains(p.program.OptionalInverses, v.Owner.Name+"."+v.Name) {
			optional := *v
			optional.Min, v = 0, &optional
		}
		if v.Min > 0 || v.Max != core.Unbounded {
			own.inverses, own.needed = append(own.inverses, v), own.needed || v.Min > 0
		}
	}
	p.entities[e.ID] = own
	for _, sub := range e.Subtypes {
		p.planEntity(sub, own)
	}
}

func (p *plan) planType(t *core.Type) *typePlan {
	if t.Kind == core.KindEntity || t.Kind == core.KindSelect && !holdsValues(t) {
		return nil
	}
	own := &typePlan{Type: t}
	for u := t; u != nil && u.ID >= 0; u = u.Under {
		own.rules = slices.Concat(p.declared[u.ID], own.rules)
		own.globalID = own.globalID || u.Name == globalIDType
	}
	switch t.Kind {
	case core.KindReal, core.KindInteger, core.KindBoolean, core.KindString:
		if own.rules == nil && t.Width == 0 {
			return nil
		}
	case core.KindAggregate:
		p.planItems(own)
		if t.IsRow() && !t.Unique && own.elem == nil && !own.gaps {
			return nil
		}
	}
	return own
}

func (p *plan) planItems(t *typePlan) {
	t.elem = p.planType(t.Elem)
	switch t.Elem.Kind {
	case core.KindEntity, core.KindSelect, core.KindEnum, core.KindLogical:
		t.gaps = true
	case core.KindInteger:
		if t.elem != nil {
			t.numbers = t.elem.rules
		}
	case core.KindAggregate:
		t.gaps = !t.Elem.IsRow()
		if t.elem != nil && t.Elem.IsRow() && !t.Elem.Unique && t.Elem.Elem.Kind == core.KindInteger {
			t.numbers = t.elem.numbers
		}
	}
}

// holdsValues reports whether t is, or is a SELECT that can hold, anything but an entity.
func holdsValues(t *core.Type) bool {
	if t.Kind == core.KindSelect {
		return slices.ContainsFunc(t.Members, holdsValues)
	}
	return t.Kind != core.KindEntity
}

package check

import (
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/check/eval"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// globalIDType is the one type whose form the standard gives in prose.
const globalIDType = "IfcGloballyUniqueId"

// plan says what there is to check in each entity and type of a release.
type plan struct {
	program  *eval.Program
	entities []entityPlan // by ID
	named    []*typePlan  // by ID, nil for an entity
	declared map[model.ID][]*eval.Rule
}

type entityPlan struct {
	attrs    []attrPlan
	inverses []*model.Inverse // those whose size is bounded
	needed   bool             // one of inverses must not be empty
	rules    []*eval.Rule     // those of the supertypes first
}

type attrPlan struct {
	*model.Attr
	plan *typePlan
}

// typePlan is nil for a type of which every value that is set is right.
type typePlan struct {
	*model.Type
	rules    []*eval.Rule // with those of the types beneath
	elem     *typePlan
	globalID bool
	// gaps means that an item of this aggregate can be unset.
	gaps bool
	// numbers are the rules of the items, if this is a list of integers or of rows
	// of them and nothing else can be wrong with an item.
	numbers []*eval.Rule
}

var plans sync.Map // of *model.Release to *plan

func planOf(r *model.Release) *plan {
	p, ok := plans.Load(r)
	if !ok {
		p, _ = plans.LoadOrStore(r, newPlan(r))
	}
	return p.(*plan)
}

func newPlan(r *model.Release) *plan {
	p := &plan{
		program: eval.For(r), entities: make([]entityPlan, len(r.Entities)), named: make([]*typePlan, len(r.Types)),
		declared: map[model.ID][]*eval.Rule{},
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
func (p *plan) planEntity(e *model.Entity, inherited entityPlan) {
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
		if v.Min > 0 || v.Max != model.Unbounded {
			own.inverses = append(own.inverses, v)
			own.needed = own.needed || v.Min > 0
		}
	}
	p.entities[e.ID] = own
	for _, sub := range e.Subtypes {
		p.planEntity(sub, own)
	}
}

func (p *plan) planType(t *model.Type) *typePlan {
	if t.Kind == model.KindEntity || t.Kind == model.KindSelect && !holdsValues(t) {
		return nil
	}
	own := &typePlan{Type: t}
	for u := t; u != nil && u.ID >= 0; u = u.Under {
		own.rules = slices.Concat(p.declared[u.ID], own.rules)
		own.globalID = own.globalID || u.Name == globalIDType
	}
	switch t.Kind {
	case model.KindReal, model.KindInteger, model.KindBoolean, model.KindString:
		if own.rules == nil && t.Width == 0 {
			return nil
		}
	case model.KindAggregate:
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
	case model.KindEntity, model.KindSelect, model.KindEnum, model.KindLogical:
		t.gaps = true
	case model.KindInteger:
		if t.elem != nil {
			t.numbers = t.elem.rules
		}
	case model.KindAggregate:
		t.gaps = !t.Elem.IsRow()
		if t.elem != nil && t.Elem.IsRow() && !t.Elem.Unique && t.Elem.Elem.Kind == model.KindInteger {
			t.numbers = t.elem.numbers
		}
	}
}

// holdsValues reports whether t is, or is a SELECT that can hold, anything but an entity.
func holdsValues(t *model.Type) bool {
	if t.Kind == model.KindSelect {
		return slices.ContainsFunc(t.Members, holdsValues)
	}
	return t.Kind != model.KindEntity
}

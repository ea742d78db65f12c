package check

import (
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/check/eval"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// worker checks instances on one goroutine.
type worker struct {
	*plan
	index  *model.Index
	env    *eval.Env
	stages Stages
	// reported has the places whose fault reading has told already.
	reported map[model.Place]bool
	found    []Finding
	counts   map[Class]*int
	keepsAll bool // and not only the first of each class
	// wordsAll is set if there is no limit on findings.
	wordsAll bool
	// visit takes the findings in place of found, unless it is nil.
	visit func(f Finding, message func() string)

	// Where the value being checked is.
	self      model.Ref
	attr      *model.Attr
	attribute string // the name of attr, or of an INVERSE
	items     []int  // its position in each aggregate, counted from 0
}

func newWorker(p *plan, index *model.Index, stages Stages, reported map[model.Place]bool) *worker {
	return &worker{plan: p, index: index, env: p.program.NewEnv(index), stages: stages, reported: reported, counts: map[Class]*int{}}
}

// place spells where the value is, counting items from 1: "CoordIndex[4][2]".
func (w *worker) place() string {
	var b strings.Builder
	b.WriteString(w.attr.Name)
	for _, i := range w.items {
		fmt.Fprintf(&b, "[%d]", i+1)
	}
	return b.String()
}

// instance does both stages in one visit, while the instance is in the cache.
func (w *worker) instance(ordinal int) {
	w.self, w.attr, w.attribute = w.index.Refs()[ordinal], nil, ""
	e := &w.entities[w.self.Entity().ID]
	if w.self.Entity().Abstract {
		w.fault(finding.AbstractEntity, func() string { return "the entity is abstract, expected one of its subtypes" })
	}
	for _, a := range e.attrs {
		w.attr, w.attribute = a.Attr, a.Name
		switch v := w.self.Get(a.Attr); {
		case !v.IsSet() && !a.Optional:
			w.fault(finding.MissingValue, func() string { return fmt.Sprintf("%s is missing, expected %s", a.Name, a.Type) })
		case v.IsSet() && a.plan != nil:
			w.value(v, a.plan)
		}
	}
	if w.stages&Attributes != 0 && (e.needed || len(w.index.Edges(ordinal)) > 1) {
		for _, v := range e.inverses {
			w.attribute = v.Name
			w.inverse(ordinal, v)
		}
	}
	w.attribute = ""
	if w.stages&Rules != 0 {
		for _, rule := range e.rules {
			w.entityRule(rule)
		}
	}
}

// value checks a value that is set, and its items.
func (w *worker) value(v model.Value, t *typePlan) {
	if t.Kind == model.KindSelect {
		t = w.named[v.Type().ID]
		if t == nil {
			return
		}
	}
	if w.stages&Attributes != 0 {
		w.form(v, t)
	}
	if w.stages&Rules != 0 {
		for _, rule := range t.rules {
			w.typeRule(rule, v)
		}
	}
	if t.elem == nil && !t.gaps || t.numbers != nil && w.allHold(t.numbers, v.Ints()) {
		return
	}
	depth := len(w.items)
	w.items = append(w.items, 0)
	for i := range v.Len() {
		w.items[depth] = i
		if item := v.Index(i); !item.IsSet() {
			w.fault(finding.MissingItem, func() string { return fmt.Sprintf("%s is unset, expected %s", w.place(), t.Elem) })
		} else if t.elem != nil {
			w.value(item, t.elem)
		}
	}
	w.items = w.items[:depth]
}

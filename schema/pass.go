package schema

import (
	"context"
	"fmt"
	"iter"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model/classes"
)

// Pass is one run of a [Rule] on a model. It is for one goroutine, and lasts until the
// rule's function returns.
type Pass struct {
	Model *Model
	Index *Index

	run    *run
	rule   Rule
	report *Report
	// mistake is the first that the rule has made.
	mistake error
}

// run is what the passes over one model have in common.
type run struct {
	ctx    context.Context
	model  *Model
	index  *Index
	shared sync.Map // see Share
}

func newRun(ctx context.Context, m *Model) *run {
	view := frozenView(m)
	return &run{ctx: ctx, model: view, index: NewIndex(view)}
}

// All yields the instances of the named entity and of its subtypes, in the model's
// order. It yields none in a release that lacks the entity, and stops when the check is
// cancelled. It does not look at the rest of the model.
//
// A name that no release has is a mistake, for which the check fails.
func (p *Pass) All(entity string) iter.Seq[Instance] {
	if p.mistake == nil && !classes.Exists(entity) {
		p.mistake = fmt.Errorf("the rule %s asks for %q, which is an entity of no release%s",
			p.rule.ID, finding.Shorten(entity), finding.Suggestion(entity, classes.Names()))
	}
	return func(yield func(Instance) bool) {
		index := p.Index.index()
		refs := index.Refs()
		for i, ordinal := range index.OrdinalsOf(index.IsAnyOf(entity)) {
			const betweenLooks = 256
			if i%betweenLooks == 0 && p.run.ctx.Err() != nil || !yield(Instance(refs[ordinal])) {
				return
			}
		}
	}
}

// Reportf reports that e breaks the rule; e is nil for the model as a whole. Say what was
// found and what was expected, in words that go on from the entity's name:
//
//	p.Reportf(door, "has the width %g, expected at least 900", width)
//
// The message then starts with the entity, and with the Name and GlobalId by which a
// modeller finds it.
func (p *Pass) Reportf(e Entity, format string, args ...any) {
	p.add(CodeStandardRule, e, format, args)
}

// NotEvaluatedf reports that the rule cannot tell whether e meets it, and why. The finding
// has the rule's severity, so that what could not be checked does not pass.
func (p *Pass) NotEvaluatedf(e Entity, format string, args ...any) {
	p.add(CodeNotEvaluated, e, "could not be checked: "+format, args)
}

func (p *Pass) add(code Code, e Entity, format string, args []any) {
	f := Finding{Stage: StageStandard, Severity: p.rule.Severity, Code: code, Rule: p.rule.ID}
	if p.report.keepsAll || len(p.report.Findings) < finding.MaxFindings { // the rest are only counted
		instance := p.Index.Whole(e)
		f = f.about(instance, p.Index.index())
		f.Message = fmt.Sprintf(format, args...)
		if !instance.IsZero() {
			f.Message = p.Index.index().Describe(instance.ref()) + " " + f.Message
		}
	}
	p.report.Add(f)
}

// Share returns a function that calls compute once for each check of a model, however
// many rules ask for its result:
//
//	var queryOf = schema.Share(func(p *schema.Pass) *query.Query { return query.New(p.Model) })
//
// compute must not report anything.
func Share[T any](compute func(*Pass) T) func(*Pass) T {
	key := &compute
	return func(p *Pass) T {
		once, known := p.run.shared.Load(key)
		if !known {
			once, _ = p.run.shared.LoadOrStore(key, sync.OnceValue(func() T { return compute(p) }))
		}
		return once.(func() T)()
	}
}

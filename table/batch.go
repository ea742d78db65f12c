package table

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/schema"
)

// carryOut makes the edits of a plan. Where that fails or is not wanted, a rehearsal finds all cells at fault.
func (p *plan) carryOut(ctx context.Context, m *schema.Model, options ApplyOptions) error {
	mayCommit := func() bool { return !options.DryRun && (options.AllowPartial || !p.hasErrors()) }
	if mayCommit() {
		if err := p.commit(ctx, m); !isRefusal(err) {
			return err
		}
	}
	for { // an edit can need one that has turned out to be wrong
		before := len(p.edits)
		warnings, err := p.rehearse(ctx, m)
		if err != nil {
			return err
		}
		if len(p.edits) < before && options.AllowPartial {
			continue
		}
		if mayCommit() {
			return p.commit(ctx, m)
		}
		p.problems = append(p.problems, warnings...)
		return nil
	}
}

func isRefusal(err error) bool {
	_, is := errors.AsType[*schema.Error](err)
	return is
}

// A step is the edits that give one value to one name. Made together, they keep a set shared that is so.
type step []*cellEdit

// steps has those for types first, so that an occurrence with its type's new value needs none of its own.
func (p *plan) steps() (steps []step) {
	type likeness struct {
		name   paths.Name
		to, as string
	}
	numbers := make(map[likeness]int, len(p.edits))
	for _, isForTypes := range []bool{true, false} {
		clear(numbers)
		for _, e := range p.edits {
			if e.object.Type().Is("IfcTypeObject") != isForTypes {
				continue
			}
			key := likeness{e.name, e.to, e.as}
			if _, isKnown := numbers[key]; !isKnown {
				numbers[key], steps = len(steps), append(steps, nil)
			}
			steps[numbers[key]] = append(steps[numbers[key]], e)
		}
	}
	return steps
}

// make returns the warnings of the step, at its first cell.
func (s step) make(tx *edit.Tx) (warnings []problem, err error) {
	objects := make([]schema.Instance, len(s))
	for n, e := range s {
		objects[n] = e.object
	}
	first, known := s[0], len(tx.Warnings().Findings)
	change := edit.Unset(first.name.Set, first.name.Property)
	if first.to != "" {
		change = edit.SetText(first.name.Set, first.name.Property, first.to).As(first.as)
	}
	_, err = tx.Apply(objects, change)
	for _, f := range tx.Warnings().Findings[known:] {
		f.Line, f.Column, f.Message = first.Row, first.Column, first.place().String()+": "+f.Message
		warnings = append(warnings, problem{first.page.number, f})
	}
	return warnings, err
}

func (p *plan) commit(ctx context.Context, m *schema.Model) error {
	if len(p.edits) == 0 {
		return nil
	}
	var warnings []problem
	err := edit.Batch(ctx, m, func(tx *edit.Tx) error {
		for _, s := range p.steps() {
			more, err := s.make(tx)
			if err != nil {
				return err
			}
			warnings = append(warnings, more...)
		}
		return nil
	})
	if err == nil {
		p.problems = append(p.problems, warnings...)
	}
	return err
}

// A rehearsal is an open batch of package edit that will be undone.
type rehearsal interface {
	model.Batch
	Forgive()
	NewErrors(tell func(model.Ref, schema.Finding)) error
}

var errRehearsed = errors.New("the rehearsal is over")

// rehearse tells of each edit that the model does not allow, and drops it from the plan.
func (p *plan) rehearse(ctx context.Context, m *schema.Model) (warnings []problem, err error) {
	if len(p.edits) == 0 {
		return nil, nil
	}
	b := blame{plan: p, authors: map[model.Ref][]*cellEdit{}, faulty: map[*cellEdit]bool{}}
	err = edit.Batch(ctx, m, func(tx *edit.Tx) error {
		b.tx, b.batch = tx, model.StoreOf(m).Batch.(rehearsal)
		for _, s := range p.steps() {
			if err := b.try(s); err != nil {
				return err
			}
		}
		if err := b.batch.NewErrors(b.blameAuthors); err != nil {
			return err
		}
		return errRehearsed
	})
	if !errors.Is(err, errRehearsed) {
		return nil, err
	}
	p.edits = slices.DeleteFunc(p.edits, func(e *cellEdit) bool { return b.faulty[e] })
	return b.warnings, nil
}

// blame leads from the faults of a rehearsal to cells.
type blame struct {
	*plan
	tx    *edit.Tx
	batch rehearsal
	// authors has the edits that have made or changed an entity.
	authors  map[model.Ref][]*cellEdit
	faulty   map[*cellEdit]bool
	warnings []problem
}

func (b *blame) try(s step) error {
	known := len(b.batch.References().Changed())
	warnings, err := s.make(b.tx)
	b.warnings = append(b.warnings, warnings...)
	switch {
	case err == nil:
		b.noteAuthors(s, b.batch.References().Changed()[known:])
		return nil
	case !isRefusal(err):
		return err
	}
	b.batch.Forgive()
	if len(s) == 1 {
		b.faulty[s[0]] = true
		b.tellOfObject(s[0], schema.SeverityError, schema.CodeEditRefused, err.Error())
		return nil
	}
	for n := range s {
		if err := b.try(s[n : n+1]); err != nil {
			return err
		}
	}
	return nil
}

// noteAuthors has an object changed by its own cell, and a property by the whole step.
func (b *blame) noteAuthors(s step, changed []model.Ref) {
	if s[0].name.Set == "" {
		for _, e := range s {
			b.authors[model.Ref(e.object)] = append(b.authors[model.Ref(e.object)], e)
		}
		return
	}
	for _, r := range changed {
		b.authors[r] = s
	}
}

func (b *blame) blameAuthors(entity model.Ref, f schema.Finding) {
	for _, e := range b.authors[entity] {
		if b.faulty[e] || isBesideThePoint(e, f, b.authors[entity]) {
			continue
		}
		b.faulty[e] = true
		b.tell(e, schema.SeverityError, schema.CodeEditRefused, "would give the model an error: "+f.Message)
		b.problems[len(b.problems)-1].Rule = f.Rule
	}
}

// isBesideThePoint tells the edit of an attribute that a finding does not name, where it names that of another edit.
func isBesideThePoint(e *cellEdit, f schema.Finding, authors []*cellEdit) bool {
	isNamed := func(author *cellEdit) bool { return strings.Contains(f.Message+" "+f.Rule, author.name.Property) }
	return e.name.Set == "" && !isNamed(e) && slices.ContainsFunc(authors, isNamed)
}

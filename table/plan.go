package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A plan has the edits that some sheets ask of a model, which it compares them with as it is before any.
type plan struct {
	q       *query.Query
	g       *semantics.Graph
	release schema.Release
	file    string
	units   scales
	objects *finder
	names   *nameBook
	// These keep what many cells ask for.
	matches   map[patternForClass][]paths.Name
	templates map[paths.Name]templates.Property
	measures  map[string]string

	edits     []*cellEdit
	problems  []problem
	notes     []string
	rows      int
	hasHeader bool
}

func newPlan(ctx context.Context, m *schema.Model, sheets []Sheet) (*plan, error) {
	if m.Release() == "" {
		return nil, errors.New("the model is empty")
	}
	q := query.New(m)
	g := semantics.GraphOf(q)
	p := &plan{
		q: q, g: g, release: m.Release(), file: m.Report.File, units: scalesOf(g, q), objects: newFinder(g), names: newNameBook(g, m.Release()),
		matches: map[patternForClass][]paths.Name{}, templates: map[paths.Name]templates.Property{}, measures: map[string]string{},
	}
	var pages []*page
	for number := range sheets {
		if pg := p.pageOf(number, &sheets[number]); pg != nil {
			pages = append(pages, pg)
		}
	}
	if p.hasHeader = pages != nil; !p.hasHeader {
		p.notes = nil
		p.tellOfSheet(0, 1, 1, schema.SeverityError, schema.CodeUnknownColumn, "the table has no header with a column GlobalId")
	}
	rowsOf := map[schema.Instance]int{}
	for _, pg := range pages {
		for _, r := range pg.rows {
			rowsOf[r.objects[0]]++
			p.rows++
		}
	}
	var cells []*cellEdit
	for _, pg := range pages {
		more, err := p.cellsToJudge(ctx, pg, rowsOf)
		if err != nil {
			return nil, err
		}
		cells = append(cells, more...)
	}
	p.judgeAll(cells)
	return p, ctx.Err()
}

// A cellEdit is a cell that may differ from the model, and then the edit that it asks for.
type cellEdit struct {
	Entry
	page    *page
	heading *heading
	object  schema.Instance
	// held is what the model has for the cell.
	held []query.Property
	// isAsHeld is set if the text is the model's.
	isAsHeld bool

	name           paths.Name
	from, to, unit string
	// as is the type of a new value, or "" to leave that to package edit.
	as string
}

func (e *cellEdit) place() place { return place{e.page.sheet.Name, e.Row, e.Column} }

// judgeAll keeps the edits, and tells of the cells that give none.
func (p *plan) judgeAll(cells []*cellEdit) {
	type slot struct {
		object schema.Instance
		name   paths.Name
	}
	type claim struct {
		*cellEdit
		isChange bool
	}
	claims, disputed := make(map[slot]claim, len(cells)), map[slot]bool{}
	for _, e := range cells {
		v := p.judge(e)
		if v.message != "" {
			p.tell(e, v.severity, v.code, v.message)
		}
		if v.outcome == fails || e.heading.role == readOnly {
			continue
		}
		key, isChange := slot{e.object, e.name}, v.outcome == changes
		earlier, isClaimed := claims[key]
		switch {
		case isClaimed && earlier.disagrees(earlier.isChange, e, isChange):
			disputed[key] = true
			p.tell(e, schema.SeverityError, schema.CodeCellsDisagree, fmt.Sprintf("is %q, but %s has %q for the same object", finding.Shorten(e.Text), earlier.place(), finding.Shorten(earlier.Text)))
		case isClaimed && earlier.isChange:
		case isChange:
			claims[key], p.edits = claim{e, true}, append(p.edits, e)
			p.tellOfColumn(e)
		default:
			claims[key] = claim{e, false}
		}
	}
	p.edits = slices.DeleteFunc(p.edits, func(e *cellEdit) bool { return disputed[slot{e.object, e.name}] })
}

// disagrees is false for two columns of one row of which only one was changed.
func (e *cellEdit) disagrees(isChange bool, other *cellEdit, isOtherChange bool) bool {
	if isChange && isOtherChange {
		return e.to != other.to
	}
	return isChange != isOtherChange && (e.Row != other.Row || e.page != other.page)
}

// tell adds a finding about a cell. The message follows the title of its column.
func (p *plan) tell(e *cellEdit, severity schema.Severity, code schema.Code, message string) {
	p.tellOfObject(e, severity, code, finding.Shorten(e.heading.title)+" "+message)
}

func (p *plan) tellOfObject(e *cellEdit, severity schema.Severity, code schema.Code, message string) {
	p.tellOfSheet(e.page.number, e.Row, e.Column, severity, code, fmt.Sprintf("%s: %s", e.place(), message))
	f := &p.problems[len(p.problems)-1]
	f.Entity, f.ID, f.GlobalID, f.Name = e.object.Type().Name(), e.object.ID(), e.object.Get("GlobalId").Text(), e.object.Get("Name").Text()
}

func (p *plan) tellOfSheet(sheet, row, column int, severity schema.Severity, code schema.Code, message string) {
	p.problems = append(p.problems, problem{sheet, schema.Finding{Stage: schema.StageTable, Severity: severity, Code: code, Line: row, Column: column, Message: message}})
}

func (p *plan) hasErrors() bool {
	return slices.ContainsFunc(p.problems, func(found problem) bool { return found.Severity == schema.SeverityError })
}

// tellOfColumn says once how a column is understood, when it first changes something.
func (p *plan) tellOfColumn(e *cellEdit) {
	h := e.heading
	if h.isTold {
		return
	}
	h.isTold = true
	if h.note != "" {
		p.notes = append(p.notes, h.note)
	}
	if h.isNew {
		p.notes = append(p.notes, fmt.Sprintf("%s is a new property, of the type %s", e.name, cmp.Or(e.as, "that its name has in the standard")))
	}
	if h.doubt.Message != "" {
		p.tell(e, schema.SeverityWarning, schema.CodeUnknownColumn, "is a new property: "+h.doubt.Message)
	}
}

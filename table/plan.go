package table

import (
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
	q, inSI *query.Query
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
		q: q, inSI: q.InSI(), g: g, release: m.Release(), file: m.Report.File, units: scalesOf(g, q), objects: newFinder(g), names: newNameBook(g, m.Release()),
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
		for _, r := range pg.rows {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			cells = append(cells, p.cellsToJudge(pg, r, rowsOf[r.objects[0]] > 1)...)
		}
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

// cellsToJudge returns those of a row whose text is not the model's, or all if another row could disagree with them.
func (p *plan) cellsToJudge(pg *page, r pageRow, wantsAll bool) []*cellEdit {
	if len(r.objects) == 1 {
		return p.compare(pg, r.entries, r.objects[0], wantsAll)
	}
	for _, object := range r.objects {
		differs := func(e *cellEdit) bool { return p.judge(e).differs() }
		if !slices.ContainsFunc(p.compare(pg, r.entries, object, false), differs) {
			return nil
		}
	}
	p.tellOfSheet(pg.number, r.entries[0].Row, pg.keyColumn, schema.SeverityError, schema.CodeUnknownObject, fmt.Sprintf(
		"%s: %s and %s have the same GlobalId, so the row cannot change either", place{pg.sheet.Name, r.entries[0].Row, pg.keyColumn}, r.objects[0], r.objects[1]))
	return nil
}

func (p *plan) compare(pg *page, entries []Entry, object schema.Instance, wantsAll bool) (cells []*cellEdit) {
	held := holdings{plan: p, page: pg, object: object}
	for _, entry := range entries {
		h := pg.headings[entry.Column]
		if h == nil || h.role == passedOver || tidy(entry.Text) == "" {
			continue
		}
		e := cellEdit{Entry: entry, page: pg, heading: h, object: object, held: held.of(h, false)}
		e.isAsHeld = p.isAsHeld(entry.Cell, h.unit, e.held) || h.unit != "" && p.isAsHeld(entry.Cell, h.unit, held.of(h, true))
		p.learnFrom(&e)
		if !e.isAsHeld || wantsAll && h.role != readOnly {
			cells = append(cells, new(e))
		}
	}
	return cells
}

// holdings reads what the model has for the cells of one row.
type holdings struct {
	*plan
	page   *page
	object schema.Instance
	// properties has those for each heading, in the model's units and in SI.
	properties [2]map[*heading][]query.Property
}

func (r *holdings) of(h *heading, inSI bool) []query.Property {
	q, system := r.q, 0
	if inSI {
		q, system = r.inSI, 1
	}
	if h.names == nil {
		found, _ := q.Follow(r.object, h.path) // the heading has checked the path
		return found
	}
	if r.properties[system] == nil {
		r.properties[system] = map[*heading][]query.Property{}
		for _, property := range q.Properties(r.object) {
			for _, its := range r.page.byName[paths.Name{Set: property.Set, Property: property.Name}] {
				r.properties[system][its] = append(r.properties[system][its], property)
			}
		}
	}
	return r.properties[system][h]
}

// isAsHeld reports whether a cell is as schedule or props would write it.
func (p *plan) isAsHeld(c Cell, unit string, held []query.Property) bool {
	for _, property := range held {
		if (unit == "" || unit == property.Unit) && c.spells(property.Text) {
			return true
		}
	}
	v := valueOf(held)
	converted, err := p.units.in(unit, v)
	return v.Text != "" && (err == nil && c.spells(converted.Text) || v.unit != "" && c.spells(v.withUnit()))
}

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
	claims, disputed := map[slot]claim{}, map[slot]bool{}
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
	if h.doubt.Message != "" {
		p.tell(e, schema.SeverityWarning, schema.CodeUnknownColumn, "is a new property: "+h.doubt.Message)
	}
}

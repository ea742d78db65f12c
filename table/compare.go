package table

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/parallel"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// cellsToJudge returns those of a page whose text is not the model's, and all of the objects that have several rows.
func (p *plan) cellsToJudge(ctx context.Context, pg *page, rowsOf map[schema.Instance]int) (cells []*cellEdit, err error) {
	runs := parallel.Runs(len(pg.rows))
	hire := func() *comparer { return p.comparerFor(pg) }
	found, err := parallel.Map(ctx, len(runs), hire, func(c *comparer, run int) comparison {
		c.comparison = comparison{}
		for _, r := range pg.rows[runs[run].First:runs[run].End] {
			if len(r.objects) == 1 {
				c.compare(r.entries, r.objects[0], rowsOf[r.objects[0]] > 1)
			}
		}
		return c.comparison
	})
	for _, run := range found {
		pg.habits.add(run.habits)
		cells = append(cells, run.cells...)
	}
	for _, e := range cells {
		e.learnType()
	}
	for _, e := range cells {
		p.learnFromNewNumber(e)
	}
	c := hire()
	for _, r := range pg.rows {
		if len(r.objects) > 1 && ctx.Err() == nil {
			p.requireOneToAgree(c, r)
		}
	}
	return cells, err
}

// requireOneToAgree is for a row whose GlobalId several objects have. It can change none.
func (p *plan) requireOneToAgree(c *comparer, r pageRow) {
	for _, object := range r.objects {
		c.comparison = comparison{}
		c.compare(r.entries, object, false)
		if !slices.ContainsFunc(c.cells, func(e *cellEdit) bool { return p.judge(e).differs() }) {
			return
		}
	}
	at := place{c.page.sheet.Name, r.entries[0].Row, c.page.keyColumn}
	p.tellOfSheet(c.page.number, at.row, at.column, schema.SeverityError, schema.CodeUnknownObject,
		fmt.Sprintf("%s: %s and %s have the same GlobalId, so the row cannot change either", at, r.objects[0], r.objects[1]))
}

// A comparison is what some rows have shown.
type comparison struct {
	cells  []*cellEdit
	habits habits
}

// A comparer holds the rows of a page against the model, on one goroutine.
type comparer struct {
	comparison
	page      *page
	units     scales
	own, inSI holdings
}

func (p *plan) comparerFor(pg *page) *comparer {
	return &comparer{page: pg, units: maps.Clone(p.units), own: newHoldings(p.q, pg), inSI: newHoldings(p.q.InSI(), pg)}
}

func (c *comparer) compare(entries []Entry, object schema.Instance, wantsAll bool) {
	for _, entry := range entries {
		h := c.page.headings[entry.Column]
		if h == nil || h.role == passedOver || tidy(entry.Text) == "" {
			continue
		}
		held := c.own.of(object, h)
		isAsHeld := c.isAsHeld(entry.Cell, h.unit, held) || h.unit != "" && c.isAsHeld(entry.Cell, h.unit, c.inSI.of(object, h))
		c.habits.learn(entry.Cell, len(held) > 0 && held[0].Value.Kind() == schema.KindReal)
		if !isAsHeld || wantsAll && h.role != readOnly {
			c.cells = append(c.cells, &cellEdit{Entry: entry, page: c.page, heading: h, object: object, held: held, isAsHeld: isAsHeld})
		}
	}
}

// isAsHeld reports whether a cell is as schedule or props would write it.
func (c *comparer) isAsHeld(cell Cell, unit string, held []query.Property) bool {
	for _, property := range held {
		if (unit == "" || unit == property.Unit) && cell.spells(property.Text) {
			return true
		}
	}
	v := valueOf(held)
	converted, err := c.units.in(unit, v)
	return v.Text != "" && (err == nil && cell.spells(converted.Text) || v.unit != "" && cell.spells(v.withUnit()))
}

// holdings reads what the model has for the cells of one object after another.
type holdings struct {
	q    *query.Query
	page *page
	// properties has those of the last object, for each heading.
	object     schema.Instance
	properties map[*heading][]query.Property
}

func newHoldings(q *query.Query, pg *page) holdings {
	return holdings{q: q, page: pg, properties: map[*heading][]query.Property{}}
}

func (r *holdings) of(object schema.Instance, h *heading) []query.Property {
	if h.names == nil {
		found, _ := r.q.Follow(object, h.path) // the heading has checked the path
		return found
	}
	if r.object != object {
		r.object = object
		clear(r.properties)
		for _, property := range r.q.Properties(object) {
			for _, its := range r.page.byName[paths.Name{Set: property.Set, Property: property.Name}] {
				r.properties[its] = append(r.properties[its], property)
			}
		}
	}
	return r.properties[h]
}

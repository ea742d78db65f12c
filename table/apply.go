package table

import (
	"cmp"
	"context"
	"slices"

	"github.com/go-ifcxml/ifcxml/schema"
)

// ApplyOptions are those of [Apply]. The zero value has the defaults.
type ApplyOptions struct {
	// AllowPartial makes the changes that can be made, though other cells have errors.
	AllowPartial bool
	// DryRun finds the changes and the errors, and leaves the model as it is.
	DryRun bool
}

// Result is what [Apply] has found.
type Result struct {
	// Changes are those of the cells without errors, in the order of the table.
	Changes []Change
	// Rows counts those that name an object.
	Rows int
	// Report has the problems. The line of a finding is the row, and its message starts with the cell's name.
	Report *schema.Report
	// Notes tell what was passed over, and how headers were understood.
	Notes []string
}

// Change is that of one value.
type Change struct {
	Object schema.Instance
	// Set is "" for an attribute.
	Set, Name string
	// From and To are as package query words them, in the model's Unit, and "" for no value.
	From, To, Unit string
	// Sheet, Row and Column are the place of the cell.
	Sheet       string
	Row, Column int
}

// Apply brings the values of some sheets into a model, in one batch. It finds the header by its column GlobalId,
// and each row's object by that. The other columns are paths, each with or without " [unit]".
//
// Only a cell that differs from the model changes it. An empty cell changes nothing, and NULL unsets.
// Attributes, properties and quantities can be written.
//
// If a cell has an error the model stays as it is, and the error is a [*schema.Error] with the report
// of the result, unless options allow for that. Any other error has no result.
func Apply(ctx context.Context, m *schema.Model, sheets []Sheet, options ApplyOptions) (*Result, error) {
	p, err := newPlan(ctx, m, sheets)
	if err != nil {
		return nil, err
	}
	if err := p.carryOut(ctx, m, options); err != nil {
		return nil, err
	}
	result := &Result{Rows: p.rows, Report: p.report(), Notes: p.notes}
	for _, e := range p.edits {
		at := e.place()
		result.Changes = append(result.Changes, Change{e.object, e.name.Set, e.name.Property, e.from, e.to, e.unit, at.sheet, at.row, at.column})
	}
	if !result.Report.Valid() && (!options.AllowPartial || !p.hasHeader) {
		return result, &schema.Error{Report: result.Report}
	}
	return result, nil
}

// A problem is a finding about a sheet, by its number.
type problem struct {
	sheet int
	schema.Finding
}

// report has the problems in the order of the table.
func (p *plan) report() *schema.Report {
	slices.SortStableFunc(p.problems, func(a, b problem) int { return cmp.Or(a.sheet-b.sheet, a.Line-b.Line, a.Column-b.Column) })
	report := &schema.Report{Release: p.release}
	for _, found := range p.problems {
		report.Add(found.Finding)
	}
	return report
}

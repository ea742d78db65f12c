package main

import (
	"encoding/csv"
	"iter"
	"math"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (a *app) props() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "props FILE",
		Short: "List the properties and quantities of every element, as CSV",
		Long: `List one row for each element and property or quantity, as CSV with the columns
GlobalId, entity, name, set, property, value and unit.

An element has the properties of its type, unless it overrides them. Text that a
spreadsheet would run as a formula gets an apostrophe in front; --json changes
no text. A file with errors is read as far as possible.`,
		Example: `  ifcxml props house.ifcxml > properties.csv
  ifcxml props house.ifcxml | grep FireRating
  ifcxml props --json house.ifc`,
		Args: operands("FILE"),
	}
	asJSON, input := addJSONFlag(cmd), addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		d, err := a.inspect(cmd.Context(), args[0], input)
		if err != nil {
			return err
		}
		if *asJSON {
			o := a.stdout.object(d.name, d.report)
			putArray(o, "properties", rowsOf(d.model))
			return o.close()
		}
		a.stderr.findings(d.report)
		if d.model == nil {
			return nil
		}
		return a.stdout.csv(rowsOf(d.model))
	}
	return cmd
}

// A row is one property of one object.
type row struct {
	identity
	Set      string `json:"set"`
	Property string `json:"property"`
	Value    any    `json:"value"` // as [jsonValue] gives it
	Text     string `json:"text"`
	Type     string `json:"type"`
	Unit     string `json:"unit"`
	FromType bool   `json:"fromType"`
}

// rowsOf yields nothing for the nil model of a refused file.
func rowsOf(m *schema.Model) iter.Seq[row] {
	return func(yield func(row) bool) {
		if m == nil {
			return
		}
		for object, properties := range query.New(m).AllProperties() {
			id := identify(object)
			for _, p := range properties {
				if !yield(row{id, p.Set, p.Name, jsonValue(p), p.Text, p.Value.TypeName(), p.Unit, p.FromType}) {
					return
				}
			}
		}
	}
}

// jsonValue returns a number or a boolean where JSON has one for the value, nil
// for no value, and otherwise the text.
func jsonValue(p query.Property) any {
	switch v := p.Value; {
	case v.Kind() == schema.KindInteger:
		return v.Int()
	case v.Kind() == schema.KindReal && !math.IsNaN(v.Real()) && !math.IsInf(v.Real(), 0):
		return v.Real()
	case v.Logical() == schema.True, v.Logical() == schema.False:
		return v.Logical() == schema.True
	case !v.IsSet() && p.Text == "":
		return nil
	}
	return p.Text
}

func (s *stream) csv(rows iter.Seq[row]) error {
	// A file keeps its tabs, line breaks and marks of writing direction. It may
	// still reach a terminal through a pipe, so it keeps no other controls.
	unwanted := func(r rune) bool { return unicode.IsControl(r) && r != '\t' && r != '\n' && r != '\r' }
	if s.present {
		unwanted = actsOnDisplay
	}
	cell := func(text string) string { return inert(escape(text, unwanted)) }

	table := csv.NewWriter(s.Writer)
	if err := table.Write([]string{"GlobalId", "entity", "name", "set", "property", "value", "unit"}); err != nil {
		return err
	}
	for r := range rows {
		value := r.Text
		if text, ok := r.Value.(string); ok { // the minus of a number is no formula
			value = cell(text)
		}
		if err := table.Write([]string{cell(r.GlobalID), r.Entity, cell(r.Name), cell(r.Set), cell(r.Property), value, cell(r.Unit)}); err != nil {
			return err
		}
	}
	table.Flush()
	return table.Error()
}

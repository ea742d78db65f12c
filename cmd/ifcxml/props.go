package main

import (
	"iter"
	"math"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (a *app) props() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "props FILE",
		Short: "List the properties and quantities of elements, as CSV or a workbook",
		Long: `List one row for each element and property or quantity, as CSV with the columns
GlobalId, entity, name, set, property, value and unit.

An element has the properties of its type, unless it overrides them. Text that a
spreadsheet would run as a formula gets an apostrophe in front; --json changes
no text. A file with errors is read as far as possible.`,
		Example: `  ifcxml props house.ifcxml > properties.csv
  ifcxml props house.ifcxml | grep FireRating
  ifcxml props --select IfcDoor --si --wide -o doors.xlsx house.ifc
  ifcxml props --json house.ifc`,
		Args: operands("FILE"),
	}
	flags := cmd.Flags()
	selection := addSelectFlag(cmd)
	inSI := flags.Bool("si", false, "give measures in SI units, without prefixes")
	wide := flags.Bool("wide", false, "give each element one row, and each property a column")
	out := flags.StringP("output", "o", "", "write to this .csv or .xlsx `file`")
	asJSON, input := addJSONFlag(cmd), addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *asJSON && (*wide || *out != "") {
			return usagef("--json excludes --wide and --output")
		}
		if err := requireTableName(*out); err != nil {
			return err
		}
		d, err := a.inspect(cmd.Context(), args[0], input)
		if err != nil {
			return err
		}
		if !*asJSON {
			a.stderr.findings(d.report)
		}
		objects, err := propertiesOf(d.model, selection, *inSI, *wide)
		switch {
		case err != nil:
			return a.refuse(err)
		case *asJSON:
			o := a.stdout.object(d.name, d.report)
			putArray(o, "properties", rowsOf(objects))
			return o.close()
		case d.model == nil:
			return nil
		case *wide:
			return a.writeGrid(cmd.Context(), wideTable(objects), *out)
		}
		return a.writeGrid(cmd.Context(), longTable(objects), *out)
	}
	return cmd
}

// propertiesOf yields the selected objects. Without a selection it yields all that have
// properties and, if asked, all other products. The nil model of a refused file has none.
func propertiesOf(m *schema.Model, chosen *selection, inSI, withBareProducts bool) (objectProperties, error) {
	if m == nil {
		return func(func(schema.Instance, []query.Property) bool) {}, nil
	}
	q := query.New(m)
	given := q // a selection compares values in the model's own units
	if inSI {
		given = q.InSI()
	}
	if !chosen.isGiven {
		return func(yield func(schema.Instance, []query.Property) bool) {
			for object := range objectsOf(m) {
				properties := given.Properties(object)
				isListed := len(properties) > 0 || withBareProducts && object.Type().Is("IfcProduct")
				if isListed && !yield(object, properties) {
					return
				}
			}
		}, nil
	}
	selected, err := q.Select(chosen.text)
	return func(yield func(schema.Instance, []query.Property) bool) {
		for _, object := range selected {
			if !yield(object, given.Properties(object)) {
				return
			}
		}
	}, err
}

// objectsOf yields the objects and types of a model.
func objectsOf(m *schema.Model) iter.Seq[schema.Instance] {
	isObject := map[schema.EntityType]bool{}
	for _, t := range m.Release().EntityTypes() {
		isObject[t] = t.Is("IfcObjectDefinition")
	}
	return func(yield func(schema.Instance) bool) {
		for i := range m.Instances() {
			if isObject[i.Type()] && !yield(i) {
				return
			}
		}
	}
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

func rowsOf(objects objectProperties) iter.Seq[row] {
	return func(yield func(row) bool) {
		for object, properties := range objects {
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

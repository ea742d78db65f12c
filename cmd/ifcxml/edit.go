package main

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (a *app) edit() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "edit (--select QUERY (--set [SET.]NAME=VALUE... [--as TYPE] | --unset [SET.]NAME... | --delete) | --from TABLE [--dry-run]) IN OUT",
		Short: "Change or delete the selected elements, or take values from a table",
		Long: `Set or unset attributes, properties and quantities of the selected elements, or
delete those with what only they use. Nothing else changes, and the model gains
no error. An edit that cannot be made leaves OUT as it is.

--from takes the values from a CSV file or a workbook with a column GlobalId, as
schedule and props --wide write them. Only a cell that differs from the model
changes it. An empty cell changes nothing, and NULL unsets. If any cell has an
error nothing is written, unless --allow-partial is given.

OUT is written as by convert. A name with a dot or = in it goes in double quotes.`,
		Example: `  ifcxml edit --select IfcWall --set Pset_WallCommon.LoadBearing=true house.ifc new.ifc
  ifcxml edit --select IfcSpace --set Site.Room=101 --as IfcLabel house.ifc new.ifc
  ifcxml edit --select 'IfcDoor, Name=D01' --unset Description house.ifc new.ifc
  ifcxml edit --select IfcFurniture --delete house.ifc bare.ifc
  ifcxml edit --from doors.xlsx --dry-run house.ifc
  ifcxml edit --from doors.xlsx house.ifc new.ifc`,
	}
	flags := cmd.Flags()
	selection := addSelectFlag(cmd)
	sets := flags.StringArray("set", nil, "give an attribute or a property a value: `[SET.]NAME=VALUE`")
	as := flags.String("as", "", "the `type` of the properties' values, such as IfcLabel, or of a quantity, such as IfcQuantityArea")
	unsets := flags.StringArray("unset", nil, "take away an attribute's value, a property or, with SET.*, a set: `[SET.]NAME`")
	deletes := flags.Bool("delete", false, "delete the elements")
	from := flags.String("from", "", "take the values of this .csv or .xlsx `table`")
	isDryRun := flags.Bool("dry-run", false, "list what --from would change, and write nothing")
	c, input := addOutputFlags(cmd), addInputFlags(cmd)
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if *isDryRun && len(args) == 1 {
			return nil
		}
		return operands("IN", "OUT")(cmd, args)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if flags.Changed("from") {
			return a.editFromTable(cmd, args, *from, *isDryRun, c, input)
		}
		changes, err := parseChanges(*sets, *unsets, *as)
		switch {
		case err != nil:
			return err
		case *isDryRun:
			return usagef("--dry-run needs --from")
		case !selection.isGiven:
			return usagef("--select is missing")
		case flags.Changed("as") && (*as == "" || len(*sets) == 0):
			return usagef("--as needs the name of a type, and a --set")
		case *deletes == (len(changes) > 0):
			return usagef("give --set or --unset, or else --delete")
		}
		return a.rewrite(cmd, args, c, input, func(models []*schema.Model) (*schema.Model, string, error) {
			m := models[0]
			summary, err := a.inBatch(cmd.Context(), m, c, func(tx *edit.Tx) (string, error) {
				elements, err := tx.Query().Select(selection.text)
				if err != nil {
					return "", err
				}
				if *deletes {
					deleted, err := tx.Delete(elements)
					return "deleted " + countElements(len(elements)) + andDependents(deleted-len(elements)), err
				}
				changed, err := tx.Apply(elements, changes...)
				return fmt.Sprintf("changed %s of %d selected", countElements(changed), len(elements)), err
			})
			return m, summary, err
		})
	}
	return cmd
}

// inBatch makes edits, prints their warnings, and returns what they say they have done.
func (a *app) inBatch(ctx context.Context, m *schema.Model, c *conversion, work func(*edit.Tx) (string, error)) (summary string, err error) {
	err = edit.Batch(ctx, m, func(tx *edit.Tx) (err error) {
		if summary, err = work(tx); err != nil {
			return err
		}
		a.stderr.findings(tx.Warnings())
		if c.strict && tx.Warnings().Warnings() > 0 {
			return errors.New("the edit gives warnings, which --strict refuses")
		}
		return nil
	})
	return summary, err
}

func countElements(n int) string { return plural(n, "element", "elements") }

func andDependents(n int) string {
	if n == 0 {
		return ""
	}
	return ", and " + plural(n, "object", "objects") + " that could not stay alone"
}

// changePattern matches [SET.]NAME[=VALUE], where either name may be in double quotes.
var changePattern = regexp.MustCompile(`(?s)^(?:("[^"]+"|[^".=][^.=]*)\.)?("[^"]+"|[^"=.][^=]*)(=.*)?$`)

func parseChanges(sets, unsets []string, as string) ([]edit.Change, error) {
	var changes []edit.Change
	for i, text := range slices.Concat(unsets, sets) {
		isSet, parts := i >= len(unsets), changePattern.FindStringSubmatch(text)
		switch {
		case isSet && (parts == nil || parts[3] == ""):
			return nil, usagef("--set %q: expected NAME=VALUE or SET.NAME=VALUE", text)
		case isSet:
			changes = append(changes, edit.SetText(unquote(parts[1]), unquote(parts[2]), parts[3][len("="):]).As(as))
		case parts == nil || parts[3] != "":
			return nil, usagef("--unset %q: expected NAME or SET.NAME", text)
		case parts[1] != "" && parts[2] == "*":
			changes = append(changes, edit.UnsetAll(unquote(parts[1])))
		default:
			changes = append(changes, edit.Unset(unquote(parts[1]), unquote(parts[2])))
		}
	}
	return changes, nil
}

func unquote(name string) string {
	if inner, ok := strings.CutPrefix(name, `"`); ok {
		return strings.TrimSuffix(inner, `"`)
	}
	return name
}

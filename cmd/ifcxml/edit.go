package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (a *app) edit() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "edit --select QUERY (--set [SET.]NAME=VALUE... | --unset [SET.]NAME... | --delete) IN OUT",
		Short: "Change or delete the selected elements",
		Long: `Set or unset attributes, properties and quantities of the selected elements, or
delete those with what only they use. Nothing else changes, and the model stays
as valid as it was. An edit that cannot be made leaves OUT as it is.

OUT is written as by convert. A name with a dot or = in it goes in double quotes.`,
		Example: `  ifcxml edit --select IfcWall --set Pset_WallCommon.LoadBearing=true house.ifc new.ifc
  ifcxml edit --select 'IfcDoor, Name=D01' --unset Description house.ifc new.ifc
  ifcxml edit --select IfcFurniture --delete house.ifc bare.ifc`,
		Args: operands("IN", "OUT"),
	}
	flags := cmd.Flags()
	selection := addSelectFlag(cmd)
	sets := flags.StringArray("set", nil, "give an attribute or a property a value: `[SET.]NAME=VALUE`")
	unsets := flags.StringArray("unset", nil, "take away an attribute's value or a property: `[SET.]NAME`")
	deletes := flags.Bool("delete", false, "delete the elements")
	c, input := addOutputFlags(cmd), addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		changes, err := parseChanges(*sets, *unsets)
		switch {
		case err != nil:
			return err
		case !flags.Changed("select"):
			return usagef("--select is missing")
		case *deletes == (len(changes) > 0):
			return usagef("give --set or --unset, or else --delete")
		}
		return a.rewrite(cmd, args, c, input, func(models []*schema.Model) (*schema.Model, string, error) {
			m := models[0]
			elements, err := query.New(m).Select(*selection)
			if err != nil {
				return nil, "", err
			}
			if *deletes {
				deleted, err := edit.Delete(m, elements)
				return m, "deleted " + countElements(len(elements)) + andDependents(deleted-len(elements)), err
			}
			changed, err := edit.Apply(m, elements, changes...)
			return m, fmt.Sprintf("changed %s of %d selected", countElements(changed), len(elements)), err
		})
	}
	return cmd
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

func parseChanges(sets, unsets []string) ([]edit.Change, error) {
	var changes []edit.Change
	for i, text := range slices.Concat(unsets, sets) {
		isSet, parts := i >= len(unsets), changePattern.FindStringSubmatch(text)
		switch {
		case isSet && (parts == nil || parts[3] == ""):
			return nil, usagef("--set %q: expected NAME=VALUE or SET.NAME=VALUE", text)
		case isSet:
			changes = append(changes, edit.SetText(unquote(parts[1]), unquote(parts[2]), parts[3][len("="):]))
		case parts == nil || parts[3] != "":
			return nil, usagef("--unset %q: expected NAME or SET.NAME", text)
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

func (a *app) extract() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "extract --select QUERY IN OUT",
		Short: "Save the selected elements as a model of their own",
		Long: `Save the selected elements with the spatial path above them, and their parts,
openings, types, properties, materials and styles. OUT is written as by convert.`,
		Example: `  ifcxml extract --select 'IfcProduct, location="Level 3"' house.ifc level3.ifc
  ifcxml extract --select 'IfcWall, IfcSlab' house.ifc shell.ifcxml`,
		Args: operands("IN", "OUT"),
	}
	selection := addSelectFlag(cmd)
	c, input := addOutputFlags(cmd), addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !cmd.Flags().Changed("select") {
			return usagef("--select is missing")
		}
		return a.rewrite(cmd, args, c, input, func(models []*schema.Model) (*schema.Model, string, error) {
			elements, err := query.New(models[0]).Select(*selection)
			if err != nil {
				return nil, "", err
			}
			part, err := edit.Extract(models[0], elements)
			return part, "extracted " + countElements(len(elements)), err
		})
	}
	return cmd
}

func (a *app) merge() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge IN IN... OUT",
		Short: "Join models into one project",
		Long: `Join models into the project of the first. Entities with the same GlobalId become
one. Models that differ in their release, units or georeferencing, or in what they
say of one GlobalId, are refused. OUT is written as by convert.`,
		Example: `  ifcxml merge architecture.ifc structure.ifc both.ifc`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) < 3 {
				return usagef("a file is missing: merge takes IN IN... OUT")
			}
			return nil
		},
	}
	c, input := addOutputFlags(cmd), addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.rewrite(cmd, args, c, input, func(models []*schema.Model) (*schema.Model, string, error) {
			merged, notes, err := edit.Merge(models...)
			if err != nil {
				return nil, "", err
			}
			for _, note := range notes {
				a.stderr.line("%s", printable(note))
			}
			products := 0
			for i := range merged.Instances() {
				if i.Type().Is("IfcProduct") {
					products++
				}
			}
			return merged, fmt.Sprintf("merged %d models into one with %s", len(models), countElements(products)), nil
		})
	}
	return cmd
}

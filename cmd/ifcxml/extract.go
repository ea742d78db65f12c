package main

import (
	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (a *app) extract() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "extract --select QUERY IN OUT",
		Short: "Save the selected elements as a model of their own",
		Long: `Save the selected elements with the spatial path above them, and their parts,
openings, types, properties, materials, styles and groups. Notes count the
relationships that are cut. OUT is written as by convert.`,
		Example: `  ifcxml extract --select 'IfcProduct, location="Level 3"' house.ifc level3.ifc
  ifcxml extract --select 'IfcWall, IfcSlab' house.ifc shell.ifcxml`,
		Args: operands("IN", "OUT"),
	}
	selection := addSelectFlag(cmd)
	c, input := addOutputFlags(cmd), addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !selection.isGiven {
			return usagef("--select is missing")
		}
		return a.rewrite(cmd, args, c, input, func(models []*schema.Model) (*schema.Model, string, error) {
			elements, err := query.New(models[0]).Select(selection.text)
			if err != nil {
				return nil, "", err
			}
			part, err := edit.Extract(models[0], elements)
			if err != nil {
				return nil, "", err
			}
			for _, cut := range part.Report.Findings {
				a.stderr.note(cut.Message)
			}
			return part, "extracted " + countElements(len(elements)), nil
		})
	}
	return cmd
}

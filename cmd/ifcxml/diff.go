package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func (a *app) diff() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Show how two models differ",
		Long: `Show the entities and attributes in which two models differ, one to a line, and
nothing if they are the same. The format, the header, ids, the order of entities
and the order inside a SET do not count. Findings go to standard error.`,
		Example: `  ifcxml diff house.ifcxml house.ifc
  git show HEAD:house.ifcxml | ifcxml diff - house.ifcxml`,
		Args: operands("A", "B"),
	}
	allowPartial := cmd.Flags().Bool("allow-partial", false, "compare what can be read of files with errors")
	input := addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := stdinOnce(args); err != nil {
			return err
		}
		var policy []xmlifc.Option
		if *allowPartial {
			policy = append(policy, xmlifc.AllowPartial())
		}
		var models [2]*schema.Model
		for i, name := range args {
			d, err := a.decode(cmd.Context(), name, input, policy...)
			if err != nil {
				return err
			}
			a.stderr.findings(d.report)
			models[i] = d.model
		}
		if models[0] == nil || models[1] == nil {
			return nil
		}
		bar := a.stderr.progress("comparing")
		differences := schema.Compare(models[0], models[1])
		bar.stop()
		for _, d := range differences {
			a.raise(statusFaulty)
			a.stdout.difference(d, args[0], args[1])
		}
		return nil
	}
	return cmd
}

// difference starts with a place that an editor can jump to: in the second file,
// unless only the first has the entity.
func (s *stream) difference(d schema.Difference, first, second string) {
	where, entity, colour := second, d.B, yellow
	switch {
	case d.A.IsZero() && !d.B.IsZero():
		colour = green
	case d.B.IsZero() && !d.A.IsZero():
		where, entity, colour = first, d.A, red
	}
	if line, column := entity.Position(); line > 0 {
		where += fmt.Sprintf(":%d:%d", line, column)
	}
	s.line("%s: %s", printable(where), s.paint(colour, d.String()))
}

package main

import (
	"fmt"
	"math"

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
and the order inside a SET do not count. Findings go to standard error.

With --by element, show instead what was added, removed or changed between two
revisions, by GlobalId. Sharing, owner histories and units do not count either.
--match likeness also pairs elements whose GlobalIds an exporter has renewed.`,
		Example: `  ifcxml diff house.ifcxml house.ifc
  ifcxml diff --by element monday.ifc friday.ifc
  ifcxml diff --by element --match likeness monday.ifc friday.ifc
  git show HEAD:house.ifcxml | ifcxml diff - house.ifcxml`,
		Args: operands("A", "B"),
	}
	allowPartial := cmd.Flags().Bool("allow-partial", false, "compare what can be read of files with errors")
	by := byEntity
	addChoice(cmd, &by, "by", []granularity{byEntity, byElement}, "compare at this `level`")
	match := byGlobalID
	addChoice(cmd, &match, "match", []pairing{byGlobalID, byLikeness}, "with --by element, pair elements by this `key`")
	tolerance := cmd.Flags().Float64("tolerance", 1e-6, "with --by element, the `metres` by which coordinates may differ")
	asJSON, input := addJSONFlag(cmd), addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := stdinOnce(args); err != nil {
			return err
		}
		switch {
		case by != byElement && (*asJSON || cmd.Flags().Changed("tolerance") || cmd.Flags().Changed("match")):
			return usagef("--json, --match and --tolerance need --by element")
		case *tolerance < 0 || math.IsNaN(*tolerance):
			return usagef("--tolerance is %v, expected a distance in metres", *tolerance)
		}
		var policy []xmlifc.Option
		if *allowPartial {
			policy = append(policy, xmlifc.AllowPartial())
		}
		var read [2]document
		for i, name := range args {
			d, err := a.decode(cmd.Context(), name, input, policy...)
			if err != nil {
				return err
			}
			if !*asJSON {
				a.stderr.findings(d.report)
			}
			read[i] = d
		}
		if by == byElement {
			return a.diffElements(read[0], read[1], match, *tolerance, *asJSON)
		}
		a.diffEntities(read[0], read[1])
		return nil
	}
	return cmd
}

// granularity is what diff lists.
type granularity string

const (
	byEntity  granularity = "entity"
	byElement granularity = "element"
)

func (a *app) diffEntities(first, second document) {
	if first.model == nil || second.model == nil {
		return
	}
	bar := a.stderr.progress("comparing")
	differences := schema.Compare(first.model, second.model)
	bar.stop()
	for _, d := range differences {
		a.raise(statusFaulty)
		a.stdout.difference(d, first.name, second.name)
	}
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

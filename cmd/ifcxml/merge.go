package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func (a *app) merge() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge (-o OUT IN IN... | IN IN... OUT)",
		Short: "Join models into one project",
		Long: `Join models into the project and the units of the first. Entities with the same
GlobalId become one, and so do equal materials, types, groups and the like. Models
that differ in their release or georeferencing, or in what they say of one GlobalId,
are refused with all the reasons. OUT is written as by convert.

With -o, a folder stands for the models in it and beneath it, in the order of their names.
Without -o the last file is OUT. If that holds a model of another project, as when
OUT was forgotten, it is first kept as OUT.bak.`,
		Example: `  ifcxml merge -o both.ifc architecture.ifc structure.ifc
  ifcxml merge --prefer first --join name -o all.ifc deliveries/*.ifc`,
	}
	var prefer, join string
	out := cmd.Flags().StringP("output", "o", "", "write to this `file`")
	addChoice(cmd, &prefer, "prefer", []string{"first"}, "where models disagree, let this `model` stand")
	addChoice(cmd, &join, "join", []string{"name"}, "make the sites one, the buildings one, and the storeys that agree in this `attribute`")
	c, input := addOutputFlags(cmd), addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		isNamed := cmd.Flags().Changed("output")
		if isNamed {
			inputs, err := inputsFor(*out, files)
			if err != nil {
				return err
			}
			files = slices.Concat(inputs, []string{*out})
		}
		if len(files) < 3 {
			return usagef("a file is missing: merge takes -o OUT IN IN..., or IN IN... OUT")
		}
		return a.rewrite(cmd, files, c, input, func(models []*schema.Model) (*schema.Model, string, error) {
			merged, err := a.merged(cmd.Context(), models, edit.MergeOptions{PreferFirst: prefer != "", JoinByName: join != ""}, c)
			if err != nil {
				return nil, "", err
			}
			if !isNamed {
				err = a.keepOtherProject(cmd.Context(), files, merged, input)
			}
			return merged, fmt.Sprintf("merged %d models into one with %s", len(models), countElements(countOf(merged, "IfcProduct"))), err
		})
	}
	return cmd
}

// inputsFor replaces each folder by the models in it, other than an earlier result.
func inputsFor(out string, paths []string) (inputs []string, err error) {
	for _, s := range sourcesOf(paths) {
		if s.err != nil {
			return nil, s.err
		}
		if slices.Contains(paths, s.name) || !isSameFile(s.name, out) {
			inputs = append(inputs, s.name)
		}
	}
	return inputs, nil
}

// merged prints the notes and the warnings, or the reasons for a refusal.
func (a *app) merged(ctx context.Context, models []*schema.Model, options edit.MergeOptions, c *conversion) (*schema.Model, error) {
	merged, notes, err := edit.MergeWith(ctx, options, models...)
	if refusal, ok := errors.AsType[*schema.Error](err); ok {
		a.stderr.findings(withoutPositions(refusal.Report))
		return nil, fmt.Errorf("the models do not merge, for %s", plural(refusal.Report.Errors(), "reason", "reasons"))
	}
	if err != nil {
		return nil, err
	}
	for _, note := range notes {
		a.stderr.note(note)
	}
	a.stderr.findings(withoutPositions(&merged.Report))
	if c.strict && merged.Report.Warnings() > 0 {
		return nil, errors.New("merging gives warnings, which --strict refuses")
	}
	return merged, nil
}

// withoutPositions is for findings about several files, whose messages say which.
func withoutPositions(report *schema.Report) *schema.Report {
	copied := *report
	copied.Findings = slices.Clone(report.Findings)
	for i := range copied.Findings {
		copied.Findings[i].Line = 0
	}
	return &copied
}

func countOf(m *schema.Model, class string) (count int) {
	for i := range objectsOf(m) {
		if i.Type().Is(class) {
			count++
		}
	}
	return count
}

func projectIDOf(m *schema.Model) string {
	for i := range objectsOf(m) {
		if i.Type().Is("IfcProject") {
			return i.Get("GlobalId").Text()
		}
	}
	return ""
}

// keepOtherProject copies the last file aside, unless it is an input, no model, or one of the
// result's project, as an earlier result is.
func (a *app) keepOtherProject(ctx context.Context, files []string, result *schema.Model, input *inputFlags) error {
	out := files[len(files)-1]
	present, err := os.Stat(out)
	if out == stdio || err != nil || !present.Mode().IsRegular() {
		return nil
	}
	isIt := func(name string) bool {
		info, err := os.Stat(name)
		return err == nil && os.SameFile(info, present)
	}
	if slices.ContainsFunc(files[:len(files)-1], isIt) || !a.holdsOtherProject(ctx, out, projectIDOf(result), input) {
		return nil
	}
	backup := out + ".bak"
	for n := 2; exists(backup); n++ {
		backup = fmt.Sprint(out, ".bak", n)
	}
	if err := copyFile(ctx, out, backup); err != nil {
		return cannotRun{err}
	}
	a.stderr.note(fmt.Sprintf("%s held a model of another project, which is kept as %s; -o names the output beyond doubt", out, backup))
	return nil
}

// holdsOtherProject is also true for a model that is too damaged to tell.
func (a *app) holdsOtherProject(ctx context.Context, name, project string, input *inputFlags) bool {
	var m *schema.Model
	err := a.open(ctx, name, input, func(r io.Reader, opts []xmlifc.Option) (err error) {
		m, err = xmlifc.Decode(r, append(opts, xmlifc.AllowPartial())...)
		return err
	})
	if refusal, ok := errors.AsType[*schema.Error](err); ok {
		totals := refusal.Report.Totals()
		return cmp.Or(totals[string(schema.CodeEmptyInput)], totals[string(schema.CodeNotIFC)]) == 0
	}
	return err != nil || projectIDOf(m) != project
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func copyFile(ctx context.Context, from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close() //nolint:errcheck // it is only read
	return output.File(ctx, to, func(w io.Writer) error {
		_, err := io.Copy(w, source)
		return err
	})
}

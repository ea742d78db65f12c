package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A job makes one model of those that were read, and says what it has done.
type job func(models []*schema.Model) (result *schema.Model, summary string, err error)

// rewrite reads all files but the last, and writes there what the job makes of them.
func (a *app) rewrite(cmd *cobra.Command, files []string, c *conversion, input *inputFlags, do job) error {
	inputs, out := files[:len(files)-1], files[len(files)-1]
	if err := cmp.Or(stdinOnce(inputs), c.settle(out, cmd.Flags().Changed)); err != nil {
		return err
	}
	var models []*schema.Model
	for _, name := range inputs {
		d, err := a.decode(cmd.Context(), name, input, c.policy()...)
		if err != nil {
			return err
		}
		a.stderr.findings(d.report)
		if d.model == nil {
			a.stderr.line("%s was not written. If errors in entities are the cause, --allow-partial converts the rest.", printable(out))
			return nil
		}
		dropAbstract(d.model)
		models = append(models, d.model)
	}
	result, summary, err := do(models)
	if err != nil {
		return a.refuse(fmt.Errorf("%s was not written: %w", out, err))
	}
	err = a.write(cmd.Context(), out, document{name: inputs[0], model: result}, *c)
	if err == nil && a.status == statusFine && summary != "" {
		a.stderr.line("%s", summary)
	}
	return err
}

// refuse reports a job that the model does not allow. A mistake in a selection is one of usage.
func (a *app) refuse(err error) error {
	if _, isMistake := errors.AsType[*query.SelectionError](err); isMistake {
		return usageError{err}
	}
	if _, isMistake := errors.AsType[usageError](err); isMistake {
		return err
	}
	a.raise(statusFaulty)
	a.stderr.line("ifcxml: %s", printable(err.Error()))
	return nil
}

func addSelectFlag(cmd *cobra.Command) *string {
	return cmd.Flags().String("select", "", "the elements, as a `query` such as 'IfcWall, material=concrete'")
}

package main

import (
	"cmp"
	"context"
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
		m, err := a.readFor(cmd.Context(), name, out, c, input)
		if m == nil {
			return err
		}
		models = append(models, m)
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

// readFor reads a model from which out is to be made, and prints the findings. It is nil if they forbid that.
func (a *app) readFor(ctx context.Context, name, out string, c *conversion, input *inputFlags) (*schema.Model, error) {
	d, err := a.decode(ctx, name, input, c.policy()...)
	if err != nil {
		return nil, err
	}
	a.stderr.findings(d.report)
	if d.model == nil {
		hint := " If errors in entities are the cause, --allow-partial converts the rest."
		if c.strict || c.allowPartial || isPastALimit(d.report) {
			hint = ""
		}
		a.stderr.line("%s was not written.%s", printable(out), hint)
		return nil, nil
	}
	dropAbstract(d.model)
	return d.model, nil
}

func isPastALimit(found *schema.Report) bool {
	totals := found.Totals()
	return totals[string(schema.CodeLimit)]+totals[string(schema.CodeInputTooLarge)]+totals[string(schema.CodeArchiveGrowth)] > 0
}

// cannotRun is a failure of a job that is no fault of the model.
type cannotRun struct{ error }

// refuse reports a job that the model does not allow. A mistake in a selection is one of usage.
func (a *app) refuse(err error) error {
	if _, isMistake := errors.AsType[*query.SelectionError](err); isMistake {
		return usageError{err}
	}
	_, isMistake := errors.AsType[usageError](err)
	if _, isFailure := errors.AsType[cannotRun](err); isMistake || isFailure {
		return err
	}
	a.raise(statusFaulty)
	if refusal, ok := errors.AsType[*schema.Error](err); ok && len(refusal.Report.Findings) > 1 {
		a.stderr.findings(refusal.Report) // of which the message has only the first
	}
	a.stderr.line("ifcxml: %s", printable(err.Error()))
	return nil
}

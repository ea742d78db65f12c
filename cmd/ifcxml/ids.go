package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/report"
	handover "github.com/go-ifcxml/ifcxml/report"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func (a *app) requirements() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ids REQUIREMENTS PATH...",
		Short: "Check files against a client's requirements, in IDS 1.0",
		Long: `Hold each file against an Information Delivery Specification. Each specification
passes, fails, or is invalid because no model could meet it. A file conforms if it
can be read and every specification passes.

A folder stands for the .ifc, .ifcxml and .ifczip files in it and beneath it,
gzipped or not. The reports sarif, junit, html and bcf are one document for all files.
Baselines are as for validate.`,
		Example: `  ifcxml ids house.ids house.ifcxml
  ifcxml ids --summary client.ids exports
  ifcxml ids --report html client.ids house.ifc > report.html
  ifcxml ids --ignore IDS.3 --baseline known.txt -o issues.bcf client.ids house.ifc`,
		Args: operands("REQUIREMENTS", "PATH..."),
	}
	ignore := cmd.Flags().StringArray("ignore", nil, "leave out the `specification` with this id or name, or a code; repeat it, or separate ids by commas")
	output := addReportFlags(cmd)
	input := addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := cmp.Or(stdinOnce(args), output.resolve(cmd, args, a.stdout.terminal)); err != nil {
			return err
		}
		requirements, err := a.readRequirements(args[0])
		if refusal, ok := errors.AsType[*schema.Error](err); ok {
			refused := func(_ context.Context, name string) checked {
				return checked{File: report.File{Name: name, Report: refusal.Report}}
			}
			return a.judge(cmd.Context(), args[:1], output, report.Requirements(args[0], nil), refused)
		}
		if err != nil {
			return err
		}
		run := report.Requirements(args[0], requirements)
		if run.Ignored, err = ignoredSpecifications(*ignore, requirements); err != nil {
			return err
		}
		a.stderr.findings(&requirements.Report)
		return a.judge(cmd.Context(), args[1:], output, run, func(ctx context.Context, name string) checked {
			return a.checkFile(ctx, name, requirements, run.Ignored, input)
		})
	}
	return cmd
}

// ignoredSpecifications returns the ids and the codes that the values of --ignore stand for. A name may have commas in it.
func ignoredSpecifications(values []string, d *ids.Document) (ignored []string, err error) {
	var known []string
	meanings := map[string][]string{}
	for n, s := range d.Specifications {
		id := fmt.Sprint("IDS.", n+1)
		known = append(known, id, s.Name)
		meanings[id], meanings[s.Name] = append(meanings[id], id), append(meanings[s.Name], id)
	}
	for _, value := range values {
		items := []string{value}
		if meanings[value] == nil {
			items = splitAtCommas(items)
		}
		for _, item := range items {
			switch {
			case meanings[item] != nil && item != "":
				ignored = append(ignored, meanings[item]...)
			case report.IsCode(item):
				ignored = append(ignored, item)
			default:
				return nil, usagef("--ignore: %q is no specification and no code%s", item, finding.Suggestion(item, known))
			}
		}
	}
	return slices.Compact(ignored), nil
}

func (a *app) readRequirements(name string) (*ids.Document, error) {
	if name == stdio {
		return ids.Decode(a.stdin)
	}
	return ids.DecodeFile(name)
}

// checkFile checks what can be read of a file. What cannot is an error of its own.
func (a *app) checkFile(ctx context.Context, name string, requirements *ids.Document, ignored []string, input *inputFlags) checked {
	d, err := a.decode(ctx, name, input, xmlifc.AllowPartial())
	if d.model == nil {
		return checked{File: report.File{Name: name, Report: d.report, Err: err}}
	}
	outcome, err := checkRequirements(ctx, d.model, requirements)
	if err != nil {
		return checked{File: report.File{Name: name, Err: err}}
	}
	file := report.File{Name: name, Report: &schema.Report{File: d.report.File, Release: d.report.Release}}
	if finding.KeepsAll(ctx) {
		file.Report.KeepAll()
	}
	file.Report.Merge(d.report)
	file.Report.Merge(outcome.Report)
	file.AddSpecifications(requirements, outcome, ignored)
	return checked{file, handover.Result{Model: d.model, Requirements: requirements, Outcome: outcome}}
}

// checkRequirements keeps the fewest failures that it can, since the command shows the report's findings.
func checkRequirements(ctx context.Context, m *schema.Model, requirements *ids.Document) (*ids.Result, error) {
	return ids.CheckWith(ctx, m, requirements, ids.Options{MaxFailures: 1})
}

package main

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/internal/report"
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
gzipped or not. The reports sarif, junit and html are one document for all files.`,
		Example: `  ifcxml ids house.ids house.ifcxml
  ifcxml ids --summary client.ids exports
  ifcxml ids --report html client.ids house.ifc > report.html`,
		Args: operands("REQUIREMENTS", "PATH..."),
	}
	output := addReportFlags(cmd)
	input := addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := cmp.Or(stdinOnce(args), output.resolve(cmd)); err != nil {
			return err
		}
		run := report.Run{Title: "IDS check", Pass: "conforming", Fail: "not conforming", HasSpecifications: true}
		requirements, err := a.readRequirements(args[0])
		if refusal, ok := errors.AsType[*schema.Error](err); ok {
			run.Scope = "The requirements could not be read, so no model was checked."
			refused := func(name string) report.File { return report.File{Name: name, Report: refusal.Report} }
			return a.judge(args[:1], output, run, refused)
		}
		if err != nil {
			return err
		}
		a.stderr.findings(&requirements.Report)
		run.Scope = "Checked against " + strings.TrimSpace(args[0]+" "+titleOf(requirements.Info)) + "."
		return a.judge(args[1:], output, run, func(name string) report.File { return a.checkFile(cmd.Context(), name, requirements, input) })
	}
	return cmd
}

func (a *app) readRequirements(name string) (*ids.Document, error) {
	if name == stdio {
		return ids.Decode(a.stdin)
	}
	return ids.DecodeFile(name)
}

func titleOf(info ids.Info) string {
	title := strings.Join(strings.Fields(info.Title+" "+info.Version), " ")
	if title == "" {
		return ""
	}
	return "(" + title + ")"
}

// checkFile checks what can be read of a file. What cannot is an error of its own.
func (a *app) checkFile(ctx context.Context, name string, requirements *ids.Document, input *inputFlags) report.File {
	d, err := a.decode(ctx, name, input, xmlifc.AllowPartial())
	if d.model == nil {
		return report.File{Name: name, Report: d.report, Err: err}
	}
	result, err := ids.Check(ctx, d.model, requirements)
	if err != nil {
		return report.File{Name: name, Err: err}
	}
	file := report.File{Name: name, Report: &schema.Report{File: d.report.File, Release: d.report.Release}}
	file.Report.Merge(d.report)
	file.Report.Merge(result.Report)
	for i, outcome := range result.Specifications {
		s := &requirements.Specifications[i]
		file.Checks = append(file.Checks, report.Check{
			ID: outcome.Rule, Title: cmp.Or(s.Name, outcome.Rule), Explanation: strings.Join(strings.Fields(s.Description), " "),
			Stage: schema.StageIDS, Severity: schema.SeverityError,
		})
		file.Specifications = append(file.Specifications, report.Specification{
			Name: s.Name, Status: report.Status(outcome.Status), Applicable: outcome.Applicable, Failed: outcome.Failed, Rule: outcome.Rule, Line: s.Line,
		})
	}
	return file
}

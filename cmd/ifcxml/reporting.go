package main

import (
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/internal/report"
)

// reportFormat is the form in which a command gives its verdicts.
type reportFormat string

const (
	textReport  reportFormat = "text"
	jsonReport  reportFormat = "json"
	sarifReport reportFormat = "sarif"
	junitReport reportFormat = "junit"
	htmlReport  reportFormat = "html"
)

// documentWriter returns nil for the formats that are printed file by file.
func (f reportFormat) documentWriter() func(*report.Run, io.Writer) error {
	switch f {
	case sarifReport:
		return (*report.Run).WriteSARIF
	case junitReport:
		return (*report.Run).WriteJUnit
	case htmlReport:
		return (*report.Run).WriteHTML
	}
	return nil
}

// reportFlags are the flags of a command that gives files a verdict.
type reportFlags struct {
	format  reportFormat
	json    *bool
	summary bool
}

func addReportFlags(cmd *cobra.Command) *reportFlags {
	f := &reportFlags{format: textReport}
	cmd.Flags().BoolVar(&f.summary, "summary", false, "count the findings of each rule instead of listing them")
	addChoice(cmd, &f.format, "report", []reportFormat{textReport, jsonReport, sarifReport, junitReport, htmlReport}, "print in this `format`")
	f.json = addJSONFlag(cmd)
	return f
}

// resolve makes --json a --report, unless the two contradict each other.
func (f *reportFlags) resolve(cmd *cobra.Command) error {
	bothGiven := cmd.Flags().Changed("json") && cmd.Flags().Changed("report")
	if bothGiven && *f.json != (f.format == jsonReport) {
		return usagef("--json contradicts --report %s", f.format)
	}
	if *f.json {
		f.format = jsonReport
	}
	return nil
}

// showsChecks reports whether the output names the checks, and not only their findings.
func (f *reportFlags) showsChecks() bool { return f.summary || f.format.documentWriter() != nil }

// judge checks each file that paths stand for, prints the outcome and sets the exit status.
// A file that cannot be checked does not stop the others.
func (a *app) judge(paths []string, flags *reportFlags, run report.Run, check func(name string) report.File) error {
	run.Summary, run.Version = flags.summary, moduleVersion()
	writeDocument := flags.format.documentWriter()
	for _, source := range sourcesOf(paths) {
		file := report.File{Name: source.name, Err: source.err}
		if source.err == nil {
			file = check(source.name)
		}
		if file.Err != nil {
			a.complain(file.Err)
		} else if !run.Passes(file) {
			a.raise(statusFaulty)
		}
		if writeDocument != nil {
			run.Files = append(run.Files, detached(file))
		} else if err := a.stdout.verdict(&run, file, flags.format); err != nil {
			return err
		}
	}
	if writeDocument == nil {
		return nil
	}
	return writeDocument(&run, a.stdout)
}

// detached copies the texts that findings share with their model, which would
// otherwise stay in memory until the last file is done.
func detached(file report.File) report.File {
	if file.Report == nil {
		return file
	}
	copied := *file.Report
	copied.Findings = slices.Clone(copied.Findings)
	for i := range copied.Findings {
		f := &copied.Findings[i]
		f.ID, f.GlobalID, f.Name = strings.Clone(f.ID), strings.Clone(f.GlobalID), strings.Clone(f.Name)
	}
	file.Report = &copied
	return file
}

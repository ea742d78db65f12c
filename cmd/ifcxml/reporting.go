package main

import (
	"cmp"
	"io"
	"path/filepath"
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
	bcfReport   reportFormat = "bcf"
)

var reportExtensions = map[string]reportFormat{
	".json": jsonReport, ".sarif": sarifReport, ".xml": junitReport, ".html": htmlReport, ".htm": htmlReport, ".bcf": bcfReport, ".bcfzip": bcfReport,
}

// documentWriter returns nil for the formats that are written file by file.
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
	// These name files, or are "".
	out, baseline, nextBaseline string
}

func addReportFlags(cmd *cobra.Command) *reportFlags {
	f, flags := &reportFlags{format: textReport}, cmd.Flags()
	flags.BoolVar(&f.summary, "summary", false, "count the findings of each rule instead of listing them")
	addChoice(cmd, &f.format, "report", []reportFormat{textReport, jsonReport, sarifReport, junitReport, htmlReport, bcfReport}, "print in this `format`")
	f.json = addJSONFlag(cmd)
	flags.StringVarP(&f.out, "output", "o", "", "write the report to this `file`, whose extension can stand for --report")
	flags.StringVar(&f.baseline, "baseline", "", "show and count only the findings that this `file` lacks")
	flags.StringVar(&f.nextBaseline, "write-baseline", "", "write all findings to this `file`, for a later --baseline")
	return f
}

// resolve settles the format, and refuses flags that contradict each other.
func (f *reportFlags) resolve(cmd *cobra.Command, inputs []string, stdout terminal) error {
	given := cmd.Flags().Changed
	if given("json") && given("report") && *f.json != (f.format == jsonReport) {
		return usagef("--json contradicts --report %s", f.format)
	}
	if err := requireNames(cmd, "output", "baseline", "write-baseline"); err != nil {
		return err
	}
	if f.baseline == stdio || f.nextBaseline == stdio {
		return usagef("a baseline is a file, and not standard input or output")
	}
	if f.out == stdio {
		f.out = ""
	}
	if named := reportExtensions[strings.ToLower(filepath.Ext(f.out))]; named != "" && !given("report") {
		f.format = named
	}
	if *f.json {
		f.format = jsonReport
	}
	switch {
	case f.format == bcfReport && f.out == "" && stdout.present:
		return usagef("BCF is a zip archive, and is not written to a terminal: give -o FILE.bcf")
	case f.format == bcfReport && f.summary:
		return usagef("--summary does not go with --report bcf")
	}
	return f.requireNoOverwriting(inputs)
}

func (f *reportFlags) requireNoOverwriting(inputs []string) error {
	if err := cmp.Or(requireNoInput(f.out, inputs), requireNoInput(f.nextBaseline, inputs)); err != nil {
		return err
	}
	if f.out != "" && (f.out == f.nextBaseline || isSameFile(f.out, f.nextBaseline) || isSameFile(f.out, f.baseline)) {
		return usagef("%s is both the report and a baseline", f.out)
	}
	return nil
}

// showsChecks reports whether the output names the checks, and not only their findings.
func (f *reportFlags) showsChecks() bool { return f.summary || f.format.documentWriter() != nil }

// needsAllFindings is false where the first 1,000 of each rule will do.
func (f *reportFlags) needsAllFindings() bool {
	return f.format == bcfReport || f.baseline != "" || f.nextBaseline != ""
}

package main

import (
	"context"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
	"github.com/go-ifcxml/ifcxml/xsd"
)

func (a *app) validate() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate FILE...",
		Short: "Check files against the IFC standard",
		Long: `Check that each file can be read, that its attributes are as the schema declares
them, and that it breaks no EXPRESS rule. Warnings do not make a file invalid.

--xsd and --xsd-file check ifcXML against an XSD first. They need a build with
libxml2; --version tells whether this is one.`,
		Example: `  ifcxml validate house.ifcxml
  ifcxml validate --json exports/*.ifcxml
  ifcxml validate --xsd house.ifcxml`,
		Args: operands("FILE..."),
	}
	asJSON := addJSONFlag(cmd)
	builtIn := cmd.Flags().Bool("xsd", false, "check against the built-in XSD of the file's namespace too")
	xsdFile := cmd.Flags().String("xsd-file", "", "check against the XSD in this `file` too")
	input := addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := stdinOnce(args); err != nil {
			return err
		}
		if cmd.Flags().Changed("xsd-file") && *xsdFile == "" {
			return usagef("--xsd-file needs the name of a file")
		}
		stages, err := xsdStage(*builtIn, *xsdFile)
		if err != nil {
			return err
		}
		for _, name := range args {
			report, err := a.check(cmd.Context(), name, input, stages)
			if err != nil {
				a.complain(err) // the other files still get their verdicts
			} else if err := a.stdout.verdict(name, report, *asJSON); err != nil {
				return err
			}
		}
		return nil
	}
	return cmd
}

// xsdStage returns the options for the XSD flags, or the reason why that stage
// would fail for every file.
func xsdStage(builtIn bool, file string) ([]xmlifc.Option, error) {
	switch {
	case !builtIn && file == "":
		return nil, nil
	case !xsd.Available():
		return nil, xsd.ErrUnavailable
	case file == "":
		return []xmlifc.Option{xmlifc.WithXSD()}, nil
	}
	_, err := os.Stat(file)
	return []xmlifc.Option{xmlifc.WithXSDFile(file)}, err
}

func (a *app) check(ctx context.Context, name string, f *inputFlags, stages []xmlifc.Option) (report *schema.Report, err error) {
	err = a.open(ctx, name, f, func(r io.Reader, opts []xmlifc.Option) error {
		report, err = xmlifc.Validate(ctx, r, append(opts, stages...)...)
		return err
	})
	if err == nil && !report.Valid() {
		a.raise(statusFaulty)
	}
	return report, err
}

func (s *stream) verdict(name string, report *schema.Report, asJSON bool) error {
	if asJSON {
		o := s.object(name, report)
		o.put("valid", report.Valid())
		return o.close()
	}
	s.findings(report)
	verdict := s.paint(green, "valid")
	if !report.Valid() {
		verdict = s.paint(red, "invalid")
	}
	if report.Release != "" {
		verdict += " " + string(report.Release)
	}
	if len(report.Findings) > 0 {
		verdict += " (" + tally(report) + ")"
	}
	s.line("%s: %s", printable(name), verdict)
	return s.Flush()
}

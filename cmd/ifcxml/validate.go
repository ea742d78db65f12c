package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/internal/report"
	handover "github.com/go-ifcxml/ifcxml/report"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/standard"
	"github.com/go-ifcxml/ifcxml/xmlifc"
	"github.com/go-ifcxml/ifcxml/xsd"
)

func (a *app) validate() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate PATH...",
		Short: "Check files against the IFC standard",
		Long: `Check that each file can be read, that its attributes are as the schema declares
them, and that it breaks no EXPRESS rule. --standard adds the normative rules of
buildingSMART's Validation Service. Warnings make a file invalid only with --strict.

A folder stands for the .ifc, .ifcxml and .ifczip files in it and beneath it,
gzipped or not. The reports sarif, junit, html and bcf are one document for all files.

--write-baseline notes today's findings. With --baseline a later check shows only
the new ones, and only those decide the status.

--xsd and --xsd-file check ifcXML against an XSD first. They need a build with
libxml2; --version tells whether this is one.`,
		Example: `  ifcxml validate house.ifcxml
  ifcxml validate --standard --summary exports
  ifcxml validate --standard --strict --ignore Header,PJS101 house.ifc
  ifcxml validate --standard --report html house.ifc > report.html
  ifcxml validate --standard --baseline known.txt -o issues.bcf house.ifc
  ifcxml validate --json exports/*.ifcxml
  ifcxml validate --xsd house.ifcxml`,
		Args: operands("PATH..."),
	}
	withStandard := cmd.Flags().Bool("standard", false, "check buildingSMART's normative rules too")
	strict := cmd.Flags().Bool("strict", false, "let a warning make a file invalid")
	ignore := cmd.Flags().StringArray("ignore", nil, "leave out the `rule` or the code with this id; repeat it, or separate ids by commas")
	output := addReportFlags(cmd)
	builtIn := cmd.Flags().Bool("xsd", false, "check against the built-in XSD of the file's namespace too")
	xsdFile := cmd.Flags().String("xsd-file", "", "check against the XSD in this `file` too")
	input := addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ignored := splitAtCommas(*ignore)
		ignoredRules := slices.DeleteFunc(slices.Clone(ignored), report.IsCode)
		if err := cmp.Or(stdinOnce(args), output.resolve(cmd, args, a.stdout.terminal), requireKnownRules(cmd.Context(), ignoredRules)); err != nil {
			return err
		}
		if cmd.Flags().Changed("xsd-file") && *xsdFile == "" {
			return usagef("--xsd-file needs the name of a file")
		}
		xsdOptions, err := xsdStage(*builtIn, *xsdFile)
		if err != nil {
			return err
		}
		v := validation{input: input, xsd: xsdOptions, ignored: ignoredRules, listsChecks: output.showsChecks()}
		run := report.Validation(*withStandard)
		run.Strict, run.Ignored = *strict, ignored
		if *withStandard {
			v.rules = standard.Rules()
		} else {
			v.ignored = slices.DeleteFunc(v.ignored, namesStandardRule)
		}
		return a.judge(cmd.Context(), args, output, run, func(ctx context.Context, name string) checked { return a.validateFile(ctx, name, v) })
	}
	return cmd
}

func splitAtCommas(lists []string) []string {
	var items []string
	for _, list := range lists {
		for item := range strings.SplitSeq(list, ",") {
			items = append(items, strings.TrimSpace(item))
		}
	}
	return items
}

// requireKnownRules has the library look at the ids before there is a file, by
// validating nothing.
func requireKnownRules(ctx context.Context, ids []string) error {
	if len(ids) == 0 {
		return nil
	}
	_, err := xmlifc.Validate(ctx, strings.NewReader(""), xmlifc.WithRules(standard.Rules()...), xmlifc.IgnoreRules(ids...))
	if errors.Is(err, xmlifc.ErrUnknownRule) {
		return usagef("--ignore: %w", err)
	}
	return err
}

func namesStandardRule(id string) bool {
	return slices.ContainsFunc(standard.Rules(), func(rule schema.Rule) bool {
		return rule.ID == id || strings.HasPrefix(rule.ID, id+".")
	})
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

// A validation is what the flags ask of each file.
type validation struct {
	input       *inputFlags
	xsd         []xmlifc.Option
	rules       []schema.Rule
	ignored     []string
	listsChecks bool
}

func (a *app) validateFile(ctx context.Context, name string, v validation) checked {
	file, m := report.File{Name: name}, &schema.Model{}
	var log checkLog
	rules := v.rules
	if v.listsChecks {
		rules = log.watch(rules)
	}
	file.Err = a.open(ctx, name, v.input, func(r io.Reader, opts []xmlifc.Option) (err error) {
		opts = append(opts, xmlifc.WithRules(rules...), xmlifc.IgnoreRules(v.ignored...), xmlifc.KeepModel(m))
		file.Report, err = xmlifc.Validate(ctx, r, append(opts, v.xsd...)...)
		return err
	})
	file.Checks = log.checks(v.xsd != nil)
	if file.Err != nil || m.Release() == "" {
		m = nil
	}
	return checked{file, handover.Result{Model: m, Rules: v.rules}}
}

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/standard"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/upgrade"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// A format is a way to write a model, named by its extension.
type format string

const (
	formatXML  format = "ifcxml"
	formatSTEP format = "ifc"
	formatGLB  format = "glb"
)

func formatOf(path string) format {
	return format(strings.TrimPrefix(strings.ToLower(filepath.Ext(path)), "."))
}

// conversion is the flags of the commands that write a model, less those for input alone.
type conversion struct {
	allowPartial, strict bool
	format               format
	namespace            string
	indent               count
	// isArchiveByDefault is set for an ifcZIP whose format nobody has chosen.
	isArchiveByDefault bool
}

func (a *app) convert() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Convert between ifcXML, STEP and ifcZIP, to a later release, or to glTF",
		Long: `Convert a model to the format of OUT's extension: .ifcxml, .ifc or .ifczip.
An ifcZIP and standard output get ifcXML, unless --format says otherwise.
--to moves it to a later release, and names all that it changes.

A .glb file gets the shapes, without openings, spaces and virtual elements unless
--select names what to write. What cannot be meshed is named, the rest is written,
and the status is 1.

OUT is replaced only once the new file is complete: after an error or an
interrupt, it is as it was. Findings go to standard error.`,
		Example: `  ifcxml convert house.ifcxml house.ifc
  ifcxml convert --format ifc house.ifcxml house.ifczip
  ifcxml convert --allow-partial damaged.ifcxml rescued.ifcxml
  ifcxml convert --to IFC4X3 house.ifc upgraded.ifc
  ifcxml convert --center house.ifc house.glb
  ifcxml convert --units mm house.ifc millimetres.ifc
  ifcxml convert --view ReferenceView_V1.2 house.ifcxml house.ifc
  ifcxml convert house.ifc - | gzip > house.ifcxml.gz`,
		Args: operands("IN", "OUT"),
	}
	var to schema.Release
	addChoice(cmd, &to, "to", schema.Releases(), "upgrade the model to this later `release`")
	var units edit.Units
	addChoice(cmd, &units, "units", []edit.Units{edit.Metres, edit.Millimetres, edit.SI}, "convert every value to these `units`")
	view := cmd.Flags().String("view", "", "complete the header for buildingSMART's policy, with this model `view`")
	c, input, meshing := addOutputFlags(cmd, formatGLB), addInputFlags(cmd), addMeshingFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if c.format == formatGLB || formatOf(args[1]) == formatGLB {
			return a.convertToGLB(cmd, args[0], args[1], c, input, meshing)
		}
		if err := refuseFlags(cmd, "is for glTF, but the output is a model", "select", "center", "deflection", "without-openings"); err != nil {
			return err
		}
		return a.rewrite(cmd, args, c, input, func(models []*schema.Model) (*schema.Model, string, error) {
			m, err := a.upgraded(cmd.Context(), models[0], to, c)
			if err == nil && units != "" {
				err = edit.Batch(cmd.Context(), m, func(tx *edit.Tx) error { return tx.ConvertUnits(units) })
			}
			if err != nil || !cmd.Flags().Changed("view") {
				return m, "", err
			}
			m, summary, err := withView(m, *view)
			if err != nil {
				return nil, "", err
			}
			return m, summary, a.warnOutsideView(m, *view, c)
		})
	}
	return cmd
}

// upgraded is the job of --to. It prints the findings.
func (a *app) upgraded(ctx context.Context, m *schema.Model, to schema.Release, c *conversion) (*schema.Model, error) {
	if to == "" || to == m.Release() {
		return m, nil
	}
	result, err := upgrade.To(ctx, m, to, upgrade.AllowPartial())
	if errors.Is(err, upgrade.ErrEarlierRelease) {
		return nil, usagef("--to: %v", err)
	}
	if err != nil {
		return nil, err
	}
	a.stderr.findings(&result.Report)
	switch {
	case !result.Report.Valid() && !c.allowPartial:
		return nil, fmt.Errorf("%s has no counterpart for some of the model; --allow-partial converts the rest", to)
	case result.Report.Warnings() > 0 && c.strict:
		return nil, fmt.Errorf("upgrading to %s gives warnings, which --strict refuses", to)
	}
	return result, nil
}

// withView is the job of --view.
func withView(m *schema.Model, view string) (*schema.Model, string, error) {
	changes, err := standard.CompleteHeader(m, view)
	if err != nil {
		return nil, "", usagef("--view: %v", err)
	}
	if len(changes) == 0 {
		return m, "", nil
	}
	return m, printable("In the header, " + strings.Join(changes, "; ") + "."), nil
}

func addOutputFlags(cmd *cobra.Command, moreFormats ...format) *conversion {
	c := &conversion{indent: count{value: 2, most: 16}}
	flags := cmd.Flags()
	flags.BoolVar(&c.allowPartial, "allow-partial", false, "write what is sound of a file with errors")
	flags.BoolVar(&c.strict, "strict", false, "treat warnings as errors")
	addChoice(cmd, &c.format, "format", append([]format{formatXML, formatSTEP}, moreFormats...), "write the model in this `format`")
	flags.StringVar(&c.namespace, "namespace", "", "write the ifcXML edition that has this `URI`")
	flags.Var(&c.indent, "indent", "indent ifcXML by this many `spaces`; 0 for one entity a line")
	return c
}

// dropAbstract removes the instances of abstract entities, which a partial model
// can have and no file may. Reading has reported them.
func dropAbstract(m *schema.Model) {
	if m.Report.Valid() {
		return
	}
	var abstract []schema.Entity
	for i := range m.Instances() {
		if i.Type().Abstract() {
			abstract = append(abstract, i)
		}
	}
	if abstract != nil {
		m.Remove(abstract...)
	}
}

// settle works out the format, and refuses flags that contradict one another.
func (c *conversion) settle(out string, given func(flag string) bool) error {
	if c.allowPartial && c.strict {
		return usagef("--allow-partial and --strict exclude each other")
	}
	switch named := formatOf(out); {
	case named == formatXML || named == formatSTEP:
		if c.format != "" && c.format != named {
			return usagef("--format %s contradicts the extension of %s", c.format, out)
		}
		c.format = named
	case c.format != "":
	case named == "ifczip" || out == stdio:
		c.format = formatXML
		c.isArchiveByDefault = out != stdio
	default:
		return usagef("cannot tell the format of %s: end it in .ifcxml, .ifc or .ifczip, or give --format", out)
	}
	for _, flag := range []string{"namespace", "indent"} {
		if c.format == formatSTEP && given(flag) {
			return usagef("--%s is for ifcXML, but the output is STEP", flag)
		}
	}
	return nil
}

func (c *conversion) policy() []xmlifc.Option {
	switch {
	case c.strict:
		return []xmlifc.Option{xmlifc.Strict()}
	case c.allowPartial:
		return []xmlifc.Option{xmlifc.AllowPartial()}
	}
	return nil
}

// write encodes the model, and prints the findings of doing so.
func (a *app) write(ctx context.Context, out string, d document, c conversion) error {
	report := &schema.Report{File: d.name}
	var err error
	if out == stdio {
		err = c.encode(ctx, a.stdout, d.model, report)
	} else {
		bar := a.stderr.progress("writing " + filepath.Base(out))
		err = interruptible(ctx, func(ctx context.Context) error { return c.encodeFile(ctx, out, d.model, report) })
		bar.stop()
	}
	if refusal, ok := errors.AsType[*schema.Error](err); ok {
		a.raise(statusFaulty)
		report, err = refusal.Report, nil
	}
	a.stderr.findings(report)
	if err == nil && report.Valid() {
		a.noteArchiveOfXML(out, d.model, c)
	}
	return err
}

func (c *conversion) encode(ctx context.Context, w io.Writer, m *schema.Model, report *schema.Report) error {
	if c.format == formatSTEP {
		return step.Encode(w, m, c.stepOptions(ctx, report)...)
	}
	return xmlifc.Encode(w, m, c.xmlOptions(ctx, report)...)
}

func (c *conversion) encodeFile(ctx context.Context, path string, m *schema.Model, report *schema.Report) error {
	if c.format == formatSTEP {
		return step.EncodeFile(path, m, c.stepOptions(ctx, report)...)
	}
	return xmlifc.EncodeFile(path, m, c.xmlOptions(ctx, report)...)
}

func (c *conversion) xmlOptions(ctx context.Context, report *schema.Report) []xmlifc.Option {
	return append(c.policy(), xmlifc.WithContext(ctx), xmlifc.Collect(report),
		xmlifc.WithNamespace(c.namespace), xmlifc.WithIndent(strings.Repeat(" ", c.indent.value)))
}

func (c *conversion) stepOptions(ctx context.Context, report *schema.Report) []step.Option {
	opts := []step.Option{step.WithContext(ctx), step.Collect(report)}
	if c.strict {
		opts = append(opts, step.Strict())
	}
	return opts
}

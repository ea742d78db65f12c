package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/internal/report"
	"github.com/go-ifcxml/ifcxml/internal/viewer"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/standard"
)

// largePage is about what mail takes.
const largePage = 20_000_000

func (a *app) view() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "view MODEL...",
		Short: "Show models, their findings and their changes in a browser",
		Long: `Write one HTML page that shows some models together. It needs nothing installed and
loads nothing from elsewhere, so it can be mailed. Without -o it is a temporary
file, whose path is printed, and which is opened in the browser.

A folder stands for the models in it. Findings and changes do not affect the exit
status; errors in reading or meshing do.`,
		Example: `  ifcxml view house.ifc
  ifcxml view -o project.html architect.ifc steel.ifc
  ifcxml view --standard --ids client.ids house.ifc
  ifcxml view --against last-week.ifc house.ifc`,
		Args: operands("MODEL..."),
	}
	flags, v := cmd.Flags(), &viewing{app: a, page: viewer.New()}
	flags.BoolVar(&v.withStandard, "standard", false, "show what breaks the schema or buildingSMART's normative rules")
	requirements := flags.StringArray("ids", nil, "show what fails the requirements in this `file`; it may be repeated")
	flags.StringVar(&v.earlier, "against", "", "show what has changed since this `model`")
	v.selection = addSelectFlag(cmd)
	out := flags.StringP("output", "o", "", "write the page to this `file`, and do not open it")
	v.input = addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		sources, inputs := sourcesOf(args), slices.Concat([]string{v.earlier}, *requirements, args)
		if err := cmp.Or(stdinOnce(inputs), requireNames(cmd, "against", "output"), requireNoInput(*out, inputs)); err != nil {
			return err
		}
		if v.earlier != "" && len(sources) != 1 {
			return usagef("--against compares with one model, and there are %d", len(sources))
		}
		err := v.takeRequirements(*requirements)
		if err == nil {
			err = v.addAll(cmd.Context(), sources)
		}
		if _, isRefusal := errors.AsType[*schema.Error](err); isRefusal || errors.Is(err, query.ErrNoMatch) {
			return a.refuse(err)
		}
		if _, isMistake := errors.AsType[*query.SelectionError](err); isMistake {
			return usageError{err}
		}
		if err != nil || v.shown == 0 {
			return err
		}
		return v.write(cmd.Context(), *out)
	}
	return cmd
}

// viewing is one run of the command view.
type viewing struct {
	*app
	input        *inputFlags
	selection    *selection
	withStandard bool
	requirements *ids.Document // or nil
	earlier      string

	page *viewer.Page
	// shown counts the models, and matches the selected products.
	shown, matches int
}

// takeRequirements numbers the specifications of all files through.
func (v *viewing) takeRequirements(names []string) error {
	for _, name := range names {
		if name == "" {
			return usagef("--ids needs the name of a file")
		}
		d, err := v.readRequirements(name)
		if err != nil {
			return err
		}
		v.stderr.findings(&d.Report)
		if v.requirements != nil { // then no one file has them, and a finding must name none
			d = &ids.Document{Specifications: slices.Concat(v.requirements.Specifications, d.Specifications)}
		}
		v.requirements = d
	}
	return nil
}

func (v *viewing) addAll(ctx context.Context, sources []source) error {
	for _, s := range sources {
		if s.err != nil {
			return s.err
		}
		m, err := v.read(ctx, s.name)
		if m != nil {
			err = v.add(ctx, s.name, m)
		}
		if err != nil {
			return err
		}
	}
	if v.shown > 0 && v.selection.isGiven && v.matches == 0 {
		return query.ErrNoMatch
	}
	return nil
}

// read is nil for a file that is refused, which it has said.
func (v *viewing) read(ctx context.Context, name string) (*schema.Model, error) {
	d, err := v.inspect(ctx, name, v.input)
	if err != nil {
		return nil, err
	}
	if v.stderr.findings(d.report); d.model == nil {
		v.stderr.line("%s is not shown, since it could not be read.", printable(name))
	}
	return d.model, nil
}

// selected is nil for all, and empty for none.
func (v *viewing) selected(m *schema.Model) ([]schema.Instance, error) {
	if !v.selection.isGiven {
		return nil, nil
	}
	found, err := query.New(m).Select(v.selection.text)
	if v.matches += len(found); errors.Is(err, query.ErrNoMatch) {
		return []schema.Instance{}, nil
	}
	return found, err
}

func (v *viewing) add(ctx context.Context, name string, m *schema.Model) error {
	selected, err := v.selected(m)
	if err != nil {
		return err
	}
	bar := v.stderr.progress("meshing " + filepath.Base(name))
	bar.countsThings.Store(true)
	shown, err := v.page.Add(ctx, filepath.Base(name), m, viewer.Options{Selected: selected, Progress: func(done, total int) { bar.set(int64(done), int64(total)) }})
	if bar.stop(); err != nil {
		return err
	}
	v.shown++
	v.tellOfMeshing(shown.Meshing)
	file, err := v.check(schema.WithAllFindings(ctx), m, shown.Meshing)
	if err != nil {
		return err
	}
	shown.AddFindings(file, v.withStandard || v.requirements != nil)
	return v.compare(ctx, shown, name)
}

func (v *viewing) tellOfMeshing(found *schema.Report) {
	if v.stderr.findings(found); !found.Valid() {
		v.raise(statusFaulty)
	}
}

// check returns the findings of reading and meshing, and those that the flags ask for.
func (v *viewing) check(ctx context.Context, m *schema.Model, meshing *schema.Report) (report.File, error) {
	found := &schema.Report{File: m.Report.File, Release: m.Release()}
	found.Merge(meshing)
	var rules []schema.Rule
	if v.withStandard || !m.Report.Valid() {
		found.Merge(&m.Report)
	}
	if v.withStandard {
		rules = standard.Rules()
		bySchema, errSchema := schema.Check(ctx, m)
		byRules, errRules := schema.CheckRules(ctx, m, rules...)
		if err := cmp.Or(errSchema, errRules); err != nil {
			return report.File{}, err
		}
		found.Merge(bySchema)
		found.Merge(byRules)
	}
	if v.requirements == nil {
		return report.FileOf(found, rules, nil, nil, nil), nil
	}
	outcome, err := checkRequirements(ctx, m, v.requirements)
	if err != nil {
		return report.File{}, err
	}
	found.Merge(outcome.Report)
	return report.FileOf(found, rules, v.requirements, outcome, nil), nil
}

func (v *viewing) compare(ctx context.Context, shown *viewer.Shown, name string) error {
	if v.earlier == "" {
		return nil
	}
	m, err := v.read(ctx, v.earlier)
	if m == nil {
		v.shown = 0 // a page without the comparison would pass for one without changes
		return err
	}
	selected, err := v.selected(m)
	if err != nil {
		return err
	}
	earlier := filepath.Base(v.earlier)
	if earlier == filepath.Base(name) {
		earlier = filepath.Join(filepath.Base(filepath.Dir(v.earlier)), earlier)
	}
	bar := v.stderr.progress("comparing")
	meshing, err := shown.Compare(ctx, earlier, m, selected)
	if bar.stop(); err == nil {
		v.tellOfMeshing(meshing)
	}
	return err
}

func (v *viewing) write(ctx context.Context, out string) error {
	if out == stdio {
		return v.page.Write(v.stdout)
	}
	path := out
	if out == "" {
		folder, err := os.MkdirTemp("", "ifcxml-")
		if err != nil {
			return err
		}
		path = filepath.Join(folder, "view.html")
	}
	if err := writeFile(ctx, path, v.page.Write); err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil && info.Size() > largePage {
		v.stderr.note(fmt.Sprintf("the page has %d MB, which is much for a mail and for a phone: --select shows a part, as in --select 'IfcElement, location=\"Level 1\"'", info.Size()/1e6))
	}
	if out != "" {
		return nil
	}
	v.stdout.line("%s", path)
	if err := cmp.Or(v.stdout.Flush(), v.openPage(path)); err != nil {
		v.stderr.note("no browser could be opened: " + err.Error())
	}
	return nil
}

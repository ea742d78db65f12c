package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/bcf"
	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	"github.com/go-ifcxml/ifcxml/internal/locate"
	"github.com/go-ifcxml/ifcxml/internal/report"
	handover "github.com/go-ifcxml/ifcxml/report"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A checked is the outcome for one file: as our reports show it, and with its model.
type checked struct {
	report.File
	result handover.Result
}

// A checking gives that of the named file.
type checking func(ctx context.Context, name string) checked

// A trial is one run of validate or ids.
type trial struct {
	*app
	flags *reportFlags
	run   report.Run
	check checking
	// These are nil unless the flags ask for them.
	baseline, nextBaseline *handover.Baseline
	topics                 *bcf.Writer
	// unread counts the files that gave no model.
	unread int
}

// judge checks each file that paths stand for, writes the outcome and sets the exit status.
// A file that cannot be checked does not stop the others.
func (a *app) judge(ctx context.Context, paths []string, flags *reportFlags, run report.Run, check checking) (err error) {
	t := &trial{app: a, flags: flags, run: run, check: check}
	t.run.Summary, t.run.Version, t.run.HasBaseline = flags.summary, moduleVersion(), flags.baseline != ""
	if t.baseline, err = readBaseline(flags.baseline); err != nil {
		return err
	}
	if flags.nextBaseline != "" {
		t.nextBaseline = &handover.Baseline{}
	}
	if flags.needsAllFindings() {
		ctx = schema.WithAllFindings(ctx)
	}
	if flags.out == "" {
		err = t.judgeAll(ctx, sourcesOf(paths), a.stdout)
	} else {
		err = interruptible(ctx, func(ctx context.Context) error {
			return output.File(ctx, flags.out, func(w io.Writer) error { return t.judgeAll(ctx, sourcesOf(paths), newStream(w, terminal{})) })
		})
	}
	if err != nil {
		return err
	}
	if t.run.SeemsRenewed() {
		t.stderr.note("many findings are new and many are fixed, as when an exporter renews the GlobalIds, which a baseline goes by")
	}
	return t.writeBaseline(ctx)
}

func readBaseline(name string) (*handover.Baseline, error) {
	if name == "" {
		return nil, nil
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	baseline, err := handover.ReadBaseline(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return baseline, nil
}

// writeBaseline writes none that lacks a file, whose findings would all be new the next time.
func (t *trial) writeBaseline(ctx context.Context) error {
	switch {
	case t.nextBaseline == nil:
		return nil
	case t.unread > 0:
		t.stderr.line("%s was not written, since %s could not be read.", printable(t.flags.nextBaseline), plural(t.unread, "file", "files"))
		return nil
	}
	return writeFile(ctx, t.flags.nextBaseline, t.nextBaseline.Write)
}

var errNothingChecked = errors.New("no file could be checked, so the report is not written")

func (t *trial) judgeAll(ctx context.Context, sources []source, out *stream) error {
	if t.flags.format == bcfReport {
		t.topics = bcf.NewWriter(out, bcf.Options{})
	}
	for n, source := range sources {
		c := checked{File: report.File{Name: source.name, Err: source.err}}
		if source.err == nil {
			c = t.check(ctx, source.name)
		}
		if err := cmp.Or(context.Cause(ctx), t.takeIn(ctx, &c)); err != nil {
			return err
		}
		if err := t.tell(c.File, out, n == len(sources)-1); err != nil {
			return err
		}
	}
	if t.flags.out != "" && !slices.ContainsFunc(t.run.Files, func(f report.File) bool { return f.Err == nil }) {
		return errNothingChecked
	}
	if t.topics != nil {
		return cmp.Or(t.topics.Close(), out.Flush())
	}
	if write := t.flags.format.documentWriter(); write != nil {
		return cmp.Or(write(&t.run, out), out.Flush())
	}
	return out.Flush()
}

// takeIn does all that needs the model, and leaves the file with the findings that are to be shown.
func (t *trial) takeIn(ctx context.Context, c *checked) error {
	if c.result.Model == nil {
		t.unread++
	}
	if c.Err != nil {
		t.complain(c.Err)
		return nil
	}
	r := c.result
	if r.Report, r.Ignored = c.Report, t.run.Ignored; r.Model != nil && r.Ignored != nil { // a refusal cannot be ignored
		r.Report = report.Without(r.Report, r.Ignored, t.flags.needsAllFindings())
	}
	if err := t.compare(&r, &c.File); err != nil {
		return err
	}
	if t.topics != nil {
		if err := t.topics.Add(ctx, r); err != nil {
			return err
		}
	}
	if c.Report = r.Report; t.flags.needsAllFindings() {
		c.Report = report.Without(r.Report, nil, false)
	}
	if !t.run.Passes(c.File) {
		t.raise(statusFaulty)
	}
	if t.flags.summary || t.topics != nil {
		return nil
	}
	return locate.Findings(ctx, r.Model, c.Report.Findings, t.flags.format == jsonReport || t.flags.format == htmlReport)
}

// compare leaves only the new findings in a result.
func (t *trial) compare(r *handover.Result, file *report.File) (err error) {
	if t.nextBaseline != nil && r.Model != nil {
		err = t.nextBaseline.Add(*r)
	}
	if t.baseline == nil || err != nil {
		return err
	}
	all := r.Report
	if *r, _, err = t.baseline.Compare(*r); err == nil {
		file.Known, t.run.Fixed = report.KnownOf(all, r.Report), t.baseline.Fixed()
	}
	return err
}

// tell prints a verdict with its findings, or only notes it for a document. Where the report goes to a file, a person gets the verdict too.
func (t *trial) tell(file report.File, out *stream, isLast bool) error {
	isPrinted := t.flags.format == textReport || t.flags.format == jsonReport
	t.run.Files = append(t.run.Files, detached(file, t.flags.format.documentWriter() != nil))
	if t.flags.out != "" {
		t.stderr.verdictLine(&t.run, file, isLast)
	}
	if !isPrinted {
		return nil
	}
	return out.verdict(&t.run, file, t.flags.format, isLast)
}

// detached keeps the counts and, if asked, the findings. It copies the texts that those share
// with their model, which would otherwise stay in memory until the last file is done.
func detached(file report.File, withFindings bool) report.File {
	if file.Report == nil {
		return file
	}
	copied := *file.Report
	if copied.Findings = nil; withFindings {
		copied.Findings = slices.Clone(file.Report.Findings)
	}
	for i := range copied.Findings {
		f := &copied.Findings[i]
		for _, text := range []*string{&f.ID, &f.GlobalID, &f.Name, &f.ElementGlobalID, &f.ElementName, &f.Storey} {
			*text = strings.Clone(*text)
		}
	}
	file.Report = &copied
	return file
}

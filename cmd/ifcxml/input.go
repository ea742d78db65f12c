package main

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// stdio is the name of standard input and output.
const stdio = "-"

// inputFlags are the flags that every command has for what it reads.
type inputFlags struct {
	release                schema.Release
	encoding               string
	depth, ratio, entities count
	valueSize, inputSize   size
}

func addInputFlags(cmd *cobra.Command) *inputFlags {
	f := &inputFlags{
		depth:     count{value: 10_000, least: 1, most: 100_000},
		ratio:     count{value: 200, least: 1, most: math.MaxInt32},
		entities:  count{value: 500_000_000, least: 1, most: math.MaxInt32},
		valueSize: 256 << 20,
		inputSize: 64 << 30,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	addChoice(cmd, &f.release, "release", schema.Releases(), "read as this `release`")
	flags.StringVar(&f.encoding, "encoding", "", "the code page of a file that declares none, by its `name`")
	flags.Var(&f.depth, "max-depth", "limit on `levels` of nesting")
	flags.Var(&f.valueSize, "max-value-size", "limit on one value")
	flags.Var(&f.inputSize, "max-input-size", "limit on a file, packed and unpacked")
	flags.Var(&f.entities, "max-entities", "limit on the `number` of entities in a file")
	flags.Var(&f.ratio, "max-archive-ratio", "limit on an archive's growth past 64MiB")
	return f
}

// open calls read with the named file, and the options that the flags stand for.
func (a *app) open(ctx context.Context, name string, f *inputFlags, read func(io.Reader, []xmlifc.Option) error) error {
	r := a.stdin
	if name != stdio {
		file, err := os.Open(name)
		if err != nil {
			return err
		}
		defer file.Close() //nolint:errcheck // it is only read
		r = file
	}
	a.expect(sizeOf(r))
	bar := a.stderr.progress("reading " + filepath.Base(name))
	defer bar.stop()
	return read(r, []xmlifc.Option{
		xmlifc.AcceptSTEP(),
		xmlifc.WithName(name),
		xmlifc.WithContext(ctx),
		xmlifc.WithProgress(bar.set),
		xmlifc.WithRelease(f.release),
		xmlifc.WithEncoding(f.encoding),
		xmlifc.MaxDepth(f.depth.value),
		xmlifc.MaxArchiveRatio(int64(f.ratio.value)),
		xmlifc.MaxEntities(int64(f.entities.value)),
		xmlifc.MaxValueSize(int64(f.valueSize)),
		xmlifc.MaxInputSize(int64(f.inputSize)),
	})
}

// sizeOf returns the size of a file, and 0 for anything else.
func sizeOf(r io.Reader) int64 {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil {
			return info.Size()
		}
	}
	return 0
}

// A document is what reading a file gave.
type document struct {
	name   string
	model  *schema.Model // nil if the file was refused
	report *schema.Report
}

// decode reads a file. A refusal is a document, not an error.
func (a *app) decode(ctx context.Context, name string, f *inputFlags, policy ...xmlifc.Option) (document, error) {
	d := document{name: name}
	err := a.open(ctx, name, f, func(r io.Reader, opts []xmlifc.Option) (err error) {
		d.model, err = xmlifc.Decode(r, append(opts, policy...)...)
		return err
	})
	if refusal, ok := errors.AsType[*schema.Error](err); ok {
		a.raise(statusFaulty)
		return document{name: name, report: refusal.Report}, nil
	}
	if err == nil {
		d.report = &d.model.Report
	}
	return d, err
}

// inspect reads all that it can of a file, for the commands that report on one.
// Errors in the file show in the exit status.
func (a *app) inspect(ctx context.Context, name string, f *inputFlags) (document, error) {
	d, err := a.decode(ctx, name, f, xmlifc.AllowPartial())
	if err == nil && !d.report.Valid() {
		a.raise(statusFaulty)
	}
	return d, err
}

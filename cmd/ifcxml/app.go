package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/xsd"
)

// The exit statuses, from best to worst.
const (
	statusFine      = 0
	statusFaulty    = 1 // the input has errors, or the models differ
	statusCannotRun = 2
)

// app is one run of the command.
type app struct {
	stdin          io.Reader
	stdout, stderr *stream
	// expect is told the size of each file before it is read, or 0 if unknown.
	expect func(bytes int64)
	// openPage shows a file in the browser.
	openPage func(path string) error

	status int
}

// run returns the exit status.
func (a *app) run(ctx context.Context, args []string) int {
	root := a.root()
	root.SetArgs(append([]string{}, args...)) // for nil, cobra would read os.Args
	cmd, err := root.ExecuteContextC(ctx)
	if flushErr := a.stdout.Flush(); err == nil {
		err = flushErr
	}
	if err != nil {
		a.complain(err)
		if _, ok := errors.AsType[usageError](err); ok {
			a.stderr.line("Run '%s --help' for usage.", cmd.CommandPath())
		}
	}
	if a.stderr.Flush() != nil {
		a.raise(statusCannotRun) // findings were lost, and there is nowhere to say so
	}
	return a.status
}

// raise makes the exit status at least as bad as status.
func (a *app) raise(status int) { a.status = max(a.status, status) }

// complain reports work that could not be done.
func (a *app) complain(err error) {
	a.raise(statusCannotRun)
	if stop, ok := errors.AsType[interruption](err); ok {
		a.raise(stop.status())
	}
	a.stderr.line("ifcxml: %s", printable(err.Error()))
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "ifcxml",
		Short: "Inspect, convert, validate, compare and edit IFC models",
		Long: `Inspect, convert, upgrade, validate, compare and edit IFC models of IFC2X3 to
IFC4X3, and check them against requirements.

Input is recognised by its content: ifcXML or STEP, plain, zipped or gzipped.
A file named - is standard input or output.

The exit status is 0 if all is fine, 1 if the input has errors, fails a check or
differs, and 2 if the command could not run.`,
		Example: `  ifcxml info house.ifcxml
  ifcxml convert house.ifcxml house.ifc
  ifcxml validate *.ifcxml`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		// cobra would take a missing or unknown command for a request for help.
		Args: cobra.ArbitraryArgs,
		RunE: noSuchCommand,

		SuggestionsMinimumDistance: 2,
	}
	root.Flags().Bool("version", false, "print the version")
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })
	root.AddCommand(a.info(), a.convert(), a.validate(), a.requirements(), a.diff(), a.tree(), a.props(), a.schedule(), a.view(), a.edit(), a.extract(), a.merge())
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	addHelpAndCompletion(root)
	return root
}

func moduleVersion() string {
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}

func version() string {
	libxml2 := "without"
	if xsd.Available() {
		libxml2 = "with"
	}
	return fmt.Sprintf("%s (%s, %s/%s, %s libxml2)", moduleVersion(), runtime.Version(), runtime.GOOS, runtime.GOARCH, libxml2)
}

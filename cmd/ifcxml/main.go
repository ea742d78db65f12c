// Command ifcxml inspects, converts, validates and compares IFC models in ifcXML,
// STEP and ifcZIP. Run "ifcxml --help", or see docs/command.md.
package main

import (
	"context"
	"os"

	"github.com/cli/browser"

	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

func main() {
	a := &app{
		stdin:    os.Stdin,
		stdout:   newStream(os.Stdout, terminalOf(os.Stdout)),
		stderr:   newStream(os.Stderr, terminalOf(os.Stderr)),
		expect:   collectorTuner(),
		openPage: openInBrowser,
	}
	os.Exit(a.run(context.Background(), os.Args[1:]))
}

func openInBrowser(path string) error {
	browser.Stdout = os.Stderr // so that standard output has only the path
	return browser.OpenFile(path)
}

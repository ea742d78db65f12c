// Command ifcxml inspects, converts, validates and compares IFC models in ifcXML,
// STEP and ifcZIP. Run "ifcxml --help", or see docs/command.md.
package main

import (
	"context"
	"os"

	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

func main() {
	a := &app{
		stdin:  os.Stdin,
		stdout: newStream(os.Stdout, terminalOf(os.Stdout)),
		stderr: newStream(os.Stderr, terminalOf(os.Stderr)),
		expect: collectorTuner(),
	}
	os.Exit(a.run(context.Background(), os.Args[1:]))
}

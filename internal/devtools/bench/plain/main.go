// Command plain is what a user of the library writes: it decodes a file under Go's
// defaults, and then does one job with the model.
//
//	plain JOB FILE
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

var jobs = map[string]func(*schema.Model) error{
	"decode":       func(*schema.Model) error { return nil },
	"write-ifcxml": func(m *schema.Model) error { return xmlifc.Encode(io.Discard, m) },
	"write-step":   func(m *schema.Model) error { return step.Encode(io.Discard, m) },
	"check": func(m *schema.Model) error {
		_, err := schema.Check(context.Background(), m)
		return err
	},
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(args []string) error {
	if len(args) != 2 || jobs[args[0]] == nil {
		return fmt.Errorf("the arguments are %q, expected a job and a file", args)
	}
	m, err := xmlifc.DecodeFile(args[1], xmlifc.AcceptSTEP())
	if err != nil {
		return err
	}
	return jobs[args[0]](m)
}

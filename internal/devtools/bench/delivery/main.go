// Command delivery is command plain for the jobs of a delivery. They link more, which would
// add to the memory that is measured for decoding.
//
//	delivery upgrade|check-and-mesh|bcf FILE
//	delivery ids FILE REQUIREMENTS
package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/go-ifcxml/ifcxml/bcf"
	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/report"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4x3"
	"github.com/go-ifcxml/ifcxml/standard"
	"github.com/go-ifcxml/ifcxml/upgrade"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func main() {
	if err := run(context.Background(), os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, args []string) error {
	if len(args) < 2 || (args[0] == "ids") != (len(args) == 3) {
		return fmt.Errorf("the arguments are %q, expected a job and a file, or ids and two", args)
	}
	m, err := xmlifc.DecodeFile(args[1], xmlifc.AcceptSTEP())
	if err != nil {
		return err
	}
	switch args[0] {
	case "upgrade":
		_, err = upgrade.To(ctx, m, schema.IFC4X3, upgrade.AllowPartial())
	case "ids":
		var requirements *ids.Document
		if requirements, err = ids.DecodeFile(args[2]); err == nil {
			_, err = ids.Check(ctx, m, requirements)
		}
	case "check-and-mesh":
		if _, err = faultEveryElement(ctx, m); err == nil {
			_, _, err = geometry.New(m, geometry.Options{}).All(ctx)
		}
	case "bcf":
		err = writeBCF(ctx, m)
	default:
		err = fmt.Errorf("there is no job %q", args[0])
	}
	return err
}

// faultEveryElement checks the schema and buildingSMART's rules, and one that no element meets.
func faultEveryElement(ctx context.Context, m *schema.Model) (report.Result, error) {
	rules := append(standard.Rules(), schema.Rule{ID: "every", Severity: schema.SeverityError, Run: func(p *schema.Pass) {
		for element := range p.All("IfcElement") {
			p.Reportf(element, "is there")
		}
	}})
	found, err := schema.Check(ctx, m)
	if err != nil {
		return report.Result{}, err
	}
	more, err := schema.CheckRules(ctx, m, rules...)
	if err == nil {
		found.Merge(more)
	}
	return report.Result{Model: m, Report: found, Rules: rules}, err
}

func writeBCF(ctx context.Context, m *schema.Model) error {
	result, err := faultEveryElement(schema.WithAllFindings(ctx), m)
	if err != nil {
		return err
	}
	w := bcf.NewWriter(io.Discard, bcf.Options{})
	return cmp.Or(w.Add(ctx, result), w.Close())
}

// Command delivery is command plain for the jobs of a delivery. They link more, which would
// add to the memory that is measured for decoding.
//
//	delivery upgrade FILE
//	delivery ids FILE REQUIREMENTS
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4x3"
	"github.com/go-ifcxml/ifcxml/upgrade"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func main() {
	if err := run(context.Background(), os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, args []string) error {
	isUpgrade, isCheck := len(args) == 2 && args[0] == "upgrade", len(args) == 3 && args[0] == "ids"
	if !isUpgrade && !isCheck {
		return fmt.Errorf("the arguments are %q, expected upgrade and a file, or ids and two", args)
	}
	m, err := xmlifc.DecodeFile(args[1], xmlifc.AcceptSTEP())
	if err != nil {
		return err
	}
	if isUpgrade {
		_, err = upgrade.To(ctx, m, schema.IFC4X3, upgrade.AllowPartial())
		return err
	}
	requirements, err := ids.DecodeFile(args[2])
	if err != nil {
		return err
	}
	_, err = ids.Check(ctx, m, requirements)
	return err
}

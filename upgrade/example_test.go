package upgrade_test

import (
	"context"
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4x3"
	"github.com/go-ifcxml/ifcxml/upgrade"
)

func Example() {
	m := &schema.Model{}
	if err := m.Add(&ifc2x3.IfcMonetaryUnit{Currency: ifc2x3.IfcCurrencyEnum_EUR}); err != nil {
		log.Fatal(err)
	}
	upgraded, err := upgrade.To(context.Background(), m, schema.IFC4X3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(upgraded.Release())
	fmt.Print(&upgraded.Report)
	// Output:
	// IFC4X3
	// warning: IfcMonetaryUnit: the item EUR is now text [upgraded]
}

package standard_test

import (
	"context"
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/standard"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func Example() {
	report, err := xmlifc.ValidateFile(context.Background(), "../testdata/house.ifcxml",
		xmlifc.WithRules(standard.Rules()...), xmlifc.IgnoreRules("Header"))
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range report.Findings {
		fmt.Println(f.Severity, f.Rule, f.Name)
	}
	fmt.Println("valid:", report.Valid())
	// Output:
	// warning GEM052 Orchard House
	// warning GRF003 House
	// valid: true
}

package all_test

import (
	"fmt"

	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

func Example() {
	for _, release := range schema.Releases() {
		_, hasBridges := release.EntityType("IfcBridge")
		fmt.Println(release, len(release.EntityTypes()), hasBridges)
	}
	// Output:
	// IFC2X3 653 false
	// IFC4 776 false
	// IFC4X1 801 false
	// IFC4X2 816 true
	// IFC4X3 876 true
}

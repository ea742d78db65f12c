package substitution_test

import (
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/substitution"
)

func Example() {
	groups, err := substitution.New([]substitution.Element{
		{Name: "IfcPoint", Abstract: true},
		{Name: "IfcCartesianPoint", Head: "IfcPoint"},
		{Name: "IfcPointOnCurve", Head: "IfcPoint"},
		{Name: "IfcDirection"},
	})
	if err != nil {
		log.Fatal(err)
	}
	point, _ := groups.Lookup("IfcPoint")
	direction, _ := groups.Lookup("IfcDirection")

	for member := range groups.Members(point) {
		fmt.Println(groups.Element(member).Name)
	}
	fmt.Println(groups.Check(point, direction))
	// Output:
	// IfcCartesianPoint
	// IfcPointOnCurve
	// IfcDirection is not in the substitution group of IfcPoint
}

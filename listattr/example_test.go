package listattr_test

import (
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/listattr"
)

func Example() {
	type length float64
	flat, err := listattr.AppendReals([]length(nil), []byte("0 0  2.5 0  2.5 1E1"))
	if err != nil {
		log.Fatal(err)
	}
	points, err := listattr.Pairs(flat)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(points)
	fmt.Println(string(listattr.JoinReals(nil, flat)))
	// Output:
	// [[0 0] [2.5 0] [2.5 10]]
	// 0 0 2.5 0 2.5 10
}

func ExampleFacets_Check() {
	coordinates := listattr.Facets{Min: 1, Max: 3}
	fmt.Println(coordinates.Check(listattr.Count([]byte("1 2 3 4"))))
	// Output: list has 4 items, expected at most 3
}

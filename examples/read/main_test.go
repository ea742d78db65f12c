package main

import "log"

func Example() {
	if err := read("../../testdata/house.ifcxml"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// IFC4, 87 entities, 0 warnings
	// room "Hall" in "Ground floor"
	// room "Kitchen" in "Ground floor"
	// door "Kitchen door" in "Ground floor", fire rating "EI 30"
	// room "Bedroom" in "Upper floor"
}

// Read lists the rooms and the doors of an export, whatever its IFC release.
//
//	go run ./examples/read testdata/house.ifcxml
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/go-ifcxml/ifcxml/query"
	_ "github.com/go-ifcxml/ifcxml/schema/all" // or only the releases that you expect
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: read FILE")
	}
	if err := read(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func read(path string) error {
	m, err := xmlifc.DecodeFile(path, xmlifc.AcceptSTEP())
	if err != nil {
		return err
	}
	fmt.Printf("%s, %d entities, %d warnings\n", m.Release(), m.Len(), m.Report.Warnings())

	q := query.New(m)
	for node := range q.Tree() {
		e := node.Instance
		name, place := e.Get("Name").Text(), q.Container(e).Get("Name").Text()
		switch {
		case e.Type().Is("IfcSpace"):
			fmt.Printf("room %q in %q\n", name, place)
		case e.Type().Is("IfcDoor"):
			rating, _ := q.Property(e, "Pset_DoorCommon", "FireRating")
			fmt.Printf("door %q in %q, fire rating %q\n", name, place, rating.Text)
		}
	}
	return nil
}

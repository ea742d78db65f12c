package query_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func house() *schema.Model {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	if err != nil {
		log.Fatal(err)
	}
	return m
}

// Which rooms are on each storey? Access by name serves every release.
func Example() {
	q := query.New(house())
	for node := range q.Tree() {
		if room := node.Instance; room.Type().Is("IfcSpace") {
			fmt.Printf("%s: %s\n", q.Container(room).Get("Name").Text(), room.Get("Name").Text())
		}
	}
	// Output:
	// Ground floor: Hall
	// Ground floor: Kitchen
	// Upper floor: Bedroom
}

// What is each door's fire rating?
func ExampleQuery_Property() {
	m := house()
	q := query.New(m)
	for door := range schema.All[ifc4.AnyIfcDoor](m) {
		if rating, ok := q.Property(door, "Pset_DoorCommon", "FireRating"); ok {
			fmt.Printf("%s (from its type: %t, %s)\n", rating.Text, rating.FromType, q.Type(door).Get("Name").Text())
		}
	}
	// Output: EI 30 (from its type: true, Fire door 900)
}

func ExampleQuery_Properties() {
	q := query.New(house())
	for _, p := range q.Properties(q.ByGlobalID("1b7PXXPIj4GQ1f86N8Abkm")) {
		if p.Value.Kind() == schema.KindReal {
			fmt.Println(p.Set, p.Name, p.Value.Real(), p.Unit)
		}
	}
	// Output:
	// Pset_WallCommon ThermalTransmittance 0.18 W/(m²·K)
	// Qto_WallBaseQuantities Length 8000 mm
	// Qto_WallBaseQuantities GrossVolume 6.48 m³
}

func ExampleQuery_Subtree() {
	q := query.New(house())
	for node := range q.Subtree(q.ByGlobalID("3iMhVkkezAUuN9pRFEk8w_")) {
		fmt.Println(strings.Repeat("  ", node.Depth) + node.Instance.Get("Name").Text())
	}
	// Output:
	// Ground floor
	//   Hall
	//   Kitchen
	//   South wall
	//   Kitchen wall
	//     Doorway
	//   Kitchen door
}

func ExampleUUIDFromGlobalID() {
	uuid, err := query.UUIDFromGlobalID("1b7PXXPIj4GQ1f86N8Abkm")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n%s\n", uuid, query.GlobalIDFromUUID(uuid))
	// Output:
	// 651d9861652b4441a0692065c82a5bb0
	// 1b7PXXPIj4GQ1f86N8Abkm
}

package gltf_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/gltf"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func Example() {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	if err != nil {
		log.Fatal(err)
	}
	shapes, _, err := geometry.New(m, geometry.Options{}).All(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	var glb bytes.Buffer
	err = gltf.Encode(&glb, m, shapes, gltf.Options{})
	fmt.Println(glb.String()[:4], err)
	// Output: glTF <nil>
}

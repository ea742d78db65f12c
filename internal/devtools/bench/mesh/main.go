// Command mesh decodes and meshes a STEP file under Go's defaults until a second has passed, and then
// once more. It prints the seconds and the triangles of that last run.
//
//	mesh FILE
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/go-ifcxml/ifcxml/geometry"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
)

func mesh(data []byte) (triangles int) {
	m, err := step.Unmarshal(data, step.AllowPartial())
	if err != nil {
		log.Fatal(err)
	}
	shapes, _, err := geometry.New(m, geometry.Options{}).All(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, shape := range shapes {
		for _, part := range shape.Parts {
			triangles += len(part.Mesh.Triangles)
		}
	}
	return triangles
}

func main() {
	if len(os.Args) != 2 {
		log.Fatalf("the arguments are %q, expected a file", os.Args[1:])
	}
	data, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	for warm := time.Now().Add(time.Second); time.Now().Before(warm); {
		mesh(data)
	}
	start := time.Now()
	triangles := mesh(data)
	fmt.Println("meshed", time.Since(start).Seconds(), triangles)
}

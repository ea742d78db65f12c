package xsd_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/xsd"
)

const fourCoordinates = `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2">
  <IfcCartesianPoint id="i1" Coordinates="1 2 3 4"/>
</ifcXML>`

func Example() {
	for _, release := range []schema.Release{schema.IFC2X3, schema.IFC4} {
		files, err := xsd.Files(xsd.Namespaces(release)[0])
		if err != nil {
			log.Fatal(err)
		}
		for _, f := range files {
			fmt.Println(release, f.Name) // f.Data is ready for os.WriteFile
		}
	}
	// Output:
	// IFC2X3 IFC2X3.xsd
	// IFC2X3 ex.xsd
	// IFC4 IFC4_ADD2.xsd
}

func ExampleFilesFor() {
	files, err := xsd.FilesFor(context.Background(), strings.NewReader(fourCoordinates))
	if err != nil {
		log.Fatal(err)
	}
	text := string(files[0].Data)
	fmt.Println(strings.Contains(text, "IfcCartesianPoint"), strings.Contains(text, "IfcWall"))
	// Output: true false
}

func ExampleValidate() {
	report, err := xsd.Validate(context.Background(), strings.NewReader(fourCoordinates))
	if err != nil {
		log.Fatal(err) // xsd.ErrUnavailable in a build without the tag libxml2
	}
	fmt.Print(report)
}

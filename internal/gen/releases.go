package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/gen/structs"
	"github.com/go-ifcxml/ifcxml/internal/gen/xsdread"
)

// release names the input files of one generated package.
type release struct {
	name    string
	express string
	// xsds has the XSD of each edition. The first is the default.
	xsds []string
	// earlier has the EXPRESS of the editions that are read into the same structs.
	earlier []string
}

// releases is the one place to add a release.
var releases = []release{
	{name: "IFC2X3", express: "IFC2X3_TC1", xsds: []string{"IFC2X3"}},
	{
		name: "IFC4", express: "IFC4_ADD2_TC1",
		xsds:    []string{"IFC4_ADD2", "IFC4_ADD2_TC1", "IFC4_ADD1", "IFC4_FINAL"},
		earlier: []string{"IFC4_FINAL", "IFC4_ADD1"},
	},
	{name: "IFC4X1", express: "IFC4X1", xsds: []string{"IFC4X1"}},
	{name: "IFC4X2", express: "IFC4X2", xsds: []string{"IFC4X2"}},
	{name: "IFC4X3", express: "IFC4X3_ADD2", xsds: []string{"IFC4X3_ADD2"}},
}

// load reads the release's files from the schemas folder.
func (r release) load(schemas string) (*structs.Input, error) {
	in := &structs.Input{Release: r.name}
	var err error
	in.Schema, err = readExpress(filepath.Join(schemas, "express"), r.express)
	if err != nil {
		return nil, err
	}
	for _, name := range r.earlier {
		edition, err := readExpress(filepath.Join(schemas, "express"), name)
		if err != nil {
			return nil, err
		}
		in.Earlier = append(in.Earlier, edition)
	}
	for _, name := range r.xsds {
		edition, err := xsdread.File(filepath.Join(schemas, "xsd", name+".xsd"))
		if err != nil {
			return nil, err
		}
		in.XSDs = append(in.XSDs, edition)
	}
	return in, nil
}

func readExpress(folder, name string) (*express.Schema, error) {
	path := filepath.Join(folder, name+".exp")
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	schema, err := express.Parse(source)
	if err != nil {
		return nil, fmt.Errorf("%s:%w", path, err)
	}
	return schema, nil
}

package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
)

// generateClasses writes the names of the entities of all releases.
func generateClasses(root, schemas string) error {
	var names []string
	for _, r := range releases {
		schema, err := readExpress(filepath.Join(schemas, "express"), r.express)
		if err != nil {
			return err
		}
		for _, entity := range schema.Entities {
			names = append(names, entity.Name)
		}
	}
	slices.Sort(names)
	f := &gofile.File{Name: "names_gen.go"}
	f.Printf("const names = `\n%s\n`", strings.Join(slices.Compact(names), "\n"))
	return f.Write(filepath.Join(root, "internal", "model", "classes"), "IFC")
}

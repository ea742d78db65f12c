package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"

	"github.com/go-ifcxml/ifcxml/internal/gen/psets"
	"github.com/go-ifcxml/ifcxml/internal/gen/ruletables"
)

// templateFiles are the tables of standard sets that each release has.
var templateFiles = map[string][]string{
	"IFC2X3": {"pset_definitions.csv"},
	"IFC4":   {"pset_definitions.csv", "qto_definitions.csv"},
	"IFC4X3": {"pset_definitions.csv", "qto_definitions.csv"},
}

// generateTemplates writes the standard's property and quantity sets.
func generateTemplates(root, schemas string) error {
	for release, names := range templateFiles {
		var tables []io.Reader
		for _, name := range names {
			data, err := os.ReadFile(filepath.Join(schemas, "standard", release, name))
			if err != nil {
				return err
			}
			tables = append(tables, bytes.NewReader(data))
		}
		file, err := psets.Generate(release, tables...)
		if err != nil {
			return err
		}
		if err := file.Write(filepath.Join(root, "internal", "model", "templates"), release); err != nil {
			return err
		}
	}
	return nil
}

// generateRuleTables writes the tables of buildingSMART's rules.
func generateRuleTables(root, schemas string) error {
	file, err := ruletables.Generate(filepath.Join(schemas, "standard"))
	if err != nil {
		return err
	}
	compositions, err := ruletables.GenerateCompositions(filepath.Join(schemas, "standard"))
	if err != nil {
		return err
	}
	return errors.Join(file.Write(filepath.Join(root, "standard"), ""), compositions.Write(filepath.Join(root, "internal", "semantics"), ""))
}

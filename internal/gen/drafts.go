package main

import (
	"path/filepath"

	"github.com/go-ifcxml/ifcxml/internal/gen/layouts"
)

// drafts are the editions of IFC4X3 before ADD2: each one's constant, and its file.
var drafts = [][2]string{
	{"RC1", "IFC4X3_RC1"}, {"RC2", "IFC4X3_RC2"}, {"RC3", "IFC4X3_RC3"}, {"RC4", "IFC4X3_RC4"},
	{"First", "IFC4X3"}, {"TC1", "IFC4X3_TC1"}, {"ADD1", "IFC4X3_ADD1"},
}

// generateLayouts writes what the drafts' entities looked like.
func generateLayouts(root, schemas string) error {
	today, err := readExpress(filepath.Join(schemas, "express"), "IFC4X3_ADD2")
	if err != nil {
		return err
	}
	var earlier []layouts.Edition
	for _, draft := range drafts {
		schema, err := readExpress(filepath.Join(schemas, "drafts"), draft[1])
		if err != nil {
			return err
		}
		earlier = append(earlier, layouts.Edition{Constant: draft[0], Schema: schema})
	}
	return layouts.Generate(today, earlier).Write(filepath.Join(root, "internal", "codec", "editions"), "IFC4X3")
}

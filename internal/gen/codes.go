package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
)

// generateCodes exports the codes of package finding from package schema.
func generateCodes(root string) error {
	source, err := parser.ParseFile(token.NewFileSet(), filepath.Join(root, "internal", "finding", "codes.go"), nil, parser.ParseComments)
	if err != nil {
		return err
	}
	f := &gofile.File{Name: "codes_gen.go"}
	for _, declaration := range source.Decls {
		group := declaration.(*ast.GenDecl)
		f.Printf("")
		f.Comment("%s", group.Doc.Text())
		f.Printf("const (")
		for _, spec := range group.Specs {
			code := spec.(*ast.ValueSpec)
			f.Printf("Code%s Code = %s // %s", code.Names[0], code.Values[0].(*ast.BasicLit).Value, strings.TrimSpace(code.Comment.Text()))
		}
		f.Printf(")")
	}
	return f.Write(filepath.Join(root, "schema"), "")
}

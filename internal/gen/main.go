// Command gen writes the package of each IFC release from buildingSMART's EXPRESS
// and XSD files, the layouts of its earlier editions, the standard property sets,
// the tables of buildingSMART's rules, the names of all entities, and the finding codes
// of package schema. Run it with
// go generate ./schema/all.
//
// The files are in the folders schemas/express and schemas/xsd of the folder
// that IFCXML_REFERENCE names, by default ../shared beside the module.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/forms"
	"github.com/go-ifcxml/ifcxml/internal/gen/rules"
	"github.com/go-ifcxml/ifcxml/internal/gen/structs"
)

func main() {
	root := flag.String("module", ".", "the module's root `folder`")
	only := flag.String("only", "", "generate just this `release`")
	flag.Parse()
	reference := cmp.Or(os.Getenv("IFCXML_REFERENCE"), filepath.Join(*root, "..", "shared"))
	schemas := filepath.Join(reference, "schemas")
	if err := errors.Join(generateCodes(*root), generateClasses(*root, schemas), generateLayouts(*root, schemas), generateTemplates(*root, schemas), generateRuleTables(*root, schemas)); err != nil {
		fmt.Fprintf(os.Stderr, "gen: %v\n", err)
		os.Exit(1)
	}
	for _, r := range releases {
		if *only != "" && !strings.EqualFold(*only, r.name) {
			continue
		}
		dir := filepath.Join(*root, "schema", strings.ToLower(r.name))
		if err := generate(r, schemas, dir); err != nil {
			fmt.Fprintf(os.Stderr, "gen: %s: %v\n", r.name, err)
			os.Exit(1)
		}
	}
}

func generate(r release, schemas, dir string) error {
	in, err := r.load(schemas)
	if err != nil {
		return err
	}
	files, err := structs.Generate(in)
	if err != nil {
		return err
	}
	code, err := rules.Generate(r.name, in.Schema)
	if err != nil {
		return err
	}
	files = append(files, code...)
	files = append(files, forms.Generate(r.name, in.XSDs))
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for _, f := range files {
		if err := f.Write(dir, in.Schema.Name); err != nil {
			return err
		}
	}
	return nil
}

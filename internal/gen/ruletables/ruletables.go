// Package ruletables generates the tables that buildingSMART's normative rules name.
package ruletables

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
)

// generator keeps the first error, so that the tables can be written one after another.
type generator struct {
	*gofile.File
	folder string
	err    error
}

// Generate returns the file of package standard, given the folder of the tables.
func Generate(folder string) (*gofile.File, error) {
	g := &generator{File: &gofile.File{Name: "tables_gen.go"}, folder: folder}
	g.Import("schema")
	g.lists("shapeIdentifiers", "valid_ShapeRepresentationIdentifier.csv", "IFC4", "IFC4X3") // IFC2X3 has no such list
	g.lists("shapeTypes", "valid_ShapeRepresentationType.csv", "IFC2X3", "IFC4", "IFC4X3")
	g.lists("topologyTypes", "valid_TopologyRepresentationType.csv", "IFC2X3", "IFC4", "IFC4X3")
	g.lists("declarableEntities", "valid_ProjectDeclaration.csv", "IFC2X3", "IFC4", "IFC4X3")
	g.convertedUnits()
	g.referenceSystems()
	return g.File, g.err
}

// GenerateCompositions returns the file of package semantics, given the same folder.
func GenerateCompositions(folder string) (*gofile.File, error) {
	g := &generator{File: &gofile.File{Name: "compositions_gen.go"}, folder: folder}
	g.compositions("SpatialComposition", "spatial_CompositionTable.csv")
	g.compositions("StairComposition", "stair_CompositionTable.csv")
	return g.File, g.err
}

func (g *generator) fail(err error) {
	if g.err == nil {
		g.err = err
	}
}

func (g *generator) read(name string, separator rune) [][]string {
	data, err := os.ReadFile(filepath.Join(g.folder, name))
	g.fail(err)
	reader := csv.NewReader(strings.NewReader(string(data)))
	reader.Comma, reader.FieldsPerRecord = separator, -1
	rows, err := reader.ReadAll()
	g.fail(err)
	return rows
}

// readBody returns the rows of a table without its heading.
func (g *generator) readBody(name string, separator rune) [][]string {
	rows := g.read(name, separator)
	return rows[min(1, len(rows)):]
}

func (g *generator) number(text string) float64 {
	n, err := strconv.ParseFloat(text, 64)
	g.fail(err)
	return n
}

// lists writes the first column of a file that each of the releases has.
func (g *generator) lists(variable, name string, releases ...string) {
	g.Printf("\nvar %s = listByRelease{", variable)
	for _, release := range releases {
		var items []string
		for _, row := range g.read(filepath.Join(release, name), ',') {
			items = append(items, strconv.Quote(strings.TrimSpace(row[0])))
		}
		g.Printf("schema.%s: {%s},", release, strings.Join(items, ", "))
	}
	g.Printf("}")
}

func (g *generator) compositions(variable, name string) {
	g.Printf("\n// %s is buildingSMART's %s.\nvar %[1]s = Composition{", variable, name)
	for _, row := range g.readBody(name, ',') {
		g.Printf("{part: %q, whole: %q},", strings.TrimSpace(row[0]), strings.TrimSpace(row[1]))
	}
	g.Printf("}")
}

func (g *generator) convertedUnits() {
	powerOfTen := map[string]int{"": 0, "MILLI": -3, "KILO": 3}
	g.Printf("\nvar convertedUnits = []convertedUnit{")
	for _, row := range g.readBody("valid_ConversionBasedUnits.csv", ',') {
		name, unitType, factor, prefix, base := row[0], row[1], row[2], row[3], row[4]
		power, known := powerOfTen[prefix]
		if !known || prefix != "" && strings.HasSuffix(base, "_METRE") {
			g.fail(fmt.Errorf("the unit %s is defined over the unexpected %s %s", name, prefix, base))
		}
		if base == "GRAM" {
			power -= powerOfTen["KILO"]
		}
		g.Printf("{%q, %q, %v},", name, unitType, g.number(fmt.Sprintf("%se%d", factor, power)))
	}
	g.Printf("}")
}

// referenceSystems writes the EPSG codes, as runs of consecutive codes that are alike.
func (g *generator) referenceSystems() {
	type run struct {
		first, last int
		facts       string
	}
	rows := g.readBody("epsg.tsv", '\t')
	slices.SortFunc(rows, func(a, b []string) int { return int(g.number(a[0]) - g.number(b[0])) })
	var runs []run
	for _, row := range rows {
		code, kind, deprecated, metres := int(g.number(row[0])), row[1], row[2] == "yes", 0.0
		if row[3] != "-" {
			metres = g.number(row[3])
		}
		facts := fmt.Sprintf("%t, %t, %v", deprecated, kind == "vertical" || kind == "compound", metres)
		if last := len(runs) - 1; last >= 0 && runs[last].last == code-1 && runs[last].facts == facts {
			runs[last].last = code
		} else {
			runs = append(runs, run{code, code, facts})
		}
	}
	g.Printf("\n// Derived from the EPSG Dataset, which IOGP owns.\nvar epsgSystems = []epsgRun{")
	for _, r := range runs {
		g.Printf("{%d, %d, %s},", r.first, r.last, r.facts)
	}
	g.Printf("}")
}

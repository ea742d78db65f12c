// Package psets generates the tables of the standard's property and quantity sets.
package psets

import (
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
)

// The column of properties has Python's notation, with the odd apostrophe missing.
var (
	namePattern   = regexp.MustCompile(`^'([^']*)'`)
	entityPattern = regexp.MustCompile(`'property_type': '(Ifc\w+)'`)
	typePattern   = regexp.MustCompile(`'instance': '?(Ifc\w+)`)
	itemsPattern  = regexp.MustCompile(`'values': \['([^\]]*)'\]`)
)

func find(pattern *regexp.Regexp, text string) string {
	if match := pattern.FindStringSubmatch(text); match != nil {
		return match[1]
	}
	return ""
}

// Generate returns the table of a release, given the files that define its sets.
func Generate(release string, files ...io.Reader) (*gofile.File, error) {
	sets := map[string]string{}
	for _, file := range files {
		rows, err := csv.NewReader(file).ReadAll()
		if err != nil {
			return nil, err
		}
		for _, row := range rows[1:] {
			sets[row[0]] += row[len(row)-1]
		}
	}
	variable := strings.ToLower(release)
	f := &gofile.File{Name: variable + "_gen.go"}
	f.Printf("var %s = []Set{", variable)
	for _, set := range slices.Sorted(maps.Keys(sets)) {
		f.Printf("{%q, []Property{", set)
		for _, text := range strings.Split(sets[set], "{'property_name': ")[1:] {
			name, entity, items := find(namePattern, text), find(entityPattern, text), "nil"
			if name == "" {
				return nil, fmt.Errorf("%s has a property without a name: %.60s", set, text)
			}
			if listed := find(itemsPattern, text); listed != "" && entity == "IfcPropertyEnumeratedValue" {
				items = fmt.Sprintf("%#v", strings.Split(listed, "', '"))
			}
			f.Printf("{%q, %q, %q, %s},", name, entity, find(typePattern, text), items)
		}
		f.Printf("}},")
	}
	f.Printf("}")
	return f, nil
}

// Package psets generates the tables of the standard's property and quantity sets.
package psets

import (
	"encoding/csv"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
)

// The columns of entities and properties have Python's notation, with the odd apostrophe
// missing and the odd space or line end too many.
var (
	quotedPattern = regexp.MustCompile(`'([^']*)'`)
	namePattern   = regexp.MustCompile(`^'([^']*)'`)
	entityPattern = regexp.MustCompile(`^'[^']*', 'property_type': '(Ifc\w+)'`)
	typePattern   = regexp.MustCompile(`'instance': '? ?(Ifc\w+)`)
	itemsPattern  = regexp.MustCompile(`'values': \[('[^\]]*')\]`)
)

// isForTypes says of each kind of template whether type objects may have its sets.
var isForTypes = map[string]bool{
	"": true, "PSET_TYPEDRIVENOVERRIDE": true, "QTO_TYPEDRIVENOVERRIDE": true, "PSET_MATERIALDRIVEN": true, "PSET_PROFILEDRIVEN": true,
	"PSET_OCCURRENCEDRIVEN": false, "QTO_OCCURRENCEDRIVEN": false, "PSET_PERFORMANCEDRIVEN": false,
}

// row has the cells of one set by the names of their columns.
type row map[string]string

// Generate returns the table of a release, given the files that define its sets.
func Generate(release string, files ...io.Reader) (*gofile.File, error) {
	var sets []row
	for _, file := range files {
		rows, err := readRows(file)
		if err != nil {
			return nil, err
		}
		sets = append(sets, rows...)
	}
	slices.SortFunc(sets, func(a, b row) int { return strings.Compare(a["Name"], b["Name"]) })
	variable := strings.ToLower(release)
	f := &gofile.File{Name: variable + "_gen.go"}
	f.Printf("var %s = []Set{", variable)
	for _, set := range sets {
		forTypes, known := isForTypes[set["template_type"]]
		if !known {
			return nil, fmt.Errorf("%s has the unknown template type %s", set["Name"], set["template_type"])
		}
		f.Printf("{%q, []Owner{%s}, %t, []Property{", set["Name"], strings.Join(owners(set), ", "), !forTypes)
		if err := printProperties(f, set); err != nil {
			return nil, err
		}
		f.Printf("}},")
	}
	f.Printf("}")
	return f, nil
}

func readRows(file io.Reader) ([]row, error) {
	records, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return nil, err
	}
	var rows []row
	for _, record := range records[1:] {
		r := row{}
		for i, cell := range record {
			r[records[0][i]] = cell
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// owners returns Go literals. IFC2X3 has the predefined types in a column of their own,
// as "IfcFanType.PredefinedType=A, B.", and later releases as "IfcFan/A".
func owners(set row) []string {
	var literals []string
	for _, owner := range quoted(set["applicable_entities"]) {
		entity, predefinedTypes, _ := strings.Cut(owner, "/")
		if _, listed, found := strings.Cut(set["applicable_type_value"], ".PredefinedType="); found {
			predefinedTypes = strings.TrimSuffix(listed, ".")
		}
		for predefinedType := range strings.SplitSeq(predefinedTypes, ", ") {
			literals = append(literals, fmt.Sprintf("{%q, %q}", entity, strings.ToUpper(predefinedType)))
		}
	}
	return literals
}

func printProperties(f *gofile.File, set row) error {
	// The parts of a complex property are not properties of the set.
	definitions := strings.ReplaceAll(set["property_definitions"], "'complex_values': {", "")
	for _, text := range strings.Split(definitions, "{'property_name': ")[1:] {
		name, entity, valueType, items := find(namePattern, text), find(entityPattern, text), find(typePattern, text), "nil"
		if name == "" {
			return fmt.Errorf("%s has a property without a name: %.60s", set["Name"], text)
		}
		if listed := find(itemsPattern, text); listed != "" && entity == "IfcPropertyEnumeratedValue" {
			items = fmt.Sprintf("%#v", quoted(listed))
		}
		if entity == "IfcComplexProperty" {
			valueType = ""
		}
		f.Printf("{%q, %q, %q, %s},", name, entity, valueType, items)
	}
	return nil
}

func find(pattern *regexp.Regexp, text string) string {
	if match := pattern.FindStringSubmatch(text); match != nil {
		return match[1]
	}
	return ""
}

// quoted returns the strings in a list.
func quoted(list string) []string {
	var texts []string
	for _, match := range quotedPattern.FindAllStringSubmatch(list, -1) {
		texts = append(texts, strings.TrimSpace(strings.TrimSuffix(match[1], `\n`)))
	}
	return texts
}

// Package forms generates the tables that package xmlform describes.
package forms

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
	"github.com/go-ifcxml/ifcxml/internal/gen/xsdread"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

// Generate returns the file that holds the tables of a release. The first
// edition is the default for writing; the others are given as their differences
// from it.
func Generate(release string, editions []*xsdread.Schema) *gofile.File {
	f := &gofile.File{Name: "xml_gen.go"}
	f.Printf("import xf %q", gofile.Module+"/internal/xml/form")
	variables := make([]string, len(editions))
	for i, s := range editions {
		variables[i] = "&" + variable(s)
	}
	f.Printf("func init() { xf.Register(%s) }", strings.Join(variables, ", "))
	edition(f, release, editions[0], nil)
	for _, s := range editions[1:] {
		edition(f, release, s, editions[0])
	}
	return f
}

func variable(s *xsdread.Schema) string { return "xsd" + s.Name }

func edition(f *gofile.File, release string, s, base *xsdread.Schema) {
	own := s.Declarations
	var removed []string
	if base == nil {
		f.Printf("\n// %s has the XML forms of the edition %s.", variable(s), s.Name)
	} else {
		f.Printf("\n// %s has the XML forms in which the edition %s differs from %s.", variable(s), s.Name, base.Name)
		own.Entities = difference(base.Entities, s.Entities, &removed)
		own.Types = difference(base.Types, s.Types, &removed)
		own.Selects = difference(base.Selects, s.Selects, &removed)
	}
	f.Printf("var %s = xf.Edition{\nName: %q,\nRelease: %q,\nNamespace: %q,\nLayout: xf.%s,",
		variable(s), s.Name, release, s.Namespace, layouts[s.Layout])
	if base != nil {
		f.Printf("Base: &%s,", variable(base))
	}
	if removed != nil {
		f.Printf("Removed: %s,", stringList(removed))
	}
	f.Printf("Own: xf.Declarations{")
	for _, field := range []string{
		table("Entities", "Entity", own.Entities, entity),
		table("Types", "Type", own.Types, definedType),
		table("Selects", "Select", own.Selects, selectGroup),
	} {
		if field != "" {
			f.Printf("%s,", field)
		}
	}
	f.Printf("},\n}")
}

// difference returns the entries of own that base lacks or has otherwise, and
// adds to removed the names that only base has.
func difference[D xmlform.Declaration](base, own []D, removed *[]string) []D {
	unmatched := map[string]D{}
	for _, d := range base {
		unmatched[d.Key()] = d
	}
	var changed []D
	for _, d := range own {
		if !reflect.DeepEqual(unmatched[d.Key()], d) {
			changed = append(changed, d)
		}
		delete(unmatched, d.Key())
	}
	for _, d := range base {
		if _, ok := unmatched[d.Key()]; ok {
			*removed = append(*removed, d.Key())
		}
	}
	return changed
}

// The names of xmlform's constants.
var (
	layouts     = [...]string{xmlform.AttributeLayout: "AttributeLayout", xmlform.ElementLayout: "ElementLayout"}
	derivations = [...]string{xmlform.Extends: "Extends", xmlform.Narrows: "Narrows", xmlform.Restricts: "Restricts"}
	forms       = [...]string{
		xmlform.Attribute: "Attribute", xmlform.ListAttribute: "ListAttribute", xmlform.Value: "Value",
		xmlform.Direct: "Direct", xmlform.Around: "Around", xmlform.Choice: "Choice",
		xmlform.Container: "Container", xmlform.ChoiceContainer: "ChoiceContainer", xmlform.Rows: "Rows",
	}
	kinds = [...]string{
		xmlform.Simple: "Simple", xmlform.Binary: "Binary", xmlform.TextList: "TextList",
		xmlform.ElementList: "ElementList", xmlform.Row: "Row", xmlform.BuiltIn: "BuiltIn",
	}
)

func entity(e xmlform.Entity) string {
	return literal(
		field("Name", e.Name), field("Base", e.Base), field("Abstract", e.Abstract), field("NoElement", e.NoElement),
		constant("Derivation", e.Derivation, derivations[:]),
		table("Kept", "Member", e.Kept, member), table("Members", "Member", e.Members, member))
}

func member(m xmlform.Member) string {
	return literal(
		field("Name", m.Name), constant("Form", m.Form, forms[:]), field("Type", m.Type),
		field("Min", m.Min), field("Max", m.Max), field("CType", m.CType),
		field("Optional", m.Optional), field("Nillable", m.Nillable), field("Repeats", m.Repeats))
}

func definedType(t xmlform.Type) string {
	var values string
	if t.Values != nil {
		values = "Values: " + stringList(t.Values)
	}
	return literal(
		field("Name", t.Name), constant("Kind", t.Kind, kinds[:]), field("Base", t.Base),
		field("Min", t.Min), field("Max", t.Max), field("CType", t.CType), field("Wrapped", t.Wrapped), values)
}

func selectGroup(s xmlform.Select) string {
	return literal(field("Name", s.Name), "Elements: "+stringList(s.Elements))
}

// literal joins the fields that are not empty into a composite literal.
func literal(fields ...string) string {
	var kept []string
	for _, f := range fields {
		if f != "" {
			kept = append(kept, f)
		}
	}
	return "{" + strings.Join(kept, ", ") + "}"
}

// field spells one field of a literal. Like constant and table, it returns
// nothing for a zero value.
func field[T string | int | bool](key string, value T) string {
	if value == *new(T) {
		return ""
	}
	return fmt.Sprintf("%s: %#v", key, value)
}

func constant[T ~uint8](key string, value T, names []string) string {
	if value == 0 {
		return ""
	}
	return key + ": xf." + names[value]
}

// table spells a field that is a slice, with a line for each row.
func table[T any](key, typeName string, rows []T, spell func(T) string) string {
	if len(rows) == 0 {
		return ""
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s: []xf.%s{\n", key, typeName)
	for _, row := range rows {
		b.WriteString(spell(row) + ",\n")
	}
	return b.String() + "}"
}

// stringList spells a slice of strings, over several lines if it is long.
func stringList(items []string) string {
	const width = 100
	var lines []string
	for _, item := range items {
		quoted := strconv.Quote(item) + ","
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(quoted) < width {
			lines[last] += " " + quoted
		} else {
			lines = append(lines, quoted)
		}
	}
	if len(lines) == 1 {
		return "[]string{" + strings.TrimSuffix(lines[0], ",") + "}"
	}
	return "[]string{\n" + strings.Join(lines, "\n") + "\n}"
}

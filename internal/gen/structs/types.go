package structs

import (
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
)

func (g *Mapping) typesFile() *gofile.File {
	f := &gofile.File{Name: "types_gen.go"}
	f.Import("internal/model", "schema")
	for _, t := range g.schema.Types {
		if t.Type.Kind == express.Enumeration || t.Type.Kind == express.Select {
			continue
		}
		f.Printf("")
		f.Comment("%s is a defined type%s.", t.Name, describe(t.Type))
		f.Printf("type %s %s", t.Name, g.GoType(t.Type))
		if g.beneath(t.Type).Kind == express.Logical {
			f.Printf("\n// The values of [%s]. Its zero is unset.\nconst (", t.Name)
			for _, value := range []string{"False", "Unknown", "True"} {
				f.Printf("%s_%s = %[1]s(schema.%[3]s)", t.Name, strings.ToUpper(value), value)
			}
			f.Printf(")\n\n// String returns TRUE, FALSE, UNKNOWN, or \"\" for unset.")
			f.Printf("func (v %s) String() string { return schema.Logical(v).String() }", t.Name)
			writeTextMethods(f, t.Name, "model.Logicals")
		}
	}
	return f
}

func describe(t *express.Type) string {
	switch {
	case t.Kind.IsAggregate():
		return ", a " + cardinality(t)
	case t.Kind == express.Named:
		return ", a kind of [" + t.Name + "]"
	case t.Fixed:
		return fmt.Sprintf(" of length %d", t.Width)
	case t.Width > 0:
		return fmt.Sprintf(" of length at most %d", t.Width)
	}
	return ""
}

func (g *Mapping) enumsFile() *gofile.File {
	f := &gofile.File{Name: "enums_gen.go"}
	f.Import("internal/model")
	for _, t := range g.schema.Types {
		if t.Type.Kind != express.Enumeration {
			continue
		}
		f.Printf("\n// %s is an enumeration. Its zero is unset.\ntype %[1]s uint8", t.Name)
		f.Printf("\n// The items of [%s].\nconst (", t.Name)
		for i, item := range t.Type.Items {
			if i == 0 {
				f.Printf("%s_%s %[1]s = iota + 1", t.Name, item)
			} else {
				f.Printf("%s_%s", t.Name, item)
			}
		}
		f.Printf(")\n\n// String returns the item's name, or \"\" for unset.")
		f.Printf("func (v %s) String() string { return model.ItemName(typeTable[id%[1]s-numEntities].Items, uint8(v)) }", t.Name)
		writeTextMethods(f, t.Name, "typeTable[id"+t.Name+"-numEntities]")
	}
	return f
}

// writeTextMethods has an enumeration written by the names of its items, which
// the *model.TypeDef in the expression def has.
func writeTextMethods(f *gofile.File, name, def string) {
	f.Printf(`
// MarshalText returns what String does, and an error for a value that is no item.
func (v %s) MarshalText() ([]byte, error) { return %s.FormatItem(uint8(v)) }

// UnmarshalText reads the name of an item, in any letter case, or its number.
func (v *%[1]s) UnmarshalText(text []byte) error { return %[2]s.ParseItem((*uint8)(v), text) }

// UnmarshalJSON reads a string as UnmarshalText does, or a number.
func (v *%[1]s) UnmarshalJSON(data []byte) error { return %[2]s.ParseJSONItem((*uint8)(v), data) }`, name, def)
}

func (g *Mapping) selectsFile() *gofile.File {
	f := &gofile.File{Name: "selects_gen.go"}
	f.Import("schema")
	for _, t := range g.schema.Types {
		if t.Type.Kind != express.Select {
			continue
		}
		f.Printf("")
		f.Comment("%s is a SELECT of [%s].", t.Name, strings.Join(t.Type.Items, "], ["))
		f.Printf("type %s interface {", t.Name)
		if g.onlyEntities(t.Name) {
			f.Printf("schema.Entity")
		}
		for _, name := range append([]string{t.Name}, g.selects[t.Name]...) {
			f.Printf("is%s()", name)
		}
		f.Printf("}\n")
		g.writeMarkers(f, t.Name, t.Name, map[string]bool{})
	}
	return f
}

// writeMarkers gives name, or its members if it is a SELECT, the method that
// admits it to the SELECT outer.
func (g *Mapping) writeMarkers(f *gofile.File, outer, name string, done map[string]bool) {
	if done[name] {
		return
	}
	done[name] = true
	switch t := g.types[name]; {
	case t == nil:
		f.Printf("func (*%s) is%s() {}", name, outer)
	case t.Type.Kind != express.Select:
		f.Printf("func (%s) is%s() {}", name, outer)
	default:
		for _, member := range t.Type.Items {
			g.writeMarkers(f, outer, member, done)
		}
	}
}

func (g *Mapping) onlyEntities(name string) bool {
	t := g.types[name]
	if t == nil || t.Type.Kind != express.Select {
		return t == nil
	}
	for _, member := range t.Type.Items {
		if !g.onlyEntities(member) {
			return false
		}
	}
	return true
}

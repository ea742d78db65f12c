package structs

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
)

func (g *Mapping) entitiesFile() *gofile.File {
	f := &gofile.File{Name: "entities_gen.go"}
	f.Import("internal/model", "schema")
	for _, e := range g.schema.Entities {
		g.writeStruct(f, e)
		g.writeInterface(f, e)
		f.Printf("\n// As%s returns e, or the part of a subtype that is an %[1]s.", e.Name)
		f.Printf("func (e *%s) As%[1]s() *%[1]s { return e }", e.Name)
		f.Printf("\n// Instance gives the id, the position and access by name.")
		f.Printf("func (e *%s) Instance() schema.Instance { return instance(e) }", e.Name)
	}
	return f
}

func (g *Mapping) writeStruct(f *gofile.File, e *express.Entity) {
	f.Printf("")
	g.writeEntityDoc(f, e)
	f.Printf("type %s struct {\n%s", e.Name, cmp.Or(e.Supertype, "base model.Base"))
	for _, a := range e.Explicit {
		var notes []string
		if a.Optional {
			notes = append(notes, "optional")
		}
		if a.Type.Kind.IsAggregate() {
			notes = append(notes, cardinality(a.Type))
		}
		comment := ""
		if notes != nil {
			comment = " // " + strings.Join(notes, " ")
		}
		f.Printf("%s %s%s", a.Name, g.fieldType(a), comment)
	}
	f.Printf("}")
}

func (g *Mapping) writeInterface(f *gofile.File, e *express.Entity) {
	f.Printf("\n// Any%s is an [%[1]s] or any subtype of it.", e.Name)
	f.Printf("type Any%s interface {", e.Name)
	if e.Supertype == "" {
		f.Printf("schema.Entity")
	} else {
		f.Printf("Any%s", e.Supertype)
	}
	f.Printf("As%s() *%[1]s", e.Name)
	for _, d := range e.Derived {
		f.Printf("%s() (%s, bool)", d.Name, g.GoType(d.Type))
	}
	for _, v := range e.Inverse {
		f.Printf("%s(*schema.Index) %s", v.Name, g.GoType(v.Type))
	}
	for _, name := range g.selects[e.Name] {
		f.Printf("is%s()", name)
	}
	f.Printf("}")
}

func (g *Mapping) inversesFile() *gofile.File {
	f := &gofile.File{Name: "inverses_gen.go"}
	f.Import("schema")
	f.Printf(`
//go:noinline
func inverses[T schema.Entity](x *schema.Index, e schema.Entity, name string) []T {
	var all []T
	for _, i := range x.Inverse(e, name) {
		all = append(all, i.Entity().(T))
	}
	return all
}

//go:noinline
func inverse[T schema.Entity](x *schema.Index, e schema.Entity, name string) (first T) {
	if all := x.Inverse(e, name); len(all) > 0 {
		first = all[0].Entity().(T)
	}
	return first
}`)
	for _, e := range g.schema.Entities {
		for _, v := range e.Inverse {
			f.Printf("")
			helper, item := "inverse", v.Type
			if v.Type.Kind.IsAggregate() {
				helper, item = "inverses", v.Type.Elem
				f.Comment("%s returns each [%s] that has e in %s: in a valid model, a %s.", v.Name, v.Entity, v.For, cardinality(v.Type))
			} else {
				f.Comment("%s returns the first [%s] that has e in %s, or nil. A valid model has exactly one.", v.Name, v.Entity, v.For)
			}
			f.NoInline()
			f.Printf("func (e *%s) %s(x *schema.Index) %s {", e.Name, v.Name, g.GoType(v.Type))
			f.Printf("return %s[%s](x, e, %q)\n}", helper, g.GoType(item), v.Name)
		}
	}
	return f
}

// enlist notes that the members of t, if it is a SELECT, belong to the SELECT outer.
func (g *Mapping) enlist(outer string, t *express.TypeDecl) {
	if t == nil || t.Type.Kind != express.Select {
		return
	}
	for _, member := range t.Type.Items {
		if !slices.Contains(g.selects[member], outer) {
			g.selects[member] = append(g.selects[member], outer)
		}
		g.enlist(outer, g.types[member])
	}
}

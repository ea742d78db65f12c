package structs

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
	"github.com/go-ifcxml/ifcxml/internal/gen/xsdread"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

func (g *Mapping) tablesFile(earlier []*express.Schema) *gofile.File {
	f := &gofile.File{Name: "tables_gen.go"}
	f.Import("internal/model")
	f.Printf("\nconst numEntities = %d\n\nconst (", len(g.schema.Entities))
	for i, e := range g.schema.Entities {
		if i == 0 {
			f.Printf("id%s model.ID = iota", e.Name)
		} else {
			f.Printf("id%s", e.Name)
		}
	}
	for _, t := range g.schema.Types {
		f.Printf("id%s", t.Name)
	}
	former := g.formerNames(earlier)
	f.Printf(")\n\nvar entityTable = []model.EntityDef{")
	for _, e := range g.schema.Entities {
		g.writeEntityDef(f, e, former)
	}
	f.Printf("}\n\nvar typeTable = []model.TypeDef{")
	for _, t := range g.schema.Types {
		writeTypeDef(f, t, former)
	}
	f.Printf("}")
	return f
}

// fields joins those of its arguments that are not empty, as a composite literal.
func fields(parts ...string) string {
	var kept []string
	for _, part := range parts {
		if part != "" {
			kept = append(kept, part)
		}
	}
	return "{" + strings.Join(kept, ", ") + "}"
}

// when formats its arguments if the condition holds, and is empty otherwise.
func when(condition bool, format string, args ...any) string {
	if !condition {
		return ""
	}
	return fmt.Sprintf(format, args...)
}

// list spells a slice field with an item on each line, or nothing if it is empty.
func list(field, itemType string, items []string) string {
	return when(len(items) > 0, "%s: []%s{\n%s,\n}", field, itemType, strings.Join(items, ",\n"))
}

func (g *Mapping) writeEntityDef(f *gofile.File, e *express.Entity, former map[member]string) {
	var attrs, derived, inverses []string
	for _, a := range e.Explicit {
		was := former[member{e.Name, a.Name}]
		attrs = append(attrs, fields(fmt.Sprintf("Name: %q", a.Name), typeFields("Type", a.Type),
			when(a.Optional, "Optional: true"), when(was != "", "Formerly: %q", was)))
	}
	for _, d := range e.Derived {
		derived = append(derived, fields(fmt.Sprintf("Name: %q", d.Name), typeFields("Type", d.Type)))
	}
	for _, v := range e.Inverse {
		bounds := ""
		if _, levels := unnest(v.Type); levels != nil {
			bounds = "Bounds: model.Bounds" + boundsLiteral(levels[0])
		}
		inverses = append(inverses, fields(fmt.Sprintf("Name: %q, Entity: id%s, For: %q", v.Name, v.Entity, v.For), bounds))
	}
	f.Printf("%s,", fields(
		fmt.Sprintf("Name: %q, Super: id%s", e.Name, cmp.Or(e.Supertype, e.Name)), when(e.Abstract, "Abstract: true"),
		fmt.Sprintf("Struct: (*%s)(nil)", e.Name), when(g.isSuper[e.Name], "Any: (*Any%s)(nil)", e.Name),
		list("Attrs", "model.AttrDef", attrs), list("Derived", "model.AttrDef", derived), list("Inverses", "model.InverseDef", inverses),
	))
}

func writeTypeDef(f *gofile.File, t *express.TypeDecl, former map[member]string) {
	parts := []string{fmt.Sprintf("Name: %q, Go: (*%[1]s)(nil)", t.Name)}
	var items, renamed []string
	switch t.Type.Kind {
	case express.Enumeration:
		for _, item := range t.Type.Items {
			items = append(items, fmt.Sprintf("%q", item))
			if was := former[member{t.Name, item}]; was != "" {
				renamed = append(renamed, fmt.Sprintf("{Was: %q, Is: %q}", was, item))
			}
		}
		parts = append(parts, list("Items", "string", inRows(items)), list("Formerly", "model.FormerItem", renamed))
	case express.Select:
		for _, name := range t.Type.Items {
			items = append(items, "id"+name)
		}
		parts = append(parts, list("Members", "model.ID", inRows(items)))
	default:
		parts = append(parts, typeFields("Under", t.Type), when(t.Type.Width > 0, "Width: %d", t.Type.Width), when(t.Type.Fixed, "Fixed: true"))
	}
	f.Printf("%s,", fields(parts...))
}

// inRows joins short items to lines.
func inRows(items []string) []string {
	var rows []string
	for _, item := range items {
		if last := len(rows) - 1; last >= 0 && len(rows[last])+len(item) < 100 {
			rows[last] += ", " + item
		} else {
			rows = append(rows, item)
		}
	}
	return rows
}

func typeFields(field string, t *express.Type) string {
	leaf, levels := unnest(t)
	id := "id" + leaf.Name
	if leaf.Kind != express.Named {
		id = "model." + simpleTypes[leaf.Kind].express
	}
	var in []string
	for _, b := range levels {
		in = append(in, boundsLiteral(b))
	}
	return field + ": " + id + when(in != nil, ", In: []model.Bounds{%s}", strings.Join(in, ", "))
}

func boundsLiteral(b model.Bounds) string {
	keyword := b.Of.String()
	return fields(
		"Of: model."+keyword[:1]+strings.ToLower(keyword[1:]), fmt.Sprintf("Min: %d", b.Min),
		"Max: "+cmp.Or(when(b.Max == model.Unbounded, "model.Unbounded"), fmt.Sprint(b.Max)),
		when(b.First != 0, "First: %d", b.First), when(b.Unique, "Unique: true"),
	)
}

// substitutionFile takes the groups from the XSD. Generic code takes a group for
// an entity and its subtypes, so an XSD that disagrees with EXPRESS is refused.
func (g *Mapping) substitutionFile(xsd *xsdread.Schema) (*gofile.File, error) {
	declared := map[string]xsdread.Element{}
	for _, element := range xsd.Elements {
		if g.entities[element.Head] == nil {
			element.Head = "" // the XSD's own root of all entities
		}
		declared[element.Name] = element
	}
	f := &gofile.File{Name: "substitution_gen.go"}
	f.Import("substitution")
	f.Printf("\nvar elementTable = []substitution.Element{")
	for _, e := range g.schema.Entities {
		want := xsdread.Element{Name: e.Name, Head: e.Supertype, Abstract: e.Abstract}
		element, found := declared[e.Name]
		if !found {
			element = want
			f.Printf("// The XSD has only a type of this name, for xsi:type.")
		} else if element != want {
			return nil, fmt.Errorf("the XSD declares %+v where EXPRESS has %+v", element, want)
		}
		f.Printf("%s,", fields(fmt.Sprintf("Name: %q", element.Name), when(element.Head != "", "Head: %q", element.Head), when(element.Abstract, "Abstract: true")))
	}
	f.Printf("}")
	return f, nil
}

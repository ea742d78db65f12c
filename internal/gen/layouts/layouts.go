// Package layouts generates the attribute lists that the entities of a release had
// in its earlier editions, where they differ from today's.
package layouts

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
)

// Edition is an earlier schema, and its constant in package editions.
type Edition struct {
	Constant string
	Schema   *express.Schema
}

// Generate returns the file of package editions that has the layouts.
func Generate(today *express.Schema, earlier []Edition) *gofile.File {
	current := indexOf(today)
	in := map[layout][]string{}
	for _, edition := range earlier {
		old := indexOf(edition.Schema)
		for _, e := range edition.Schema.Entities {
			if !e.Abstract && old.differs(e, current) {
				l := layout{e.Name, strings.Join(old.attributes(e, true), "")}
				in[l] = append(in[l], edition.Constant)
			}
		}
	}
	f := &gofile.File{Name: "layouts_gen.go"}
	f.Printf("var layouts = []Layout{")
	for _, l := range slices.SortedFunc(maps.Keys(in), func(a, b layout) int { return strings.Compare(a.entity+" "+a.attrs, b.entity+" "+b.attrs) }) {
		f.Printf("{%q, %s, []Attr{\n%s}},", l.entity, strings.Join(in[l], " | "), l.attrs)
	}
	f.Printf("}")
	return f
}

type layout struct{ entity, attrs string }

// index has the declarations of a schema by name.
type index struct {
	entities map[string]*express.Entity
	types    map[string]*express.Type
}

func indexOf(s *express.Schema) index {
	x := index{map[string]*express.Entity{}, map[string]*express.Type{}}
	for _, e := range s.Entities {
		x.entities[e.Name] = e
	}
	for _, t := range s.Types {
		x.types[t.Name] = t.Type
	}
	return x
}

// differs reports whether an instance of e would not be one of today's schema.
func (x index) differs(e *express.Entity, today index) bool {
	now := today.entities[e.Name]
	return now == nil || now.Abstract || !slices.Equal(x.attributes(e, false), today.attributes(now, false))
}

// attributes spells each explicit attribute of e: whole, or only its name and shape.
func (x index) attributes(e *express.Entity, whole bool) []string {
	if e == nil {
		return nil
	}
	all := x.attributes(x.entities[e.Supertype], whole)
	for _, a := range e.Explicit {
		class, depth := x.shape(a.Type)
		spelt := fmt.Sprintf("%q, Shape{%s, %d}", a.Name, class, depth)
		if whole {
			spelt = fmt.Sprintf("{%q, %s, %t},\n", e.Name, spelt, a.Optional)
		}
		all = append(all, spelt)
	}
	return all
}

var classes = map[express.Kind]string{
	express.Real: "Real", express.Number: "Real", express.Integer: "Integer", express.String: "Text", express.Boolean: "Boolean",
	express.Logical: "Logical", express.Enumeration: "Item", express.Binary: "Binary",
}

func (x index) shape(t *express.Type) (class string, depth int) {
	switch {
	case t.Kind.IsAggregate():
		class, depth = x.shape(t.Elem)
		return class, depth + 1
	case t.Kind == express.Named && x.types[t.Name] != nil:
		return x.shape(x.types[t.Name])
	case t.Kind == express.Named:
		return "Entity", 0
	case t.Kind != express.Select:
		return classes[t.Kind], 0
	}
	for _, member := range t.Items {
		if class, depth := x.shape(&express.Type{Kind: express.Named, Name: member}); class != "Entity" || depth > 0 {
			return "Select", 0
		}
	}
	return "Entity", 0
}

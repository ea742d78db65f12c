// Package structs generates the Go types of a release, and the tables that
// describe them to package model.
package structs

import (
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
	"github.com/go-ifcxml/ifcxml/internal/gen/xsdread"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Input is the schemas of one release.
type Input struct {
	Release string
	Schema  *express.Schema
	Earlier []*express.Schema // editions that are read into the same structs
	XSDs    []*xsdread.Schema // the default edition first
}

// Generate returns the files with the release's types and tables.
func Generate(in *Input) ([]*gofile.File, error) {
	g := NewMapping(in.Schema)
	if err := g.check(); err != nil {
		return nil, err
	}
	groups, err := g.substitutionFile(in.XSDs[0])
	if err != nil {
		return nil, err
	}
	return []*gofile.File{
		releaseFile(in), g.entitiesFile(), g.marshalFile(), g.inversesFile(), g.typesFile(), g.enumsFile(), g.selectsFile(),
		g.tablesFile(in.Earlier), groups,
	}, nil
}

// Mapping knows which Go type stands for each EXPRESS type of a schema.
type Mapping struct {
	schema   *express.Schema
	entities map[string]*express.Entity
	types    map[string]*express.TypeDecl
	isSuper  map[string]bool
	selects  map[string][]string // the SELECTs that list a type, or list such a SELECT
}

// NewMapping returns the mapping of schema.
func NewMapping(schema *express.Schema) *Mapping {
	g := &Mapping{
		schema: schema, entities: map[string]*express.Entity{}, types: map[string]*express.TypeDecl{},
		isSuper: map[string]bool{}, selects: map[string][]string{},
	}
	for _, e := range schema.Entities {
		g.entities[e.Name], g.isSuper[e.Supertype] = e, true
	}
	for _, t := range schema.Types {
		g.types[t.Name] = t
	}
	for _, t := range schema.Types {
		g.enlist(t.Name, t)
	}
	return g
}

// check refuses a schema that the mapping or package model cannot serve.
func (g *Mapping) check() error {
	for _, e := range g.schema.Entities {
		if n := len(g.explicit(e)); n > 32 {
			return fmt.Errorf("%s has %d attributes, model.Base has room for 32", e.Name, n)
		}
	}
	for _, t := range g.schema.Types {
		if t.Type.Kind == express.Enumeration && len(t.Type.Items) > 255 {
			return fmt.Errorf("%s has %d items, a uint8 has room for 255", t.Name, len(t.Type.Items))
		}
		if t.Type.Kind == express.Named && (g.entities[t.Type.Name] != nil || g.beneath(t.Type).Kind == express.Select) {
			return fmt.Errorf("%s renames the entity or SELECT %s", t.Name, t.Type.Name)
		}
	}
	return nil
}

// explicit returns the explicit attributes of e, the inherited ones first.
func (g *Mapping) explicit(e *express.Entity) []*express.Attribute {
	if e == nil {
		return nil
	}
	return append(g.explicit(g.entities[e.Supertype]), e.Explicit...)
}

// beneath follows the names of defined types to the type that they stand for.
func (g *Mapping) beneath(t *express.Type) *express.Type {
	for t.Kind == express.Named && g.types[t.Name] != nil {
		t = g.types[t.Name].Type
	}
	return t
}

var simpleTypes = map[express.Kind]struct{ express, inGo string }{
	express.Real:    {"REAL", "float64"},
	express.Number:  {"NUMBER", "float64"},
	express.Integer: {"INTEGER", "int64"},
	express.String:  {"STRING", "string"},
	express.Boolean: {"BOOLEAN", "bool"},
	express.Logical: {"LOGICAL", "schema.Logical"},
	express.Binary:  {"BINARY", "schema.Binary"},
}

// GoType returns the Go type of a value of t.
func (g *Mapping) GoType(t *express.Type) string {
	leaf, levels := unnest(t)
	var prefix strings.Builder
	for depth, b := range levels {
		if model.IsRow(depth, b) {
			fmt.Fprintf(&prefix, "[%d]", b.Max)
		} else {
			prefix.WriteString("[]")
		}
	}
	switch {
	case leaf.Kind != express.Named:
		return prefix.String() + simpleTypes[leaf.Kind].inGo
	case g.entities[leaf.Name] == nil:
		return prefix.String() + leaf.Name
	case g.isSuper[leaf.Name]:
		return prefix.String() + "Any" + leaf.Name
	}
	return prefix.String() + "*" + leaf.Name
}

// fieldType is GoType, or a pointer to it where it has no value to spare for "unset".
func (g *Mapping) fieldType(a *express.Attribute) string {
	kind := g.beneath(a.Type).Kind
	if _, simple := simpleTypes[kind]; a.Optional && simple && kind != express.Logical {
		return "*" + g.GoType(a.Type)
	}
	return g.GoType(a.Type)
}

var collections = map[express.Kind]model.Collection{
	express.List: model.List, express.Set: model.Set, express.Bag: model.Bag, express.Array: model.Array,
}

// unnest splits t into what is inside all its aggregates, and those.
func unnest(t *express.Type) (*express.Type, []model.Bounds) {
	var levels []model.Bounds
	for ; t.Kind.IsAggregate(); t = t.Elem {
		b := model.Bounds{Of: collections[t.Kind], Min: t.Min, Max: t.Max, Unique: t.Unique}
		if t.Kind == express.Array && t.Max != express.Unbounded {
			b.First, b.Min, b.Max = t.Min, t.Max-t.Min+1, t.Max-t.Min+1
		}
		levels = append(levels, b)
	}
	return t, levels
}

// cardinality describes the aggregates of t for a comment: "set of 1 or more".
func cardinality(t *express.Type) string {
	_, levels := unnest(t)
	var parts []string
	for _, b := range levels {
		count := fmt.Sprintf("%d to %d", b.Min, b.Max)
		switch b.Max {
		case model.Unbounded:
			count = fmt.Sprintf("%d or more", b.Min)
		case b.Min:
			count = fmt.Sprint(b.Min)
		}
		if b.Unique {
			count += ", all different"
		}
		parts = append(parts, strings.ToLower(b.Of.String())+" of "+count)
	}
	return strings.Join(parts, ", each a ")
}

func releaseFile(in *Input) *gofile.File {
	f := &gofile.File{Name: "release_gen.go", Doc: fmt.Sprintf(`Package %s has the entities and types of %s as Go types. Importing it
lets xmlifc and step read that release.

Names are the standard's. An entity is a struct that embeds its supertype, so
wall.Name works although [IfcRoot] declares it. The comment of each struct lists
what it inherits, its subtypes and its rules.

AnyIfcX is the interface of IfcX and its subtypes, and its method AsIfcX gives the
fields that they all have. To find walls, ask for the interface, since many exports
write subtypes of [IfcWall]:

\tfor wall := range schema.All[%[1]s.AnyIfcWall](m) {
\t\tfmt.Println(wall.AsIfcWall().GlobalId)
\t}

A reference is a pointer or such an interface, and a SELECT is an interface to
switch on. An OPTIONAL number, string or boolean is a pointer; the zero of an
enumeration, and a nil list, are unset. DERIVE attributes are methods, and so are
INVERSE attributes, which take a [schema.Index].

Every entity works with fmt, encoding/xml and encoding/json.
`, strings.ToLower(in.Release), in.Release)}
	f.Import("internal/model", "schema")
	f.Printf(`
var release = model.Release{
	Name: %q,
	Schema: %q,
	Tables: &model.Tables{Entities: entityTable, Types: typeTable, Elements: elementTable},
}

func init() { model.Register(&release) }

// instance stays a call, or each of its many callers would hold a copy.
//
//go:noinline
func instance(e schema.Entity) schema.Instance { return schema.Instance(release.RefOf(e)) }`, in.Release, in.Schema.Name)
	return f
}

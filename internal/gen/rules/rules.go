// Package rules compiles the rules, functions and DERIVE expressions of an
// EXPRESS schema to Go code for package eval. It leaves nothing out: a construct
// that it cannot compile is an error.
package rules

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
)

// Generate returns the files with the code of a release.
func Generate(release string, schema *express.Schema) (files []*gofile.File, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *express.Error:
			files, err = nil, r
		default:
			panic(r)
		}
	}()
	g := newCompiler(release, schema)
	files = []*gofile.File{g.rulesFile(), g.functionsFile(), g.derivedFile(), g.programFile()}
	g.requireDefectsMet()
	return files, nil
}

// fail abandons compiling; Generate turns the panic into its error.
func fail(at interface{ Position() express.Pos }, format string, args ...any) {
	panic(&express.Error{Pos: at.Position(), Message: fmt.Sprintf(format, args...)})
}

// compiler is the state that all code of a release shares.
type compiler struct {
	*symbols
	defects []*defect
	met     map[*defect]bool
	read    map[string]bool // the attributes that the code names
	callees map[string][]string
	sites   int
}

func newCompiler(release string, schema *express.Schema) *compiler {
	return &compiler{
		symbols: newSymbols(schema), defects: defectsOf(release),
		met: map[*defect]bool{}, read: map[string]bool{}, callees: map[string][]string{},
	}
}

// site returns a new eval.Site.
func (g *compiler) site() int {
	g.sites++
	return g.sites
}

// attr returns the constant that stands for an attribute's name.
func (g *compiler) attr(at express.Pos, name string) string {
	declared, ok := g.attributes[fold(name)]
	if !ok {
		fail(at, "no entity has an attribute %s", name)
	}
	g.read[declared] = true
	return "attr" + declared
}

func (g *compiler) rulesFile() *gofile.File {
	f := &gofile.File{Name: "rules_gen.go"}
	f.Import("internal/check/eval")
	f.Printf("\nvar whereRules = []eval.Rule{")
	for _, t := range g.schema.Types {
		for _, w := range t.Where {
			f.Printf("%s,", g.where(t.Name, nil, w))
		}
	}
	for _, e := range g.schema.Entities {
		for _, w := range e.Where {
			f.Printf("%s,", g.where(e.Name, e, w))
		}
	}
	f.Printf("}\n\nvar uniqueRules = []eval.Unique{")
	for _, e := range g.schema.Entities {
		for _, u := range e.Unique {
			f.Printf("%s,", g.unique(e, u))
		}
	}
	f.Printf("}\n\nvar globalRules = []eval.Rule{")
	for _, r := range g.schema.Rules {
		for _, w := range r.Where {
			f.Printf("%s,", g.global(r, w))
		}
	}
	f.Printf("}")
	return f
}

// where compiles a rule of the entity e, or if that is nil of a defined type.
func (g *compiler) where(owner string, e *express.Entity, w *express.Where) string {
	name := owner + "." + w.Label
	condition := func(x express.Expr, want outcome) string {
		s := g.selfScope(name, e)
		return s.closure("bool", s.test(x, want).code)
	}
	code := fmt.Sprintf("{Of: id%s, Name: %q, Holds: %s", owner, name, condition(w.Expr, notFalse))
	if d := g.defectIn(name); d != nil {
		code += fmt.Sprintf(", Defect: &eval.Defect{Reason: %q, Excuses: %s}", d.reason, condition(g.excuse(d), isTrue))
	}
	return code + "}"
}

func (g *compiler) unique(e *express.Entity, u *express.Unique) string {
	var attrs []string
	for _, name := range u.Attributes {
		if !g.has(e, name) {
			fail(u, "%s has no attribute %s", e.Name, name)
		}
		attrs = append(attrs, g.attr(u.Pos, name))
	}
	return fmt.Sprintf("{Of: id%s, Name: %q, Attrs: []eval.Name{%s}}", e.Name, e.Name+"."+u.Label, strings.Join(attrs, ", "))
}

func (g *compiler) global(r *express.Rule, w *express.Where) string {
	name := r.Name + "." + w.Label
	s := g.newScope(name)
	for _, entity := range r.For {
		s.line("%s := c.Extent(id%s)", s.declare(entity, nil).name, g.entity(r.Pos, entity).Name)
	}
	s.body(r.Locals, r.Body)
	s.line("return %s", s.test(w.Expr, notFalse).code)
	return fmt.Sprintf("{Name: %q, Holds: func(c *env, _ value) bool {\n%s}}", name, s.finish())
}

// programFile comes last, when all attributes and sites are known.
func (g *compiler) programFile() *gofile.File {
	f := &gofile.File{Name: "program_gen.go"}
	f.Import("internal/check/eval")
	names := slices.Sorted(maps.Keys(g.read))
	optional := ""
	if inverses := g.optionalInverses(); inverses != nil {
		optional = fmt.Sprintf("\nOptionalInverses: %#v,", inverses)
	}
	f.Printf(`
type (
	env = eval.Env
	value = eval.Value
)

var program = eval.Program{
	Names: attrNames, Sites: %d, Derived: derivations,
	Where: whereRules, Unique: uniqueRules, Global: globalRules,%s
}

func init() { eval.Register(&release, &program) }

// The attributes that the code reads.
const (`, g.sites, optional)
	for i, name := range names {
		if i == 0 {
			f.Printf("attr%s eval.Name = iota", name)
		} else {
			f.Printf("attr%s", name)
		}
	}
	f.Printf(")\n\nvar attrNames = []string{")
	for row := range slices.Chunk(names, 5) {
		f.Printf(`"%s",`, strings.Join(row, `", "`))
	}
	f.Printf("}")
	return f
}

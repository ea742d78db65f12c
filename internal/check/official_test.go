package check_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/check/eval"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

func TestAllDeclaredCodeIsCompiled(t *testing.T) {
	for release, c := range map[string]struct {
		file                     string
		where, unique, functions int
	}{
		"IFC2X3": {"IFC2X3_TC1", 339 + 24, 17, 38},
		"IFC4":   {"IFC4_ADD2_TC1", 652 + 25, 4, 47},
		"IFC4X1": {"IFC4X1", 658 + 25, 4, 47},
		"IFC4X2": {"IFC4X2", 672 + 25, 4, 47},
		"IFC4X3": {"IFC4X3_ADD2", 752 + 25, 4, 48},
	} {
		t.Run(release, func(t *testing.T) {
			linked := model.Lookup(release)
			p, functions := eval.For(linked), compiledFunctions(t, release)
			assert.Equal(t, []int{c.where, c.unique, 2, c.functions}, []int{len(p.Where), len(p.Unique), len(p.Global), len(functions)})

			compiled := functions
			for _, r := range slices.Concat(p.Where, p.Global) {
				compiled = append(compiled, r.Name)
			}
			for _, u := range p.Unique {
				compiled = append(compiled, u.Name)
			}
			for _, d := range p.Derived {
				compiled = append(compiled, linked.Entities[d.Of].Name+"."+p.Names[d.Name])
			}
			assert.Equal(t, slices.Sorted(slices.Values(declared(t, c.file))), slices.Sorted(slices.Values(compiled)))
		})
	}
}

func compiledFunctions(t *testing.T, release string) (names []string) {
	path := filepath.Join("..", "..", "schema", strings.ToLower(release), "functions_gen.go")
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
	require.NoError(t, err)
	for _, decl := range file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok {
			names = append(names, "I"+f.Name.Name[1:])
		}
	}
	return names
}

func declared(t *testing.T, file string) (names []string) {
	source, err := os.ReadFile(reftest.Path(t, "schemas", "express", file+".exp"))
	require.NoError(t, err)
	s, err := express.Parse(source)
	require.NoError(t, err)
	where := func(owner string, rules []*express.Where) {
		for _, w := range rules {
			names = append(names, owner+"."+w.Label)
		}
	}
	for _, d := range s.Types {
		where(d.Name, d.Where)
	}
	for _, r := range s.Rules {
		where(r.Name, r.Where)
	}
	for _, f := range s.Functions {
		names = append(names, f.Name)
	}
	for _, e := range s.Entities {
		where(e.Name, e.Where)
		for _, u := range e.Unique {
			names = append(names, e.Name+"."+u.Label)
		}
		for _, d := range e.Derived {
			names = append(names, e.Name+"."+d.Name)
		}
	}
	return names
}

// Package doctest type-checks the Go code in the README and the manual.
//
// A block is a whole file, or declarations, or statements; imports may lead the
// latter two. Those have the usual packages and variables in scope, and may leave
// a variable unused.
package doctest

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/go-ifcxml/ifcxml/"

var usualPackages = []string{
	"bytes", "context", "errors", "fmt", "io", "log", "net/http", "os", "slices", "strings", "testing", "time",
	"github.com/beevik/etree",
	module + "listattr", module + "query", module + "schema", module + "step", module + "substitution", module + "xsd",
	module + "xmlifc", module + "xmlifc/ifctest", module + "schema/all",
	module + "schema/ifc2x3", module + "schema/ifc4", module + "schema/ifc4x1", module + "schema/ifc4x2", module + "schema/ifc4x3",
}

const usualVariables = `ctx context.Context, m, a, b *schema.Model, q *query.Query, r io.Reader, w io.Writer,
	data []byte, path string, t *testing.T, err error`

var (
	goBlock        = regexp.MustCompile("(?ms)^[ \t]*```go\r?\n(.*?)^[ \t]*```")
	leadingImports = regexp.MustCompile(`\A(?:\s*import\s*(?:\([^)]*\)|.*))*`)
)

func TestTheCodeInTheDocsCompiles(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	c, blocks := newChecker(t), 0
	for _, page := range append(pages, "../../README.md") {
		data, err := os.ReadFile(page)
		require.NoError(t, err)
		text := string(data)
		for _, at := range goBlock.FindAllStringSubmatchIndex(text, -1) {
			blocks++
			assert.NoError(t, c.check(text[at[2]:at[3]]), "the block at %s:%d", filepath.Base(page), strings.Count(text[:at[2]], "\n"))
		}
	}
	assert.Positive(t, blocks)
}

func TestTheCheckSeesMistakes(t *testing.T) {
	c := newChecker(t)
	for name, tt := range map[string]struct{ code, want string }{
		"an unknown function in statements": {"m, err := xmlifc.Open(path)", "undefined: xmlifc.Open"},
		"a wrong type in a declaration":     {"func f() int { return schema.IFC4 }", "cannot use schema.IFC4"},
		"a whole file lacks an import":      {"package main\nfunc main() { fmt.Println() }", "undefined: fmt"},
		"a whole file has an unused name":   {"package main\nfunc main() { x := 1 }", "not used"},
		"an ellipsis for code":              {"for range 3 { … }", "illegal character"},
	} {
		t.Run(name, func(t *testing.T) { assert.ErrorContains(t, c.check(tt.code), tt.want) })
	}
}

type checker struct {
	files    *token.FileSet
	importer types.Importer
}

func newChecker(t *testing.T) checker {
	t.Helper()
	files, compiled := token.NewFileSet(), map[string]string{}
	build := func(packages ...string) {
		var complaint strings.Builder
		list := exec.Command("go", append([]string{"list", "-export", "-f", "{{.ImportPath}} {{.Export}}"}, packages...)...)
		list.Stderr = &complaint
		out, err := list.Output()
		require.NoError(t, err, complaint.String())
		for line := range strings.Lines(string(out)) {
			name, file, _ := strings.Cut(strings.TrimSpace(line), " ")
			compiled[name] = file
		}
	}
	build(usualPackages...)
	return checker{files, importer.ForCompiler(files, "gc", func(pkg string) (io.ReadCloser, error) {
		if compiled[pkg] == "" {
			build(pkg)
		}
		return os.Open(compiled[pkg])
	})}
}

// check accepts code if it compiles in any of its readings, and otherwise returns
// the errors of the first that parses.
func (c checker) check(code string) error {
	if file, err := parser.ParseFile(c.files, "", code, 0); err == nil {
		return c.compile(file, true)
	}
	imports := leadingImports.FindString(code)
	code = code[len(imports):]
	for _, pkg := range usualPackages {
		if !regexp.MustCompile(`[^_\s]\s+"` + regexp.QuoteMeta(pkg) + `"`).MatchString(imports) {
			imports += fmt.Sprintf("\nimport %s %q", path.Base(pkg), pkg)
		}
	}
	readings := []string{code}
	for _, results := range []string{"error", "", "(any, error)"} {
		readings = append(readings, fmt.Sprintf("func _(%s) %s {{\n%s\n}; panic(0) }", usualVariables, results, code))
	}

	var syntax, first error
	for _, reading := range readings {
		file, err := parser.ParseFile(c.files, "", "package block\n"+imports+"\n"+reading, 0)
		if err != nil {
			syntax = err
		} else if err := c.compile(file, false); err == nil {
			return nil
		} else if first == nil {
			first = err
		}
	}
	return cmp.Or(first, syntax)
}

func (c checker) compile(file *ast.File, whole bool) error {
	var problems []error
	config := types.Config{Importer: c.importer, Error: func(err error) {
		if whole || !strings.Contains(err.Error(), "and not used") {
			problems = append(problems, err)
		}
	}}
	_, _ = config.Check(file.Name.Name, c.files, []*ast.File{file}, nil) // its error is the first of the problems
	return errors.Join(problems...)
}

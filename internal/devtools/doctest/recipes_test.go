// Package doctest runs the Go code in the README and the manual, and holds their
// links and tables against the project.
package doctest

import (
	"bytes"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
)

// A recipe is a block of Go in the docs: a whole program, or statements. Those may
// use usualPackages, and have ctx, the model m and a reader r of its ifcXML.
type recipe struct{ name, code string }

const module = "github.com/go-ifcxml/ifcxml/"

var usualPackages = []string{
	"bytes", "context", "encoding/json", "encoding/xml", "errors", "fmt", "log", "os", "slices", "strings", "time",
	module + "edit", module + "ids", module + "query", module + "schema", module + "standard", module + "step",
	module + "upgrade", module + "geometry", module + "gltf", module + "xmlifc", module + "schema/ifc4",
}

var (
	goBlock = regexp.MustCompile("(?ms)^[ \t]*```go\r?\n(.*?)^[ \t]*```")
	heading = regexp.MustCompile(`(?m)^#+ (.*)`)
)

func pages(t *testing.T) []string {
	manual, err := fs.Glob(project, "docs/*.md")
	require.NoError(t, err)
	return append([]string{"README.md"}, manual...)
}

// recipes names each block by its page and heading, and its number under that. The
// blocks of the tutorial make one recipe.
func recipes(t *testing.T) (all []recipe) {
	count := map[string]int{}
	for _, page := range pages(t) {
		content := text(t, page)
		if page == "docs/tutorial.md" {
			all = append(all, tutorial(content))
			continue
		}
		for _, at := range goBlock.FindAllStringSubmatchIndex(content, -1) {
			headings := heading.FindAllStringSubmatch(content[:at[0]], -1)
			section := path.Base(page) + ": " + headings[len(headings)-1][1]
			count[section]++
			all = append(all, recipe{fmt.Sprint(section, " ", count[section]), content[at[2]:at[3]]})
		}
	}
	return all
}

// tutorial ends by comparing what it has saved with what it has opened.
func tutorial(content string) recipe {
	r := recipe{name: "tutorial.md"}
	for _, block := range goBlock.FindAllStringSubmatch(content, -1) {
		r.code += block[1]
	}
	r.code += `opened, err1 := xmlifc.DecodeFile("testdata/house.ifcxml")
saved, err2 := step.DecodeFile("surveyed.ifc")
fmt.Println(len(schema.Compare(opened, saved)), "differences", err1, err2)
`
	return r
}

// source returns a file of the program in testdata/runner that adds the recipe to it.
func (r recipe) source(number int) string {
	if strings.HasPrefix(r.code, "package main") {
		function := fmt.Sprint("main", number)
		return strings.Replace(r.code, "func main()", "func "+function+"()", 1) +
			fmt.Sprintf("\nfunc init() { recipes[%q] = func(setting) { %s() } }\n", r.name, function)
	}
	source := "package main\n"
	for _, pkg := range usualPackages {
		if regexp.MustCompile(`(?m)^(?:[^/\n]|/[^/])*?\b` + path.Base(pkg) + `\.[A-Z]`).MatchString(r.code) {
			source += fmt.Sprintf("import %q\n", pkg)
		}
	}
	if strings.Contains(r.code, "schema.IFC4X3") {
		source += fmt.Sprintf("import _ %q\n", module+"schema/ifc4x3")
	}
	return source + fmt.Sprintf("func init() { recipes[%q] = func(s setting) {\nctx, m, r := s.ctx, s.model, s.reader\n_, _, _ = ctx, m, r\n{\n%s}}}\n", r.name, r.code)
}

func buildRunner(t *testing.T, all []recipe) string {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata/runner")))
	for i, r := range all {
		require.NoError(t, os.WriteFile(filepath.Join(dir, fmt.Sprint("recipe", i, ".go")), []byte(r.source(i)), 0o600))
	}
	files, err := filepath.Glob(filepath.Join(dir, "*.go"))
	require.NoError(t, err)
	program := filepath.Join(dir, "runner.exe")
	out, err := exec.Command("go", append([]string{"build", "-o", program}, files...)...).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return program
}

// transcript runs every recipe on the model, each in a folder of its own. It keeps
// that many lines from the start of each output, and the last.
func transcript(t *testing.T, program string, all []recipe, model string, most int) string {
	model, err := filepath.Abs(model)
	require.NoError(t, err)
	var b strings.Builder
	for _, r := range all {
		run := exec.Command(program, r.name, model)
		run.Dir = t.TempDir()
		out, err := run.CombinedOutput()
		assert.NoError(t, err, r.name)
		lines := bytes.SplitAfter(bytes.TrimSuffix(out, []byte("\n")), []byte("\n"))
		if more := len(lines) - most - 1; more > 0 {
			lines = append(lines[:most:most], fmt.Appendf(nil, "(%d more lines)\n", more), lines[len(lines)-1])
		}
		fmt.Fprintf(&b, "== %s\n%s\n", r.name, bytes.Join(lines, nil))
	}
	return b.String()
}

var update = flag.Bool("update", false, "record what the recipes print, to be read before it is committed")

func TestEveryRecipeGivesItsResult(t *testing.T) {
	all := recipes(t)
	program := buildRunner(t, all)
	compare := func(t *testing.T, name, found string) {
		path := filepath.Join("testdata", name)
		if *update {
			require.NoError(t, os.WriteFile(path, []byte(found), 0o600))
		}
		expected, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, string(expected), found)
	}
	t.Run("on the project's house", func(t *testing.T) {
		compare(t, "house.txt", transcript(t, program, all, "../../../testdata/house.ifcxml", 20))
	})
	t.Run("on a real export", func(t *testing.T) {
		compare(t, "export.txt", transcript(t, program, all, reftest.Path(t, "corpus/step/ifc4/revit-sample-house.ifc"), 1))
	})
}

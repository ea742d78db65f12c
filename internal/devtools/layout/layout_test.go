package layout

import (
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/go-ifcxml/ifcxml/"

// graph has the imports of each package, less the module's prefix, under any
// build tags and without its tests.
type graph map[string][]string

func readGraph(t *testing.T) graph {
	g, root := graph{}, os.DirFS("../../..")
	require.NoError(t, fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == "testdata" || name != "." && entry.Name()[0] == '.'):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		imports := g[path.Dir(name)]
		for _, spec := range file.Imports {
			imports = append(imports, strings.TrimPrefix(strings.Trim(spec.Path.Value, `"`), module))
		}
		g[path.Dir(name)] = imports
		return nil
	}))
	return g
}

// reach adds all that pkg imports, at any remove within the module.
func (g graph) reach(pkg string, into map[string]bool) map[string]bool {
	for _, imported := range g[pkg] {
		if !into[imported] {
			into[imported] = true
			g.reach(imported, into)
		}
	}
	return into
}

func (g graph) matching(t *testing.T, pattern string) []string {
	packages := slices.DeleteFunc(slices.Sorted(maps.Keys(g)), func(pkg string) bool { return !matches(pattern, pkg) })
	require.NotEmpty(t, packages, "no package is %s", pattern)
	return packages
}

func matches(pattern, pkg string) bool {
	return regexp.MustCompile("^(" + pattern + ")$").MatchString(pkg)
}

const (
	release = `schema/ifc\w+`
	library = `xmlifc|xmlifc/ifctest|step|xsd|query|geometry|gltf|table|report|bcf|edit|standard|ids|upgrade|schema|schema/all|` + release + `|listattr|substitution`
)

func TestEachPackageImportsOnlyWhatItMay(t *testing.T) {
	g, covered := readGraph(t), map[string]bool{}
	for packages, allowed := range map[string]string{
		"substitution":   "",
		"listattr":       "internal/literal",
		"schema":         "substitution|internal/(model|model/classes|check|compare|parallel|finding)",
		release:          "schema|substitution|internal/(model|check/eval|marshal|xml/form)",
		"schema/all":     release,
		"query":          "schema|internal/(literal|finding|model|model/classes|semantics|paths|parallel|geometry|shape|rescale|compare/content)",
		"geometry":       "schema|internal/(semantics|parallel|shape|geometry/(mesh|space))",
		"gltf":           "schema|geometry|internal/(semantics|parallel|geometry/space)",
		"edit":           "schema|query|internal/(literal|finding|model.*|semantics|parallel|check|geometry.*|rescale|compare/content)",
		"table":          "schema|query|edit|internal/(literal|finding|model|model/templates|semantics|paths|parallel|shape|spreadsheet)",
		"report":         "schema|ids|internal/(finding|model|locate|report)",
		"bcf":            "schema|report|internal/(finding|semantics|parallel|locate|report|shape|snapshot|geometry/space)",
		"standard":       "schema|query|internal/(finding|model.*|semantics|parallel|geometry.*|shape)",
		"upgrade":        "schema|schema/ifc4|query|internal/(literal|finding|model|model/templates|semantics|parallel|check|codec/editions)",
		"step":           "schema|internal/.*",
		"xsd":            "schema|internal/.*",
		"xmlifc":         "schema|substitution|listattr|internal/.*",
		"ids":            "schema|query|internal/(finding|model|semantics|codec/(input|options|output)|xml/scan|xsd/pattern)",
		"xmlifc/ifctest": "schema|xmlifc|ids",
		"cmd/ifcxml":     library + "|internal/(codec/output|finding|report|viewer|locate|paths|spreadsheet)",
		"examples/.*":    library,

		"internal/(finding|literal|spreadsheet|parallel|pages|gen/express|xsd/libxml2|xsd/pattern)": "",
		"internal/geometry/(space|planar|path|mesh|surface|cells|boolean)":                          "internal/geometry/(space|planar|path|mesh|cells)",
		"internal/semantics":    "schema|internal/(model|literal)",
		"internal/report":       "schema|ids|internal/(finding|explain)",
		"internal/explain":      "schema",
		"internal/codec/chunks": "internal/finding",
		"internal/xml/scan":     "internal/(finding|pages|codec/chunks)",
		"internal/model":        "substitution|internal/(finding|pages)",
	} {
		for _, pkg := range g.matching(t, packages) {
			covered[pkg] = true
			for _, imported := range g[pkg] {
				if _, ours := g[imported]; ours {
					assert.True(t, matches(allowed, imported), "%s imports %s", pkg, imported)
				}
			}
		}
	}
	for pkg := range g {
		assert.True(t, covered[pkg] || matches("internal/.*|fuzz.*", pkg), "%s is a public package without a place in the layers", pkg)
	}
}

// folders are those of internal/. One may import only those after it.
var folders = []string{"gen", "devtools", "viewer", "report", "explain", "xsd", "marshal", "xml", "step", "codec", "check", "compare", "rescale", "locate", "snapshot", "shape", "geometry", "paths", "semantics", "model", "parallel", "pages", "spreadsheet", "literal", "finding"}

func TestInternalImportsRunOneWay(t *testing.T) {
	entries, err := os.ReadDir("../..")
	require.NoError(t, err)
	var found []string
	for _, entry := range entries {
		found = append(found, entry.Name())
	}
	require.ElementsMatch(t, folders, found)

	rank := func(pkg string) int { return slices.Index(folders, strings.Split(pkg, "/")[1]) }
	g := readGraph(t)
	for _, pkg := range g.matching(t, "internal/.*") {
		for _, imported := range g[pkg] {
			if strings.HasPrefix(imported, "internal/") {
				assert.LessOrEqual(t, rank(pkg), rank(imported), "%s imports %s", pkg, imported)
			}
		}
	}
}

func TestWhatAPackageMustNotLink(t *testing.T) {
	g := readGraph(t)
	for _, c := range []struct{ name, packages, never string }{
		{"a program has only the releases that it imports", "xmlifc.*|step|xsd|query|ids|schema|" + release, "schema/all|" + release},
		{"decoding links no editing and no rules", "xmlifc|step|" + release, "edit|query|table|standard|ids|upgrade|internal/semantics|internal/model/(templates|live)"},
		{"the library has no generator", library, "internal/gen.*"},
		{"the library has no test support", library + "|cmd/ifcxml", "internal/devtools/.*|.*/testify/.*|pgregory.net/.*"},
		{"the library has none of the command's dependencies", library, ".*/cobra|.*/excelize/.*|.*/mpb/.*|.*/browser|internal/viewer|golang.org/x/term"},
		{"only reports link their templates", "xmlifc.*|step|xsd|query|geometry|gltf|table|edit|standard|ids|upgrade|schema.*", "internal/report|html/template|text/template"},
		{"nothing is fetched, and no program is started but by the package for the browser", library + "|cmd/ifcxml", "net|net/http|os/exec"},
		{"decoding builds no tree", "internal/xml/read|step", "github.com/beevik/etree|encoding/xml"},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, pkg := range g.matching(t, c.packages) {
				for imported := range g.reach(pkg, map[string]bool{}) {
					assert.False(t, matches(c.never, imported), "%s links %s", pkg, imported)
				}
			}
		})
	}
}

func TestUnsafeAndCgoAreFencedIn(t *testing.T) {
	var found []string
	for pkg, imports := range readGraph(t) {
		for _, imported := range imports {
			if (imported == "unsafe" || imported == "C") && !strings.HasPrefix(pkg, "internal/xsd/libxml2") {
				found = append(found, pkg+" "+imported)
			}
		}
	}
	assert.Equal(t, []string{"internal/model unsafe"}, found, "one file, memory.go, may import it")
}

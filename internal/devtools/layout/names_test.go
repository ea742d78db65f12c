package layout

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

// A string has the form of a name if it is one word in IFC's spelling, or an entity, a dot and such a word.
var nameForm = regexp.MustCompile(`^(Ifc[A-Z0-9]\w*(\.[A-Z]\w*)?|[A-Z]\w*[a-z]\w*)$`)

// namesOtherThings matches the code whose words are those of Unicode, of generated Go or of test data.
var namesOtherThings = regexp.MustCompile(`^internal/(xsd/pattern/|devtools/|gen/(forms/|layouts/|ruletables/|structs/|drafts.go|rules/(logic|functions).go))`)

// namesInTables has the types and entities of all releases; their attributes, rules and
// items, alone and after the entity; and the names of the standard sets and their members.
func namesInTables() map[string]bool {
	names := map[string]bool{}
	member := func(owner, name string) { names[name], names[owner+"."+name] = true, true }
	for _, name := range schema.Releases() {
		release := model.Lookup(string(name))
		for _, t := range release.Types {
			names[t.Name] = true
			for _, item := range t.Items {
				member(t.Name, item)
			}
		}
		for _, e := range name.EntityTypes() {
			for _, a := range e.Attributes() {
				member(e.Name(), a.Name)
			}
		}
		for _, rule := range check.RuleNames(release) {
			owner, label, _ := strings.Cut(rule, ".")
			member(owner, label)
		}
		for _, set := range templates.Of(string(name)) {
			names[set.Name] = true
			for _, property := range set.Properties {
				names[property.Name] = true
			}
		}
	}
	return names
}

// spelledNames returns the strings that have the form of a name, each with a place where it stands.
func spelledNames(t *testing.T, isWanted func(file string) bool) map[string]string {
	spelled, files := map[string]string{}, token.NewFileSet()
	require.NoError(t, fs.WalkDir(os.DirFS("../../.."), ".", func(name string, entry fs.DirEntry, err error) error {
		isHandWritten := path.Ext(name) == ".go" && !strings.HasSuffix(name, "_test.go") && !strings.HasSuffix(name, "_gen.go")
		if err != nil || entry.IsDir() || !isHandWritten || namesOtherThings.MatchString(name) || !isWanted(name) {
			return err
		}
		file, err := parser.ParseFile(files, "../../../"+name, nil, 0)
		ast.Inspect(file, func(node ast.Node) bool {
			if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
				if text, _ := strconv.Unquote(literal.Value); nameForm.MatchString(text) {
					spelled[text] = files.Position(literal.Pos()).String()
				}
			}
			return true
		})
		return err
	}))
	return spelled
}

// isAboutEarlierEditions tells the code that also names what only a draft of a release has.
func isAboutEarlierEditions(file string) bool {
	return strings.HasPrefix(file, "internal/codec/editions/") || strings.HasPrefix(file, "internal/gen/")
}

func otherWords(t *testing.T) map[string]bool {
	data, err := os.ReadFile("testdata/other_words.txt")
	require.NoError(t, err)
	words := map[string]bool{}
	for line := range strings.Lines(string(data)) {
		line, _, _ = strings.Cut(line, "#")
		for word := range strings.FieldsSeq(line) {
			words[word] = true
		}
	}
	return words
}

func TestEachNameThatCodeSpellsIsInTheTables(t *testing.T) {
	names, others := namesInTables(), otherWords(t)
	spelled := spelledNames(t, func(file string) bool { return !isAboutEarlierEditions(file) })
	require.Greater(t, len(spelled), 700)
	for name, place := range spelled {
		assert.True(t, names[name] || others[name], "%s: %s is in no release; if it is no name of IFC, add it to testdata/other_words.txt", place, name)
	}
	everywhere := spelledNames(t, func(string) bool { return true })
	for word := range others {
		assert.True(t, everywhere[word] != "" && !names[word], "%s need not be in testdata/other_words.txt", word)
	}
}

func TestEachNameOfAnEarlierEditionIsInItsOfficialSchema(t *testing.T) {
	names, others := namesInTables(), otherWords(t)
	for _, pattern := range []string{"schemas/drafts/*.exp", "schemas/express/*.exp"} {
		for _, file := range reftest.Glob(t, pattern) {
			data, err := os.ReadFile(file)
			require.NoError(t, err)
			for _, word := range regexp.MustCompile(`\w+`).FindAllString(string(data), -1) {
				names[word] = true
			}
		}
	}
	for name, place := range spelledNames(t, isAboutEarlierEditions) {
		owner, member, hasMember := strings.Cut(name, ".")
		assert.True(t, others[name] || names[owner] && (!hasMember || names[member]), "%s: %s is in no edition", place, name)
	}
}

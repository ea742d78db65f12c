package write_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/gen/xsdread"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
	xsdwrite "github.com/go-ifcxml/ifcxml/internal/xsd/write"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

// TestWholeEqualsOfficial holds every generated form, facet and substitution
// group against the official files. It compares trees, so it shares nothing
// with the generator but the repairs.
func TestWholeEqualsOfficial(t *testing.T) {
	var unwritten []string
	for _, path := range reftest.Glob(t, "schemas/xsd/*.xsd") {
		unwritten = append(unwritten, filepath.Base(path))
	}
	for _, edition := range xmlform.All() {
		files, err := xsdwrite.Whole(edition)
		require.NoError(t, err)
		for _, file := range files {
			unwritten = slices.DeleteFunc(unwritten, func(name string) bool { return name == file.Name })
			t.Run(file.Name, func(t *testing.T) {
				official, err := xsdread.Repaired(reftest.Path(t, "schemas/xsd", file.Name))
				require.NoError(t, err)
				want, got := declarations(t, official), declarations(t, parse(t, file))
				require.Equal(t, slices.Sorted(maps.Keys(want)), slices.Sorted(maps.Keys(got)))
				for key := range want {
					assert.Equal(t, want[key], got[key])
				}
			})
		}
	}
	assert.Empty(t, unwritten)
}

func parse(t *testing.T, file xsdwrite.File) *etree.Document {
	t.Helper()
	doc := etree.NewDocument()
	require.NoError(t, doc.ReadFromBytes(file.Data))
	return doc
}

// declarations spells the root's own attributes and each top-level declaration,
// keyed by its kind and name.
func declarations(t *testing.T, doc *etree.Document) map[string]string {
	t.Helper()
	all := map[string]string{"schema": attributes(doc.Root())}
	for _, e := range doc.Root().ChildElements() {
		key := e.Tag + " " + e.SelectAttrValue("name", "")
		require.Empty(t, all[key], "%s is declared twice", key)
		all[key] = canonical(e)
	}
	return all
}

// canonical spells a declaration so that only differences of meaning show.
func canonical(e *etree.Element) string {
	var children strings.Builder
	for _, child := range e.ChildElements() {
		children.WriteString(canonical(child))
	}
	if e.Tag == "sequence" && children.Len() == 0 || e.Tag == "minLength" && attributes(e) == "value=0" {
		return ""
	}
	return fmt.Sprintf("%s[%s]{%s}", e.Tag, attributes(e), &children)
}

func attributes(e *etree.Element) string {
	var pairs []string
	for _, a := range e.Attr {
		switch pair := a.FullKey() + "=" + a.Value; pair {
		case "use=optional", "minOccurs=1", "maxOccurs=1", "xmlns:xlink=http://www.w3.org/1999/xlink":
		default:
			pairs = append(pairs, pair)
		}
	}
	slices.Sort(pairs)
	return strings.Join(pairs, " ")
}

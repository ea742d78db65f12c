package all_test

import (
	"bytes"
	"encoding/xml"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

// TestSubstitutionGroupsEqualOfficial reads the official files with
// encoding/xml, so it shares nothing with the generator.
func TestSubstitutionGroupsEqualOfficial(t *testing.T) {
	for release, file := range map[schema.Release]string{
		schema.IFC2X3: "IFC2X3.xsd", schema.IFC4: "IFC4_ADD2_TC1.xsd", schema.IFC4X1: "IFC4X1.xsd",
		schema.IFC4X2: "IFC4X2.xsd", schema.IFC4X3: "IFC4X3_ADD2.xsd",
	} {
		t.Run(string(release), func(t *testing.T) {
			data, err := os.ReadFile(reftest.Path(t, "schemas/xsd", file))
			require.NoError(t, err)
			var official struct {
				Elements []struct {
					Name     string `xml:"name,attr"`
					Head     string `xml:"substitutionGroup,attr"`
					Abstract bool   `xml:"abstract,attr"`
				} `xml:"element"`
			}
			d := xml.NewDecoder(bytes.NewReader(data))
			d.CharsetReader = func(_ string, ascii io.Reader) (io.Reader, error) { return ascii, nil }
			require.NoError(t, d.Decode(&official))

			groups := release.Substitution()
			var declared, undeclared []string
			for _, want := range official.Elements {
				if !strings.HasPrefix(want.Name, "Ifc") || want.Head == "" {
					continue
				}
				declared = append(declared, want.Name)
				id, ok := groups.Lookup(want.Name)
				require.True(t, ok, want.Name)
				_, head, _ := strings.Cut(want.Head, ":")
				if head == "Entity" { // the head of all, which the hierarchy leaves out
					head = ""
				}
				assert.Equal(t, head, groups.Element(id).Head, want.Name)
				assert.Equal(t, want.Abstract, groups.Element(id).Abstract, want.Name)
			}
			for _, entity := range release.EntityTypes() {
				if !slices.Contains(declared, entity.Name()) {
					undeclared = append(undeclared, entity.Name())
				}
			}
			// The XSD of IFC4X3 has a type for this entity, but no element.
			assert.Equal(t, map[schema.Release][]string{schema.IFC4X3: {"IfcMirroredProfileDef"}}[release], undeclared)
		})
	}
}

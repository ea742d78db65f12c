//go:build libxml2 && cgo

package xsd_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2/probe"
	"github.com/go-ifcxml/ifcxml/xsd"
)

func schemaOf(content string) string {
	return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">` + content + `</xs:schema>`
}

func including(location string) string {
	return schemaOf(fmt.Sprintf("<xs:include\nschemaLocation=%q/>", location))
}

var numberSchema = schemaOf(`<xs:element name="n" type="xs:long"/>`)

// folder maps the paths of files to their content.
type folder map[string]string

// write returns the option that names the folder's main.xsd.
func (f folder) write(t *testing.T) xsd.Option {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "my schemas #1")
	for name, content := range f {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	}
	return xsd.WithFile(filepath.Join(dir, "main.xsd"))
}

func TestWithFile(t *testing.T) {
	server := probe.Listen(t)
	for name, files := range map[string]folder{
		"one file":                       {"main.xsd": numberSchema},
		"a legacy code page":             {"main.xsd": "<?xml version='1.0' encoding='ISO-8859-1'?><!-- \xe9 -->" + numberSchema},
		"an include in a subfolder":      {"main.xsd": including("a%20b/c.xsd"), "a b/c.xsd": including("../n.xsd"), "n.xsd": numberSchema},
		"a URL stands for a file beside": {"main.xsd": including(server.URL + "/n.xsd"), "n.xsd": numberSchema},
		"a DTD is not fetched":           {"main.xsd": fmt.Sprintf("<!DOCTYPE xs:schema SYSTEM %q>", server.URL) + numberSchema},
	} {
		t.Run(name, func(t *testing.T) {
			own := files.write(t)
			assert.Empty(t, outline(validate(t, "<n>1</n>", own)))
			assert.Equal(t, "xsd-violation:2", outline(validate(t, "\n<n>one</n>", own)))
		})
	}
	assert.Zero(t, server.Connections())
}

func TestWithFileFailsToRun(t *testing.T) {
	server := probe.Listen(t)
	tests := []struct {
		name  string
		files folder
		want  string
	}{
		{"on an include that is not beside it", folder{"main.xsd": including(server.URL + "/n.xsd")}, "never fetched"},
		{"on a file that is not XML", folder{"main.xsd": "text"}, "main.xsd is not XML"},
		{"on other XML", folder{"main.xsd": "<a/>"}, "does not compile"},
		{
			"on a fault, with its file and line",
			folder{"main.xsd": including("n.xsd"), "n.xsd": "<?xml version='1.0'\n?>" + schemaOf("\n<xs:element name='n' type='absent'/>")},
			"n.xsd:3: ",
		},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			_, err := xsd.Validate(t.Context(), strings.NewReader("<n>1</n>"), tt.files.write(t))
			assert.ErrorContains(t, err, tt.want)
		})
	}
	t.Run("on a missing file", func(t *testing.T) {
		_, err := xsd.Validate(t.Context(), strings.NewReader("<n>1</n>"), folder{}.write(t))
		assert.ErrorIs(t, err, fs.ErrNotExist)
	})
	assert.Zero(t, server.Connections())
}

func TestWithFileSeesAnEdit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "main.xsd")
	for content, valid := range map[string]bool{numberSchema: false, strings.Replace(numberSchema, "long", "string", 1): true} {
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		assert.Equal(t, valid, validate(t, "<n>one</n>", xsd.WithFile(path)).Valid())
	}
}

func TestWrittenFilesServeAsOwnXSD(t *testing.T) {
	document, err := os.ReadFile("../testdata/cases/one-coordinate-ifc2x3.ifcxml")
	require.NoError(t, err)
	written, err := xsd.FilesFor(t.Context(), strings.NewReader(string(document)))
	require.NoError(t, err)
	require.Len(t, written, 2)
	own := folder{"main.xsd": string(written[0].Data), written[1].Name: string(written[1].Data)}.write(t)

	assert.Empty(t, outline(validate(t, string(document), own)))
	assert.Equal(t, "xsd-violation:5", outline(validate(t, strings.Replace(string(document), ">7.<", ">seven<", 1), own)))
}

func TestNothingThatADocumentNamesIsFetched(t *testing.T) {
	server := probe.Listen(t)
	for format, want := range map[string]string{
		`<!DOCTYPE ifcXML SYSTEM "%s">` + ifc4(""):                           "",
		ifc4(`<IfcWall xsi:schemaLocation="urn:other %s"/>`):                 "",
		ifc4(`<IfcWall href="%s#i1" xsi:nil="true"/>`):                       "",
		`<!DOCTYPE ifcXML [<!ENTITY e SYSTEM "%s">]>` + ifc4("&e;"):          "limit:1",
		`<ifcXML xmlns="%s"/>`:                                               "xsd-unknown-namespace:1",
		ifc4(`<include xmlns="http://www.w3.org/2001/XInclude" href="%s"/>`): "xsd-violation:1",
	} {
		assert.Equal(t, want, outline(validate(t, fmt.Sprintf(format, server.URL))), format)
	}
	assert.Zero(t, server.Connections())
}

package xsd_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xsd"
)

func TestEveryNamespaceHasFiles(t *testing.T) {
	var names []string
	for _, release := range schema.Releases() {
		for _, namespace := range xsd.Namespaces(release) {
			files, err := xsd.Files(namespace)
			require.NoError(t, err)
			assert.Contains(t, string(files[0].Data[:1000]), `targetNamespace="`+namespace+`"`)
			names = append(names, files[0].Name)
		}
	}
	assert.Equal(t, []string{
		"IFC2X3.xsd", "IFC4_ADD2.xsd", "IFC4_ADD2_TC1.xsd", "IFC4_ADD1.xsd", "IFC4_FINAL.xsd",
		"IFC4X1.xsd", "IFC4X2.xsd", "IFC4X3_ADD2.xsd",
	}, names)
}

func TestFilesQuotesAnUnknownNamespace(t *testing.T) {
	_, err := xsd.Files("urn:other")
	assert.EqualError(t, err, `there is no built-in XSD for the namespace "urn:other"`)
}

func TestFilesForRefuses(t *testing.T) {
	tests := []struct{ name, document, want string }{
		{"an unknown namespace", `<ifcXML xmlns="urn:other"/>`, `"urn:other"`},
		{"no namespace", `<ifcXML/>`, "without a namespace"},
		{"STEP", "ISO-10303-21;", "the input is STEP"},
		{"a document cut short", strings.TrimSuffix(fourCoordinates, "</ifcXML>"), "[syntax]"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			_, err := xsd.FilesFor(t.Context(), strings.NewReader(tt.document))
			assert.ErrorContains(t, err, tt.want)
		})
	}
}

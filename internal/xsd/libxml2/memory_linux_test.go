//go:build libxml2 && cgo

package libxml2_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2"
	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2/probe"
)

func TestMemoryDoesNotGrowWithTheDocument(t *testing.T) {
	// Each block ends in a violation, at which the memory is measured.
	block := strings.Repeat("<p id='i1' x='1 2 3'><n>4</n></p>\n", 150_000) + "<p y='1'/>"
	parts := []io.Reader{strings.NewReader("<list>")}
	for range 8 {
		parts = append(parts, strings.NewReader(block))
	}
	parts = append(parts, strings.NewReader("</list>"))

	var sizes []int
	err := compile(t, points).Validate(t.Context(), io.MultiReader(parts...), maxText, func(libxml2.Violation) {
		sizes = append(sizes, probe.Resident(t))
	})
	require.NoError(t, err)
	require.Len(t, sizes, 8)
	assert.Less(t, sizes[7]-sizes[0], len(block))
}

func TestNothingLeaks(t *testing.T) {
	// A leak of any one copy of the filler adds up to several times the bound.
	const rounds, bound = 300, 8 << 20
	filler := strings.Repeat("a", 100<<10)
	padded := libxml2.File{Name: "a.xsd", Data: append([]byte("<!--"+filler+"-->"), points.Data...)}
	round := func() {
		s := compile(t, padded)
		defer s.Close()
		for _, document := range []string{
			"<list><p id='" + filler + "'><n>" + filler + "</n></p></list>",
			"<list><p id='" + filler + "'><n>" + filler,
			"<!DOCTYPE list [<!ENTITY a '" + filler + "'>]><list/>",
		} {
			found, err := violations(t.Context(), s, document)
			require.True(t, err != nil || found != nil)
		}
		_, err := libxml2.Compile(libxml2.File{Name: "a.xsd", Data: xsd("<xs:element name='a' type='b' id='" + filler + "'/>")})
		require.Error(t, err)
	}
	for range rounds / 4 {
		round()
	}
	before := probe.Resident(t)
	for range rounds {
		round()
	}
	assert.Less(t, probe.Resident(t)-before, bound)
}

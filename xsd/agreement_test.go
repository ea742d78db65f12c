//go:build libxml2 && cgo

package xsd_test

import (
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/beevik/etree"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/gen/xsdread"
	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
	"github.com/go-ifcxml/ifcxml/xsd"
)

// TestAgreesWithOfficial has the official XSD, the built-in one and its cut-down
// form judge the same mutants. All must find faults on the same lines.
//
// A whole XSD takes seconds to compile, so one edition stands for each layout,
// and one for the repairs. TestWholeEqualsOfficial compares the text of all.
func TestAgreesWithOfficial(t *testing.T) {
	const mutantsPerRelease = 300
	for release, corpus := range map[schema.Release][]string{
		schema.IFC2X3: {"bimservices-light-fixture"},
		schema.IFC4:   {"typed-bsdd-room", "typed-en-iso-10077", "typed-kitchen-cabinets", "typed-ref-with-content", "xbim-dimensions"},
		schema.IFC4X3: nil,
	} {
		t.Run(string(release), func(t *testing.T) {
			t.Parallel()
			official, whole := compileBoth(t, release)
			m := mutator{Rand: rand.New(rand.NewPCG(4, 2))}
			for _, entity := range release.EntityTypes() {
				m.entities = append(m.entities, entity.Name())
			}

			var originals []*etree.Document
			for _, name := range corpus {
				data, err := os.ReadFile(reftest.Path(t, "corpus/ifcxml", name+".ifcxml"))
				require.NoError(t, err)
				originals = append(originals, parse(t, data))
			}
			for len(originals) < 20 {
				built := modeltest.Builder{Release: release, Seed: m.Uint64()}.Of(pick(m, modeltest.Concrete(release)))
				// Strict refuses what the XSD has no place for.
				if data, err := xmlifc.Marshal(built, xmlifc.Strict()); err == nil {
					originals = append(originals, parse(t, data))
				}
			}
			for _, original := range originals {
				require.Empty(t, faultyLines(t, official, spell(t, original)))
			}

			invalid := 0
			for i := range mutantsPerRelease {
				mutant, change := m.mutate(originals[i%len(originals)])
				document := spell(t, mutant)
				want := faultyLines(t, official, document)
				assert.Equal(t, want, faultyLines(t, whole, document), "whole: mutant %d: %s", i, change)
				var cutDown []int
				for _, f := range validate(t, document).Findings {
					cutDown = append(cutDown, f.Line)
				}
				assert.Equal(t, want, cutDown, "cut down: mutant %d: %s", i, change)
				if want != nil {
					invalid++
				}
			}
			t.Logf("%d of %d mutants are invalid", invalid, mutantsPerRelease)
			assert.Greater(t, invalid, mutantsPerRelease/2)
			assert.Less(t, invalid, mutantsPerRelease*9/10)
		})
	}
}

// compileBoth compiles the official and the built-in XSD of a release.
func compileBoth(t *testing.T, release schema.Release) (official, whole *libxml2.Schema) {
	t.Helper()
	files, err := xsd.Files(xsd.Namespaces(release)[0])
	require.NoError(t, err)
	var theirs, ours []libxml2.File
	for _, f := range files {
		tree, err := xsdread.Repaired(reftest.Path(t, "schemas/xsd", f.Name))
		require.NoError(t, err)
		theirs = append(theirs, libxml2.File{Name: f.Name, Data: []byte(spell(t, tree))})
		ours = append(ours, libxml2.File(f))
	}
	compile := func(files []libxml2.File) *libxml2.Schema {
		s, err := libxml2.Compile(files...)
		require.NoError(t, err)
		t.Cleanup(s.Close)
		return s
	}
	return compile(theirs), compile(ours)
}

func faultyLines(t *testing.T, s *libxml2.Schema, document string) (lines []int) {
	t.Helper()
	require.NoError(t, s.Validate(t.Context(), strings.NewReader(document), math.MaxInt32, func(v libxml2.Violation) {
		lines = append(lines, v.Line)
	}))
	return lines
}

func parse(t *testing.T, data []byte) *etree.Document {
	t.Helper()
	doc := etree.NewDocument()
	require.NoError(t, doc.ReadFromBytes(data))
	doc.Root().CreateAttr("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
	return doc
}

func spell(t *testing.T, doc *etree.Document) string {
	t.Helper()
	doc.WriteSettings = etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}
	text, err := doc.WriteToString()
	require.NoError(t, err)
	return text
}

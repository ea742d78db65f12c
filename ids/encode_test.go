package ids_test

import (
	"bytes"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/schema"
)

// everything has each field that a file can hold.
func everything() *ids.Document {
	whole := ids.Entity{Name: is("IFCSPACE"), PredefinedType: is(" ")}
	return &ids.Document{
		Info: ids.Info{Title: "T <&>", Copyright: "C", Version: "1", Description: "a\r\nb", Author: "a@b.example", Date: "2026-12-24", Purpose: "P", Milestone: "M"},
		Specifications: []ids.Specification{{
			Name: `"N"`, Identifier: "1", Description: "D", Instructions: "a\n\tb", Releases: everyRelease, Cardinality: ids.Optional, RequirementsDescription: "R",
			Applicability: []ids.Facet{class("IFCWALL"), ids.PartOf{Whole: whole}, ids.Material{}},
			Requirements: []ids.Requirement{
				{Facet: ids.Material{Value: is("")}, Cardinality: ids.Optional, URI: "https://example.org/oak", Instructions: "I"},
				{Facet: ids.Classification{System: is("S"), Value: ids.Value{Base: "string", OneOf: []string{"a", "b"}, Patterns: []string{`\d`, "x"}}}},
				{Facet: ids.Attribute{Name: is("Name"), Value: ids.Value{Base: "string", Length: new(0), MinLength: new(0), MaxLength: new(9)}}},
				{Facet: ids.Property{Set: is("S"), Name: is("P"), DataType: "IFCREAL", Value: ids.Value{Base: "double", MinInclusive: "1", MaxExclusive: "2"}}},
				{Facet: ids.PartOf{Whole: whole, Relation: ids.VoidingFilling}, Cardinality: ids.Prohibited},
				{Facet: class("IFCWALL")},
			},
		}, applying(class("IFCSLAB"))},
	}
}

func TestABuiltDocumentIsReadBackTheSame(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.ids")
	require.NoError(t, ids.EncodeFile(path, everything()))
	read, err := ids.DecodeFile(path)
	require.NoError(t, err)
	assert.Equal(t, everything().Info, read.Info)
	assert.Equal(t, everything().Specifications, withoutLines(read))
}

// Users keep such files: when the writer changes, add one and leave this alone.
func TestAStoredFileStillOpens(t *testing.T) {
	read, err := ids.DecodeFile("../testdata/stored/requirements.ids")
	require.NoError(t, err)
	assert.Equal(t, everything().Info, read.Info)
	assert.Equal(t, everything().Specifications, withoutLines(read))
}

func TestAnApplicabilityIsWrittenInTheOrderOfTheXSD(t *testing.T) {
	d := &ids.Document{Specifications: []ids.Specification{applying(ids.Material{}, &ids.Entity{Name: is("IFCWALL")})}}
	assert.Equal(t, []ids.Facet{class("IFCWALL"), ids.Material{}}, decode(t, string(encode(t, d))).Specifications[0].Applicability)
}

func TestAnnotationsAreWrittenBack(t *testing.T) {
	const note = `<xs:annotation><xs:documentation xml:lang="de">Zwei <b xmlns="urn:x">Ziffern</b> </xs:documentation></xs:annotation>`
	written := encode(t, decode(t, changed(t, `90)"/>`, `90)">`+note+`</xs:pattern>`)))
	assert.Contains(t, string(written), note)
}

func TestWhatTheXSDCannotHoldIsRefused(t *testing.T) {
	for want, change := range map[string]func(*ids.Document, *ids.Specification){
		"expected an email address": func(d *ids.Document, _ *ids.Specification) { d.Info.Author = "Ann" },
		"expected one like":         func(d *ids.Document, _ *ids.Specification) { d.Info.Date = "24.12.2026" },
		"has no specification":      func(d *ids.Document, _ *ids.Specification) { d.Specifications = nil },
		"XML cannot hold":           func(_ *ids.Document, s *ids.Specification) { s.Name = "a\x00" },
		"no name for the release":   func(_ *ids.Document, s *ids.Specification) { s.Releases = []schema.Release{schema.IFC4X1} },
		"more than one Entity":      func(_ *ids.Document, s *ids.Specification) { s.Applicability[1] = class("IFCSLAB") },
		"a facet is nil":            func(_ *ids.Document, s *ids.Specification) { s.Applicability[1] = nil },
		"be prohibited":             func(_ *ids.Document, s *ids.Specification) { s.Requirements[5].Cardinality = ids.Prohibited },
		"cannot have the URI":       func(_ *ids.Document, s *ids.Specification) { s.Requirements[2].URI = "urn:a" },
		"was not read":              func(_ *ids.Document, s *ids.Specification) { s.Unread = []schema.Finding{{Message: "it was not read"}} },
		"upper-case letters": func(_ *ids.Document, s *ids.Specification) {
			s.Applicability[1] = ids.Property{Set: is("S"), Name: is("P"), DataType: "IfcLabel"}
		},
	} {
		d := everything()
		change(d, &d.Specifications[0])
		var written bytes.Buffer
		var refusal *schema.Error
		require.ErrorAs(t, ids.Encode(&written, d), &refusal, want)
		assert.Contains(t, refusal.Error(), want)
		assert.Zero(t, written.Len())
	}
}

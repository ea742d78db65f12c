package main

import (
	"archive/zip"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestConvertChoosesTheFormat(t *testing.T) {
	const xml, p21 = "<?xml", "ISO-10303-21;"
	for name, tt := range map[string]struct{ flags, out, start, entry string }{
		"ifcXML by extension":       {"", "a.ifcxml", xml, ""},
		"STEP in any letter case":   {"", "a.IFC", p21, ""},
		"an archive holds ifcXML":   {"", "a.ifczip", "PK", "a.ifcxml"},
		"or STEP on request":        {"--format ifc", "a.ifcZIP", "PK", "a.ifc"},
		"any name with a format":    {"--format ifcxml", "a.xml", xml, ""},
		"standard output is ifcXML": {"", "-", xml, ""},
		"unless told otherwise":     {"--format ifc", "-", p21, ""},
	} {
		t.Run(name, func(t *testing.T) {
			out := tt.out
			if out != "-" {
				out = filepath.Join(t.TempDir(), out)
			}
			written := shell{}.succeed(t, append([]string{"convert", house, out}, strings.Fields(tt.flags)...)...)
			if out != "-" {
				assert.Empty(t, written)
				written = read(t, out)
			}
			assert.Equal(t, tt.start, written[:len(tt.start)])
			shell{stdin: written}.succeed(t, "diff", house, "-")
			if tt.entry != "" {
				archive, err := zip.NewReader(strings.NewReader(written), int64(len(written)))
				require.NoError(t, err)
				assert.Equal(t, tt.entry, archive.File[0].Name)
			}
		})
	}
}

func TestConvertPassesOnNamespaceAndIndentation(t *testing.T) {
	const namespace = "http://www.buildingsmart-tech.org/ifcXML/IFC4/final"
	wall := shell{stdin: ifcXML(`<IfcWall/>`)}
	assert.Contains(t, wall.succeed(t, "convert", "--namespace", namespace, "-", "-"), `xmlns="`+namespace+`"`)
	assert.Contains(t, wall.succeed(t, "convert", "--indent", "5", "-", "-"), "\n     <IfcWall")
	assert.Contains(t, wall.succeed(t, "convert", "--indent", "0", "-", "-"), "\n<IfcWall")
}

func TestConvertCompletesTheHeaderOnlyForAView(t *testing.T) {
	assert.NotContains(t, shell{}.succeed(t, "convert", house, "-"), "ViewDefinition")

	out := filepath.Join(t.TempDir(), "a.ifc")
	o := run(t, "convert", "--view", "ReferenceView_V1.2", house, out)
	assert.Equal(t, statusFine, o.status)
	assert.Contains(t, o.stderr, `author is now "unknown"`)
	assert.Contains(t, read(t, out), "'house.ifcxml','2026-12-01T12:00:00'")
	assert.Equal(t, statusFine, run(t, "validate", "--standard", out).status)

	o = run(t, "convert", "--view", "CoordinationView_V2.0", house, out)
	assert.Equal(t, statusCannotRun, o.status)
	assert.Contains(t, o.stderr, "expected for IFC4 ReferenceView_V1.2 or IFC4Precast")
}

func TestConvertReplacesItsOwnInput(t *testing.T) {
	path := create(t, "a.ifcxml", read(t, house))
	shell{}.succeed(t, "convert", path, path)
	assert.NotEqual(t, read(t, house), read(t, path))
	shell{}.succeed(t, "diff", house, path)
}

func TestConvertWritesOnlyWhatItsPolicyAllows(t *testing.T) {
	notANumber := ifcXML(`<IfcQuantityLength Name="L" LengthValue="NaN"/>`)
	for name, tt := range map[string]struct {
		stdin, flags, out string
		status            int
		finding           string
	}{
		"a warning of reading is reported":    {withComma, "", "a.ifc", 0, "warning: "},
		"strict refuses it":                   {withComma, "--strict", "a.ifc", 1, "error: "},
		"an error of reading is a refusal":    {dangling, "", "a.ifcxml", 1, "[dangling-reference]"},
		"unless a part will do":               {dangling, "--allow-partial", "a.ifcxml", 0, "[dangling-reference]"},
		"the part has no abstract instance":   {stepFile(`#1=IFCPOINT();#2=IFCMATERIAL('m',$,$);`), "--allow-partial", "a.ifc", 0, "[abstract-entity]"},
		"but no part of a file cut short":     {cutShort, "--allow-partial", "a.ifcxml", 1, "error: "},
		"a warning of writing is reported":    {notANumber, "", "a.ifc", 0, "warning: "},
		"strict refuses that too":             {notANumber, "--strict", "a.ifc", 1, "error: "},
		"what an edition lacks is a refusal":  {stepFile(`#1=IFCCARTESIANPOINTLIST2D(((0.,0.)));`), "--namespace http://www.buildingsmart-tech.org/ifcXML/IFC4/final", "a.ifcxml", 1, "error: IfcCartesianPointList2D"},
		"an unknown namespace is not written": {ifcXML(`<IfcWall/>`), "--namespace urn:mine", "a.ifczip", 2, "urn:mine"},
	} {
		t.Run(name, func(t *testing.T) {
			out := create(t, tt.out, "old")
			o := shell{stdin: tt.stdin}.run(t, append([]string{"convert", "-", out}, strings.Fields(tt.flags)...)...)
			assert.Equal(t, tt.status, o.status)
			assert.Empty(t, o.stdout)
			assert.Equal(t, 1, strings.Count(o.stderr, tt.finding), o.stderr)
			if tt.status == 0 {
				assert.Contains(t, run(t, "info", out).stdout, "Entities:      1\n")
			} else {
				requireUntouched(t, out, "old")
			}
		})
	}
}

func TestConvertNamesAnOutputThatItCannotCreate(t *testing.T) {
	out := filepath.Join(t.TempDir(), "missing", "a.ifc")
	o := run(t, "convert", house, out)
	assert.Equal(t, 2, o.status)
	assert.Contains(t, o.stderr, out)
}

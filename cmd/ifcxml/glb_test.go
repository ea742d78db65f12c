package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/shapetest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

func TestAGLBHasOpeningsOnlyIfTheyAreSelected(t *testing.T) {
	shed := filepath.Join(t.TempDir(), "shed.ifc")
	require.NoError(t, step.EncodeFile(shed, edittest.Shed(t, schema.IFC4)))
	usual := run(t, "convert", "--format", "glb", shed, "-").stdout
	assert.Contains(t, usual, `"entity":"IfcWall"`)
	assert.NotContains(t, usual, "IfcOpeningElement")
	assert.Less(t, len(run(t, "convert", "--format", "glb", "--without-openings", shed, "-").stdout), len(usual))
	selected := run(t, "convert", "--format", "glb", "--select", "IfcOpeningElement", "--center", shed, "-").stdout
	assert.Regexp(t, `IfcOpeningElement.*"offset"`, selected)
	assert.NotContains(t, selected, "IfcSlab")
}

func TestAGLBIsWrittenWithoutWhatCannotBeMeshed(t *testing.T) {
	in := create(t, "in.ifc", shapetest.STEP(schema.IFC4,
		shapetest.Product(1, shapetest.AtOrigin, shapetest.Body("Sphere(O(),0.)")), shapetest.Product(2, shapetest.AtOrigin, shapetest.Body(shapetest.Cube))))
	out := create(t, "out.GLB", "an earlier scene")
	assert.Equal(t, 1, run(t, "convert", "--strict", in, out).status)
	requireUntouched(t, out, "an earlier scene")

	o := run(t, "convert", in, out)
	assert.Equal(t, 1, o.status)
	assert.Contains(t, o.stderr, "[not-meshed]")
	written, err := os.ReadFile(out)
	require.NoError(t, err)
	assert.Contains(t, string(written), `"globalId":"0000000000000000000002"`)
}

func TestFlagsForShapesAndForModelsDoNotMix(t *testing.T) {
	for want, args := range map[string][]string{
		"--center is for glTF":     {"--center", house, "out.ifc"},
		"--indent is for a model":  {"--indent", "1", house, "out.glb"},
		"--format ifc contradicts": {"--format", "ifc", house, "out.glb"},
		"--format glb contradicts": {"--format", "glb", house, "out.ifczip"},
		"--deflection is 0":        {"--deflection", "0", house, "out.glb"},
	} {
		o := run(t, append([]string{"convert"}, args...)...)
		assert.Equal(t, 2, o.status, want)
		assert.Contains(t, o.stderr, want)
	}
}

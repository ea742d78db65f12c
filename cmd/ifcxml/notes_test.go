package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheReferenceViewWarnsOfWhatItLeavesOut(t *testing.T) {
	const point = "#1=IFCCARTESIANPOINT((0.,0.,0.));"
	const spheres = point + "#2=IFCAXIS2PLACEMENT3D(#1,$,$);#3=IFCSPHERE(#2,1.);#4=IFCSPHERE(#2,2.);"
	const circle = "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);"
	for name, c := range map[string]struct {
		input, flags     string
		status, warnings int
		says             string
	}{
		"a kind has one warning":     {stepOf("IFC4", spheres), "--view ReferenceView_V1.2", 0, 1, "constructive solid geometry, and the model has 2, starting with IfcSphere #3"},
		"a strict run refuses":       {stepOf("IFC4", spheres), "--view ReferenceView_V1.2 --strict", 1, 1, "--strict refuses"},
		"what is allowed has none":   {stepOf("IFC4", point), "--view ReferenceView_V1.2", 0, 0, "In the header"},
		"nor has another view":       {stepOf("IFC4", spheres), "--view IFC4Precast", 0, 0, "In the header"},
		"the later release's counts": {stepOf("IFC4", circle), "--to IFC4X3 --view ReferenceView", 0, 1, "parameterised"},
	} {
		t.Run(name, func(t *testing.T) {
			o := shell{stdin: c.input}.run(t, strings.Fields("convert "+c.flags+" - -")...)
			assert.Equal(t, c.status, o.status, o.stderr)
			assert.Equal(t, c.warnings, strings.Count(o.stderr, "[ReferenceView]\n"), o.stderr)
			assert.Contains(t, o.stderr, c.says)
		})
	}
}

func TestAnArchiveOfIfcXMLFromSTEPHasANote(t *testing.T) {
	dir := t.TempDir()
	plain, zipped := create(t, "a.ifc", stepFile("#1=IFCCARTESIANPOINT((0.,0.));")), filepath.Join(dir, "step.ifczip")
	xml := filepath.Join(dir, "a.ifcxml")
	shell{}.succeed(t, "convert", "--format", "ifc", plain, zipped)
	shell{}.succeed(t, "convert", plain, xml)
	for name, c := range map[string]struct {
		in, flags string
		hasNote   bool
	}{
		"from STEP":              {plain, "", true},
		"from zipped STEP":       {zipped, "", true},
		"not if it is asked for": {plain, "--format ifcxml", false},
		"not from ifcXML":        {xml, "", false},
	} {
		t.Run(name, func(t *testing.T) {
			o := run(t, append([]string{"convert", c.in, filepath.Join(t.TempDir(), "out.ifcZIP")}, strings.Fields(c.flags)...)...)
			require.Zero(t, o.status, o.stderr)
			assert.Equal(t, c.hasNote, strings.Contains(o.stderr, "holds ifcXML, which few programs read. For an archive of STEP, give --format ifc."), o.stderr)
		})
	}
}

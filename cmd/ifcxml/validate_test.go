package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xsd"
)

const onePoint = cases + "one-coordinate.ifcxml"

type verdict struct {
	File     string
	Release  string
	Valid    bool
	Findings []schema.Finding
}

func TestValidateGivesEachFileItsFindingsAndAVerdict(t *testing.T) {
	o := shell{stdin: withComma}.run(t, "validate", house, onePoint, "-")
	assert.Equal(t, outcome{status: 1, stdout: o.stdout}, o)
	assert.Regexp(t, `^\S+house.ifcxml: valid IFC4
\S+one-coordinate.ifcxml:3:3: error: .* \[IfcCartesianPoint.CP2Dor3D\]
\S+one-coordinate.ifcxml: invalid IFC4 \(1 error, 0 warnings\)
-:1:\d+: warning: .*
-: valid IFC4 \(0 errors, 1 warning\)
$`, o.stdout)
}

func TestValidateAsJSONHasALineForEachFileThatCanBeOpened(t *testing.T) {
	o := shell{stdin: notAnyIFC}.run(t, "validate", "--json", onePoint, "missing.ifcxml", "-", house)
	assert.Equal(t, 2, o.status)
	assert.Contains(t, o.stderr, "missing.ifcxml")

	got := objects[verdict](t, o.stdout)
	require.Len(t, got, 3)
	require.Len(t, got[0].Findings, 1)
	assert.Equal(t, "IfcCartesianPoint.CP2Dor3D", got[0].Findings[0].Rule)
	assert.Equal(t, verdict{onePoint, "IFC4", false, got[0].Findings}, got[0])
	assert.Equal(t, verdict{"-", "", false, got[1].Findings}, got[1])
	assert.Equal(t, verdict{house, "IFC4", true, []schema.Finding{}}, got[2])
}

func TestValidateCountsTheFindingsThatItDoesNotShow(t *testing.T) {
	many := shell{stdin: ifcXML(strings.Repeat(`<IfcCartesianPoint Coordinates="1"/>`, 1200))}
	assert.Contains(t, many.run(t, "validate", "-").stdout, "200 more not shown [IfcCartesianPoint.CP2Dor3D]\n-: invalid IFC4 (1200 errors")
	assert.Contains(t, many.run(t, "validate", "--json", "-").stdout, `"errors":1200,"warnings":0,"totals":{"IfcCartesianPoint.CP2Dor3D":1200}`)
}

func TestValidateAgainstAnXSD(t *testing.T) {
	own := create(t, "own.xsd", `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="other"/></schema>`)
	if !xsd.Available() {
		for _, flag := range []string{"--xsd", "--xsd-file=" + own} {
			o := run(t, "validate", flag, house, house)
			assert.Equal(t, outcome{status: 2, stderr: "ifcxml: " + xsd.ErrUnavailable.Error() + "\n"}, o)
		}
		return
	}
	shell{}.succeed(t, "validate", "--xsd", house)
	assert.Equal(t, 2, run(t, "validate", "--xsd-file", "missing.xsd", house).status)
	for _, args := range [][]string{{"--xsd", "-"}, {"--xsd-file", own, house}} {
		o := shell{stdin: withComma}.run(t, append([]string{"validate", "--json"}, args...)...)
		assert.Equal(t, 1, o.status)
		assert.Equal(t, schema.StageXSD, objects[verdict](t, o.stdout)[0].Findings[0].Stage)
	}
}

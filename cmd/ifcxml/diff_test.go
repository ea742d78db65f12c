package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDiffPrintsALineForEachDifference(t *testing.T) {
	original := read(t, house)
	for name, tt := range map[string]struct{ old, new, want string }{
		"a changed value":   {"EI 30", "EI 60", `^-:\d+:\d+: .*IfcPropertySingleValue.*NominalValue.*EI 30.*EI 60.*\n$`},
		"an added entity":   {"</ifcXML>", `<IfcMaterial Name="Oak"/></ifcXML>`, `^-:\d+:1: .*IfcMaterial.*\n$`},
		"a removed entity":  {`<IfcQuantityLength Name="Length" LengthValue="8000"/>`, "", `house.ifcxml:\d+:\d+: .*IfcQuantityLength`},
		"another release":   {"IFC4/Add2", "IFC4x1/final", `^-: .*IFC4X1`},
		"ids do not count":  {`"south-wall"`, `"i7"`, `^$`},
		"nor does a header": {"ifcxml samples", "another program", `^$`},
	} {
		t.Run(name, func(t *testing.T) {
			o := shell{stdin: strings.ReplaceAll(original, tt.old, tt.new)}.run(t, "diff", house, "-")
			assert.Regexp(t, tt.want, o.stdout)
			assert.Equal(t, outcome{status: min(len(o.stdout), 1), stdout: o.stdout}, o)
		})
	}
}

func TestDiffComparesFaultyFilesOnlyOnRequest(t *testing.T) {
	path := create(t, "a.ifcxml", dangling)
	assert.Equal(t, 1, run(t, "diff", path, path).status)
	o := run(t, "diff", "--allow-partial", path, path)
	assert.Equal(t, 0, o.status)
	assert.Contains(t, o.stderr, "[dangling-reference]")
}

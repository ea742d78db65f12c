package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestInfoShowsTheHeaderAndTheCommonestTypesFirst(t *testing.T) {
	document := ifcXML(`<header><name>Shed</name></header><IfcSlab/><IfcWall/><IfcWall/><IfcBeam/>`)
	assert.Equal(t, `File:          -
Release:       IFC4
Name:          Shed
Findings:      0 errors, 0 warnings
Entities:      4
            2  IfcWall
            1  IfcBeam
            1  IfcSlab
`, shell{stdin: document}.succeed(t, "info", "-"))
}

func TestInfoAsJSON(t *testing.T) {
	for name, tt := range map[string]struct {
		stdin  string
		status int
		want   map[string]any
		codes  []any
	}{
		"a clean file": {
			ifcXML(`<header><name>Shed</name></header><IfcWall/>`), 0,
			map[string]any{"release": "IFC4", "entities": 1.0, "types": map[string]any{"IfcWall": 1.0}, "header": map[string]any{"name": "Shed"}, "errors": 0.0}, nil,
		},
		"a warning is fine":                  {withComma, 0, map[string]any{"warnings": 1.0, "totals": map[string]any{"value-spelling": 1.0}}, []any{"value-spelling"}},
		"a file with errors is read in part": {dangling, 1, map[string]any{"entities": 1.0, "errors": 1.0}, []any{"dangling-reference"}},
		"a refused file has the same keys": {
			notAnyIFC, 1, map[string]any{"release": nil, "entities": 0.0, "types": map[string]any{}, "header": map[string]any{}}, []any{"not-ifc"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			o := shell{stdin: tt.stdin}.run(t, "info", "--json", "-")
			assert.Equal(t, outcome{status: tt.status, stdout: o.stdout}, o)
			got := objects[map[string]any](t, o.stdout)
			assert.Len(t, got, 1)
			assert.Equal(t, "-", got[0]["file"])
			assert.Subset(t, got[0], tt.want)
			var codes []any
			for _, f := range got[0]["findings"].([]any) {
				codes = append(codes, f.(map[string]any)["code"])
			}
			assert.Equal(t, tt.codes, codes)
		})
	}
}

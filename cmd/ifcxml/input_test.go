package main

import (
	"bytes"
	"compress/gzip"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	require.NoError(t, err)
	_, err = w.Write([]byte(text))
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return packed.String()
}

func TestInputIsRecognisedByContent(t *testing.T) {
	asSTEP, archive := shell{}.succeed(t, "convert", "--format", "ifc", house, "-"), create(t, "a.ifczip", "")
	shell{}.succeed(t, "convert", house, archive)
	for name, content := range map[string]string{
		"ifcXML": read(t, house), "STEP": asSTEP, "zip": read(t, archive), "gzip": gzipped(t, asSTEP),
	} {
		t.Run(name, func(t *testing.T) {
			shell{}.succeed(t, "diff", create(t, "misnamed.txt", content), house)
			shell{stdin: content}.succeed(t, "diff", house, "-")
			shell{stdin: content}.succeed(t, "validate", "-")
		})
	}
}

func TestReleaseOverridesDetection(t *testing.T) {
	for _, document := range []string{ifcXML(`<IfcRoad/>`), stepFile(`#1=IFCROAD($,$,$,$,$,$,$,$,$,$);`)} {
		assert.Equal(t, 1, shell{stdin: document}.run(t, "info", "-").status)
		assert.Contains(t, shell{stdin: document}.succeed(t, "info", "--release", "ifc4x3", "--json", "-"), `"release":"IFC4X3"`)
	}
}

func TestARefusalNamesTheFlagThatLiftsIt(t *testing.T) {
	long := strings.Repeat("x", 2000)
	for _, tt := range []struct{ name, flag, low, high, stdin string }{
		{"nesting", "--max-depth", "3", "50", read(t, house)},
		{"nesting in STEP", "--max-depth", "1", "50", stepFile(`#1=IFCCARTESIANPOINTLIST2D(((0.,0.)));`)},
		{"one value", "--max-value-size", "1KiB", "1MB", ifcXML(`<IfcMaterial Name="` + long + `"/>`)},
		{"one value in STEP", "--max-value-size", "1KiB", "1MB", stepFile(`#1=IFCMATERIAL('` + long + `',$,$);`)},
		{"entities", "--max-entities", "10", "1000", read(t, house)},
		{"entities in STEP", "--max-entities", "10", "1000", read(t, cottage)},
		{"input", "--max-input-size", "1000", "1GiB", read(t, house)},
	} {
		for _, args := range readers {
			t.Run(tt.name+"/"+args[0], func(t *testing.T) {
				refused := shell{stdin: tt.stdin}.run(t, slices.Concat(args, []string{tt.flag, tt.low})...)
				assert.Equal(t, 1, refused.status)
				assert.Contains(t, refused.stdout+refused.stderr, tt.flag)
				accepted := shell{stdin: tt.stdin}.run(t, slices.Concat(args, []string{tt.flag, tt.high})...)
				assert.NotContains(t, accepted.stdout+accepted.stderr, tt.flag)
			})
		}
	}
	t.Run("archive growth", func(t *testing.T) {
		bomb := shell{stdin: gzipped(t, ifcXML(strings.Repeat(strings.Repeat(" ", 1<<20)+"<IfcWall/>", 70)))}
		assert.Contains(t, bomb.run(t, "info", "-").stdout, "--max-archive-ratio")
		bomb.succeed(t, "info", "--max-archive-ratio", "5000", "-")
	})
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]string{
		"4097": "4097", "4096": "4KiB", "2 kB": "2000", "500MB": "500000000", "3m": "3MiB", "2GiB": "2GiB", "2048TiB": "2048TiB",
		"": "", "0": "", "-1": "", "1.5GB": "", "MB": "", "9999999TiB": "",
	} {
		t.Run(text, func(t *testing.T) {
			var s size
			if err := s.Set(text); want == "" {
				assert.Error(t, err)
			} else {
				assert.NoError(t, err)
				assert.Equal(t, want, s.String())
			}
		})
	}
}

package read_test

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/step/read"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/step"
)

// outcome spells out all that reading gives: values, ids, positions and findings.
func outcome(file []byte, adjust func(*options.Set)) []string {
	o := options.Default()
	adjust(o)
	in, err := input.Open(bytes.NewReader(file), o)
	if err != nil {
		return []string{err.Error()}
	}
	m, err := read.Decode(in, o)
	if err != nil {
		return []string{err.Error()}
	}
	lines := append(strings.Split(m.Report.String(), "\n"), modeltest.Lines(m)...)
	for i := range m.Instances() {
		line, column := i.Position()
		lines = append(lines, fmt.Sprint(i.ID(), " ", line, column))
	}
	return lines
}

func requireAsByTokens(t require.TestingT, file []byte, partial bool, workers ...int) {
	want := outcome(file, func(o *options.Set) { o.AllowPartial, o.NoFastPath = partial, true })
	for _, n := range workers {
		got := outcome(file, func(o *options.Set) { o.AllowPartial, o.Workers = partial, n })
		for i := range min(len(want), len(got)) {
			require.Equal(t, want[i], got[i])
		}
		require.Len(t, got, len(want))
	}
}

var disturbances = []string{
	" ", "\n", "\r\n", "\r", "\t", ",", "(", ")", "'", "''", "$", "*", ";", "#", "#7", "0", "123456789", ".", "e", "E", "-", "é", `\`, "\x00",
	"/*;#1=*/", "';#1='", ".T.", ".U.", "IFCLABEL('a')", "IFCINTEGER(1)", "()", "(1.,2.)", "ENDSEC;DATA;",
}

func TestTheFastPathReadsAsTheTokensDo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := modeltest.Builder{Release: rapid.SampledFrom(schema.Releases()).Draw(t, "release"), Seed: rapid.Uint64().Draw(t, "seed")}
		b.Gaps = b.Seed%2 == 1
		original, err := step.Marshal(b.Of(rapid.SliceOfN(rapid.SampledFrom(modeltest.Concrete(b.Release)), 1, 4).Draw(t, "entities")...))
		require.NoError(t, err)
		data := bytes.Index(original, []byte("DATA;")) + len("DATA;")
		for range 20 {
			at := rapid.IntRange(data, len(original)-2).Draw(t, "at")
			removed := rapid.IntRange(0, 2).Draw(t, "removed")
			file := bytes.Join([][]byte{original[:at], original[at+removed:]}, []byte(rapid.SampledFrom(disturbances).Draw(t, "added")))
			requireAsByTokens(t, file, rapid.Bool().Draw(t, "partial"), 1)
		}
	})
}

func TestStringsAndCommentsDoNotMisleadTheSplitter(t *testing.T) {
	decoy := strings.Repeat(";\n#1=IFCVERTEX()", 40)
	for name, instance := range map[string]string{
		"plain":     "#%d=IFCMATERIALLIST((#1,#9999999));\r\n",
		"strings":   "#%d=IFCMATERIAL('" + decoy + "',$,$);\n",
		"comments":  "#%d=IFCMATERIAL('a',$,$);/*" + decoy + "*/",
		"malformed": "#%d=IFCMATERIAL('a',$,$);\n#0=IFCMATERIAL('a' $,$);\n",
		"sections":  "#%d=IFCMATERIAL('é',$,$);ENDSEC;DATA;",
	} {
		t.Run(name, func(t *testing.T) {
			file := []byte("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;")
			for i := 1; len(file) < 700_000; i++ {
				file = fmt.Appendf(file, instance, i)
			}
			requireAsByTokens(t, append(file, "ENDSEC;END-ISO-10303-21;"...), true, 1, 3)
		})
	}
}

func TestOfficialAndRealFilesReadAsByTokens(t *testing.T) {
	for _, pattern := range []string{"corpus/step/*/*.ifc", "corpus/drafts/*.ifc"} {
		for _, path := range reftest.Glob(t, pattern) {
			file, err := os.ReadFile(path)
			require.NoError(t, err)
			requireAsByTokens(t, file, true, 3)
		}
	}
}

package step_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func Benchmark(b *testing.B) {
	for _, name := range []string{"revit", "house", "mesh"} {
		m, err := xmlifc.DecodeFile(reftest.Path(b, "corpus/bench", name+".ifcxml"), xmlifc.AllowPartial())
		require.NoError(b, err)
		data := []byte(marshal(b, m))
		b.Run("decode/"+name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				_, err := step.Unmarshal(data, step.AllowPartial())
				require.NoError(b, err)
			}
		})
		b.Run("encode/"+name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				require.NoError(b, step.Encode(io.Discard, m))
			}
		})
	}
}

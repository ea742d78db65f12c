package input_test

import (
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
)

func TestReplay(t *testing.T) {
	document := "<a>" + strings.Repeat("text ", 200_000) + "</a>"
	for name, r := range map[string]io.Reader{
		"input that seeks": strings.NewReader(document),
		"a stream":         iotest.HalfReader(strings.NewReader(document)),
	} {
		t.Run(name, func(t *testing.T) {
			temp := t.TempDir()
			t.Setenv("TMPDIR", temp)
			var progress []int64
			o := options.Default()
			o.Progress = func(done, _ int64) { progress = append(progress, done) }
			replay, err := input.NewReplay(r, 3, o)
			require.NoError(t, err)

			for _, size := range []int{len(document) / 2, len(document), len(document)} {
				in, err := input.Open(replay.Next())
				require.NoError(t, err)
				text, err := io.ReadAll(io.LimitReader(in, int64(size)))
				require.NoError(t, err)
				assert.True(t, document[:size] == string(text), "the pass differs from the input")
			}
			assert.NotEmpty(t, progress)
			assert.True(t, slices.IsSorted(progress), "progress goes back: %v", progress)

			replay.Close()
			litter, err := os.ReadDir(temp)
			require.NoError(t, err)
			assert.Empty(t, litter)
		})
	}
}

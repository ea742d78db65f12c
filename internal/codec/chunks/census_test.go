package chunks

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestACensusInBlocksIsThatByBytes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := bytes.Repeat([]byte("1 "), rapid.IntRange(1, 400).Draw(t, "length"))
		for _, c := range rapid.SliceOfN(rapid.SampledFrom([]byte("\n\n\r\t\x00\x7f\x80\xff")), 0, 4).Draw(t, "marks") {
			text[rapid.IntRange(0, len(text)-1).Draw(t, "place")] = c
		}
		require.Equal(t, surveyBytes(text), Survey(text))
	})
}

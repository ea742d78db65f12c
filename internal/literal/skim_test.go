package literal_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/listattr"
)

// spellSTEP joins words as a list of STEP has them, less its parentheses.
func spellSTEP(words []string, width int) string {
	if width == 0 {
		return strings.Join(words, ",")
	}
	var rows []string
	for ; len(words) > 0; words = words[width:] {
		rows = append(rows, "("+strings.Join(words[:width], ",")+")")
	}
	return strings.Join(rows, ",")
}

// checkLists holds both formats' lists against strconv. With room in the slice, as here,
// they use vector instructions where the processor has them.
func checkLists[T float64 | int64](t *rapid.T, pattern string, parse func(string) T, bits func(T) uint64,
	xml func([]T, []byte) ([]T, error), step func([]T, []byte, int) ([]T, int),
) {
	words := rapid.SliceOfN(rapid.StringMatching(pattern), 60, 60).Draw(t, "words")
	same := func(got []T, count int) {
		require.Len(t, got, count)
		for i, value := range got {
			require.Equal(t, bits(parse(words[i])), bits(value), words[i])
		}
	}
	room := rapid.IntRange(0, 70).Draw(t, "room")
	got, err := xml(make([]T, 0, room), []byte(strings.Join(words, " ")))
	require.NoError(t, err)
	same(got, len(words))

	width, rest := rapid.IntRange(0, 4).Draw(t, "width"), strings.Repeat(",1.,1", 20)
	text := spellSTEP(words, width)
	got, n := step(make([]T, 0, room), []byte(text+")"+rest), width)
	same(got, len(words))
	require.Len(t, text, n)

	whole := 12 * rapid.IntRange(1, 4).Draw(t, "whole")
	text = spellSTEP(words[:whole], width)
	got, n = step(make([]T, 0, room), []byte(text+rapid.SampledFrom([]string{", ", ",(,", ",x", ";", ",-,"}).Draw(t, "obstacle")+rest), width)
	same(got, whole)
	require.Len(t, text, n)
}

func TestListsOfRealsAreThoseOfStrconv(t *testing.T) {
	parse := func(word string) float64 {
		value, _ := strconv.ParseFloat(word, 64)
		return value
	}
	rapid.Check(t, func(t *rapid.T) {
		checkLists(t, `-?[0-9]{1,3}\.[0-9]{0,15}|-?[0-9]{1,9}\.[0-9]{7,14}|9\.[0-9]{15}|[-+]?[0-9]{1,18}\.[0-9]{0,18}(E-?[0-9])?`,
			parse, math.Float64bits, listattr.AppendReals[float64], literal.AppendSTEPReals)
	})
}

func TestLongListsOfShortRealsAreThoseOfStrconv(t *testing.T) {
	const usual = `-?[0-9]{1,3}|-?[0-9]{1,4}\.[0-9]{1,11}|0\.0{0,9}[0-9]{1,15}|-?0{1,30}[0-9]|9\.00719925474099[0-4]`
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOfN(rapid.StringMatching(usual), 20, 20).Draw(t, "words")
		words = append(slices.Repeat(words[:rapid.IntRange(1, 3).Draw(t, "repeated")], 100), words...)
		words[rapid.IntRange(0, len(words)-1).Draw(t, "place")] = rapid.StringMatching(`[-.0-9]{1,4}| ?[0-9] ?|1E-05`).Draw(t, "odd")
		text := strings.Join(words, " ")
		got, err := listattr.AppendReals(make([]float64, 0, 330), []byte(text))
		for i, word := range strings.Fields(text) {
			want, wantErr := strconv.ParseFloat(word, 64)
			if wantErr != nil {
				require.Error(t, err)
				require.Len(t, got, i)
				return
			}
			require.Equal(t, math.Float64bits(want), math.Float64bits(got[i]), word)
		}
		require.NoError(t, err)
		require.Len(t, got, len(words))
	})
}

func TestLongListsOfShortIntegersAreThoseOfStrconv(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOfN(rapid.StringMatching(`[0-9]|[0-9]{1,8}`), 120, 120).Draw(t, "words")
		words[rapid.IntRange(0, 119).Draw(t, "place")] = rapid.StringMatching(`[0-9]{8,10}| ?-?[0-9] ?`).Draw(t, "odd")
		text := strings.Join(words, " ")
		got, err := listattr.AppendInts(make([]int64, 0, 140), []byte(text))
		require.NoError(t, err)
		require.Len(t, got, len(words))
		for i, word := range strings.Fields(text) {
			want, _ := strconv.ParseInt(word, 10, 64)
			require.Equal(t, want, got[i], word)
		}
	})
}

func TestListsOfIntegersAreThoseOfStrconv(t *testing.T) {
	parse := func(word string) int64 {
		value, _ := strconv.ParseInt(word, 10, 64)
		return value
	}
	rapid.Check(t, func(t *rapid.T) {
		checkLists(t, `[0-9]{1,3}|[0-9]{1,8}|[0-9]{7,9}|[-+]?[0-9]{1,18}`,
			parse, func(n int64) uint64 { return uint64(n) }, listattr.AppendInts[int64], literal.AppendSTEPInts)
	})
}
